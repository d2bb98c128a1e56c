#include "decode/ties.h"

bool ldpc_ties_init(ldpc_arena *arena, ldpc_ties *ties, const ldpc_graph *graph)
{
    *ties = (ldpc_ties){
        .graph = graph,
        .tied = LDPC_NEW(arena, ldpc_lane_set, graph->nodes),
        .waiting = LDPC_NEW(arena, uint32_t, graph->nodes),
        .is_waiting = LDPC_NEW(arena, bool, graph->nodes),
    };
    if (!ldpc_adjacency_build(arena, &ties->adjacency, graph)) {
        return false;
    }
    for (uint32_t node = 0; node < graph->nodes; node++) {
        ties->has_unchecked_node |= ldpc_node_degree(&ties->adjacency, node) == 0;
    }
    return true;
}

ldpc_lane_set ldpc_ties_in_message(const ldpc_ties *ties)
{
    ldpc_lane_set lanes = 0;
    for (uint32_t i = 0; i < ties->graph->k; i++) {
        lanes |= ties->tied[ties->graph->information_node[i]];
    }
    return lanes;
}

/* The lanes in which each check of a tied node has another tie. */
static ldpc_lane_set still_tied(const ldpc_ties *ties, uint32_t node)
{
    const ldpc_adjacency *a = &ties->adjacency;
    ldpc_lane_set lanes = ties->tied[node];
    for (uint32_t i = a->node_start[node]; i < a->node_start[node + 1] && lanes != 0; i++) {
        const uint32_t check = a->node_checks[i];
        ldpc_lane_set alone = lanes;
        for (uint32_t e = a->check_start[check]; e < a->check_start[check + 1] && alone != 0; e++) {
            const uint32_t other = ties->graph->edge_node[e];
            alone &= other != node ? ~ties->tied[other] : alone;
        }
        lanes &= ~alone;
    }
    return lanes;
}

static uint32_t push_if_tied(ldpc_ties *ties, uint32_t count, uint32_t node)
{
    if (ties->tied[node] != 0 && !ties->is_waiting[node]) {
        ties->is_waiting[node] = true;
        ties->waiting[count++] = node;
    }
    return count;
}

void ldpc_ties_peel(ldpc_ties *ties)
{
    const ldpc_adjacency *a = &ties->adjacency;
    uint32_t count = 0;
    for (uint32_t node = 0; node < ties->graph->nodes; node++) {
        count = push_if_tied(ties, count, node);
    }
    while (count > 0) {
        const uint32_t node = ties->waiting[--count];
        const ldpc_lane_set left = still_tied(ties, node);
        const bool changed = left != ties->tied[node];
        ties->tied[node] = left;
        for (uint32_t i = a->node_start[node]; changed && i < a->node_start[node + 1]; i++) {
            const uint32_t check = a->node_checks[i];
            for (uint32_t e = a->check_start[check]; e < a->check_start[check + 1]; e++) {
                count = push_if_tied(ties, count, ties->graph->edge_node[e]);
            }
        }
        ties->is_waiting[node] = false;
    }
}
