/* A codec's decoder for one member: from the LLRs of the bits that are sent to a packed payload. */
#ifndef LDPC_CODEC_MEMBER_DECODER_H
#define LDPC_CODEC_MEMBER_DECODER_H

#include "code/crc/packed_crc.h"
#include "decode/postprocess.h"
#include "decode/single/single.h"

/* Consecutive bits of a frame that belong to consecutive nodes. */
typedef struct {
    uint32_t first_node;
    uint32_t count;
} ldpc_sent_run;

/* It must stay where it is. */
typedef struct {
    uint32_t payload;
    uint32_t length;
    double step;
    ldpc_graph graph;
    uint32_t run_count;
    ldpc_sent_run *runs;
    float *column_llrs;  /* for the batch decoder and for post-processing */
    ldpc_decoder *batch; /* it decodes in one lane where there is too little to do at once */
    uint8_t *message;
    /* Otherwise these decode. */
    ldpc_ties ties;
    ldpc_single single;
    ldpc_postprocessor post;
    ldpc_packed_crc crc;
    float *sent_llrs;     /* counts, for a decoder in floats */
    void *sent_units;     /* the frame before it is dealt to its runs */
    uint8_t *information; /* packed */
} ldpc_member_decoder;

/* The link and the settings have been checked. All of it lives in the arena. */
bool ldpc_member_decoder_init(ldpc_arena *arena, ldpc_member_decoder *d, const ldpc_link *link,
                              const ldpc_decoder_settings *settings, bool only_batch);

/* As ldpc_codec_decode and ldpc_codec_decode_int8. The format is that of the LLRs. */
int ldpc_member_decode(ldpc_member_decoder *decoder, ldpc_precision format, const void *llrs,
                       uint8_t *payload);

#endif
