/* The Tanner graph that a decoder runs on: one member of a family, less the checks that can say nothing. */
#ifndef LDPC_DECODE_GRAPH_H
#define LDPC_DECODE_GRAPH_H

#include "base/memory.h"

#include <ldpc/decoder.h>

/* edge_node and the messages have this many spare entries, for a kernel that fetches ahead. */
enum { LDPC_EDGE_LOOKAHEAD = 48 };

/* A run of checks has no more edges than this, unless it is a single check. */
enum { LDPC_RUN_EDGES = 48 };

/* Consecutive checks of one degree, which a kernel may update all at once. */
typedef struct {
    uint32_t degree;
    uint32_t checks;
} ldpc_check_run;

/* The columns that matter are renumbered as nodes, in ascending order. */
typedef struct {
    uint32_t nodes;
    uint32_t edges;
    uint32_t max_run_edges;
    uint32_t run_count;
    ldpc_check_run *runs;
    uint32_t *edge_node; /* check by check */
    uint32_t *node_column;
    uint32_t k;
    uint32_t *information_node;
    /* A stopping set of unsent columns holds an information bit, or hides constraints on the other columns.
     */
    bool unverifiable;
    /*
     * The node that gets each column's LLR, up to the last sent column. Unsent
     * columns have the spare node `nodes`, which spares the noise loop a branch.
     */
    uint32_t *input_node;
    uint32_t inputs;
    double rate;
} ldpc_graph;

/* The graph's arrays live in the arena. */
bool ldpc_graph_build(ldpc_arena *arena, ldpc_graph *graph, const ldpc_code *code,
                      const ldpc_encoder *encoder, const ldpc_decoder_settings *settings);

/* The graph from both sides. Checks are numbered in the order in which the decoder takes them. */
typedef struct {
    uint32_t checks;
    uint32_t *check_start; /* in the graph's edge_node */
    uint32_t *node_start;  /* in node_checks */
    uint32_t *node_checks;
    uint32_t least_degree; /* of the nodes that have a check */
} ldpc_adjacency;

bool ldpc_adjacency_build(ldpc_arena *arena, ldpc_adjacency *adjacency, const ldpc_graph *graph);

static inline uint32_t ldpc_node_degree(const ldpc_adjacency *adjacency, uint32_t node)
{
    return adjacency->node_start[node + 1] - adjacency->node_start[node];
}

#endif
