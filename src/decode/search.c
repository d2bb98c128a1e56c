/*
 * Augmented belief propagation (Varnica, Fossorier and Kavcic 2007), as a best-first search. A run decodes
 * the frame with some bits forced. One that fails has two children, which also force its most doubtful bit.
 * Runs go in batches of a fixed size, so the kernel's width does not change the result.
 */
#include "decode/search.h"

#include "base/ranking.h"
#include "base/report.h"

#include <math.h>
#include <string.h>

enum { BATCH = 16, FIRST_DEPTH = 4, RUN_ITERATIONS = 40 };

#define FORCED_LLR 20.0F
#define DOUBT_OFFSET 0.3F
#define ODD_CHECK_COST 0.03

typedef struct {
    uint32_t parent;
    uint32_t node;
    uint32_t depth;
    bool one;
} guess;

typedef struct {
    ldpc_graph graph;
    ldpc_lanes lanes;
    uint32_t most_runs;
    guess *tree;
    uint32_t size;
    ldpc_ranking open;
    float *sums;
    float *lane;
    uint8_t *word;
} search;

static void put(ldpc_lanes *lanes, uint32_t node, uint32_t lane, float llr)
{
    const ldpc_vectors *v = &lanes->vectors;
    const float units = llr * v->arithmetic.scale;
    if (v->arithmetic.precision == LDPC_INT8) {
        ((int8_t *)v->beliefs)[node * lanes->width + lane] = (int8_t)lrintf(fmaxf(fminf(units, 127), -127));
    } else {
        ((float *)v->beliefs)[node * lanes->width + lane] = units;
    }
}

static void accumulate(search *s, const ldpc_lanes *lanes, uint32_t first, uint32_t count)
{
    const ldpc_vectors *v = &lanes->vectors;
    for (size_t node = 0; node < s->graph.nodes; node++) {
        float *restrict sums = s->sums + node * BATCH + first;
        for (size_t lane = 0; lane < count; lane += 4) {
            const size_t at = node * lanes->width + lane;
            for (size_t i = 0; i < 4; i++) {
                sums[lane + i] += v->arithmetic.precision == LDPC_INT8
                                      ? (float)((const int8_t *)v->beliefs)[at + i]
                                      : ((const float *)v->beliefs)[at + i];
            }
        }
    }
}

static void run_batch(search *s, ldpc_frame *frame, const uint32_t *runs, uint32_t count)
{
    memset(s->sums, 0, sizeof *s->sums * s->graph.nodes * BATCH);
    ldpc_lanes *lanes = &s->lanes;
    for (uint32_t first = 0; first < count; first += lanes->width) {
        const uint32_t used = count - first < lanes->width ? count - first : lanes->width;
        for (uint32_t lane = 0; lane < used; lane++) {
            for (uint32_t node = 0; node < s->graph.nodes; node++) {
                put(lanes, node, lane, frame->llrs[node]);
            }
            for (uint32_t at = runs[first + lane]; at != 0; at = s->tree[at].parent) {
                put(lanes, s->tree[at].node, lane, s->tree[at].one ? -FORCED_LLR : FORCED_LLR);
            }
            lanes->iterations[lane] = 0;
        }
        lanes->busy = (UINT64_C(1) << used) - 1;
        lanes->fresh = lanes->all;
        for (uint32_t iteration = 0; iteration < RUN_ITERATIONS; iteration++) {
            for (ldpc_lane_set left = ldpc_lanes_step(lanes).converged; left != 0; left &= left - 1) {
                for (uint32_t node = 0; node < s->graph.nodes; node++) {
                    s->word[node] = lanes->vectors.wrong[node] >> ldpc_first_lane(left) & 1;
                }
                ldpc_frame_offer(frame, s->word);
            }
            accumulate(s, lanes, first, used);
        }
    }
}

