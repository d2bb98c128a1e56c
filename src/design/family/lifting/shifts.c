/*
 * Greedy lifting. Each edge in turn takes the shift whose cycles cost least, given all other shifts, in the
 * first member that has the edge and in one or two of lower rate. Several passes follow each other, the early
 * ones with noise on the costs. Lifting in two steps, 5 by 5 at K=500, gave no fewer errors.
 */
#include "design/family/lifting/shifts.h"

#include "base/report.h"
#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

void ldpc_shift_chooser_init(ldpc_arena *arena, ldpc_shift_chooser *chooser, ldpc_designer *designer)
{
    chooser->designer = designer;
    for (uint32_t i = 0; i < LDPC_LIFTING_MEMBERS; i++) {
        chooser->members[i] = ldpc_cycle_costs_create(arena, designer->family->plan);
    }
    chooser->costs = LDPC_NEW(arena, float, designer->family->plan->lift);
}

void ldpc_count_cycles_from(ldpc_shift_chooser *chooser, uint32_t member, uint32_t most)
{
    ldpc_designer *designer = chooser->designer;
    chooser->member_count = 0;
    for (; member < designer->family->members && chooser->member_count < most;
         member += LIFTING_MEMBER_STEP) {
        ldpc_cycle_costs_start(&chooser->members[chooser->member_count++], &designer->estimator,
                               designer->family, member);
    }
}

float *ldpc_cost_shifts(ldpc_shift_chooser *chooser, uint32_t edge)
{
    ldpc_base_graph *family = chooser->designer->family;
    family->qc.circulants[edge].shift = LDPC_NO_SHIFT;
    float *costs = memset(chooser->costs, 0, family->qc.lift * sizeof(float));
    for (uint32_t i = 0; i < chooser->member_count; i++) {
        ldpc_cycle_costs_add(&chooser->members[i], family, edge, costs);
    }
    return costs;
}

uint32_t ldpc_cheapest_shift(const float *costs, uint32_t lift)
{
    uint32_t best = 0;
    for (uint32_t shift = 1; shift < lift; shift++) {
        best = costs[shift] < costs[best] ? shift : best;
    }
    return best;
}

static void choose_shift(ldpc_shift_chooser *chooser, uint32_t edge, double noise)
{
    ldpc_base_graph *family = chooser->designer->family;
    const uint32_t lift = family->qc.lift;
    uint32_t *chosen = &family->qc.circulants[edge].shift;
    const float *costs = ldpc_cost_shifts(chooser, edge);
    double least = INFINITY;
    for (uint32_t shift = 0; shift < lift; shift++) {
        least = fmin(least, costs[shift]);
    }
    /* The tiny term breaks ties at random. */
    const double spread = noise * fabs(least) + 1e-20;
    double best = INFINITY;
    for (uint32_t shift = 0; shift < lift; shift++) {
        const double cost = costs[shift] + spread * ldpc_random_unit(&chooser->designer->random);
        if (*chosen == LDPC_NO_SHIFT || cost < best) {
            best = cost;
            *chosen = shift;
        }
    }
}

static bool make_passes(ldpc_shift_chooser *chooser, uint32_t first_row, uint32_t end_row, uint32_t passes)
{
    const ldpc_base_graph *family = chooser->designer->family;
    for (uint32_t left = passes; left-- > 0;) {
        const double noise = left > 1 ? PASS_NOISE * (left - 1) / passes : 0;
        for (uint32_t row = first_row; row < end_row; row++) {
            if (!ldpc_may_continue(chooser->designer->ctx)) {
                return false;
            }
            for (uint32_t edge = ldpc_first_free_edge(family, row); edge < family->row_start[row + 1];
                 edge++) {
                choose_shift(chooser, edge, noise);
            }
        }
    }
    return true;
}

static void clear_shifts(ldpc_base_graph *family, uint32_t first_row)
{
    for (uint32_t row = first_row; row < family->qc.rows; row++) {
        for (uint32_t edge = ldpc_first_free_edge(family, row); edge < family->row_start[row + 1]; edge++) {
            family->qc.circulants[edge].shift = LDPC_NO_SHIFT;
        }
    }
}

bool ldpc_shift_core(ldpc_shift_chooser *chooser)
{
    ldpc_base_graph *family = chooser->designer->family;
    clear_shifts(family, 0);
    ldpc_count_cycles_from(chooser, 0, LDPC_LIFTING_MEMBERS);
    return make_passes(chooser, 0, ldpc_core_rows(family), CORE_PASSES);
}

bool ldpc_shift_rows(ldpc_shift_chooser *chooser, uint32_t first_row)
{
    ldpc_base_graph *family = chooser->designer->family;
    clear_shifts(family, first_row);
    bool ok = true;
    for (uint32_t member = 0; ok && member < family->members; member++) {
        const uint32_t end_row = ldpc_member_rows(family, member);
        if (end_row > first_row) {
            const bool high_rate = family->plan->members[member].parity <= family->plan->information;
            ldpc_count_cycles_from(chooser, member, high_rate ? 2 : 1);
            ok = make_passes(chooser, first_row, end_row, high_rate ? HIGH_RATE_PASSES : LOW_RATE_PASSES);
            first_row = end_row;
        }
    }
    return ok;
}

void ldpc_shift_new_edges(ldpc_shift_chooser *chooser)
{
    const ldpc_base_graph *family = chooser->designer->family;
    uint32_t edge = 0;
    for (uint32_t member = 0; member < family->members; member++) {
        for (; edge < family->row_start[ldpc_member_rows(family, member)]; edge++) {
            if (family->qc.circulants[edge].shift == LDPC_NO_SHIFT) {
                ldpc_count_cycles_from(chooser, member, 2);
                choose_shift(chooser, edge, 0);
            }
        }
    }
}
