/* The cost of the cycles that each shift of an edge would close in a member, for all shifts in one pass. */
#ifndef LDPC_DESIGN_FAMILY_LIFTING_CYCLE_COSTS_H
#define LDPC_DESIGN_FAMILY_LIFTING_CYCLE_COSTS_H

#include "design/family/protograph/estimate.h"

/* Decoding can go wrong early, midway, late, or in the floor, and other cycles are to blame each time. */
enum { LDPC_PHASES = 4 };

typedef struct {
    float in[LDPC_PHASES];
} ldpc_by_phase;

typedef struct {
    uint32_t member;
    /* In each phase, a cycle costs the product of the gains of its columns, rows and edges. */
    ldpc_by_phase *column_gains;
    ldpc_by_phase *row_gains;
    ldpc_by_phase *edge_gains;
    /* Scratch: the summed gains of the paths that have reached each offset of an edge, column or row. */
    ldpc_by_phase *on_edges;
    ldpc_by_phase *at_columns;
    ldpc_by_phase *at_columns_next;
    ldpc_by_phase *at_row;
} ldpc_cycle_costs;

ldpc_cycle_costs ldpc_cycle_costs_create(ldpc_arena *arena, const ldpc_plan *plan);

/* Sets the gains for a member. They hold until an edge moves, whatever the shifts. */
void ldpc_cycle_costs_start(ldpc_cycle_costs *cycles, ldpc_waterfall_estimator *estimator,
                            const ldpc_base_graph *family, uint32_t member);

/*
 * Adds to a cost for each shift of the circulant with this number, which must have none. Other edges without
 * one are left out.
 */
void ldpc_cycle_costs_add(ldpc_cycle_costs *cycles, const ldpc_base_graph *family, uint32_t edge,
                          float *costs);

#endif
