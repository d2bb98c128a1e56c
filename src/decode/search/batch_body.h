/*
 * The one source of the batch's kernels. Include it after a header of simd/.
 *
 * Sum-product in 8 bits combines two magnitudes a <= b into a + f(b + a) - f(b - a), with f(x) = log(1 +
 * exp(-x)) from a table that one shuffle reads. Four times the lanes of floats make up for the rounding.
 *
 * A reply is a message from a check to a bit. WINDOW is the 16 bytes in which a shuffle can look up, and a
 * run is a group of consecutive checks of one degree (decode/graph.h).
 */
#ifndef LDPC_DECODE_SEARCH_BATCH_BODY_H
#define LDPC_DECODE_SEARCH_BATCH_BODY_H

#include "decode/search/batch.h"

#include <math.h>

#include "simd/llr.h"

#include "decode/kernel/min_sum.h"

/* The lanes of a node or an edge fill this many vectors. */
enum { VECTORS_PER_NODE = LDPC_BATCH_LANES / VECTOR_BYTES, LARGEST_UNROLLED_DEGREE = 8 };

typedef struct {
    const uint32_t *edge_node;
    llrv *beliefs;
    llrv *messages;
    u8v corrections; /* of the magnitudes that a shuffle can look up */
    min_sum_constants min_sum;
} batch_sweep;

/* f(x), rounded to the units of a batch. A comparison that holds gives -1. */
INLINE u8v correction_by_comparison(u8v x)
{
    const i8v size = (i8v)x;
    return (u8v) - ((size < 2) + (size < 4) + (size < 8) + (size < WINDOW - 1));
}

INLINE u8v correction_at(const batch_sweep *s, u8v x)
{
    /* Generic vectors have no quick shuffle. */
    if (VECTOR_BYTES == WINDOW) {
        return correction_by_comparison(x);
    }
    return (u8v)shuffle_window(LDPC_INT8, &s->corrections, (llrv)u8_min(x, u8_all(WINDOW - 1)));
}

/* f falls by at most 1 in 2 steps, so this is never negative. */
INLINE u8v box_plus(const batch_sweep *s, u8v a, u8v b)
{
    const u8v least = u8_min(a, b);
    return least + correction_at(s, a + b) - correction_at(s, u8_max(a, b) - least);
}

INLINE llrv message_to_check(const batch_sweep *s, size_t edge)
{
    return (llrv)i8_subtract((i8v)s->beliefs[(size_t)s->edge_node[edge] * VECTORS_PER_NODE],
                             (i8v)s->messages[edge * VECTORS_PER_NODE]);
}

/* The reply is negated where `sign` is negative. The stored message is what the saturated belief took in. */
INLINE void update_belief(const batch_sweep *s, size_t edge, llrv in, u8v reply, llrv sign)
{
    const u8v belief = (u8v)i8_add_flipped((i8v)in, (i8v)reply, (i8v)sign);
    s->beliefs[(size_t)s->edge_node[edge] * VECTORS_PER_NODE] = (llrv)belief;
    s->messages[edge * VECTORS_PER_NODE] = (llrv)(belief - (u8v)in);
}

/* For a degree of 2 or more. */
INLINE void sum_product_check(const batch_sweep *s, size_t first, size_t degree, llrv *in)
{
    u8v *size = (u8v *)in + degree;
    u8v *before = size + degree;
    llrv parity = {0};
    UNROLLED
    for (size_t j = 0; j < degree; j++) {
        in[j] = message_to_check(s, first + j);
        parity ^= in[j];
        size[j] = u8_min(i8_abs((i8v)in[j]), (u8v)s->min_sum.limit);
    }
    const size_t last = degree - 1;
    before[1] = size[0];
    UNROLLED
    for (size_t j = 1; j < last; j++) {
        before[j + 1] = box_plus(s, before[j], size[j]);
    }
    update_belief(s, first + last, in[last], before[last], parity ^ in[last]);
    u8v after = size[last];
    UNROLLED
    for (size_t j = last - 1; j > 0; j--) {
        update_belief(s, first + j, in[j], box_plus(s, before[j], after), parity ^ in[j]);
        after = box_plus(s, after, size[j]);
    }
    update_belief(s, first, in[0], after, parity ^ in[0]);
}

