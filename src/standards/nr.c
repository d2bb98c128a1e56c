/*
 * 5G NR (3GPP TS 38.212, 5.2.2, 5.3.2 and 5.4.2.1): one code block at redundancy version 0.
 *
 * The base graph is lifted by Z. The information columns beyond K are fillers, which are known zeros, so they
 * are left out. The first 2Z bits are never sent. The others form a circular buffer, which is sent from its
 * start: a shorter member leaves out the end, and a longer one goes round again. Each bit of a later round
 * becomes a further column, tied to its original by a check of degree 2.
 */
#include "standards/standards.h"

#include "base/memory.h"
#include "base/report.h"
#include "code/matrix/edge_list.h"
#include "code/member/recovery.h"
#include "standards/nr_graphs.h"

#include <inttypes.h>

enum { SMALLEST_LIFT = 2, LIFT_COUNT = 51, SHORT_BLOCK_CRC_BITS = 16 };

typedef struct {
    const ldpc_nr_graph *graph;
    uint32_t lift;
    uint32_t k;
    uint32_t length;
    uint32_t never;   /* columns that are never sent */
    uint32_t buffer;  /* columns in the circular buffer */
    uint32_t repeats; /* columns after those */
} nr_shape;

/* The lifting sizes are 2, 3, 5, ..., 15 times a power of two. Any other number gives LDPC_NR_SETS. */
static uint32_t set_of(uint32_t lift)
{
    if (lift < SMALLEST_LIFT || lift > LDPC_NR_LARGEST_LIFT) {
        return LDPC_NR_SETS;
    }
    while (lift % 2 == 0) {
        lift /= 2;
    }
    return lift / 2 < LDPC_NR_SETS ? lift / 2 : LDPC_NR_SETS;
}

/* The smallest lifting size from `least` up, or the largest of all. */
static uint32_t lift_from(uint32_t least)
{
    while (least < LDPC_NR_LARGEST_LIFT && set_of(least) == LDPC_NR_SETS) {
        least++;
    }
    return least < LDPC_NR_LARGEST_LIFT ? least : LDPC_NR_LARGEST_LIFT;
}

static uint32_t nearest_lift(uint32_t wanted)
{
    const uint32_t above = lift_from(wanted);
    for (uint32_t below = wanted; wanted < above && below > 0 && wanted - below < above - wanted; below--) {
        if (set_of(below) < LDPC_NR_SETS) {
            return below;
        }
    }
    return above;
}

bool ldpc_list_nr(size_t index, ldpc_standard_settings *entry)
{
    if (index / LIFT_COUNT >= LDPC_COUNT(ldpc_nr_graphs)) {
        return false;
    }
    const ldpc_nr_graph *graph = &ldpc_nr_graphs[index / LIFT_COUNT];
    uint32_t lift = SMALLEST_LIFT;
    for (size_t i = 0; i < index % LIFT_COUNT; i++) {
        lift = lift_from(lift + 1);
    }
    const uint32_t sent_blocks = graph->information_columns + graph->rows - LDPC_NR_UNSENT_BLOCKS;
    *entry = (ldpc_standard_settings){.k = graph->information_columns * lift,
                                      .length = sent_blocks * lift,
                                      .rate = {1, sent_blocks / graph->information_columns},
                                      .base_graph = graph->number,
                                      .lift = lift};
    return true;
}

uint32_t ldpc_nr_graph_number(uint32_t bits, ldpc_rate rate)
{
    const uint64_t percent = 100 * (uint64_t)rate.numerator;
    const uint64_t whole = rate.denominator;
    return bits > 292 && (bits > 3824 || percent > 67 * whole) && percent > 25 * whole ? 1 : 2;
}

/* Applies the rule for the base graph to K, and notes where K bits that include the CRC of a transport block
 * would differ. */
static const ldpc_nr_graph *graph_by_rule(const ldpc_context *ctx, uint32_t k, uint32_t length,
                                          ldpc_rate target)
{
    const bool has_target = target.numerator > 0;
    const uint32_t largest_on_graph_2 = ldpc_nr_graphs[1].information_columns * LDPC_NR_LARGEST_LIFT;
    if (ldpc_nr_graph_number(k, has_target ? target : (ldpc_rate){k, length}) == 2) {
        if (k <= largest_on_graph_2) {
            return &ldpc_nr_graphs[1];
        }
        ldpc_note(ctx,
                  "at this rate 5G would split %u bits into blocks of base graph 2; this is one block of "
                  "base graph 1",
                  k);
        return &ldpc_nr_graphs[0];
    }
    const uint32_t payload = k - SHORT_BLOCK_CRC_BITS;
    if (k <= largest_on_graph_2 &&
        ldpc_nr_graph_number(payload, has_target ? target : (ldpc_rate){payload, length}) == 2) {
        ldpc_note(ctx,
                  "this is base graph 1; if the %u bits are a transport block of %u and its CRC, 5G takes "
                  "--base-graph 2",
                  k, payload);
    }
    return &ldpc_nr_graphs[0];
}

uint32_t ldpc_nr_lift(const ldpc_nr_graph *graph, uint32_t k)
{
    uint32_t filled = graph->information_columns;
    if (graph->number == 2 && k <= 640) {
        filled = k > 560 ? 9 : k > 192 ? 8 : 6;
    }
    return lift_from((k + filled - 1) / filled);
}

