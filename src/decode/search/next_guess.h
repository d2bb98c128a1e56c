/*
 * Chooses the bit to guess next, in each lane, from the mean beliefs. A good guess is a bit that is
 * unreliable itself, and whose value its checks would pass on to other unreliable bits.
 *
 * A bit with the belief L has the uncertainty 1 - tanh(L / 2)^2, and 1 less that is its certainty. A check
 * passes the value of bit v on to bit u in proportion to the product of the certainties of all its other
 * bits. The benefit to u is its uncertainty times the number of its other checks, to which it can pass the
 * news on. The influence of v is the sum of product times benefit, over its checks and their other bits u.
 * The best guess has the most influence for the magnitude of its belief. This fails a quarter fewer frames
 * than going by the degree.
 */
#ifndef LDPC_DECODE_SEARCH_NEXT_GUESS_H
#define LDPC_DECODE_SEARCH_NEXT_GUESS_H

/* These were fitted to failed frames of k500.code, and none is critical. */
#define LEAST_CERTAINTY 0.1F
#define BELIEF_OFFSET 1.3F
#define CERTAIN_LLR 2.5F

/* Keeps the product of a large check from subnormal numbers, which are slow. */
#define LEAST_PRODUCT 1e-12F

typedef struct {
    f32v certainty;
    f32v benefit;   /* divided by the bit's certainty, which takes that out of its check's product */
    f32v influence; /* multiplied by the bit's certainty, which is still in the products */
} node_score;

INLINE f32v mean_beliefs(const ldpc_batch *batch, size_t node, size_t first_lane)
{
    typedef int16_t half_i16v __attribute__((vector_size(VECTOR_BYTES / 2), may_alias));
    const half_i16v sums = *(const half_i16v *)(batch->sums + node * LDPC_BATCH_LANES + first_lane);
    return __builtin_convertvector(__builtin_convertvector(sums, i32v), f32v) * batch->sum_to_llr;
}

/* Fills in each node's certainty and benefit. Returns the correlation of the beliefs with the channel. */
INLINE f32v score_nodes(const ldpc_batch *batch, size_t first_lane, node_score *nodes)
{
    const f32v certain = f32_all(CERTAIN_LLR);
    f32v correlation = {0};
    for (size_t node = 0; node < batch->graph->nodes; node++) {
        const f32v belief = mean_beliefs(batch, node, first_lane);
        /* 1 - tanh(belief / 2)^2, nearly. */
        const f32v square = belief * belief;
        const f32v uncertainty = 1 / (1 + square * (0.25F + square * 0.025F));
        const f32v certainty = 1 - uncertainty * (1 - LEAST_CERTAINTY);
        nodes[node] = (node_score){.certainty = certainty,
                                   .benefit = uncertainty * batch->other_checks[node] / certainty};
        correlation += f32_max(f32_min(belief, certain), -certain) * batch->llrs[node];
    }
    return correlation / certain;
}

INLINE void add_influences(const ldpc_graph *graph, node_score *nodes)
{
    const uint32_t *node = graph->edge_node;
    for (const ldpc_check_run *run = graph->runs, *end = run + graph->run_count; run < end; run++) {
        const size_t degree = run->degree;
        for (uint32_t left = run->checks; left > 0; left--, node += degree) {
            f32v product = f32_all(1);
            f32v benefit = {0};
            for (size_t j = 0; j < degree; j++) {
                product = f32_max(product * nodes[node[j]].certainty, f32_all(LEAST_PRODUCT));
                benefit += nodes[node[j]].benefit;
            }
            for (size_t j = 0; j < degree; j++) {
                nodes[node[j]].influence += product * (benefit - nodes[node[j]].benefit);
            }
        }
    }
}

INLINE u32v best_guesses(const ldpc_batch *batch, size_t first_lane, const node_score *nodes)
{
    f32v most = {0};
    u32v best = {0};
    for (uint32_t node = 0; node < batch->graph->nodes; node++) {
        const f32v size = f32_abs(mean_beliefs(batch, node, first_lane)) + BELIEF_OFFSET;
        const f32v merit = nodes[node].influence / (nodes[node].certainty * size);
        best = blend_bits((u32v)(merit > most), node + (u32v){0}, best);
        most = f32_max(merit, most);
    }
    return best;
}

static void choose_guesses(const ldpc_batch *batch, ldpc_next_guesses *next)
{
    node_score *nodes = batch->scratch;
    for (size_t first = 0; first < batch->lanes; first += FLOAT_LANES) {
        const f32v correlation = score_nodes(batch, first, nodes);
        add_influences(batch->graph, nodes);
        const u32v best = best_guesses(batch, first, nodes);
        memcpy(next->correlation + first, &correlation, sizeof correlation);
        memcpy(next->node + first, &best, sizeof best);
    }
}

#endif