INLINE void min_sum_check(const batch_sweep *s, size_t first, size_t degree, llrv *in)
{
    UNROLLED
    for (size_t j = 0; j < degree; j++) {
        in[j] = message_to_check(s, first + j);
    }
    const check_minima minima = minima_of(LDPC_INT8, &s->min_sum, in, (uint32_t)degree);
    const check_replies replies = minima_finish(LDPC_INT8, &minima, &s->min_sum);
    UNROLLED
    for (size_t j = 0; j < degree; j++) {
        update_belief(s, first + j, in[j], (u8v)reply_to(LDPC_INT8, &replies, in[j]), in[j]);
    }
}

INLINE void update_checks(ldpc_check_update update, const batch_sweep *s, size_t degree, size_t checks,
                          llrv *work)
{
    for (size_t first = 0; first < degree * checks; first += degree) {
        if (update == LDPC_UPDATE_SUM_PRODUCT && degree >= 2) {
            sum_product_check(s, first, degree, work);
        } else {
            min_sum_check(s, first, degree, work);
        }
    }
}

/* With a constant degree the loops unroll, and the work space becomes registers. */
INLINE void update_run(ldpc_check_update update, const batch_sweep *s, ldpc_check_run run, llrv *scratch)
{
    llrv registers[3 * LARGEST_UNROLLED_DEGREE];
    switch (run.degree) {
    case 3:
        update_checks(update, s, 3, run.checks, registers);
        break;
    case 4:
        update_checks(update, s, 4, run.checks, registers);
        break;
    case 5:
        update_checks(update, s, 5, run.checks, registers);
        break;
    case 6:
        update_checks(update, s, 6, run.checks, registers);
        break;
    case 7:
        update_checks(update, s, 7, run.checks, registers);
        break;
    case 8:
        update_checks(update, s, 8, run.checks, registers);
        break;
    default:
        update_checks(update, s, run.degree, run.checks, scratch);
    }
}

INLINE size_t vectors_in_use(const ldpc_batch *batch)
{
    return VECTORS_PER_NODE == 1 ? 1 : (batch->lanes + VECTOR_BYTES - 1) / VECTOR_BYTES;
}

INLINE void iterate_with(ldpc_check_update update, ldpc_batch *batch)
{
    const ldpc_graph *graph = batch->graph;
    const size_t parts = vectors_in_use(batch);
    batch_sweep s = {.edge_node = graph->edge_node,
                     .min_sum = min_sum_prepare(LDPC_INT8, &batch->arithmetic)};
    s.corrections = correction_by_comparison((u8v){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15});
    llrv *beliefs = (llrv *)batch->beliefs;
    llrv *messages = (llrv *)batch->messages;
    for (const ldpc_check_run *run = graph->runs, *end = run + graph->run_count; run < end; run++) {
        const size_t edges = (size_t)run->degree * run->checks;
        for (size_t part = 0; part < parts; part++) {
            s.beliefs = beliefs + part;
            s.messages = messages + part;
            update_run(update, &s, *run, batch->scratch);
        }
        s.edge_node += edges;
        messages += edges * VECTORS_PER_NODE;
    }
}

static void iterate(ldpc_batch *batch)
{
    if (batch->update == LDPC_UPDATE_SUM_PRODUCT) {
        iterate_with(LDPC_UPDATE_SUM_PRODUCT, batch);
    } else {
        iterate_with(LDPC_UPDATE_MIN_SUM, batch);
    }
}

static void add_to_sums(ldpc_batch *batch)
{
    typedef int8_t half_i8v __attribute__((vector_size(VECTOR_BYTES / 2), may_alias));
    typedef VECTOR_OF(int16_t) i16v;
    const half_i8v *beliefs = (const half_i8v *)batch->beliefs;
    i16v *sums = (i16v *)batch->sums;
    for (size_t i = 0, count = (size_t)batch->graph->nodes * 2 * VECTORS_PER_NODE; i < count; i++) {
        sums[i] += __builtin_convertvector(beliefs[i], i16v);
    }
}

static void decide(const ldpc_batch *batch, ldpc_lane_set *ones)
{
    const llrv *beliefs = (const llrv *)batch->beliefs;
    const size_t parts = vectors_in_use(batch);
    for (size_t node = 0, nodes = batch->graph->nodes; node < nodes; node++) {
        ldpc_lane_set lanes = 0;
        for (size_t part = 0; part < parts; part++) {
            lanes |= negative_lanes(LDPC_INT8, beliefs[node * VECTORS_PER_NODE + part])
                     << part * VECTOR_BYTES;
        }
        ones[node] = lanes;
    }
}

#include "decode/search/next_guess.h"

#define BATCH_KERNEL                                                                                         \
    {                                                                                                        \
        iterate, add_to_sums, decide, choose_guesses                                                         \
    }

#endif
