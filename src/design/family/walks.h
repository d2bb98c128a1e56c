/* The harm of the cycles that each shift of an edge would close in a member, for all shifts in one pass. */
#ifndef LDPC_DESIGN_FAMILY_WALKS_H
#define LDPC_DESIGN_FAMILY_WALKS_H

#include "design/family/estimate.h"

/* A cycle's harm is the product of these over its columns, rows and edges. */
typedef struct {
    float *columns;
    float *rows;
    float *edges; /* LDPC_ROW_CAPACITY to a row */
} ldpc_gains;

enum { LDPC_WATERFALL, LDPC_FLOOR, LDPC_REGIONS };

typedef struct {
    uint32_t member;
    ldpc_gains gains[LDPC_REGIONS];
    /* Walks by the offset that they have reached: a vector for each edge, and their sums. */
    float *on_edges;
    float *at_columns;
    float *at_columns_next;
    float *at_row;
} ldpc_walks;

ldpc_walks ldpc_walks_create(ldpc_arena *arena, const ldpc_plan *plan);

/* Sets the gains for a member. They hold until an edge moves, whatever the shifts. */
void ldpc_walks_weigh(ldpc_walks *walks, ldpc_estimator *estimator, const ldpc_protograph *graph,
                      uint32_t member);

/* Adds to a harm for each shift of this edge, which must have none. Other edges without one are left out. */
void ldpc_walks_add_harm(ldpc_walks *walks, const ldpc_protograph *graph, uint32_t row, uint32_t edge,
                         float *harm);

#endif
