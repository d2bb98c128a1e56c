/*
 * Sets up batches of attempts, iterates them, and offers their codewords to the frame. The decoder is
 * layered, with 8-bit values, whatever belief propagation used before. Each bit's belief is also averaged
 * over the iterations, since the last beliefs of a failed decoding swing too much to show which bits are
 * unreliable.
 */
#include "decode/search/attempts.h"

#include <math.h>
#include <string.h>

enum { MESSAGE_LIMIT = 63, ITERATIONS_BETWEEN_SAMPLES = 2, ITERATIONS_BETWEEN_DECISIONS = 4 };

/*
 * The mean beliefs end here. Later iterations still finish some attempts, but the others only grow sure of a
 * wrong word.
 */
enum { LAST_SAMPLE = 32 };

/* Short cycles make sum-product too sure of itself, and weaker LLRs offset that. Fitted to k500.code. */
#define SUM_PRODUCT_INPUT_FACTOR 0.94F

static void choose_arithmetic(ldpc_attempts *attempts, const ldpc_decoder_settings *settings)
{
    const ldpc_check_rule *rule = ldpc_check_rule_of(settings);
    const float correction = (float)ldpc_decoder_factor(settings);
    ldpc_arithmetic *arithmetic = &attempts->batch.arithmetic;
    *arithmetic = (ldpc_arithmetic){
        .precision = LDPC_INT8,
        .scale = LDPC_BATCH_SCALE,
        .message_limit = MESSAGE_LIMIT,
        .factor = rule->correction == LDPC_SCALED ? correction : 1,
        .offset = rule->correction == LDPC_OFFSET ? roundf(correction * LDPC_BATCH_SCALE) : 0,
    };
    /* Channel LLRs stay below the largest message, so that one check can overturn any of them. */
    const float largest_reply = MESSAGE_LIMIT * arithmetic->factor - arithmetic->offset;
    arithmetic->input_limit = fmaxf(floorf(largest_reply * 7 / 8), 1);
    /* Attempts have sum-product itself in 8 bits, which serves for A-min* too. */
    attempts->batch.update = rule->update == LDPC_UPDATE_AMIN ? LDPC_UPDATE_SUM_PRODUCT : rule->update;
    attempts->is_scale_free = rule->update == LDPC_UPDATE_MIN_SUM && rule->correction != LDPC_OFFSET;
}

bool ldpc_attempts_init(ldpc_arena *arena, ldpc_attempts *attempts, const ldpc_link *link,
                        const ldpc_decoder_settings *settings)
{
    /* A graph for min-sum has the longest runs of checks, since it takes them one by one, as a batch does. */
    const ldpc_decoder_settings layered = {
        .algorithm = LDPC_MIN_SUM, .schedule = LDPC_LAYERED, .layer_order = settings->layer_order};
    const ldpc_graph *graph = &attempts->graph;
    if (!ldpc_graph_build(arena, &attempts->graph, link->code, link->encoder, &layered) ||
        !ldpc_adjacency_build(arena, &attempts->adjacency, graph)) {
        return false;
    }
    attempts->kernel = LDPC_TABLE_FOR(settings->kernel, ldpc_batch);
    attempts->batch = (ldpc_batch){
        .graph = graph,
        .beliefs = ldpc_arena_take(arena, graph->nodes, LDPC_BATCH_LANES),
        .messages = ldpc_arena_take(arena, graph->edges, LDPC_BATCH_LANES),
        .sums = ldpc_arena_take(arena, graph->nodes, LDPC_BATCH_LANES * sizeof(int16_t)),
        .llrs = LDPC_NEW(arena, float, graph->nodes),
        .other_checks = LDPC_NEW(arena, float, graph->nodes),
        .scratch = ldpc_arena_take(arena, graph->nodes, (size_t)LDPC_BATCH_SCRATCH * LDPC_BATCH_LANES),
    };
    choose_arithmetic(attempts, settings);
    attempts->inputs = LDPC_NEW(arena, int8_t, graph->nodes);
    attempts->ones = LDPC_NEW(arena, ldpc_lane_set, graph->nodes);
    attempts->word = LDPC_NEW(arena, uint8_t, graph->nodes);
    for (uint32_t node = 0; !arena->failed && node < graph->nodes; node++) {
        /* Even a bit with no other check counts a little, for codes that have only such bits. */
        attempts->batch.other_checks[node] =
            fmaxf((float)ldpc_node_degree(&attempts->adjacency, node) - 1, 0.01F);
    }
    return !arena->failed;
}

/*
 * A caller may mark the bits that it knows with huge LLRs, which must not count toward the scale. This gives
 * the least magnitude that is taken as such a mark: some 64 times the lower quartile of those above 0.
 */
static float least_known_magnitude(const float *llrs, uint32_t count)
{
    enum { EXPONENTS = 256, MANTISSA_BITS = 23, BIAS = 127, KNOWN_DOUBLINGS = 7 };
    uint32_t with_exponent[EXPONENTS] = {0};
    uint32_t received = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, &llrs[i], sizeof bits);
        with_exponent[bits >> MANTISSA_BITS & (EXPONENTS - 1)] += llrs[i] != 0;
        received += llrs[i] != 0;
    }
    int exponent = 0;
    for (uint32_t below = with_exponent[0]; 4 * (uint64_t)below < received;) {
        below += with_exponent[++exponent];
    }
    return ldexpf(1, exponent - BIAS + KNOWN_DOUBLINGS);
}

