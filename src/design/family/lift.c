#include "design/family/lift.h"

#include <math.h>
#include <string.h>

/* Noise on the harms, as a share of the least, lets early passes leave a local minimum. */
#define PASS_NOISE 0.3

enum { CORE_PASSES = 12, MEMBERS_BETWEEN_JUDGES = 3 };

void ldpc_lifter_init(ldpc_arena *arena, ldpc_lifter *lifter, const ldpc_plan *plan,
                      ldpc_estimator *estimator)
{
    lifter->estimator = estimator;
    for (uint32_t i = 0; i < LDPC_LIFT_JUDGES; i++) {
        lifter->judges[i] = ldpc_walks_create(arena, plan);
    }
    lifter->harm = LDPC_NEW(arena, float, plan->lift);
}

static void appoint_judges(ldpc_lifter *lifter, const ldpc_blueprint *graph, uint32_t member, uint32_t most)
{
    lifter->judge_count = 0;
    for (; member < graph->members && lifter->judge_count < most; member += MEMBERS_BETWEEN_JUDGES) {
        ldpc_walks_weigh(&lifter->judges[lifter->judge_count++], lifter->estimator, graph, member);
    }
}

static void choose_shift(ldpc_lifter *lifter, ldpc_blueprint *graph, uint32_t row, uint32_t edge,
                         double noise, ldpc_random *random)
{
    const uint32_t lift = graph->plan->lift;
    uint16_t *chosen = &graph->rows[row].edges[edge].shift;
    *chosen = LDPC_NO_SHIFT;
    float *harm = memset(lifter->harm, 0, lift * sizeof(float));
    for (uint32_t i = 0; i < lifter->judge_count; i++) {
        ldpc_walks_add_harm(&lifter->judges[i], graph, row, edge, harm);
    }
    double least = INFINITY;
    for (uint32_t shift = 0; shift < lift; shift++) {
        least = fmin(least, harm[shift]);
    }
    const double spread = noise * fabs(least) + 1e-20;
    double best = INFINITY;
    for (uint32_t shift = 0; shift < lift; shift++) {
        const double cost = harm[shift] + spread * ldpc_random_unit(random);
        if (*chosen == LDPC_NO_SHIFT || cost < best) {
            best = cost;
            *chosen = (uint16_t)shift;
        }
    }
}

static void sweep(ldpc_lifter *lifter, ldpc_blueprint *graph, uint32_t first_row, uint32_t end_row,
                  uint32_t passes, ldpc_random *random)
{
    for (uint32_t left = passes; left-- > 0;) {
        const double noise = left > 1 ? PASS_NOISE * (left - 1) / passes : 0;
        for (uint32_t row = first_row; row < end_row; row++) {
            for (uint32_t edge = graph->rows[row].fixed; edge < graph->rows[row].degree; edge++) {
                choose_shift(lifter, graph, row, edge, noise, random);
            }
        }
    }
}

static void clear_shifts(ldpc_blueprint *graph, uint32_t first_row)
{
    for (uint32_t r = first_row; r < ldpc_rows_before(graph, graph->members); r++) {
        for (uint32_t edge = graph->rows[r].fixed; edge < graph->rows[r].degree; edge++) {
            graph->rows[r].edges[edge].shift = LDPC_NO_SHIFT;
        }
    }
}

void ldpc_lift_core(ldpc_lifter *lifter, ldpc_blueprint *graph, ldpc_random *random)
{
    clear_shifts(graph, 0);
    appoint_judges(lifter, graph, 0, LDPC_LIFT_JUDGES);
    sweep(lifter, graph, 0, ldpc_core_rows(graph), CORE_PASSES, random);
}

void ldpc_lift_rows(ldpc_lifter *lifter, ldpc_blueprint *graph, uint32_t first_row, ldpc_random *random)
{
    clear_shifts(graph, first_row);
    for (uint32_t member = 0; member < graph->members; member++) {
        const uint32_t end_row = ldpc_member_rows(graph, member);
        if (end_row > first_row) {
            /* At low rates the choice matters little, and costs most. */
            const bool high_rate = graph->plan->members[member].parity <= graph->plan->information;
            appoint_judges(lifter, graph, member, high_rate ? 2 : 1);
            sweep(lifter, graph, first_row, end_row, high_rate ? 5 : 2, random);
            first_row = end_row;
        }
    }
}

void ldpc_lift_new_edges(ldpc_lifter *lifter, ldpc_blueprint *graph, ldpc_random *random)
{
    for (uint32_t member = 0; member < graph->members; member++) {
        for (uint32_t row = ldpc_rows_before(graph, member); row < ldpc_member_rows(graph, member); row++) {
            for (uint32_t edge = 0; edge < graph->rows[row].degree; edge++) {
                if (graph->rows[row].edges[edge].shift == LDPC_NO_SHIFT) {
                    appoint_judges(lifter, graph, member, 2);
                    choose_shift(lifter, graph, row, edge, 0, random);
                }
            }
        }
    }
}
