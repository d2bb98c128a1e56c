/* Changes the shifts of a finished lift against the small sets that make its floor. */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_SHIFT_ANNEALING_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_SHIFT_ANNEALING_H

#include "design/family/designer.h"
#include "design/family/lifting/cycle_costs.h"
#include "design/family/small_sets/union_bound.h"

enum { LDPC_MOST_SCORED_MEMBERS = 10 };

/* A member whose small sets and cycles count. */
typedef struct {
    const ldpc_plan *plan;
    ldpc_union_bound *sets;
    ldpc_cycle_costs cycles;
    double bound;
    double through_column; /* the part of it whose sets touch the column at hand */
} ldpc_scored_member;

typedef struct {
    ldpc_designer *designer;
    ldpc_scored_member members[LDPC_MOST_SCORED_MEMBERS];
    uint32_t member_count;
    float *costs; /* of each shift */
} ldpc_shift_annealer;

typedef struct {
    uint32_t sweeps;
    double temperature; /* from which it cools; at 0 a shift changes only for the better */
    double depth;       /* of the search for small sets, as in ldpc_union_bound_start */
} ldpc_shift_schedule;

void ldpc_shift_annealer_init(ldpc_arena *arena, ldpc_shift_annealer *annealer, ldpc_designer *designer);

/* The factor says how far the sets that are left raise the floor: from 1 up, as a mean over the rates. */
bool ldpc_anneal_shifts(ldpc_shift_annealer *annealer, ldpc_shift_schedule schedule, double *floor_factor);

#endif
