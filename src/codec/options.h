/* The text of settings that opens a codec. */
#ifndef LDPC_CODEC_OPTIONS_H
#define LDPC_CODEC_OPTIONS_H

#include <ldpc/decoder.h>

typedef struct {
    ldpc_decoder_settings decoder;
    ldpc_crc crc;
    uint64_t length; /* at most one of these two is not zero */
    ldpc_rate rate;
} ldpc_codec_options;

/* The text may be NULL. The decoder's settings come back checked. */
bool ldpc_codec_read_options(ldpc_context *ctx, const char *text, ldpc_codec_options *options);

#endif
