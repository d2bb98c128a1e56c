/*
 * A wrong codeword usually differs from the sent one in a codeword of low weight. If the sent word is the
 * likelier, then on those few bits the channel speaks more against the wrong word than for it. So some of the
 * largest LLRs that the wrong word contradicts belong to them. Each attempt here forces one such bit to the
 * channel's side, as an error impulse does, and moves all other LLRs a little toward the word, so that the
 * rest of the frame decodes quickly.
 */
#include "decode/search/neighbours.h"

#include <math.h>
#include <string.h>

/* As LLRs. Fitted to wrong codewords of k500.code at 625 and 1000 bits; the optimum is broad. */
#define IMPULSE 20.0F
static const float biases[] = {0.5F, 0.17F, 0.84F};
enum { ITERATIONS = 16 };

/* Positive where the channel contradicts the word. */
static float contradiction(const ldpc_frame *frame, uint32_t node)
{
    return frame->word[node] != 0 ? frame->llrs[node] : -frame->llrs[node];
}

/* Lists up to LDPC_BATCH_LANES nodes, the most strongly contradicted first, and returns their number. */
static uint32_t most_contradicted(const ldpc_frame *frame, uint32_t *nodes)
{
    uint32_t count = 0;
    for (uint32_t node = 0; node < frame->graph->nodes; node++) {
        const float size = contradiction(frame, node);
        if (size <= (count < LDPC_BATCH_LANES ? 0 : contradiction(frame, nodes[count - 1]))) {
            continue;
        }
        count += count < LDPC_BATCH_LANES;
        uint32_t at = count - 1;
        for (; at > 0 && contradiction(frame, nodes[at - 1]) < size; at--) {
            nodes[at] = nodes[at - 1];
        }
        nodes[at] = node;
    }
    return count;
}

/* Lanes `first` to `end` start from the LLRs with this bias. The sum still fits 8 bits. */
static void add_bias(ldpc_attempts *attempts, const ldpc_frame *frame, uint32_t first, uint32_t end,
                     float bias)
{
    const int units = (int)(bias * LDPC_BATCH_SCALE);
    for (size_t node = 0; node < attempts->graph.nodes; node++) {
        if (frame->llrs[node] != 0) {
            memset(attempts->batch.beliefs + node * LDPC_BATCH_LANES + first,
                   attempts->inputs[node] + (frame->word[node] != 0 ? -units : units), end - first);
        }
    }
}

uint32_t ldpc_try_neighbours(ldpc_attempts *attempts, ldpc_frame *frame, uint32_t most)
{
    uint32_t nodes[LDPC_BATCH_LANES];
    const uint32_t count = most_contradicted(frame, nodes);
    /* Where few bits are contradicted, each is tried with several biases. */
    uint32_t lanes = count * (uint32_t)LDPC_COUNT(biases);
    lanes = lanes < LDPC_BATCH_LANES ? lanes : LDPC_BATCH_LANES;
    lanes = lanes < most ? lanes : most;
    if (lanes == 0) {
        return 0;
    }
    ldpc_attempts_start(attempts, lanes);
    for (uint32_t first = 0; first < lanes; first += count) {
        const uint32_t end = first + count < lanes ? first + count : lanes;
        add_bias(attempts, frame, first, end, biases[first / count]);
        for (uint32_t lane = first; lane < end; lane++) {
            const uint32_t node = nodes[lane - first];
            ldpc_attempts_guess(attempts, lane, node, copysignf(IMPULSE, frame->llrs[node]));
        }
    }
    ldpc_attempts_decode(attempts, frame, ITERATIONS);
    return lanes;
}
