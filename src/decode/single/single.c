#include "decode/single/single.h"

#include "decode/arithmetic.h"

#include <string.h>

/* With the room that the kernels need on both sides. */
static void *take_by_node(ldpc_arena *arena, const ldpc_check_groups *groups, uint32_t vector_bytes)
{
    const size_t nodes = (size_t)groups->graph->nodes + groups->lift + 2 * groups->lanes;
    char *room = ldpc_arena_take(arena, nodes, vector_bytes / groups->lanes);
    return room != NULL ? room + vector_bytes : NULL;
}

bool ldpc_single_init(ldpc_arena *arena, ldpc_single *single, const ldpc_matrix *matrix,
                      const ldpc_ties *ties, const ldpc_decoder_settings *settings, double most_cost)
{
    const ldpc_graph *graph = ties->graph;
    const ldpc_single_kernel *kernel = LDPC_TABLE_FOR(settings->kernel, ldpc_single);
    *single = (ldpc_single){
        .program = {.arithmetic = ldpc_arithmetic_for(settings, graph->rate, ties->adjacency.least_degree),
                    .update = ldpc_check_rule_of(settings)->update,
                    .schedule = settings->schedule,
                    .vector_bytes = kernel->vector_bytes,
                    .permutation_lanes = kernel->permutation_lanes()},
        .ties = *ties,
        .max_iterations = settings->iterations,
        .message_nodes = graph->k > 0 ? graph->information_node[graph->k - 1] + 1 : 0,
    };
    const uint32_t lanes = ldpc_lanes_in(kernel->vector_bytes, single->program.arithmetic.precision);
    ldpc_arena scratch = {.ctx = arena->ctx};
    ldpc_check_groups groups;
    bool ok = ldpc_group_checks(&scratch, &groups, matrix, graph, &ties->adjacency, lanes);
    if (ok && groups.cost < most_cost * graph->edges) {
        single->kernel = kernel;
        single->cost = groups.cost / graph->edges;
        single->inputs = take_by_node(arena, &groups, kernel->vector_bytes);
        single->beliefs = take_by_node(arena, &groups, kernel->vector_bytes);
        ok = ldpc_single_program_build(arena, &single->program, &groups);
    }
    ldpc_arena_free(&scratch);
    return ok;
}

void ldpc_single_unload(ldpc_single *single)
{
    single->kernel->unload(&single->program, single->ties.graph->nodes, single->beliefs);
}

static bool is_only_tie(const ldpc_single *single, uint32_t check)
{
    const uint32_t *start = single->ties.adjacency.check_start + check;
    uint32_t ties = 0;
    for (uint32_t e = start[0]; e < start[1]; e++) {
        ties += ldpc_single_belief(single, single->ties.graph->edge_node[e]) == 0;
    }
    return ties == 1;
}

/* Rounding often leaves a few ties. If each is alone in one of its checks, no peeling is needed. */
static bool has_only_lone_ties(const ldpc_single *single)
{
    const ldpc_adjacency *adjacency = &single->ties.adjacency;
    const char *beliefs = single->beliefs;
    const char *end = beliefs + single->message_nodes;
    for (const char *tie = beliefs; (tie = memchr(tie, 0, (size_t)(end - tie))) != NULL; tie++) {
        const uint32_t *start = adjacency->node_start + (tie - beliefs);
        uint32_t i = start[0];
        while (i < start[1] && !is_only_tie(single, adjacency->node_checks[i])) {
            i++;
        }
        if (i == start[1]) {
            return false;
        }
    }
    return true;
}

bool ldpc_single_is_undetermined(ldpc_single *single)
{
    if (!single->kernel->unload(&single->program, single->message_nodes, single->beliefs)) {
        return false;
    }
    ldpc_ties *ties = &single->ties;
    ldpc_single_unload(single);
    if (single->program.arithmetic.precision == LDPC_INT8 && has_only_lone_ties(single)) {
        return false;
    }
    for (uint32_t node = 0, nodes = ties->graph->nodes; node < nodes; node++) {
        ties->tied[node] = ldpc_single_belief(single, node) == 0;
    }
    ldpc_ties_peel(ties);
    return ldpc_ties_in_message(ties) != 0;
}

/* It ends as a lane does in ldpc_lanes_step. */
ldpc_outcome ldpc_single_decode(ldpc_single *single)
{
    const ldpc_single_kernel *kernel = single->kernel;
    const bool unverifiable = single->ties.graph->unverifiable;
    ldpc_outcome outcome = {0};
    kernel->load(&single->program, single->inputs);
    do {
        if (single->max_iterations > 0) {
            kernel->iterate(&single->program, single->inputs, outcome.iterations++ == 0);
        }
        const bool satisfied = kernel->checks_hold(&single->program);
        outcome.undetermined = satisfied && ldpc_single_is_undetermined(single);
        if (satisfied && (unverifiable || !outcome.undetermined)) {
            outcome.converged = !unverifiable;
            return outcome;
        }
    } while (outcome.iterations < single->max_iterations);
    kernel->unload(&single->program, single->message_nodes, single->beliefs);
    return outcome;
}
