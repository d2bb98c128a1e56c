/* The threshold of an ensemble that is given by its degrees alone: evolution.c with one type of edge. */
#include "analysis/thresholds/irregular.h"

#include "base/report.h"

#include <math.h>

enum { RESOLUTION = 32, ITERATIONS = 20000 };

static const double TOLERANCE = 1e-4;

/* Below this LLRs outgrow the quantiser. It is an Es/N0 of 11 dB. */
static const double LEAST_SIGMA = 0.2;

static double total_weight(const ldpc_degrees *fractions)
{
    double total = 0;
    for (uint32_t i = 0; i < fractions->terms; i++) {
        total += fractions->weight[i];
    }
    return total;
}

double ldpc_mean_degree(const ldpc_degrees *fractions)
{
    double nodes = 0;
    for (uint32_t i = 0; i < fractions->terms; i++) {
        nodes += fractions->weight[i] / fractions->degree[i];
    }
    return total_weight(fractions) / nodes;
}

static ldpc_node_classes classes_of(const ldpc_degrees *fractions, ldpc_node_class *classes)
{
    const double total = total_weight(fractions);
    for (uint32_t i = 0; i < fractions->terms; i++) {
        const uint32_t degree = fractions->degree[i];
        classes[i] = (ldpc_node_class){fractions->weight[i] / total / degree, {degree}, false};
    }
    return (ldpc_node_classes){classes, fractions->terms};
}

void ldpc_irregular_set(ldpc_irregular *irregular, const ldpc_degrees *lambda, const ldpc_degrees *rho)
{
    irregular->ensemble =
        (ldpc_ensemble){classes_of(lambda, irregular->columns), classes_of(rho, irregular->checks), 1};
}

double ldpc_irregular_check_branching(const ldpc_irregular *irregular)
{
    double branching = 0;
    for (size_t i = 0; i < irregular->ensemble.checks.count; i++) {
        const double degree = irregular->checks[i].degree[0];
        branching += irregular->checks[i].count * degree * (degree - 1);
    }
    return branching;
}

double ldpc_irregular_stability(const ldpc_irregular *irregular)
{
    const double lambda_2 = irregular->columns[0].degree[0] == 2 ? 2 * irregular->columns[0].count : 0;
    const double growth = lambda_2 * ldpc_irregular_check_branching(irregular);
    return growth > 1 ? 1 / sqrt(2 * log(growth)) : INFINITY;
}

/* Lambda(x) or rho(x). */
static double polynomial(const ldpc_node_classes *side, double x)
{
    double sum = 0;
    for (size_t i = 0; i < side->count; i++) {
        const double degree = side->classes[i].degree[0];
        sum += side->classes[i].count * degree * pow(x, degree - 1);
    }
    return sum;
}

/*
 * An iteration takes the Bhattacharyya parameter from x to at most B lambda(1 - rho(1 - x)), where B is the
 * channel's (Khandekar and McEliece 2001). Once that bound falls all the way to 0, the slow tail of the run
 * can be skipped.
 */
bool ldpc_irregular_decoded(const ldpc_evolution *evolution)
{
    const ldpc_ensemble *ensemble = evolution->ensemble;
    double x = evolution->bhattacharyya[0];
    while (x > 1e-8) {
        const double from_checks = 1 - polynomial(&ensemble->checks, 1 - x);
        if (evolution->channel[0] * polynomial(&ensemble->columns, from_checks) >= x) {
            return false;
        }
        x *= 0.9;
    }
    return true;
}

static bool check_fractions(ldpc_context *ctx, const char *name, const ldpc_degrees *fractions)
{
    if (fractions->terms == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%s is empty", name);
    }
    if (fractions->degree[0] < 2) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "%s has nodes of degree 1, but a threshold needs degrees of 2 and more", name);
    }
    const uint32_t highest = fractions->degree[fractions->terms - 1];
    return highest <= LDPC_DENSITY_MAX_DEGREE ||
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%s has degree %u, beyond the limit of %d", name, highest,
                     LDPC_DENSITY_MAX_DEGREE);
}

static bool find_sigma(ldpc_context *ctx, const ldpc_irregular *irregular, ldpc_threshold *threshold)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_evolution *evolution = ldpc_evolution_create(&arena, &irregular->ensemble, RESOLUTION);
    if (evolution != NULL) {
        const double limit = fmin(threshold->stability_sigma, ldpc_capacity_sigma(threshold->rate));
        const ldpc_threshold_search search = {LEAST_SIGMA, limit, TOLERANCE,
                                              ITERATIONS,  true,  ldpc_irregular_decoded};
        ldpc_threshold_set_sigma(threshold, ldpc_evolution_threshold(evolution, &search));
    }
    ldpc_arena_free(&arena);
    return evolution != NULL && ldpc_may_continue(ctx) &&
           (threshold->sigma > LEAST_SIGMA ||
            LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the threshold lies below the limit of sigma %g", LEAST_SIGMA));
}

bool ldpc_density_threshold(ldpc_context *ctx, const ldpc_degrees *lambda, const ldpc_degrees *rho,
                            ldpc_threshold *threshold)
{
    if (!check_fractions(ctx, "lambda", lambda) || !check_fractions(ctx, "rho", rho)) {
        return false;
    }
    const double rate = 1 - ldpc_mean_degree(lambda) / ldpc_mean_degree(rho);
    if (!(rate > 1e-6)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "the design rate is %.4g: checks need a higher mean degree than columns", rate);
    }
    ldpc_irregular irregular;
    ldpc_irregular_set(&irregular, lambda, rho);
    *threshold = (ldpc_threshold){.rate = rate, .stability_sigma = ldpc_irregular_stability(&irregular)};
    return find_sigma(ctx, &irregular, threshold);
}

bool ldpc_density_concentrated_rho(ldpc_context *ctx, const ldpc_degrees *lambda, double rate,
                                   ldpc_degrees *rho)
{
    if (!check_fractions(ctx, "lambda", lambda)) {
        return false;
    }
    const double mean = ldpc_mean_degree(lambda) / (1 - rate);
    if (!(rate > 0 && rate < 1 && mean <= LDPC_DENSITY_MAX_DEGREE)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "no checks of degree up to %d give the rate %g",
                         LDPC_DENSITY_MAX_DEGREE, rate);
    }
    /* Rounding must not leave a trace of a second degree beside a whole mean. */
    const double slack = 1e-6;
    const double lower = floor(mean + slack);
    const double upper_share = mean - lower > slack ? (mean - lower) * (lower + 1) / mean : 0;
    *rho = (ldpc_degrees){0};
    ldpc_degrees_add(rho, (uint32_t)lower, 1 - upper_share);
    ldpc_degrees_add(rho, (uint32_t)lower + 1, upper_share);
    return true;
}
