/* What a member's floor costs, and how it would change with other edges in the extension rows. */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_BOUND_MODEL_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_BOUND_MODEL_H

#include "design/family/base_graph.h"
#include "design/family/small_sets/union_bound.h"

/* In nats, of a floor with this union bound: log(1 + bound / the negligible FER). And the inverse. */
double ldpc_cost_of_bound(const ldpc_plan *plan, double bound);
double ldpc_bound_of_cost(const ldpc_plan *plan, double cost);

/* Starts the union bound of a member, at its planned Es/N0. Returns the depth that it falls short by. */
double ldpc_start_member_bound(ldpc_union_bound *sets, const ldpc_base_graph *family, uint32_t member,
                               double depth);

/* What the search for a member's small sets found. The arrays have an entry for each column of the core. */
typedef struct {
    double bound;
    double *bits;   /* how many a set has there, as a mean weighted by its probability */
    double *parity; /* how many bits of extension parity one of them flips */
} ldpc_member_bound;

typedef struct {
    ldpc_union_bound *sets;
    double *parity; /* scratch */
    ldpc_member_bound of[LDPC_PLAN_MAX_MEMBERS];
} ldpc_bound_model;

void ldpc_bound_model_init(ldpc_arena *arena, ldpc_bound_model *floors, const ldpc_plan *plan);

/* Searches for the small sets of each member. Every edge has its shift. */
void ldpc_bound_model_fit(ldpc_bound_model *floors, const ldpc_base_graph *family);

/* What the member's floor is worth in Es/N0, for a protograph with the core that the model was fitted to. */
double ldpc_bound_model_db(ldpc_bound_model *floors, const ldpc_base_graph *family, uint32_t member);

#endif
