/* Sorts the checks of a graph into groups that share no node, so that a vector can update a group at once. */
#ifndef LDPC_DECODE_SINGLE_GROUPS_H
#define LDPC_DECODE_SINGLE_GROUPS_H

#include "decode/graph.h"

#define LDPC_NO_BLOCK UINT32_MAX

/* The check in lane z of a layer has the node (z + shift) mod lift of the block. */
typedef struct {
    uint32_t block;
    uint32_t shift;
} ldpc_layer_edge;

/*
 * A group is either a layer, which is all or part of a row of circulants, or up to a vector of checks of one
 * degree whose nodes may lie anywhere, and are gathered one by one.
 */
typedef struct {
    uint32_t degree;
    uint32_t checks;
    uint32_t first_check;         /* a layer's others follow it; else they are linked by `next_check` */
    const ldpc_layer_edge *edges; /* of a layer, by ascending block; NULL if the checks are gathered */
    bool has_short_checks;        /* some of a layer's checks lack the edge to the shortened block */
} ldpc_check_group;

typedef struct {
    const ldpc_graph *graph;
    const ldpc_adjacency *adjacency;
    uint32_t lanes;
    uint32_t lift; /* without circulants, all the nodes are one block of this size */
    uint32_t blocks;
    uint32_t shortened_block; /* or LDPC_NO_BLOCK */
    uint32_t *block_start;    /* its first node; a block may have fewer nodes than the lift */
    uint32_t *node_block;
    uint32_t count;
    ldpc_check_group *groups; /* in the order in which they are updated */
    uint32_t *check_lane;     /* in its layer */
    uint32_t *next_check;
    uint32_t layers;
    double cost; /* of an iteration, in updates of a vector of edges */
} ldpc_check_groups;

/* The graph is one of this matrix. The arrays live in the arena. */
bool ldpc_group_checks(ldpc_arena *arena, ldpc_check_groups *groups, const ldpc_matrix *matrix,
                       const ldpc_graph *graph, const ldpc_adjacency *adjacency, uint32_t lanes);

static inline uint32_t ldpc_vectors_in_block(const ldpc_check_groups *groups)
{
    return (groups->lift + groups->lanes - 1) / groups->lanes;
}

#endif
