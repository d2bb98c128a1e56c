/* The inside of a codec, for the rest of the library. */
#ifndef LDPC_CODEC_CODEC_H
#define LDPC_CODEC_CODEC_H

#include "base/memory.h"
#include "codec/member_decoder.h"
#include "codec/packed_encoder.h"

#include <ldpc/codec.h>

struct ldpc_codec {
    ldpc_arena arena;
    ldpc_code own_code; /* these two are zero in a codec that was opened from a link */
    ldpc_encoder *own_encoder;
    ldpc_code member; /* a view of the link's code, with the member in use */
    ldpc_link link;   /* of that view */
    ldpc_decoder_settings settings;
    uint32_t longest;
    uint32_t *least_length; /* for each column: a member sends it just if it has at least this many bits */
    ldpc_packed_encoder *encoder;
    ldpc_reserve reserve; /* holds the decoder of one member at a time */
    ldpc_member_decoder decoder;
};

/*
 * A codec for the link's member and all shorter ones. The link's matrix, order and encoder must outlive it.
 * Its modulation and interleaver play no part.
 */
ldpc_codec *ldpc_link_codec(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings);

#endif
