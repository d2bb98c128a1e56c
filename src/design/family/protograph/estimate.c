/*
 * The best threshold does not make the best short code, so the estimate is a formula whose weights are fitted
 * to simulations:
 *
 *     (1 - b) T(long run) + b T(short run) + c ln(row branching) + (d + e rate) ln(column branching)
 *
 * T is the threshold by the reciprocal channel approximation, with a cap on the iterations. A branching
 * factor is the mean degree less 1, as seen from an edge. It stands for the short cycles that no lift can
 * avoid. Terms for the variance of the threshold or for the stability of the ensemble gained nothing.
 *
 * A bisection for each move would be too slow. Near a reference protograph, T is taken to be linear in
 * 1 / (the iterations that decoding needs at the reference's threshold), which one run of density evolution
 * tells. For a decoder with few iterations, the long run has that decoder's iterations and order of layers,
 * and T is linear in the log of the errors that they leave.
 */
#include "design/family/protograph/estimate.h"

#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

/* Every member's threshold lies between these. */
#define LOWEST_ESN0_DB (-16.0)
#define HIGHEST_ESN0_DB 12.0

void ldpc_waterfall_estimator_init(ldpc_arena *arena, ldpc_waterfall_estimator *estimator,
                                   const ldpc_plan *plan, const ldpc_reciprocals *table)
{
    /* The finite-length shift of a threshold goes as K^(-2/3). */
    const double scale = (float)cbrt(plan->k / FITTED_K);
    const ldpc_qc largest = ldpc_largest_base_graph(plan).qc;
    estimator->rca = ldpc_rca_create(arena, table, largest.rows, largest.columns, largest.count);
    estimator->degrees = LDPC_NEW(arena, uint32_t, largest.columns);
    estimator->keys = LDPC_NEW(arena, ldpc_row_key, largest.rows);
    estimator->layers = LDPC_NEW(arena, uint32_t, largest.rows);
    const ldpc_design_profile *profile = &plan->profile;
    estimator->rca.layers = profile->layered ? estimator->layers : NULL;
    estimator->density_scale = 1 / (scale * scale);
}

/* Tuned weights cannot be trusted at lower rates than were simulated. */
static const ldpc_design_weights *weights_of(const ldpc_base_graph *family, uint32_t member)
{
    return member < family->tuned_members ? &family->weights : &family->plan->profile.weights;
}

static void load_member(ldpc_waterfall_estimator *estimator, const ldpc_base_graph *family, uint32_t member)
{
    const ldpc_plan *plan = family->plan;
    ldpc_rca_graph *graph = &estimator->rca.graph;
    const ldpc_raptor_like code = ldpc_base_graph_member(family, member);
    estimator->rca.goal = weights_of(family, member)->goal;
    ldpc_rca_graph_load(graph, &code.qc);
    graph->watched = plan->watched > 0 ? plan->watched : plan->information;
    for (uint32_t column = 0; column < graph->columns; column++) {
        graph->erased[column] = column < family->unsent ? 1 : 0;
    }
    uint32_t sent_parity = plan->members[member].length - plan->k;
    for (uint32_t column = plan->information + family->unsent; column < graph->columns; column++) {
        const uint32_t sent = sent_parity < plan->lift ? sent_parity : plan->lift;
        graph->erased[column] = (float)(plan->lift - sent) / (float)plan->lift;
        sent_parity -= sent;
    }
    if (plan->profile.layered) {
        ldpc_sort_layers(family, graph->rows, estimator->keys);
        for (uint32_t i = 0; i < graph->rows; i++) {
            estimator->layers[i] = ldpc_row_of_key(estimator->keys[i]);
        }
    }
}

double ldpc_member_threshold(ldpc_waterfall_estimator *estimator, const ldpc_base_graph *family,
                             uint32_t member, uint32_t iterations)
{
    load_member(estimator, family, member);
    return ldpc_rca_threshold(&estimator->rca, LOWEST_ESN0_DB, HIGHEST_ESN0_DB, iterations);
}

