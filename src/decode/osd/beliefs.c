#include "decode/osd/beliefs.h"

#define DITHER 0.4F
#define CHANNEL_WEIGHT 0.3F
#define LEAST_ITERATIONS 3
#define ITERATION_CHOICES 4

bool ldpc_beliefs_init(ldpc_arena *arena, ldpc_beliefs *beliefs, const ldpc_link *link,
                       const ldpc_decoder_settings *settings)
{
    ldpc_decoder_settings layered = *settings;
    layered.schedule = LDPC_LAYERED;
    layered.precision = LDPC_FLOAT;
    if (!ldpc_graph_build(arena, &beliefs->graph, link->code, link->encoder, &layered)) {
        return false;
    }
    beliefs->latest = LDPC_NEW(arena, float, beliefs->graph.nodes);
    beliefs->mean = LDPC_NEW(arena, float, beliefs->graph.nodes);
    return ldpc_lanes_init(arena, &beliefs->lanes, &beliefs->graph, &layered);
}

const float *ldpc_beliefs_for_round(ldpc_beliefs *beliefs, const float *llrs, uint32_t round,
                                    ldpc_random *random)
{
    ldpc_lanes *lanes = &beliefs->lanes;
    const uint32_t nodes = beliefs->graph.nodes;
    const float dither = round == 0 ? 0 : DITHER;
    for (size_t node = 0; node < nodes; node++) {
        const float factor = 1 + dither * (float)(2 * ldpc_random_unit(random) - 1);
        ((float *)lanes->vectors.beliefs)[node * lanes->width] =
            llrs[node] * factor * lanes->vectors.arithmetic.scale;
        beliefs->mean[node] = llrs[node] * CHANNEL_WEIGHT;
    }
    const uint32_t iterations = (uint32_t)LEAST_ITERATIONS + round * 3 % (uint32_t)ITERATION_CHOICES;
    for (uint32_t iteration = 0; iteration < iterations; iteration++) {
        lanes->kernel->iterate(&lanes->vectors, iteration == 0 ? lanes->all : 0);
        ldpc_lanes_read(lanes, lanes->vectors.beliefs, 0, beliefs->latest);
        for (size_t node = 0; node < nodes; node++) {
            beliefs->mean[node] += beliefs->latest[node] / (float)iterations;
        }
    }
    return beliefs->mean;
}