static bool check_settings(ldpc_context *ctx, const ldpc_standard_settings *settings)
{
    const uint32_t largest_k = ldpc_nr_graphs[0].information_columns * LDPC_NR_LARGEST_LIFT;
    if (settings->k == 0 || (settings->length == 0 && settings->rate.numerator == 0)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "nr needs K, and the rate or the length");
    }
    if (settings->k > largest_k) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "nr has no code block with K %u; the nearest has K %u",
                         settings->k, largest_k);
    }
    if (settings->variant != NULL) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "nr has no variants, but base graphs 1 and 2");
    }
    if (settings->base_graph > LDPC_COUNT(ldpc_nr_graphs)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "nr has base graphs 1 and 2, not %u",
                         settings->base_graph);
    }
    if (settings->lift != 0 && set_of(settings->lift) == LDPC_NR_SETS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "nr has no lifting size %u; the nearest is %u",
                         settings->lift, nearest_lift(settings->lift));
    }
    return true;
}

static bool find_length(ldpc_context *ctx, const ldpc_standard_settings *settings, uint32_t *length)
{
    const uint32_t k = settings->k;
    const uint64_t bits =
        settings->rate.numerator > 0 ? ldpc_rate_length(settings->rate, k) : settings->length;
    const uint32_t longest = LDPC_MAX_COLUMNS - LDPC_NR_UNSENT_BLOCKS * LDPC_NR_LARGEST_LIFT;
    if (settings->length != 0 && settings->length != bits) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "at this rate K %u has length %" PRIu64 ", not %u: give the rate or the length", k,
                         bits, settings->length);
    }
    if (bits < k) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "%" PRIu64 " bits cannot carry K %u; the nearest code has length %u", bits, k, k);
    }
    if (bits > longest) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "a length of %" PRIu64 " is beyond the limit of %u", bits,
                         longest);
    }
    *length = (uint32_t)bits;
    return true;
}

static bool find_shape(ldpc_context *ctx, const ldpc_standard_settings *settings, nr_shape *shape)
{
    const uint32_t k = settings->k;
    uint32_t length = 0;
    if (!check_settings(ctx, settings) || !find_length(ctx, settings, &length)) {
        return false;
    }
    const ldpc_nr_graph *graph = settings->base_graph > 0 ? &ldpc_nr_graphs[settings->base_graph - 1]
                                                          : graph_by_rule(ctx, k, length, settings->rate);
    const uint32_t lift = settings->lift > 0 ? settings->lift : ldpc_nr_lift(graph, k);
    if (k > graph->information_columns * lift) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "base graph %u with lifting size %u has no code with K %u; the nearest has K %u",
                         graph->number, lift, k, graph->information_columns * lift);
    }
    *shape = (nr_shape){.graph = graph, .lift = lift, .k = k, .length = length};
    shape->never = k < LDPC_NR_UNSENT_BLOCKS * lift ? k : LDPC_NR_UNSENT_BLOCKS * lift;
    shape->buffer = k + graph->rows * lift - shape->never;
    shape->repeats = length > shape->buffer ? length - shape->buffer : 0;
    return true;
}

static ldpc_matrix *build_matrix(ldpc_context *ctx, const nr_shape *shape)
{
    const ldpc_nr_graph *graph = shape->graph;
    const uint32_t lift = shape->lift;
    const uint32_t set = set_of(lift);
    const uint32_t fillers = graph->information_columns * lift - shape->k;
    const uint32_t rows = graph->rows * lift;
    ldpc_edge_list edges = {.ctx = ctx};
    for (const ldpc_nr_block *block = graph->blocks; block < graph->blocks + graph->block_count; block++) {
        for (uint32_t z = 0; z < lift; z++) {
            const uint32_t column = block->column * lift + (z + block->shift[set]) % lift;
            if (column < shape->k || column >= shape->k + fillers) {
                ldpc_edge_list_add(&edges, block->row * lift + z,
                                   column < shape->k ? column : column - fillers);
            }
        }
    }
    for (uint32_t row = LDPC_NR_CORE_ROWS * lift; row < rows + shape->repeats; row++) {
        ldpc_edge_list_add(&edges, row, shape->k + row);
    }
    for (uint32_t repeat = 0; repeat < shape->repeats; repeat++) {
        ldpc_edge_list_add(&edges, rows + repeat, shape->never + repeat % shape->buffer);
    }
    return ldpc_edge_list_finish(&edges, rows + shape->repeats, shape->k + rows + shape->repeats);
}

/* After the columns that are never sent, the order runs backward from the last bit, until K bits are left. */
static bool set_order(ldpc_context *ctx, const nr_shape *shape, ldpc_code *code)
{
    const uint32_t columns = code->matrix->columns;
    ldpc_pattern *pattern = &code->pattern;
    *pattern = (ldpc_pattern){
        .length = columns - shape->k, .punctured = columns - shape->length, .never = shape->never};
    pattern->order = ldpc_allocate(ctx, pattern->length, sizeof *pattern->order);
    for (uint32_t i = 0; pattern->order != NULL && i < pattern->length; i++) {
        pattern->order[i] = i < shape->never ? i : columns - 1 - (i - shape->never);
    }
    return pattern->order != NULL;
}

bool ldpc_build_nr(ldpc_context *ctx, const ldpc_standard_settings *settings, ldpc_code *code)
{
    nr_shape shape;
    if (!find_shape(ctx, settings, &shape)) {
        return false;
    }
    code->matrix = build_matrix(ctx, &shape);
    return code->matrix != NULL && set_order(ctx, &shape, code) &&
           ldpc_warn_of_lost_bits(ctx, code, 0, shape.never, "send more bits");
}