/*
 * The factor that gives LLRs of unknown scale the mean magnitude that Gaussian noise has where a code of this
 * rate begins to work. The curve is fitted to the waterfalls of k500.code.
 */
static float rescaling(const ldpc_graph *graph, const float *llrs)
{
    const float known = least_known_magnitude(llrs, graph->nodes);
    double total = 0;
    uint32_t received = 0;
    for (uint32_t node = 0; node < graph->nodes; node++) {
        const float size = fabsf(llrs[node]);
        total += size < known ? size : 0;
        received += size < known && size != 0;
    }
    const double usual_size = fmin(0.2 - 4.4 * log1p(-fmin(graph->rate, 0.9)), 7);
    return total > 1e-20 ? (float)(usual_size * received / total) : 1;
}

void ldpc_attempts_take_frame(ldpc_attempts *attempts, const ldpc_frame *frame)
{
    const float factor = attempts->is_scale_free ? rescaling(&attempts->graph, frame->llrs)
                         : attempts->batch.update == LDPC_UPDATE_SUM_PRODUCT ? SUM_PRODUCT_INPUT_FACTOR
                                                                             : 1;
    const float limit = attempts->batch.arithmetic.input_limit;
    for (uint32_t node = 0; node < attempts->graph.nodes; node++) {
        const float units = fmaxf(fminf(frame->llrs[node] * factor * LDPC_BATCH_SCALE, limit), -limit);
        attempts->batch.llrs[node] = units / LDPC_BATCH_SCALE;
        attempts->inputs[node] = (int8_t)lrintf(units);
    }
}

void ldpc_attempts_start(ldpc_attempts *attempts, uint32_t lanes)
{
    ldpc_batch *batch = &attempts->batch;
    const size_t nodes = attempts->graph.nodes;
    batch->lanes = lanes;
    for (size_t node = 0; node < nodes; node++) {
        memset(batch->beliefs + node * LDPC_BATCH_LANES, attempts->inputs[node], LDPC_BATCH_LANES);
    }
    memset(batch->messages, 0, (size_t)attempts->graph.edges * LDPC_BATCH_LANES);
    memset(batch->sums, 0, nodes * LDPC_BATCH_LANES * sizeof *batch->sums);
}

void ldpc_attempts_guess(ldpc_attempts *attempts, uint32_t lane, uint32_t node, float llr)
{
    int8_t *belief = attempts->batch.beliefs + (size_t)node * LDPC_BATCH_LANES + lane;
    const int sum = *belief + (int)(llr * LDPC_BATCH_SCALE);
    *belief = (int8_t)(sum > INT8_MAX ? INT8_MAX : sum < -INT8_MAX ? -INT8_MAX : sum);
}

void ldpc_attempts_mark_known(ldpc_attempts *attempts, uint32_t lane, uint32_t node)
{
    attempts->batch.sums[(size_t)node * LDPC_BATCH_LANES + lane] = INT16_MAX;
}

static ldpc_lane_set satisfied_lanes(const ldpc_attempts *attempts, ldpc_lane_set lanes)
{
    const ldpc_adjacency *adjacency = &attempts->adjacency;
    for (uint32_t check = 0; check < adjacency->checks && lanes != 0; check++) {
        ldpc_lane_set odd = 0;
        for (uint32_t e = adjacency->check_start[check]; e < adjacency->check_start[check + 1]; e++) {
            odd ^= attempts->ones[attempts->graph.edge_node[e]];
        }
        lanes &= ~odd;
    }
    return lanes;
}

/* Many lanes find the same word, which is offered once. */
static void offer_words(ldpc_attempts *attempts, ldpc_frame *frame, ldpc_lane_set lanes)
{
    while (lanes != 0) {
        const uint32_t lane = ldpc_first_lane(lanes);
        ldpc_lane_set others = 0;
        for (uint32_t node = 0; node < attempts->graph.nodes; node++) {
            const ldpc_lane_set bit = attempts->ones[node] >> lane & 1;
            attempts->word[node] = (uint8_t)bit;
            others |= attempts->ones[node] ^ -bit;
        }
        ldpc_frame_offer(frame, attempts->word);
        lanes &= others;
    }
}

ldpc_lane_set ldpc_attempts_decode(ldpc_attempts *attempts, ldpc_frame *frame, uint32_t iterations)
{
    ldpc_batch *batch = &attempts->batch;
    const ldpc_lane_set all = UINT64_MAX >> (LDPC_BATCH_LANES - batch->lanes);
    ldpc_lane_set found = 0;
    uint32_t samples = 0;
    for (uint32_t done = 1; done <= iterations && found != all; done++) {
        attempts->kernel->iterate(batch);
        /*
         * A single lane, as at the root of the tree, is checked after each iteration. So it stops at its
         * codeword, before its beliefs grow too sure to show which bits were unreliable.
         */
        if (batch->lanes == 1 || (done % ITERATIONS_BETWEEN_SAMPLES == 0 && done <= LAST_SAMPLE)) {
            attempts->kernel->add_to_sums(batch);
            samples++;
        }
        if (batch->lanes == 1 || done % ITERATIONS_BETWEEN_DECISIONS == 0) {
            attempts->kernel->decide(batch, attempts->ones);
            const ldpc_lane_set satisfied = satisfied_lanes(attempts, all & ~found);
            offer_words(attempts, frame, satisfied);
            found |= satisfied;
        }
    }
    batch->sum_to_llr = 1 / ((float)samples * LDPC_BATCH_SCALE);
    return found;
}
