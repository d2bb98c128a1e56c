/* The search for the shifts of one lift. */
#ifndef LDPC_DESIGN_LIFT_SHIFTS_H
#define LDPC_DESIGN_LIFT_SHIFTS_H

#include "base/random.h"
#include "design/lift/cycle_weights.h"

/* What the cycles through an edge weigh. The first field decides, and the second breaks its ties. */
typedef struct {
    double too_short; /* those below the girth that is aimed at */
    double all;
} ldpc_cycle_cost;

typedef struct {
    ldpc_lift_graph graph;
    ldpc_random random;
    uint32_t aim;           /* cycles through fewer columns than this are too short */
    uint32_t shortest;      /* the columns in the shortest cycle that the last pass left */
    double cost;            /* of all cycles, summed over the edges in that pass */
    ldpc_cycle_cost *least; /* for each shift of one edge, the least that it can cost */
    uint32_t *saved;        /* a shift for each edge */
} ldpc_shift_optimiser;

/* All memory comes from the arena. No block of `qc` may have more circulants than the lift. */
bool ldpc_shift_optimiser_init(ldpc_arena *arena, ldpc_shift_optimiser *optimiser, ldpc_qc *qc,
                               const bool *unsent, bool ignore_ace);

/* About the work of a search that is not cut short. */
double ldpc_shift_optimiser_work(const ldpc_qc *qc);

/* Chooses every shift. With less work allowed, it makes fewer passes and ignores the longer cycles. */
bool ldpc_choose_shifts(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, double allowed_work);

/*
 * Moves the edge to one of the better among its other shifts. Returns the columns in the shortest cycle
 * through it, or 0 if it could not move.
 */
uint32_t ldpc_change_shift(ldpc_shift_optimiser *optimiser, uint32_t edge);

/*
 * Renumbers the rows and columns within their blocks, so that the first circulant of each column, and the
 * staircases that columns of degree 2 form, have the shift 0. The graph stays the same.
 */
bool ldpc_normalise_shifts(ldpc_context *ctx, const ldpc_lift_graph *graph);

#endif