/*
 * How far a run at this Es/N0 falls behind the goal, on a scale that is about linear in dB. After many
 * iterations the errors fall too suddenly to measure that, and after few the iterations do.
 */
static double lag_of(ldpc_rca *rca, const ldpc_design_profile *profile, double esn0_db, uint32_t cap)
{
    if (profile->few_iterations) {
        return log(ldpc_rca_errors_after(rca, esn0_db, cap));
    }
    /* A protograph that needs 60% more iterations than the reference is not worth a figure. */
    const double needed = ldpc_rca_iterations(rca, esn0_db, cap * 8 / 5);
    return isinf(needed) ? needed : 1.0 / cap - 1 / needed;
}

static uint32_t runs_of(const ldpc_design_profile *profile)
{
    return profile->short_run_weight != 0 ? LDPC_RUNS : 1;
}

static double weight_of_run(const ldpc_design_profile *profile, uint32_t run)
{
    return run == LDPC_SHORT_RUN ? profile->short_run_weight : 1 - profile->short_run_weight;
}

void ldpc_set_reference(ldpc_waterfall_estimator *estimator, const ldpc_base_graph *family, uint32_t member)
{
    const ldpc_design_profile *profile = &family->plan->profile;
    for (uint32_t run = 0; run < runs_of(profile); run++) {
        const uint32_t cap = profile->iterations[run];
        const double threshold = ldpc_member_threshold(estimator, family, member, cap);
        const double lag = lag_of(&estimator->rca, profile, threshold + SLOPE_STEP_DB, cap);
        const double lead = fmax(isinf(lag) ? 0 : -lag, SLOPE_STEP_DB / STEEPEST_SLOPE);
        estimator->references[member][run] = (ldpc_reference_threshold){threshold, SLOPE_STEP_DB / lead};
    }
}

/* A branching factor is the mean number of ways in which a path can go on at a row, or at a column. */
static double density_db(uint32_t *degrees, const ldpc_base_graph *family, uint32_t member)
{
    const ldpc_qc qc = ldpc_base_graph_member(family, member).qc;
    const uint32_t edges = (uint32_t)qc.count;
    memset(degrees, 0, qc.columns * sizeof *degrees);
    uint32_t row_pairs = 0;
    uint32_t column_pairs = 0;
    for (uint32_t e = 0; e < edges; e++) {
        row_pairs += e - family->row_start[qc.circulants[e].row];
        column_pairs += degrees[qc.circulants[e].column]++;
    }
    const double rate = family->plan->k / (double)family->plan->members[member].length;
    const ldpc_design_weights *weights = weights_of(family, member);
    return weights->row_branching_db * log(2.0 * row_pairs / edges) +
           (weights->column_branching_db + weights->column_branching_db_per_rate * rate) *
               log(2.0 * column_pairs / edges);
}

ldpc_waterfall_estimate ldpc_estimate_waterfall(ldpc_waterfall_estimator *estimator,
                                                const ldpc_base_graph *family, uint32_t member)
{
    load_member(estimator, family, member);
    double at_reference = 0;
    double drift = 0;
    const ldpc_design_profile *profile = &family->plan->profile;
    for (uint32_t run = 0; run < runs_of(profile); run++) {
        const ldpc_reference_threshold reference = estimator->references[member][run];
        const double lag = lag_of(&estimator->rca, profile, reference.esn0_db, profile->iterations[run]);
        if (isinf(lag)) {
            return (ldpc_waterfall_estimate){INFINITY, true};
        }
        at_reference += weight_of_run(profile, run) * reference.esn0_db;
        drift += weight_of_run(profile, run) * reference.slope * lag;
    }
    const double db =
        at_reference + drift + estimator->density_scale * density_db(estimator->degrees, family, member);
    return (ldpc_waterfall_estimate){(float)db, fabs(drift) > STALE_DB};
}
