/*
 * Simulated annealing of the shifts. A lift costs the sum, over members spread across the rates, of the cost
 * of their cycles and that of their floor, which comes from the union bound over the core's small sets.
 *
 * A sweep visits the edges of each column of the core in turn. The cycles of all shifts of an edge are known
 * at once, but the floor needs a search for each. So only the few shifts with the cheapest cycles are tried,
 * and only the sets through that column are sought again.
 */
#include "design/family/small_sets/shift_annealing.h"

#include "base/report.h"
#include "design/family/lifting/shifts.h"
#include "design/family/small_sets/bound_model.h"
#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

void ldpc_shift_annealer_init(ldpc_arena *arena, ldpc_shift_annealer *annealer, ldpc_designer *designer)
{
    const ldpc_plan *plan = designer->family->plan;
    const ldpc_raptor_like largest = ldpc_largest_base_graph(plan);
    annealer->designer = designer;
    for (uint32_t i = 0; i < LDPC_MOST_SCORED_MEMBERS; i++) {
        annealer->members[i].plan = plan;
        annealer->members[i].sets = ldpc_union_bound_create(arena, &largest);
        annealer->members[i].cycles = ldpc_cycle_costs_create(arena, plan);
    }
    annealer->costs = LDPC_NEW(arena, float, plan->lift);
}

/* Returns what the sets that are too deep for their searches are likely to cost. */
static double choose_scored_members(ldpc_shift_annealer *annealer, double depth)
{
    const ldpc_base_graph *family = annealer->designer->family;
    const ldpc_plan *plan = family->plan;
    annealer->member_count = 0;
    uint32_t last_parity = 0;
    double shortfall = 0;
    for (uint32_t member = 0; member < family->members && annealer->member_count < LDPC_MOST_SCORED_MEMBERS;
         member++) {
        const uint32_t parity = plan->members[member].parity;
        if (member == 0 || (parity > SCORED_MEMBER_SPACING * last_parity &&
                            parity <= MOST_PARITY_PER_INFORMATION * plan->information)) {
            ldpc_scored_member *scored = &annealer->members[annealer->member_count++];
            shortfall += ldpc_start_member_bound(scored->sets, family, member, depth);
            ldpc_cycle_costs_start(&scored->cycles, &annealer->designer->estimator, family, member);
            last_parity = parity;
        }
    }
    return COST_PER_MISSING_DEPTH * shortfall;
}

/* The member's bound, and its cost, if the sets through the column at hand added up to this. */
static double bound_with(const ldpc_scored_member *member, double through_column)
{
    return fmax(member->bound - member->through_column, 0) + through_column;
}

static double cost_with(const ldpc_scored_member *member, double through_column)
{
    return ldpc_cost_of_bound(member->plan, bound_with(member, through_column));
}

static double possible_saving(const ldpc_scored_member *member)
{
    return POSSIBLE_SAVING_SHARE * (cost_with(member, member->through_column) - cost_with(member, 0));
}

/*
 * Whether the shift that is in place raises the cost of the floors by no more than the allowance; if so, the
 * members take their new bounds. Each search stops at the bound that would use up the allowance, together
 * with what the members after it might save.
 */
static bool floors_accept(ldpc_scored_member *first, ldpc_scored_member *end, double allowance)
{
    double found[LDPC_MOST_SCORED_MEMBERS];
    for (const ldpc_scored_member *member = first; member < end; member++) {
        allowance += possible_saving(member);
    }
    for (const ldpc_scored_member *member = first; member < end; member++) {
        allowance += cost_with(member, member->through_column) - possible_saving(member);
        const double limit = ldpc_bound_of_cost(member->plan, allowance) - bound_with(member, 0);
        found[member - first] = ldpc_union_bound_through_column(member->sets, limit);
        if (found[member - first] > limit) {
            return false;
        }
        allowance -= cost_with(member, found[member - first]);
    }
    for (ldpc_scored_member *member = first; member < end; member++) {
        member->bound = bound_with(member, found[member - first]);
        member->through_column = found[member - first];
    }
    return true;
}