/* The run's averaged beliefs, and the number of checks that they leave odd. */
static uint32_t read_run(search *s, uint32_t run, uint32_t lane)
{
    const ldpc_adjacency *a = &s->lanes.ties.adjacency;
    for (uint32_t node = 0; node < s->graph.nodes; node++) {
        s->lane[node] = s->sums[node * BATCH + lane] / (RUN_ITERATIONS * s->lanes.vectors.arithmetic.scale);
    }
    uint32_t odd = 0;
    for (uint32_t check = 0; check < a->checks; check++) {
        uint32_t parity = 0;
        for (uint32_t e = a->check_start[check]; e < a->check_start[check + 1]; e++) {
            parity ^= s->lane[s->graph.edge_node[e]] < 0;
        }
        odd += parity;
    }
    for (uint32_t at = run; at != 0; at = s->tree[at].parent) {
        s->lane[s->tree[at].node] = INFINITY;
    }
    return odd;
}

static uint32_t take_most_doubtful(search *s)
{
    uint32_t best = 0;
    float least = INFINITY;
    for (uint32_t node = 0; node < s->graph.nodes; node++) {
        const float degree = (float)ldpc_node_degree(&s->lanes.ties.adjacency, node);
        const float rank = (fabsf(s->lane[node]) + DOUBT_OFFSET) / (degree * degree);
        if (rank < least) {
            least = rank;
            best = node;
        }
    }
    s->lane[best] = INFINITY;
    return best;
}

static void branch(search *s, uint32_t parent, uint32_t node, double cost)
{
    for (int one = 0; one < 2; one++) {
        s->tree[s->size] = (guess){parent, node, s->tree[parent].depth + 1, one};
        ldpc_ranking_set(&s->open, s->size++, cost);
    }
}

static void plant(search *s, ldpc_frame *frame)
{
    s->size = 1;
    run_batch(s, frame, &(uint32_t){0}, 1);
    read_run(s, 0, 0);
    for (uint32_t depth = 1, parent = 0; depth <= FIRST_DEPTH; depth++) {
        const uint32_t node = take_most_doubtful(s);
        for (const uint32_t end = s->size; parent < end; parent++) {
            branch(s, parent, node, depth == FIRST_DEPTH ? 0 : INFINITY);
        }
    }
}

static void revise(void *state, ldpc_frame *frame)
{
    search *s = state;
    plant(s, frame);
    uint32_t done = 0;
    while (done < s->most_runs && !frame->outcome.converged && ldpc_may_continue(frame->ctx)) {
        uint32_t runs[BATCH];
        uint32_t count = 0;
        for (; count < BATCH && done < s->most_runs && ldpc_ranking_best(&s->open, &runs[count]);
             count++, done++) {
            ldpc_ranking_set(&s->open, runs[count], INFINITY);
        }
        run_batch(s, frame, runs, count);
        for (uint32_t lane = 0; lane < count; lane++) {
            const uint32_t odd = read_run(s, runs[lane], lane);
            branch(s, runs[lane], take_most_doubtful(s), s->tree[runs[lane]].depth + ODD_CHECK_COST * odd);
        }
    }
    for (uint32_t at = 0; at < s->size; at++) {
        ldpc_ranking_set(&s->open, at, INFINITY);
    }
    frame->outcome.work += done;
}

bool ldpc_add_search(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                     const ldpc_decoder_settings *settings)
{
    ldpc_decoder_settings layered = *settings;
    layered.schedule = LDPC_LAYERED;
    layered.iterations = RUN_ITERATIONS;
    search *s = LDPC_NEW(arena, search, 1);
    if (s == NULL || !ldpc_graph_build(arena, &s->graph, link->code, link->encoder, &layered) ||
        !ldpc_lanes_init(arena, &s->lanes, &s->graph, &layered)) {
        return false;
    }
    const uint32_t capacity = 2 * (settings->search + BATCH);
    s->most_runs = s->graph.unverifiable ? 0 : settings->search;
    s->tree = LDPC_NEW(arena, guess, capacity);
    s->open = ldpc_ranking_create(arena, capacity);
    s->sums = LDPC_NEW(arena, float, (size_t)s->graph.nodes *BATCH);
    s->lane = LDPC_NEW(arena, float, s->graph.nodes);
    s->word = LDPC_NEW(arena, uint8_t, s->graph.nodes);
    return ldpc_receiver_add_stage(arena, receiver, (ldpc_stage){.revise = revise, .state = s});
}
