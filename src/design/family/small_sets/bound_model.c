/*
 * A new edge in an extension row leaves the small sets of the core as they are, but makes those through its
 * column flip more parity. Each further sent bit makes a set less likely by exp(-Es/N0). So one search, which
 * tells how the union bound is spread over the columns, predicts the bound after any such edges. The model
 * takes it that sets touch the columns independently, and that none of the new parity cancels.
 */
#include "design/family/small_sets/bound_model.h"

#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

/* Here and elsewhere, rounding to a float hides the last bits, in which libraries of mathematics differ. */
double ldpc_cost_of_bound(const ldpc_plan *plan, double bound)
{
    return (float)log1p(bound / plan->profile.negligible_fer);
}

double ldpc_bound_of_cost(const ldpc_plan *plan, double cost)
{
    return (float)(plan->profile.negligible_fer * expm1(cost));
}

double ldpc_start_member_bound(ldpc_union_bound *sets, const ldpc_base_graph *family, uint32_t member,
                               double depth)
{
    const ldpc_raptor_like code = ldpc_base_graph_member(family, member);
    return ldpc_union_bound_start(sets, &code, family->plan->members[member].esn0, depth);
}

void ldpc_bound_model_init(ldpc_arena *arena, ldpc_bound_model *floors, const ldpc_plan *plan)
{
    const ldpc_raptor_like largest = ldpc_largest_base_graph(plan);
    floors->sets = ldpc_union_bound_create(arena, &largest);
    floors->parity = LDPC_NEW(arena, double, largest.qc.columns);
    for (ldpc_member_bound *profile = floors->of; profile < floors->of + plan->member_count; profile++) {
        profile->bits = LDPC_NEW(arena, double, ldpc_columns_in_core(&largest));
        profile->parity = LDPC_NEW(arena, double, ldpc_columns_in_core(&largest));
    }
}

/* For each column, the bits of extension parity that one of its bits flips, directly or through others. */
static void count_flipped_parity(double *parity, const ldpc_base_graph *family, uint32_t member)
{
    const uint32_t information = family->plan->information;
    const uint32_t rows = ldpc_member_rows(family, member);
    memset(parity, 0, (information + rows) * sizeof *parity);
    for (uint32_t row = rows; row-- > ldpc_core_rows(family);) {
        for (uint32_t e = family->row_start[row] + 1; e < family->row_start[row + 1]; e++) {
            parity[family->qc.circulants[e].column] += 1 + parity[information + row];
        }
    }
}

void ldpc_bound_model_fit(ldpc_bound_model *floors, const ldpc_base_graph *family)
{
    for (uint32_t member = 0; member < family->members; member++) {
        ldpc_member_bound *profile = &floors->of[member];
        ldpc_start_member_bound(floors->sets, family, member, BOUND_MODEL_DEPTH);
        profile->bound = ldpc_union_bound_profile(floors->sets, profile->bits);
        count_flipped_parity(floors->parity, family, member);
        memcpy(profile->parity, floors->parity, ldpc_core_columns(family) * sizeof *profile->parity);
    }
}

double ldpc_bound_model_db(ldpc_bound_model *floors, const ldpc_base_graph *family, uint32_t member)
{
    const ldpc_member_bound *profile = &floors->of[member];
    const double esn0 = family->plan->members[member].esn0;
    double bound = profile->bound;
    count_flipped_parity(floors->parity, family, member);
    for (uint32_t column = 0; column < ldpc_core_columns(family); column++) {
        /* A mean below 1 is the share of the sets with one bit there; above 1, all have that many. */
        const double gained =
            (floors->parity[column] - profile->parity[column]) * fmax(profile->bits[column], 1);
        bound *= 1 + fmin(profile->bits[column], 1) * expm1(-esn0 * gained);
    }
    return family->plan->profile.db_per_nat_of_floor * ldpc_waterfall_width(family->plan) *
           ldpc_cost_of_bound(family->plan, (float)bound);
}
