/* A codec's decoder for one member: from the LLRs of the bits that are sent to a packed payload. */
#ifndef LDPC_CODEC_MEMBER_DECODER_H
#define LDPC_CODEC_MEMBER_DECODER_H

#include "base/memory.h"

#include <ldpc/decoder.h>

typedef struct {
    ldpc_decoder *batch;
    uint32_t payload;
    uint32_t length;
    double step;
    uint32_t *sent_column;
    float *column_llrs;
    uint8_t *message;
} ldpc_member_decoder;

/* The link and the settings have been checked. All of it lives in the arena. */
bool ldpc_member_decoder_init(ldpc_arena *arena, ldpc_member_decoder *decoder, const ldpc_link *link,
                              const ldpc_decoder_settings *settings);

/* As ldpc_codec_decode and ldpc_codec_decode_int8. The format is that of the LLRs. */
int ldpc_member_decode(ldpc_member_decoder *decoder, ldpc_precision format, const void *llrs,
                       uint8_t *payload);

#endif
