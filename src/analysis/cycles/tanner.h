/* The Tanner graph with columns and rows as one kind of node: column c is node c, and row r node N + r. */
#ifndef LDPC_ANALYSIS_TANNER_H
#define LDPC_ANALYSIS_TANNER_H

#include "base/memory.h"

#include <ldpc/matrix.h>

typedef struct {
    uint32_t node;
    uint32_t edge; /* the same number from either end */
} ldpc_half_edge;

typedef struct {
    uint32_t columns;
    uint32_t nodes;
    uint32_t edges;
    uint32_t *start;
    ldpc_half_edge *links;
} ldpc_tanner;

bool ldpc_tanner_build(ldpc_arena *arena, const ldpc_matrix *matrix, ldpc_tanner *graph);

static inline uint32_t ldpc_node_degree(const ldpc_tanner *graph, uint32_t node)
{
    return graph->start[node + 1] - graph->start[node];
}

/* What the node adds to the ACE of a cycle. */
static inline uint32_t ldpc_node_ace(const ldpc_tanner *graph, uint32_t node)
{
    return node < graph->columns && ldpc_node_degree(graph, node) > 2 ? ldpc_node_degree(graph, node) - 2 : 0;
}

#endif
