/* The sizes that TS 38.212 derives for a transport block (5.2.2, 7.2.1 and 7.2.2) and a transmission
 * (5.4.2.1). */
#include <ldpc/nr.h>

#include "base/report.h"
#include "standards/nr_graphs.h"

enum { LARGEST_WITH_SHORT_CRC = 3824, SHORT_CRC_BITS = 16, LONG_CRC_BITS = 24 };

static const ldpc_nr_graph *graph_of(const ldpc_nr_segmentation *sizes)
{
    return &ldpc_nr_graphs[sizes->base_graph - 1];
}

/* The length of the whole circular buffer, in units of Z. */
static uint32_t buffer_blocks(const ldpc_nr_graph *graph)
{
    return graph->information_columns + graph->rows - LDPC_NR_UNSENT_BLOCKS;
}

/* Sets the fields up to block_bits. False if the code blocks cannot all have one size. */
static bool split(uint32_t payload, ldpc_rate rate, ldpc_nr_segmentation *sizes)
{
    *sizes =
        (ldpc_nr_segmentation){.base_graph = ldpc_nr_graph_number(payload, rate),
                               .crc_bits = payload > LARGEST_WITH_SHORT_CRC ? LONG_CRC_BITS : SHORT_CRC_BITS,
                               .blocks = 1};
    const uint32_t largest = graph_of(sizes)->information_columns * LDPC_NR_LARGEST_LIFT;
    uint32_t bits = payload + sizes->crc_bits;
    if (bits > largest) {
        const uint32_t room = largest - LONG_CRC_BITS;
        sizes->blocks = (bits + room - 1) / room;
        bits += sizes->blocks * LONG_CRC_BITS;
    }
    sizes->block_bits = bits / sizes->blocks;
    return bits % sizes->blocks == 0;
}

static bool refuse_uneven(ldpc_context *ctx, const ldpc_nr_transport *transport, uint32_t blocks)
{
    ldpc_nr_segmentation unused;
    uint32_t below = transport->payload;
    uint32_t above = transport->payload;
    while (!split(below, transport->rate, &unused)) {
        below--;
    }
    while (!split(above, transport->rate, &unused)) {
        above++;
    }
    return LDPC_FAIL(
        ctx, LDPC_ERROR_ARGUMENT,
        "a payload of %u bits does not split evenly into %u code blocks; the nearest that do are %u and %u",
        transport->payload, blocks, below, above);
}

bool ldpc_nr_segment(ldpc_context *ctx, const ldpc_nr_transport *transport,
                     ldpc_nr_segmentation *segmentation)
{
    if (transport->payload == 0 || transport->payload > LDPC_MAX_COLUMNS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a payload has from 1 to %d bits, not %u",
                         LDPC_MAX_COLUMNS, transport->payload);
    }
    if (transport->rate.numerator == 0 || transport->rate.numerator > transport->rate.denominator) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the target rate is above 0 and at most 1");
    }
    ldpc_nr_segmentation sizes;
    if (!split(transport->payload, transport->rate, &sizes)) {
        return refuse_uneven(ctx, transport, sizes.blocks);
    }
    const ldpc_nr_graph *graph = graph_of(&sizes);
    sizes.lift = ldpc_nr_lift(graph, sizes.block_bits);
    sizes.fillers = graph->information_columns * sizes.lift - sizes.block_bits;
    sizes.buffer = buffer_blocks(graph) * sizes.lift;
    /* The limited buffer holds a block of the size `lbrm` at rate 2/3. */
    const uint64_t limit = 3 * (uint64_t)transport->lbrm / (2 * (uint64_t)sizes.blocks);
    if (transport->lbrm > 0 && limit < sizes.buffer) {
        sizes.buffer = (uint32_t)limit;
    }
    *segmentation = sizes;
    return sizes.buffer > 0 ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a limit of %u bits leaves no buffer for %u code blocks",
                     transport->lbrm, sizes.blocks);
}

static bool check_transmission(ldpc_context *ctx, const ldpc_nr_transmission *transmission)
{
    if (ldpc_choice_find(ctx, &ldpc_modulations, (int)transmission->modulation) == NULL) {
        return false;
    }
    if (ldpc_modulation_bits(transmission->modulation) == 3) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "5G has no 8psk, but bpsk, qpsk, and 16qam to 1024qam");
    }
    if (transmission->layers > LDPC_NR_MAX_LAYERS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a transport block has at most %d layers, not %u",
                         LDPC_NR_MAX_LAYERS, transmission->layers);
    }
    if (transmission->version >= LDPC_NR_VERSIONS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the redundancy versions are 0 to 3, not %u",
                         transmission->version);
    }
    return transmission->length <= LDPC_MAX_COLUMNS ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a transmission has at most %d bits, not %u", LDPC_MAX_COLUMNS,
                     transmission->length);
}

bool ldpc_nr_match_rate(ldpc_context *ctx, const ldpc_nr_segmentation *segmentation,
                        const ldpc_nr_transmission *transmission, ldpc_nr_rate_matching *matching)
{
    /* Table 5.4.2.1-2: where each version starts in the whole buffer, in units of Z. */
    static const uint32_t starts[2][LDPC_NR_VERSIONS] = {{0, 17, 33, 56}, {0, 13, 25, 43}};
    if (!check_transmission(ctx, transmission)) {
        return false;
    }
    /* Each code block fills whole symbols on all layers. */
    const uint32_t unit = ldpc_modulation_bits(transmission->modulation) *
                          (transmission->layers > 0 ? transmission->layers : 1);
    const uint32_t units = transmission->length / unit;
    const uint32_t blocks = segmentation->blocks;
    if (units < blocks) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a length of %u bits leaves a code block without a symbol; the nearest is %u",
                         transmission->length, blocks * unit);
    }
    if (transmission->length % unit != 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a length of %u bits does not fill whole symbols on all layers; the nearest that do "
                         "are %u and %u",
                         transmission->length, units * unit, (units + 1) * unit);
    }
    const uint32_t lift = segmentation->lift;
    *matching = (ldpc_nr_rate_matching){
        .start = starts[segmentation->base_graph - 1][transmission->version] * segmentation->buffer /
                 (buffer_blocks(graph_of(segmentation)) * lift) * lift,
        .shorter_blocks = blocks - units % blocks,
        .shorter_length = units / blocks * unit,
        .longer_length = (units + blocks - 1) / blocks * unit,
    };
    return true;
}