/* The least cost after Gumbel noise is a draw from the Boltzmann distribution. */
static void anneal_edge(ldpc_shift_annealer *annealer, uint32_t edge, double temperature)
{
    ldpc_base_graph *family = annealer->designer->family;
    const uint32_t lift = family->qc.lift;
    ldpc_circulant *circulant = &family->qc.circulants[edge];
    ldpc_scored_member *first = annealer->members;
    ldpc_scored_member *end = first + annealer->member_count;
    while (ldpc_member_rows(family, first->cycles.member) <= circulant->row) {
        first++;
    }
    uint32_t best = circulant->shift;
    circulant->shift = LDPC_NO_SHIFT;
    float *costs = memset(annealer->costs, 0, lift * sizeof(float));
    for (ldpc_scored_member *member = first; member < end; member++) {
        ldpc_cycle_costs_add(&member->cycles, family, edge, costs);
    }
    for (uint32_t shift = 0; shift < lift; shift++) {
        const double noise = log(1e-20 - log(1 - ldpc_random_unit(&annealer->designer->random)));
        costs[shift] = (float)(family->plan->profile.cycle_weight * costs[shift] + temperature * noise);
    }
    float best_cost = costs[best];
    costs[best] = INFINITY;
    const uint32_t most_tries = circulant->row < ldpc_core_rows(family) ? CORE_TRIES : EXTENSION_TRIES;
    for (uint32_t tries = 0; tries < most_tries && tries + 1 < lift; tries++) {
        circulant->shift = ldpc_cheapest_shift(costs, lift);
        if (floors_accept(first, end, best_cost - costs[circulant->shift])) {
            best = circulant->shift;
            best_cost = costs[best];
        }
        costs[circulant->shift] = INFINITY;
    }
    circulant->shift = best;
}

static void anneal_column(ldpc_shift_annealer *annealer, uint32_t column, uint32_t rows, double temperature)
{
    const ldpc_base_graph *family = annealer->designer->family;
    for (uint32_t i = 0; i < annealer->member_count; i++) {
        ldpc_scored_member *member = &annealer->members[i];
        ldpc_union_bound_select_column(member->sets, column);
        member->through_column = ldpc_union_bound_through_column(member->sets, INFINITY);
    }
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t edge = ldpc_first_free_edge(family, row); edge < family->row_start[row + 1]; edge++) {
            if (family->qc.circulants[edge].column == column) {
                anneal_edge(annealer, edge, temperature);
            }
        }
    }
}

/*
 * Returns the cost of all floors. A search from one column finds slightly other sets than a full one, so the
 * bounds drift between these calls.
 */
static double renew_bounds(ldpc_shift_annealer *annealer)
{
    double cost = 0;
    for (uint32_t i = 0; i < annealer->member_count; i++) {
        ldpc_scored_member *member = &annealer->members[i];
        member->bound = ldpc_union_bound_total(member->sets);
        member->through_column = 0;
        cost += cost_with(member, 0);
    }
    return cost;
}

bool ldpc_anneal_shifts(ldpc_shift_annealer *annealer, ldpc_shift_schedule schedule, double *floor_factor)
{
    const ldpc_base_graph *family = annealer->designer->family;
    const double unseen_cost = choose_scored_members(annealer, schedule.depth);
    const uint32_t count = annealer->member_count;
    for (uint32_t left = schedule.sweeps; left-- > 0;) {
        renew_bounds(annealer);
        /* Most sweeps leave out the rows of the lower rates, which are many and matter least. */
        const uint32_t last = left % SWEEPS_PER_FULL_SWEEP == 0 ? count - 1 : count / 2;
        const uint32_t rows = ldpc_member_rows(family, annealer->members[last].cycles.member);
        for (uint32_t column = 0; column < ldpc_core_columns(family); column++) {
            if (!ldpc_may_continue(annealer->designer->ctx)) {
                return false;
            }
            anneal_column(annealer, column, rows, schedule.temperature * left / schedule.sweeps);
        }
    }
    *floor_factor = exp((renew_bounds(annealer) + unseen_cost) / count);
    return true;
}
