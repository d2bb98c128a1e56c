/* The choice of shifts. */
#ifndef LDPC_DESIGN_FAMILY_LIFT_H
#define LDPC_DESIGN_FAMILY_LIFT_H

#include "base/random.h"
#include "design/family/walks.h"

enum { LDPC_LIFT_JUDGES = 3 };

typedef struct {
    ldpc_estimator *estimator;
    ldpc_walks judges[LDPC_LIFT_JUDGES]; /* the members whose cycles count */
    uint32_t judge_count;
    float *harm; /* of each shift */
} ldpc_lifter;

void ldpc_lifter_init(ldpc_arena *arena, ldpc_lifter *lifter, const ldpc_plan *plan,
                      ldpc_estimator *estimator);

/* Gives the core new shifts. The other rows lose theirs. */
void ldpc_lift_core(ldpc_lifter *lifter, ldpc_blueprint *graph, ldpc_random *random);

/* Gives new shifts to the rows from first_row on, highest rate first. */
void ldpc_lift_rows(ldpc_lifter *lifter, ldpc_blueprint *graph, uint32_t first_row, ldpc_random *random);

/* Gives a shift to each edge that has none. */
void ldpc_lift_new_edges(ldpc_lifter *lifter, ldpc_blueprint *graph, ldpc_random *random);

#endif
