/* From a transport block to the bits of one transmission. */
#include "codec/nr/chain.h"
#include "codec/packed_encoder.h"

#include <string.h>

struct ldpc_nr_encoder {
    ldpc_arena arena;
    ldpc_nr_chain chain;
    ldpc_packed_encoder *packed;
    uint8_t *buffer; /* of one code block */
};

ldpc_nr_encoder *ldpc_nr_encoder_create(ldpc_context *ctx, const ldpc_nr_transport *transport)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_nr_encoder *encoder = LDPC_NEW(&arena, ldpc_nr_encoder, 1);
    if (encoder == NULL) {
        return NULL;
    }
    if (ldpc_nr_chain_init(&arena, &encoder->chain, transport)) {
        encoder->buffer = LDPC_NEW(&arena, uint8_t, (ldpc_code_sent(&encoder->chain.code) + 7) / 8);
        encoder->packed = ldpc_packed_encoder_create(&arena, &encoder->chain.link, LDPC_KERNEL_BEST);
    }
    encoder->arena = arena;
    if (encoder->packed == NULL || arena.failed) {
        ldpc_nr_encoder_destroy(encoder);
        return NULL;
    }
    return encoder;
}

void ldpc_nr_encoder_destroy(ldpc_nr_encoder *encoder)
{
    if (encoder != NULL) {
        ldpc_nr_chain_clear(&encoder->chain);
        ldpc_arena_free(&encoder->arena);
    }
}

static void append_crc(const ldpc_nr_chain *chain, const uint8_t *payload)
{
    ldpc_nr_copy_bits(chain->block, 0, payload, 0, chain->payload);
    const uint32_t crc = ldpc_packed_crc_of(&chain->crc, chain->block);
    const uint8_t bytes[] = {(uint8_t)(crc >> 24), (uint8_t)(crc >> 16), (uint8_t)(crc >> 8)};
    ldpc_nr_copy_bits(chain->block, chain->payload, bytes, 0, chain->crc.crc.bits);
}

/*
 * Bit selection and interleaving in one. The interleaver has a row for each bit of a symbol, and the bits
 * that are read round the buffer fill one row after another. The code block's bits start at `first` in the
 * output.
 */
static void select_bits(const ldpc_nr_encoder *encoder, uint32_t place, uint32_t rows, uint32_t first,
                        uint32_t length, uint8_t *bits)
{
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t to = first + row; to < first + length; to += rows) {
            bits[to / 8] |= (uint8_t)((encoder->buffer[place / 8] << place % 8 & 0x80) >> to % 8);
            place = place + 1 < encoder->chain.buffer ? place + 1 : 0;
        }
    }
}

bool ldpc_nr_encode(ldpc_context *ctx, ldpc_nr_encoder *encoder, const ldpc_nr_transmission *transmission,
                    const uint8_t *payload, uint8_t *bits)
{
    const ldpc_nr_chain *chain = &encoder->chain;
    ldpc_nr_rate_matching matching;
    if (!ldpc_nr_match_rate(ctx, &chain->sizes, transmission, &matching)) {
        return false;
    }
    append_crc(chain, payload);
    memset(bits, 0, (transmission->length + 7) / 8);
    for (uint32_t block = 0, first = 0; block < chain->sizes.blocks; block++) {
        const uint32_t length = ldpc_nr_block_length(&matching, block);
        ldpc_nr_copy_bits(chain->message, 0, chain->block, (size_t)block * chain->share, chain->share);
        ldpc_packed_encode(encoder->packed, chain->message, ldpc_nr_member_for(chain, &matching),
                           encoder->buffer);
        select_bits(encoder, ldpc_nr_first_bit(chain, &matching),
                    ldpc_modulation_bits(transmission->modulation), first, length, bits);
        first += length;
    }
    return true;
}
