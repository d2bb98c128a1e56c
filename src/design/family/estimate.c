#include "design/family/estimate.h"

#include <math.h>
#include <string.h>

/* The weights were fitted to simulations of codes of this dimension. */
#define FITTED_K 500.0
#define ROW_BRANCHING_DB 0.21
#define COLUMN_BRANCHING_DB 0.07
#define COLUMN_BRANCHING_DB_PER_RATE 0.17
enum { LONG_ITERATIONS = 33, SHORT_ITERATIONS = 16 };

/*
 * What counts is the narrowest part of the way to convergence. The short run is mostly the slow start that
 * unsent columns make, which does no harm, so its weight is negative.
 */
static const double run_weights[LDPC_RUNS] = {1.15, -0.15};

#define STALE_DB 0.025
#define SLOPE_STEP_DB 0.05
#define STEEPEST_SLOPE 60.0

void ldpc_estimator_init(ldpc_arena *arena, ldpc_estimator *estimator, const ldpc_plan *plan,
                         const ldpc_reciprocals *table)
{
    /* The finite-length shift of a threshold goes as K^(-2/3), and the iterations near it as K^(1/3). */
    const double scale = (float)cbrt(plan->k / FITTED_K);
    estimator->flow = ldpc_flow_create(arena, plan, table);
    estimator->degrees = LDPC_NEW(arena, uint32_t, ldpc_most_columns(plan));
    estimator->iterations[LDPC_LONG_RUN] = (uint32_t)lround(LONG_ITERATIONS * fmin(scale, 1.5));
    estimator->iterations[LDPC_SHORT_RUN] = SHORT_ITERATIONS;
    estimator->density_scale = 1 / (scale * scale);
}

void ldpc_estimator_anchor(ldpc_estimator *estimator, const ldpc_blueprint *graph, uint32_t member)
{
    for (uint32_t run = 0; run < LDPC_RUNS; run++) {
        const uint32_t cap = estimator->iterations[run];
        const double threshold = ldpc_flow_threshold(&estimator->flow, graph, member, cap);
        const double fewer =
            ldpc_flow_iterations(&estimator->flow, graph, member, threshold + SLOPE_STEP_DB, cap);
        const double rise = fmax(1 / fewer - 1.0 / cap, SLOPE_STEP_DB / STEEPEST_SLOPE);
        estimator->anchors[member][run] = (ldpc_anchor){threshold, SLOPE_STEP_DB / rise};
    }
}

/* By how many ways a path can go on at a row and at a column. The short cycles of a lift go as their powers.
 */
static double density_db(uint32_t *degrees, const ldpc_blueprint *graph, uint32_t member)
{
    const uint32_t rows = ldpc_member_rows(graph, member);
    memset(degrees, 0, (graph->plan->information + rows) * sizeof *degrees);
    uint32_t edges = 0;
    uint32_t row_pairs = 0;
    uint32_t column_pairs = 0;
    for (const ldpc_block_row *row = graph->rows; row < graph->rows + rows; row++) {
        edges += row->degree;
        for (uint32_t i = 0; i < row->degree; i++) {
            row_pairs += i;
            column_pairs += degrees[row->edges[i].column]++;
        }
    }
    const double rate = graph->plan->k / (double)graph->plan->members[member].length;
    return ROW_BRANCHING_DB * log(2.0 * row_pairs / edges) +
           (COLUMN_BRANCHING_DB + COLUMN_BRANCHING_DB_PER_RATE * rate) * log(2.0 * column_pairs / edges);
}

ldpc_estimate ldpc_estimate_member(ldpc_estimator *estimator, const ldpc_blueprint *graph, uint32_t member)
{
    double anchored = 0;
    double drift = 0;
    for (uint32_t run = 0; run < LDPC_RUNS; run++) {
        const ldpc_anchor anchor = estimator->anchors[member][run];
        const uint32_t cap = estimator->iterations[run];
        const double needed =
            ldpc_flow_iterations(&estimator->flow, graph, member, anchor.esn0_db, cap * 8 / 5);
        if (isinf(needed)) {
            return (ldpc_estimate){INFINITY, true};
        }
        anchored += run_weights[run] * anchor.esn0_db;
        drift += run_weights[run] * anchor.slope * (1.0 / cap - 1 / needed);
    }
    const double db =
        anchored + drift + estimator->density_scale * density_db(estimator->degrees, graph, member);
    return (ldpc_estimate){(float)db, fabs(drift) > STALE_DB};
}
