/*
 * The last beliefs of a failed decoding are a poor guide, since they swing and are too sure. So the frame is
 * decoded again, layered, and each round takes a running average after a few more iterations. Every few
 * rounds the decoder starts afresh from slightly disturbed LLRs, which gives other errors in other places.
 */
#include "decode/osd/beliefs.h"

#include <math.h>

/* Fitted to 5G with a CRC, at payloads of 64 and 128 bits and rates 1/2 and 1/4. The optimum is broad. */
enum { ROUND_ITERATIONS = 4, RUN_ROUNDS = 3 };
#define MEMORY 0.6F
#define DITHER 0.3F
#define CHANNEL_WEIGHT 0.5F /* counts the LLRs once more, since the errors of the checks come in clusters */

bool ldpc_beliefs_init(ldpc_arena *arena, ldpc_beliefs *beliefs, const ldpc_link *link,
                       const ldpc_decoder_settings *settings)
{
    ldpc_decoder_settings layered = *settings;
    layered.schedule = LDPC_LAYERED;
    layered.layer_order = LDPC_LAYERS_BEST;
    layered.precision = LDPC_FLOAT;
    if (!ldpc_graph_build(arena, &beliefs->graph, link->code, link->encoder, &layered)) {
        return false;
    }
    beliefs->latest = LDPC_NEW(arena, float, beliefs->graph.nodes);
    beliefs->average = LDPC_NEW(arena, float, beliefs->graph.nodes);
    return ldpc_lanes_init(arena, &beliefs->lanes, &beliefs->graph, &layered);
}

/* Only the first lane is used, so that the kernel's width changes no result. */
static void restart(ldpc_beliefs *beliefs, const float *llrs, float dither, ldpc_random *random)
{
    const ldpc_lanes *lanes = &beliefs->lanes;
    const ldpc_arithmetic *arithmetic = &lanes->vectors.arithmetic;
    const float limit = arithmetic->input_limit / arithmetic->scale;
    float *vectors = lanes->vectors.beliefs;
    for (size_t node = 0; node < beliefs->graph.nodes; node++) {
        const float factor = 1 + dither * (float)(2 * ldpc_random_unit(random) - 1);
        vectors[node * lanes->width] = fmaxf(fminf(llrs[node], limit), -limit) * factor * arithmetic->scale;
        beliefs->average[node] = llrs[node];
    }
}

const float *ldpc_beliefs_for_round(ldpc_beliefs *beliefs, const float *llrs, uint32_t round,
                                    ldpc_random *random)
{
    ldpc_lanes *lanes = &beliefs->lanes;
    ldpc_lane_set fresh = 0;
    if (round % RUN_ROUNDS == 0) {
        restart(beliefs, llrs, round == 0 ? 0 : DITHER, random);
        fresh = lanes->all;
    }
    for (uint32_t iteration = 0; iteration < ROUND_ITERATIONS; iteration++, fresh = 0) {
        lanes->kernel->iterate(&lanes->vectors, fresh);
        ldpc_lanes_read(lanes, lanes->vectors.beliefs, 0, beliefs->latest);
        for (size_t node = 0; node < beliefs->graph.nodes; node++) {
            beliefs->average[node] =
                MEMORY * beliefs->average[node] + beliefs->latest[node] + CHANNEL_WEIGHT * llrs[node];
        }
    }
    return beliefs->average;
}
