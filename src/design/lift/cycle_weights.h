/* The cycles that an edge of a protograph would close in the lifted graph, for each shift that it may get. */
#ifndef LDPC_DESIGN_LIFT_CYCLE_WEIGHTS_H
#define LDPC_DESIGN_LIFT_CYCLE_WEIGHTS_H

#include "base/memory.h"

#include <ldpc/qc.h>

/* The shift of an edge that is not in the graph yet. */
#define LDPC_UNPLACED UINT32_MAX

/* The most columns in a cycle that is weighed. */
enum { LDPC_LONGEST_CYCLE = 12 };

/* The rows or the columns of a protograph. */
typedef struct {
    uint32_t *start; /* of each node's part of `edges` */
    uint32_t *edges;
    bool *is_reached;
    uint32_t *reached; /* by the walks so far */
    uint32_t reached_count;
} ldpc_lift_side;

/* The length of a cycle is counted in columns here: half of its edges. */
typedef struct {
    ldpc_qc *qc; /* its circulants are the edges */
    ldpc_lift_side rows;
    ldpc_lift_side columns;
    double *column_weight; /* a cycle weighs the product of those of its columns */
    uint32_t longest;      /* of the cycles that are weighed */
    double *closing;       /* closing[(length - 1) * lift + shift]: the result of ldpc_weigh_cycles */
    double *walks;         /* walks[edge * lift + z]: those that are on that edge at row z of its block */
    double *sum;           /* scratch space, for one node */
    double work;           /* the additions so far */
} ldpc_lift_graph;

/* `unsent` has a flag for each column of `qc`. All memory comes from the arena. */
bool ldpc_lift_graph_init(ldpc_arena *arena, ldpc_lift_graph *graph, ldpc_qc *qc, const bool *unsent,
                          bool ignore_ace);

/* About how much `work` one call of ldpc_weigh_cycles adds, with cycles up to this length. */
double ldpc_weighing_work(const ldpc_qc *qc, uint32_t longest);

/*
 * Fills `closing`. For an unplaced edge it has the cycles that each shift would close, but for those that
 * pass through two copies of the edge. For a placed edge, the entries of its own shift have them all.
 */
void ldpc_weigh_cycles(ldpc_lift_graph *graph, uint32_t edge);

static inline uint32_t ldpc_side_degree(const ldpc_lift_side *side, uint32_t node)
{
    return side->start[node + 1] - side->start[node];
}

#endif
