/*
 * Chooses the bit to guess, in each lane. A check passes the value of bit v on to bit u in proportion to the
 * certainty of all its other bits. That helps in proportion to u's doubt, and to the checks that u can tell
 * in turn. The sum over the checks of v and their bits u is v's leverage, and the best guess has the most
 * leverage for the size of its belief. This fails a quarter fewer frames than going by the degree.
 */
#ifndef LDPC_DECODE_SEARCH_SURVEY_H
#define LDPC_DECODE_SEARCH_SURVEY_H

/* These were fitted to failed frames of k500.code, and none is critical. */
#define LEAST_CERTAINTY 0.1F
#define BELIEF_OFFSET 1.3F
#define CERTAIN_LLR 2.5F

/* Keeps the product of a large check from subnormal numbers, which are slow. */
#define LEAST_PRODUCT 1e-12F

typedef struct {
    f32v certainty;
    f32v need;     /* doubt times reach, over the certainty, which takes that out of a check's product */
    f32v leverage; /* times the certainty */
} node_survey;

INLINE f32v mean_beliefs(const ldpc_batch *batch, size_t node, size_t first_lane)
{
    typedef int16_t half_i16v __attribute__((vector_size(VECTOR_BYTES / 2), may_alias));
    const half_i16v sums = *(const half_i16v *)(batch->sums + node * LDPC_BATCH_LANES + first_lane);
    return __builtin_convertvector(__builtin_convertvector(sums, i32v), f32v) * batch->sum_to_llr;
}

/* Returns the agreement with the channel. */
INLINE f32v survey_nodes(const ldpc_batch *batch, size_t first_lane, node_survey *nodes)
{
    const f32v certain = f32_all(CERTAIN_LLR);
    f32v agreement = {0};
    for (size_t node = 0; node < batch->graph->nodes; node++) {
        const f32v belief = mean_beliefs(batch, node, first_lane);
        /* 1 - tanh(belief / 2)^2, nearly. */
        const f32v square = belief * belief;
        const f32v doubt = 1 / (1 + square * (0.25F + square * 0.025F));
        const f32v certainty = 1 - doubt * (1 - LEAST_CERTAINTY);
        nodes[node] = (node_survey){.certainty = certainty, .need = doubt * batch->reach[node] / certainty};
        agreement += f32_max(f32_min(belief, certain), -certain) * batch->llrs[node];
    }
    return agreement / certain;
}

INLINE void survey_checks(const ldpc_graph *graph, node_survey *nodes)
{
    const uint32_t *node = graph->edge_node;
    for (const ldpc_check_run *run = graph->runs, *end = run + graph->run_count; run < end; run++) {
        const size_t degree = run->degree;
        for (uint32_t left = run->checks; left > 0; left--, node += degree) {
            f32v product = f32_all(1);
            f32v need = {0};
            for (size_t j = 0; j < degree; j++) {
                product = f32_max(product * nodes[node[j]].certainty, f32_all(LEAST_PRODUCT));
                need += nodes[node[j]].need;
            }
            for (size_t j = 0; j < degree; j++) {
                nodes[node[j]].leverage += product * (need - nodes[node[j]].need);
            }
        }
    }
}

INLINE u32v best_guesses(const ldpc_batch *batch, size_t first_lane, const node_survey *nodes)
{
    f32v most = {0};
    u32v best = {0};
    for (uint32_t node = 0; node < batch->graph->nodes; node++) {
        const f32v size = f32_abs(mean_beliefs(batch, node, first_lane)) + BELIEF_OFFSET;
        const f32v merit = nodes[node].leverage / (nodes[node].certainty * size);
        best = blend_bits((u32v)(merit > most), node + (u32v){0}, best);
        most = f32_max(merit, most);
    }
    return best;
}

static void survey(const ldpc_batch *batch, ldpc_survey *survey)
{
    node_survey *nodes = batch->scratch;
    for (size_t first = 0; first < batch->lanes; first += FLOAT_LANES) {
        const f32v agreement = survey_nodes(batch, first, nodes);
        survey_checks(batch->graph, nodes);
        const u32v best = best_guesses(batch, first, nodes);
        memcpy(survey->agreement + first, &agreement, sizeof agreement);
        memcpy(survey->best_guess + first, &best, sizeof best);
    }
}

#endif
