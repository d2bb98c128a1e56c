#include "decode/lanes.h"

#include "decode/arithmetic.h"
#include "decode/single/in_lanes.h"

/* In iterations of a batch. Below this, frames are decoded one after another, which has costs of its own. */
#define BREAK_EVEN 0.8

static void prepare_flooding(ldpc_arena *arena, ldpc_vectors *vectors, size_t vector_bytes)
{
    const ldpc_graph *graph = vectors->graph;
    vectors->inputs = ldpc_arena_take(arena, graph->nodes, vector_bytes);
    vectors->next_beliefs = ldpc_arena_take(arena, graph->nodes, vector_bytes);
    vectors->is_first_edge = LDPC_NEW(arena, bool, graph->edges + LDPC_EDGE_LOOKAHEAD);
    vectors->unchecked = LDPC_NEW(arena, uint32_t, graph->nodes);
    bool *met = LDPC_NEW(arena, bool, graph->nodes);
    if (arena->failed) {
        return;
    }
    for (uint32_t edge = 0; edge < graph->edges; edge++) {
        vectors->is_first_edge[edge] = !met[graph->edge_node[edge]];
        met[graph->edge_node[edge]] = true;
    }
    for (uint32_t node = 0; node < graph->nodes; node++) {
        if (!met[node]) {
            vectors->unchecked[vectors->unchecked_count++] = node;
        }
    }
}

bool ldpc_lanes_init(ldpc_arena *arena, ldpc_lanes *lanes, const ldpc_graph *graph,
                     const ldpc_decoder_settings *settings)
{
    const ldpc_kernel_table *kernel = LDPC_TABLE_FOR(settings->kernel, ldpc_kernel);
    const uint32_t width = ldpc_lanes_in(kernel->vector_bytes, settings->precision);
    const size_t bytes = kernel->vector_bytes;
    const size_t whole_vectors = graph->nodes + bytes / sizeof(uint64_t);
    /* A shorter member may have longer runs, and yet a codec must hold it in the same memory. */
    const size_t run_edges = graph->max_run_edges > LDPC_RUN_EDGES ? graph->max_run_edges : LDPC_RUN_EDGES;
    *lanes = (ldpc_lanes){
        .kernel = kernel,
        .width = width,
        .max_iterations = settings->iterations,
        .all = UINT64_MAX >> (LDPC_MAX_LANES - width),
    };
    if (!ldpc_ties_init(arena, &lanes->ties, graph)) {
        return false;
    }
    lanes->vectors = (ldpc_vectors){
        .graph = graph,
        .arithmetic = ldpc_arithmetic_for(settings, graph->rate, lanes->ties.adjacency.least_degree),
        .update = ldpc_check_rule_of(settings)->update,
        .schedule = settings->schedule,
        .messages = ldpc_arena_take(arena, graph->edges + LDPC_EDGE_LOOKAHEAD, bytes),
        .beliefs = ldpc_arena_take(arena, graph->nodes, bytes),
        .pool = ldpc_arena_take(arena, graph->nodes + 1, bytes),
        .scratch = ldpc_arena_take(arena, run_edges, LDPC_SCRATCH_VECTORS_PER_EDGE * bytes),
        .pool_words = LDPC_NEW(arena, uint64_t, whole_vectors),
        .sent = LDPC_NEW(arena, ldpc_lane_set, whole_vectors),
        .wrong = LDPC_NEW(arena, ldpc_lane_set, graph->nodes),
    };
    if (settings->schedule == LDPC_FLOODING) {
        prepare_flooding(arena, &lanes->vectors, bytes);
    }
    return !arena->failed;
}

bool ldpc_lanes_add_single(ldpc_arena *arena, ldpc_lanes *lanes, const ldpc_matrix *matrix,
                           const ldpc_decoder_settings *settings)
{
    const uint32_t nodes = lanes->vectors.graph->nodes;
    if (nodes < LDPC_TILE_BYTES) {
        return true;
    }
    ldpc_single *single = LDPC_NEW(arena, ldpc_single, 1);
    if (single == NULL || !ldpc_single_init(arena, single, matrix, &lanes->ties, settings, BREAK_EVEN)) {
        return false;
    }
    if (single->kernel != NULL) {
        lanes->single = single;
        lanes->single_room = ldpc_arena_take(arena, nodes, LDPC_TILE_BYTES);
    }
    return !arena->failed;
}

ldpc_llr_target ldpc_lanes_target(const ldpc_lanes *lanes)
{
    const ldpc_vectors *v = &lanes->vectors;
    return (ldpc_llr_target){ldpc_input_format(&v->arithmetic), v->graph->input_node, v->graph->inputs,
                             v->pool, v->graph->nodes + 1};
}

void ldpc_lanes_read(const ldpc_lanes *lanes, const void *vectors, uint32_t lane, float *llrs)
{
    const ldpc_arithmetic *arithmetic = &lanes->vectors.arithmetic;
    for (size_t node = 0, at = lane; node < lanes->vectors.graph->nodes; node++, at += lanes->width) {
        const float units = arithmetic->precision == LDPC_INT8 ? (float)((const int8_t *)vectors)[at]
                                                               : ((const float *)vectors)[at];
        llrs[node] = units / arithmetic->scale;
    }
}

