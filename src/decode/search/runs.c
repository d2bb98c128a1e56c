#include "decode/search/runs.h"

#include <math.h>
#include <string.h>

enum { MESSAGE_LIMIT = 63, ITERATIONS_BETWEEN_SAMPLES = 2, ITERATIONS_BETWEEN_DECISIONS = 4 };

/* Later iterations still finish some runs, but in the others they only grow sure of a wrong word. */
enum { LAST_SAMPLE = 32 };

/* Short cycles make sum-product too sure of itself, and weaker LLRs offset that. Fitted to k500.code. */
#define SUM_PRODUCT_INPUT_FACTOR 0.94F

static void choose_arithmetic(ldpc_runs *runs, const ldpc_decoder_settings *settings)
{
    const ldpc_check_rule *rule = ldpc_check_rule_of(settings);
    const float correction = (float)ldpc_decoder_factor(settings);
    ldpc_arithmetic *arithmetic = &runs->batch.arithmetic;
    *arithmetic = (ldpc_arithmetic){
        .precision = LDPC_INT8,
        .scale = LDPC_BATCH_SCALE,
        .message_limit = MESSAGE_LIMIT,
        .factor = rule->correction == LDPC_SCALED ? correction : 1,
        .offset = rule->correction == LDPC_OFFSET ? roundf(correction * LDPC_BATCH_SCALE) : 0,
    };
    /* One check can then outvote an input, even when box-plus has worn its reply down. */
    const float largest_reply = MESSAGE_LIMIT * arithmetic->factor - arithmetic->offset;
    arithmetic->input_limit = fmaxf(floorf(largest_reply * 7 / 8), 1);
    /* Runs have sum-product itself in bytes, which serves for A-min* too. */
    runs->batch.update = rule->update == LDPC_UPDATE_AMIN ? LDPC_UPDATE_SUM_PRODUCT : rule->update;
    runs->is_scale_free = rule->update == LDPC_UPDATE_MIN_SUM && rule->correction != LDPC_OFFSET;
}

bool ldpc_runs_init(ldpc_arena *arena, ldpc_runs *runs, const ldpc_link *link,
                    const ldpc_decoder_settings *settings)
{
    /* A graph for min-sum has the longest runs of checks, since it takes them one by one, as a batch does. */
    const ldpc_decoder_settings layered = {
        .algorithm = LDPC_MIN_SUM, .schedule = LDPC_LAYERED, .layer_order = settings->layer_order};
    const ldpc_graph *graph = &runs->graph;
    if (!ldpc_graph_build(arena, &runs->graph, link->code, link->encoder, &layered) ||
        !ldpc_adjacency_build(arena, &runs->adjacency, graph)) {
        return false;
    }
    runs->kernel = LDPC_TABLE_FOR(settings->kernel, ldpc_batch);
    runs->batch = (ldpc_batch){
        .graph = graph,
        .beliefs = ldpc_arena_take(arena, graph->nodes, LDPC_BATCH_LANES),
        .messages = ldpc_arena_take(arena, graph->edges, LDPC_BATCH_LANES),
        .sums = ldpc_arena_take(arena, graph->nodes, LDPC_BATCH_LANES * sizeof(int16_t)),
        .llrs = LDPC_NEW(arena, float, graph->nodes),
        .reach = LDPC_NEW(arena, float, graph->nodes),
        .scratch = ldpc_arena_take(arena, graph->nodes, (size_t)LDPC_BATCH_SCRATCH * LDPC_BATCH_LANES),
    };
    choose_arithmetic(runs, settings);
    runs->inputs = LDPC_NEW(arena, int8_t, graph->nodes);
    runs->ones = LDPC_NEW(arena, ldpc_lane_set, graph->nodes);
    runs->word = LDPC_NEW(arena, uint8_t, graph->nodes);
    for (uint32_t node = 0; !arena->failed && node < graph->nodes; node++) {
        /* Even a bit with no other check counts a little, for codes that have only such bits. */
        runs->batch.reach[node] = fmaxf((float)ldpc_node_degree(&runs->adjacency, node) - 1, 0.01F);
    }
    return !arena->failed;
}

/*
 * The factor that gives LLRs of unknown scale the mean size that Gaussian noise has where a code of this rate
 * begins to work. The curve is fitted to the waterfalls of k500.code.
 */
static float rescaling(const ldpc_graph *graph, const float *llrs)
{
    double total = 0;
    uint32_t heard = 0;
    for (uint32_t node = 0; node < graph->nodes; node++) {
        total += fabsf(llrs[node]);
        heard += llrs[node] != 0;
    }
    const double usual_size = fmin(0.2 - 4.4 * log1p(-fmin(graph->rate, 0.9)), 7);
    return total > 1e-20 ? (float)(usual_size * heard / total) : 1;
}

