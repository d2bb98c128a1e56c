/* The harm of the cycles that each shift of an edge would close in a member, for all shifts in one pass. */
#ifndef LDPC_DESIGN_FAMILY_WALKS_H
#define LDPC_DESIGN_FAMILY_WALKS_H

#include "design/family/estimate.h"

/* Decoding can go wrong early, midway, late, or in the floor, and other cycles are to blame each time. */
enum { LDPC_PHASES = 4 };

typedef struct {
    float in[LDPC_PHASES];
} ldpc_phased;

typedef struct {
    uint32_t member;
    /* A cycle's harm is the product of the gains of its columns, rows and edges. */
    ldpc_phased *column_gains;
    ldpc_phased *row_gains;
    ldpc_phased *edge_gains; /* LDPC_ROW_CAPACITY to a row */
    /* Walks by the offset that they have reached: a vector for each edge, and their sums. */
    ldpc_phased *on_edges;
    ldpc_phased *at_columns;
    ldpc_phased *at_columns_next;
    ldpc_phased *at_row;
} ldpc_walks;

ldpc_walks ldpc_walks_create(ldpc_arena *arena, const ldpc_plan *plan);

/* Sets the gains for a member. They hold until an edge moves, whatever the shifts. */
void ldpc_walks_weigh(ldpc_walks *walks, ldpc_estimator *estimator, const ldpc_blueprint *graph,
                      uint32_t member);

/* Adds to a harm for each shift of this edge, which must have none. Other edges without one are left out. */
void ldpc_walks_add_harm(ldpc_walks *walks, const ldpc_blueprint *graph, uint32_t row, uint32_t edge,
                         float *harm);

#endif