static void gather_words(ldpc_lanes *lanes)
{
    const uint32_t *node_column = lanes->vectors.graph->node_column;
    const ldpc_pool pool = lanes->pool;
    uint64_t *gathered = lanes->vectors.pool_words;
    _Pragma("GCC unroll 4") for (size_t node = 0, nodes = lanes->vectors.graph->nodes; node < nodes; node++)
    {
        gathered[node] = pool.words[node_column[node]] >> pool.shift;
    }
    lanes->pool.is_gathered = true;
}

bool ldpc_lanes_load(ldpc_lanes *lanes)
{
    ldpc_pool *pool = &lanes->pool;
    const uint32_t position = pool->next;
    ldpc_lane_set idle = lanes->all & ~lanes->busy;
    ldpc_lane_set taken = 0;
    for (; idle != 0 && pool->next < pool->end; idle &= idle - 1) {
        const uint32_t lane = ldpc_first_lane(idle);
        taken |= UINT64_C(1) << lane;
        lanes->frame[lane] = pool->first_frame + pool->next++;
        lanes->iterations[lane] = 0;
    }
    if (taken != 0) {
        if (pool->words != NULL && !pool->is_gathered) {
            gather_words(lanes);
        }
        lanes->kernel->refill(&lanes->vectors, taken, position, pool->words != NULL);
        lanes->busy |= taken;
        lanes->fresh |= taken;
    }
    return idle != 0;
}

/*
 * Which of the suspects fail a check. The sent word satisfies every check, so the wrong bits have the same
 * syndrome as the decisions, and a lane without any need not be a suspect: then the search ends early.
 */
static ldpc_lane_set failing_lanes(const ldpc_vectors *vectors, ldpc_lane_set suspects)
{
    const ldpc_graph *graph = vectors->graph;
    const uint32_t *node = graph->edge_node;
    ldpc_lane_set unproven = suspects;
    for (uint32_t run = 0; run < graph->run_count && unproven != 0; run++) {
        const uint32_t degree = graph->runs[run].degree;
        for (uint32_t left = graph->runs[run].checks; left > 0 && unproven != 0; left--, node += degree) {
            ldpc_lane_set parity = degree % 2 != 0 ? vectors->wrong[node[0]] : 0;
            for (size_t j = degree % 2; j < degree; j += 2) {
                parity ^= vectors->wrong[node[j]] ^ vectors->wrong[node[j + 1]];
            }
            unproven &= ~parity;
        }
    }
    return suspects & ~unproven;
}

static ldpc_lane_set undetermined_lanes(ldpc_lanes *lanes, ldpc_lane_set ended, ldpc_lane_set satisfied)
{
    ldpc_ties *ties = &lanes->ties;
    const ldpc_lane_set erased = lanes->ties_are_erasures ? ended & ~satisfied : 0;
    /* Bytes often have one tie by rounding, and any check settles that. */
    const ldpc_lane_set doubtful =
        erased | (ties->has_unchecked_node ? ended : ended & lanes->vectors.tied_twice);
    if (doubtful == 0) {
        return 0;
    }
    lanes->kernel->find_ties(&lanes->vectors, doubtful, ties->tied);
    const ldpc_lane_set tied = ldpc_ties_in_message(ties);
    if ((tied & ~erased) == 0) {
        return tied;
    }
    ldpc_ties_peel(ties);
    return (tied & erased) | ldpc_ties_in_message(ties);
}

static bool has_few_fresh_frames(const ldpc_lanes *lanes)
{
    return lanes->single != NULL && lanes->busy == lanes->fresh &&
           ldpc_lane_count(lanes->busy) * lanes->single->cost < BREAK_EVEN;
}

ldpc_step ldpc_lanes_step(ldpc_lanes *lanes)
{
    ldpc_lane_set exhausted = lanes->busy;
    if (has_few_fresh_frames(lanes)) {
        ldpc_single_decode_lanes(lanes->single, lanes->busy, lanes->vectors.beliefs, lanes->single_room,
                                 lanes->iterations);
    } else if (lanes->max_iterations > 0) {
        lanes->kernel->iterate(&lanes->vectors, lanes->fresh);
        exhausted = 0;
        for (uint32_t lane = 0; lane < lanes->width; lane++) {
            exhausted |= (ldpc_lane_set)(++lanes->iterations[lane] == lanes->max_iterations) << lane;
        }
    }
    const ldpc_lane_set suspects = lanes->kernel->decide(&lanes->vectors) & lanes->busy;
    const ldpc_lane_set satisfied = lanes->busy & ~failing_lanes(&lanes->vectors, suspects);
    exhausted &= lanes->busy;
    const ldpc_lane_set undetermined = undetermined_lanes(lanes, satisfied | exhausted, satisfied);
    /* More iterations may break a tie, unless the graph itself is its cause. */
    const bool unverifiable = lanes->vectors.graph->unverifiable;
    const ldpc_lane_set ended = exhausted | (unverifiable ? satisfied : satisfied & ~undetermined);
    lanes->busy &= ~ended;
    lanes->fresh = 0;
    return (ldpc_step){
        .ended = ended,
        .converged = unverifiable ? 0 : satisfied & ~undetermined,
        .with_wrong_bits = suspects & ended,
        .undetermined = undetermined & ended,
    };
}
