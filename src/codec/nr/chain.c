#include "codec/nr/chain.h"

#include "base/report.h"
#include "standards/nr_graphs.h"

#include <ldpc/standard.h>

#include <string.h>

/* The bits before this place of the standard's buffer that are no fillers. */
static uint32_t without_fillers(const ldpc_nr_segmentation *sizes, uint32_t place)
{
    const uint32_t first_filler = sizes->block_bits - LDPC_NR_UNSENT_BLOCKS * sizes->lift;
    if (place <= first_filler) {
        return place;
    }
    return place < first_filler + sizes->fillers ? first_filler : place - sizes->fillers;
}

/* The family has no member shorter than its information. */
static uint32_t member_with(const ldpc_nr_chain *chain, uint32_t bits)
{
    return bits > chain->sizes.block_bits ? bits : chain->sizes.block_bits;
}

static bool build_code(ldpc_context *ctx, ldpc_nr_chain *chain)
{
    const ldpc_nr_segmentation *sizes = &chain->sizes;
    const ldpc_standard_settings settings = {LDPC_STANDARD_NR, sizes->block_bits,
                                             member_with(chain, chain->buffer),
                                             .base_graph = sizes->base_graph, .lift = sizes->lift};
    /* The notes would advise on the flags of a single code block. */
    ldpc_context quiet = ldpc_quiet_context(ctx);
    if (!ldpc_standard_code(&quiet, &settings, &chain->code)) {
        return LDPC_FAIL(ctx, quiet.status, "%s", quiet.message);
    }
    chain->encoder = ldpc_encoder_create(ctx, chain->code.matrix);
    chain->link = (ldpc_link){.code = &chain->code, .encoder = chain->encoder};
    return chain->encoder != NULL;
}

bool ldpc_nr_chain_init(ldpc_arena *arena, ldpc_nr_chain *chain, const ldpc_nr_transport *transport)
{
    ldpc_context *ctx = arena->ctx;
    if (!ldpc_nr_segment(ctx, transport, &chain->sizes)) {
        return false;
    }
    chain->payload = transport->payload;
    chain->buffer = without_fillers(&chain->sizes, chain->sizes.buffer);
    const bool segmented = chain->sizes.blocks > 1;
    const char *transport_crc = chain->sizes.crc_bits == 16 ? "16" : "24a";
    ldpc_crc outer;
    if (!build_code(ctx, chain) ||
        !ldpc_crc_parse(ctx, segmented ? "24b" : transport_crc, &chain->link.crc) ||
        !ldpc_crc_parse(ctx, segmented ? transport_crc : "none", &outer)) {
        return false;
    }
    chain->share = ldpc_link_payload(&chain->link);
    chain->block = LDPC_NEW(arena, uint8_t, (chain->payload + LDPC_MAX_CRC_BITS + 7) / 8);
    chain->message = LDPC_NEW(arena, uint8_t, (chain->share + 7) / 8);
    return !arena->failed && ldpc_packed_crc_init(arena, &chain->crc, outer, chain->payload);
}

void ldpc_nr_chain_clear(ldpc_nr_chain *chain)
{
    ldpc_encoder_destroy(chain->encoder);
    ldpc_code_clear(&chain->code);
}

uint32_t ldpc_nr_first_bit(const ldpc_nr_chain *chain, const ldpc_nr_rate_matching *matching)
{
    /* A limited buffer may end among the fillers. */
    return without_fillers(&chain->sizes, matching->start) % chain->buffer;
}

uint32_t ldpc_nr_member_for(const ldpc_nr_chain *chain, const ldpc_nr_rate_matching *matching)
{
    const uint32_t end = ldpc_nr_first_bit(chain, matching) + matching->longer_length;
    return member_with(chain, end < chain->buffer ? end : chain->buffer);
}

void ldpc_nr_copy_bits(uint8_t *to, size_t to_bit, const uint8_t *from, size_t from_bit, size_t count)
{
    /* The sizes that the standard schedules are all whole bytes. */
    const size_t bytes = to_bit % 8 == 0 && from_bit % 8 == 0 ? count / 8 : 0;
    memcpy(to + to_bit / 8, from + from_bit / 8, bytes);
    for (size_t i = 8 * bytes; i < count; i++) {
        const bool one = (from[(from_bit + i) / 8] & 0x80U >> (from_bit + i) % 8) != 0;
        const unsigned mask = 0x80U >> (to_bit + i) % 8;
        uint8_t *byte = &to[(to_bit + i) / 8];
        *byte = (uint8_t)(one ? *byte | mask : *byte & ~mask);
    }
}
