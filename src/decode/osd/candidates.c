#include "decode/osd/candidates.h"

#include <math.h>
#include <string.h>

/* Metrics are summed in floats here. Where two are this close, the frame's exact sums decide. */
#define ROUNDING 1e-5F

bool ldpc_candidates_init(ldpc_arena *arena, ldpc_candidates *candidates, const ldpc_basis *basis)
{
    *candidates = (ldpc_candidates){
        .basis = basis,
        .flip_costs = LDPC_NEW(arena, float, basis->size),
        .contradicted = LDPC_NEW(arena, uint64_t, basis->rest_words),
        .byte_sums = LDPC_NEW(arena, float, (size_t)basis->rest_words * 8 * 256),
        .held = LDPC_NEW(arena, uint32_t, basis->size),
        .sum = LDPC_NEW(arena, uint64_t, basis->rest_words),
        .word = LDPC_NEW(arena, uint8_t, basis->size + basis->rest),
    };
    return !arena->failed;
}

void ldpc_subset_sums(const float *weights, uint32_t count, float *sums)
{
    enum { BLOCK_BITS = 4, BLOCK = 1 << BLOCK_BITS };
    float block[BLOCK] = {0};
    for (uint32_t set = 1; set < BLOCK; set++) {
        block[set] = block[set & (set - 1)] + weights[__builtin_ctz(set)];
    }
    memcpy(sums, block, sizeof block);
    for (uint32_t set = BLOCK; set < UINT32_C(1) << count; set += BLOCK) {
        const float high = sums[set & (set - 1)] + weights[__builtin_ctz(set)];
        float *target = sums + set;
        for (size_t low = 0; low < BLOCK; low++) {
            target[low] = high + block[low];
        }
    }
}

static void lower_threshold(ldpc_candidates *c, float metric)
{
    c->threshold = fminf(c->threshold, metric + ROUNDING * (metric + c->unflipped));
}

void ldpc_candidates_begin(ldpc_candidates *candidates, ldpc_frame *frame)
{
    const ldpc_basis *basis = candidates->basis;
    float unflipped = 0;
    for (uint32_t place = 0; place < basis->size; place++) {
        const uint32_t node = basis->basis_node[place];
        const float step = basis->beliefs[node] < 0 ? -frame->llrs[node] : frame->llrs[node];
        candidates->flip_costs[place] = step;
        unflipped -= step < 0 ? step : 0;
    }
    memcpy(candidates->contradicted, basis->encoded, sizeof *basis->encoded * basis->rest_words);
    for (size_t first = 0; first < basis->rest; first += 8) {
        float sizes[8] = {0};
        uint64_t ones = 0;
        for (size_t i = 0; i < 8 && first + i < basis->rest; i++) {
            const float llr = frame->llrs[basis->rest_node[first + i]];
            sizes[i] = fabsf(llr);
            ones |= (uint64_t)(llr < 0) << i;
        }
        candidates->contradicted[first / 64] ^= ones << first % 64;
        ldpc_subset_sums(sizes, 8, candidates->byte_sums + first / 8 * 256);
    }
    candidates->frame = frame;
    candidates->unflipped = unflipped;
    candidates->held_metric = INFINITY;
    candidates->threshold = INFINITY;
    lower_threshold(candidates, (float)frame->metric);
}

static void sum_rows(const ldpc_candidates *c, const uint32_t *places, uint32_t count)
{
    for (uint32_t w = 0; w < c->basis->rest_words; w++) {
        uint64_t sum = 0;
        for (uint32_t i = 0; i < count; i++) {
            sum ^= ldpc_basis_row(c->basis, places[i])[w];
        }
        c->sum[w] = sum;
    }
}

static void offer(const ldpc_candidates *c, const uint32_t *places, uint32_t count)
{
    const ldpc_basis *basis = c->basis;
    for (uint32_t place = 0; place < basis->size; place++) {
        c->word[basis->basis_node[place]] = basis->beliefs[basis->basis_node[place]] < 0;
    }
    for (uint32_t i = 0; i < count; i++) {
        c->word[basis->basis_node[places[i]]] ^= 1;
    }
    sum_rows(c, places, count);
    for (uint32_t i = 0; i < basis->rest; i++) {
        c->word[basis->rest_node[i]] = (uint8_t)(ldpc_bit(basis->encoded, i) ^ ldpc_bit(c->sum, i));
    }
    ldpc_frame_offer(c->frame, c->word);
}

/* An offer costs as much as a thousand candidates, so the best waits in case a better one comes. */
void ldpc_candidates_keep(ldpc_candidates *candidates, const uint32_t *places, uint32_t count, float metric)
{
    lower_threshold(candidates, fmaxf(metric, 0));
    if (candidates->held_metric <= candidates->threshold) {
        offer(candidates, candidates->held, candidates->held_count);
    }
    memcpy(candidates->held, places, sizeof *places * count);
    candidates->held_count = count;
    candidates->held_metric = metric;
}

void ldpc_candidates_try(ldpc_candidates *candidates, const uint32_t *places, uint32_t count)
{
    float metric = candidates->unflipped;
    for (uint32_t i = 0; i < count; i++) {
        metric += candidates->flip_costs[places[i]];
    }
    sum_rows(candidates, places, count);
    metric = ldpc_add_rest_metric(candidates, metric, candidates->contradicted, candidates->sum);
    if (metric <= candidates->threshold) {
        ldpc_candidates_keep(candidates, places, count, metric);
    }
}

void ldpc_candidates_end(ldpc_candidates *candidates)
{
    if (isinf(candidates->held_metric)) {
        return;
    }
    offer(candidates, candidates->held, candidates->held_count);
    if (candidates->basis->erased > 0) {
        /* No pattern flips an erased node, since that only makes a tie. The frame must learn of one. */
        candidates->held[candidates->held_count] = 0;
        offer(candidates, candidates->held, candidates->held_count + 1);
    }
}