void ldpc_runs_take_frame(ldpc_runs *runs, const ldpc_frame *frame)
{
    const float factor = runs->is_scale_free ? rescaling(&runs->graph, frame->llrs)
                         : runs->batch.update == LDPC_UPDATE_SUM_PRODUCT ? SUM_PRODUCT_INPUT_FACTOR
                                                                         : 1;
    const float limit = runs->batch.arithmetic.input_limit;
    for (uint32_t node = 0; node < runs->graph.nodes; node++) {
        const float units = fmaxf(fminf(frame->llrs[node] * factor * LDPC_BATCH_SCALE, limit), -limit);
        runs->batch.llrs[node] = units / LDPC_BATCH_SCALE;
        runs->inputs[node] = (int8_t)lrintf(units);
    }
}

void ldpc_runs_start(ldpc_runs *runs, uint32_t lanes)
{
    ldpc_batch *batch = &runs->batch;
    const size_t nodes = runs->graph.nodes;
    batch->lanes = lanes;
    for (size_t node = 0; node < nodes; node++) {
        memset(batch->beliefs + node * LDPC_BATCH_LANES, runs->inputs[node], LDPC_BATCH_LANES);
    }
    memset(batch->messages, 0, (size_t)runs->graph.edges * LDPC_BATCH_LANES);
    memset(batch->sums, 0, nodes * LDPC_BATCH_LANES * sizeof *batch->sums);
}

void ldpc_runs_guess(ldpc_runs *runs, uint32_t lane, uint32_t node, float llr)
{
    int8_t *belief = runs->batch.beliefs + (size_t)node * LDPC_BATCH_LANES + lane;
    const int sum = *belief + (int)(llr * LDPC_BATCH_SCALE);
    *belief = (int8_t)(sum > INT8_MAX ? INT8_MAX : sum < -INT8_MAX ? -INT8_MAX : sum);
}

void ldpc_runs_settle(ldpc_runs *runs, uint32_t lane, uint32_t node)
{
    runs->batch.sums[(size_t)node * LDPC_BATCH_LANES + lane] = INT16_MAX;
}

static ldpc_lane_set satisfied_lanes(const ldpc_runs *runs, ldpc_lane_set lanes)
{
    const ldpc_adjacency *adjacency = &runs->adjacency;
    for (uint32_t check = 0; check < adjacency->checks && lanes != 0; check++) {
        ldpc_lane_set odd = 0;
        for (uint32_t e = adjacency->check_start[check]; e < adjacency->check_start[check + 1]; e++) {
            odd ^= runs->ones[runs->graph.edge_node[e]];
        }
        lanes &= ~odd;
    }
    return lanes;
}

/* Many lanes find the same word, which is offered once. */
static void offer_words(ldpc_runs *runs, ldpc_frame *frame, ldpc_lane_set lanes)
{
    while (lanes != 0) {
        const uint32_t lane = ldpc_first_lane(lanes);
        ldpc_lane_set others = 0;
        for (uint32_t node = 0; node < runs->graph.nodes; node++) {
            const ldpc_lane_set bit = runs->ones[node] >> lane & 1;
            runs->word[node] = (uint8_t)bit;
            others |= runs->ones[node] ^ -bit;
        }
        ldpc_frame_offer(frame, runs->word);
        lanes &= others;
    }
}

ldpc_lane_set ldpc_runs_decode(ldpc_runs *runs, ldpc_frame *frame, uint32_t iterations)
{
    ldpc_batch *batch = &runs->batch;
    const ldpc_lane_set all = UINT64_MAX >> (LDPC_BATCH_LANES - batch->lanes);
    ldpc_lane_set found = 0;
    uint32_t samples = 0;
    for (uint32_t done = 1; done <= iterations && found != all; done++) {
        runs->kernel->iterate(batch);
        /* A lone run stops at its codeword, before its beliefs grow too sure to show what was doubtful. */
        if (batch->lanes == 1 || (done % ITERATIONS_BETWEEN_SAMPLES == 0 && done <= LAST_SAMPLE)) {
            runs->kernel->add_to_sums(batch);
            samples++;
        }
        if (batch->lanes == 1 || done % ITERATIONS_BETWEEN_DECISIONS == 0) {
            runs->kernel->decide(batch, runs->ones);
            const ldpc_lane_set satisfied = satisfied_lanes(runs, all & ~found);
            offer_words(runs, frame, satisfied);
            found |= satisfied;
        }
    }
    batch->sum_to_llr = 1 / ((float)samples * LDPC_BATCH_SCALE);
    return found;
}
