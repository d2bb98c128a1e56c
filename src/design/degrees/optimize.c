/*
 * Sequential linear programming, after Chung, Forney, Richardson and Urbanke 2001. The messages that enter
 * the columns during a run are held fixed, which makes the entropy that leaves them linear in lambda. The
 * program moves lambda so that each iteration would still make progress under the most noise.
 */
#include "analysis/thresholds/irregular.h"
#include "base/report.h"
#include "design/degrees/simplex.h"

#include <math.h>

/* The search runs on a coarse quantiser. */
enum { RESOLUTION = 8, ITERATIONS = 1500, MAX_STEPS = 30, MAX_SAMPLES = 200, GOLDEN_STEPS = 7 };

static const double TOLERANCE = 2e-4;
static const double NOISE_STEP = 0.01;      /* relative, for derivatives by sigma */
static const double SAMPLE_SPACING = 0.96;  /* the fall in entropy from one sampled iteration to the next */
static const double FIRST_STEP_SIZE = 0.25; /* how far a step may move a fraction */
static const double LAST_STEP_SIZE = 0.004;

typedef struct {
    double fraction[LDPC_MAX_DEGREE_TERMS]; /* lambda, from degree 2 on */
    double sigma;
} design;

typedef struct {
    const ldpc_density_settings *settings;
    uint32_t degrees;
    double limit; /* the sigma of capacity */
    ldpc_irregular irregular;
    ldpc_evolution *evolution;
    double *noisier_channel, *density;
    ldpc_linear_program *program;
    ldpc_degrees rho;
    design best;
} optimiser;

static ldpc_degrees lambda_of(const optimiser *s, const design *d)
{
    ldpc_degrees lambda = {0};
    for (uint32_t i = 0; i < s->degrees; i++) {
        ldpc_degrees_add(&lambda, i + 2, d->fraction[i] > 1e-5 ? d->fraction[i] : 0);
    }
    return lambda;
}

static void load(optimiser *s, const design *d)
{
    const ldpc_degrees lambda = lambda_of(s, d);
    ldpc_irregular_set(&s->irregular, &lambda, &s->rho);
}

/* The threshold, held between two values. */
static double threshold_within(optimiser *s, const design *d, double least, double most)
{
    load(s, d);
    most = fmin(most, ldpc_irregular_stability(&s->irregular));
    const ldpc_threshold_search bounds = {least, most, TOLERANCE, ITERATIONS, false, ldpc_irregular_decoded};
    return ldpc_evolution_threshold(s->evolution, &bounds);
}

/* The variables are the rise of each fraction, then the fall of each, then the relative rise of sigma. */
static void constrain(optimiser *s, const double *by_fraction, double by_sigma, double slack)
{
    ldpc_constraint *row = &s->program->rows[s->program->constraints++];
    for (uint32_t i = 0; i < s->degrees; i++) {
        row->coefficient[i] = by_fraction[i];
        row->coefficient[s->degrees + i] = -by_fraction[i];
    }
    row->coefficient[2 * s->degrees] = by_sigma;
    /* A trace of slack spares the simplex method ties, in which it could cycle. */
    row->bound = fmax(slack, 0) + 1e-10 * s->program->constraints;
}

static void keep_sum_and_rate(optimiser *s)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        double edges[LDPC_MAX_DEGREE_TERMS];
        double nodes[LDPC_MAX_DEGREE_TERMS];
        for (uint32_t i = 0; i < s->degrees; i++) {
            edges[i] = sign;
            nodes[i] = sign / (i + 2.0);
        }
        constrain(s, edges, 0, 0);
        constrain(s, nodes, 0, 0);
    }
}

static void limit_step(optimiser *s, const design *d, double step_size)
{
    for (uint32_t i = 0; i < s->degrees; i++) {
        double unit[LDPC_MAX_DEGREE_TERMS] = {0};
        unit[i] = -1;
        constrain(s, unit, 0, fmin(step_size, d->fraction[i]));
    }
}

static void keep_stable(optimiser *s, const design *d)
{
    const double variance = d->sigma * d->sigma;
    const double most = exp(1 / (2 * variance)) / ldpc_irregular_check_branching(&s->irregular);
    const double unit[LDPC_MAX_DEGREE_TERMS] = {1};
    constrain(s, unit, most / variance, most - d->fraction[0]);
}

static double output_entropy(optimiser *s, uint32_t degree)
{
    const ldpc_node_class column = {.degree = {degree}};
    ldpc_evolution_column_output(s->evolution, &column, 0, s->density);
    return ldpc_density_entropy(s->evolution->quantiser, s->density);
}

/* The iteration that has just run must still lower the entropy from `before`. */
static void keep_progress(optimiser *s, const design *d, double before, double after)
{
    double by_fraction[LDPC_MAX_DEGREE_TERMS];
    for (uint32_t i = 0; i < s->degrees; i++) {
        by_fraction[i] = output_entropy(s, i + 2) / before;
    }
    double *channel = s->evolution->channel;
    s->evolution->channel = s->noisier_channel;
    double noisier = 0;
    for (uint32_t i = 0; i < s->degrees; i++) {
        noisier += d->fraction[i] > 0 ? d->fraction[i] * output_entropy(s, i + 2) : 0;
    }
    s->evolution->channel = channel;
    constrain(s, by_fraction, (noisier - after) / (before * NOISE_STEP), 1 - after / before);
}

static void constrain_along_run(optimiser *s, const design *d)
{
    ldpc_evolution *evolution = s->evolution;
    ldpc_density_of_channel(evolution->quantiser, d->sigma * (1 + NOISE_STEP), s->density);
    ldpc_density_to_spectrum(evolution->quantiser, s->density, s->noisier_channel);
    ldpc_evolution_start(evolution, d->sigma);
    double before = 1;
    double sampled = 1;
    for (uint32_t iteration = 0, samples = 0; iteration < ITERATIONS && samples < MAX_SAMPLES; iteration++) {
        ldpc_evolution_step(evolution);
        const double after = ldpc_density_entropy(evolution->quantiser, evolution->to_check[0]);
        if (after < SAMPLE_SPACING * sampled) {
            keep_progress(s, d, before, after);
            sampled = after;
            samples++;
        }
        if (after < 1e-4) {
            break;
        }
        before = after;
    }
}

static design step_from(optimiser *s, const design *d, double step_size)
{
    _Static_assert(2 * LDPC_MAX_DEGREE_TERMS < LDPC_SIMPLEX_VARIABLES &&
                       MAX_SAMPLES + LDPC_MAX_DEGREE_TERMS + 5 <= LDPC_SIMPLEX_CONSTRAINTS,
                   "the linear program is too small");
    s->program->variables = 2 * s->degrees + 1;
    s->program->constraints = 0;
    s->program->objective = (ldpc_constraint){0};
    s->program->objective.coefficient[2 * s->degrees] = 1;
    load(s, d);
    keep_sum_and_rate(s);
    limit_step(s, d, step_size);
    keep_stable(s, d);
    constrain_along_run(s, d);
    double change[LDPC_SIMPLEX_VARIABLES];
    ldpc_simplex_solve(s->program, change);
    design next = *d;
    for (uint32_t i = 0; i < s->degrees; i++) {
        next.fraction[i] = fmax(next.fraction[i] + change[i] - change[s->degrees + i], 0);
    }
    const double promised_gain = change[2 * s->degrees];
    next.sigma = threshold_within(s, &next, d->sigma, fmin(s->limit, d->sigma * (1 + 2 * promised_gain)));
    return next;
}

/* Degree 3, mixed with the lowest or the highest degree to give this mean. */
static design first_design(const optimiser *s, double mean_degree)
{
    const uint32_t other = mean_degree < 3 ? 2 : s->settings->max_column_degree;
    const double share = other == 3 ? 0 : (1 / mean_degree - 1.0 / 3) / (1.0 / other - 1.0 / 3);
    design d = {.fraction = {[1] = 1 - share}};
    d.fraction[other - 2] += share;
    return d;
}

/* Improves lambda under a fixed mean column degree, and thus a fixed rho. */
static bool improve(ldpc_context *ctx, optimiser *s, double mean_degree, double *sigma)
{
    design d = first_design(s, mean_degree);
    const ldpc_degrees lambda = lambda_of(s, &d);
    if (!ldpc_density_concentrated_rho(ctx, &lambda, s->settings->rate, &s->rho)) {
        return false;
    }
    d.sigma = threshold_within(s, &d, s->limit / 3, s->limit);
    double step_size = FIRST_STEP_SIZE;
    for (uint32_t step = 0; step < MAX_STEPS && step_size > LAST_STEP_SIZE && ldpc_may_continue(ctx);
         step++) {
        const design next = step_from(s, &d, step_size);
        step_size /= next.sigma > d.sigma * (1 + 2 * TOLERANCE) ? 1 : 4;
        d = next.sigma > d.sigma ? next : d;
    }
    s->best = d.sigma > s->best.sigma ? d : s->best;
    *sigma = d.sigma;
    return ldpc_may_continue(ctx);
}

/* By golden section, and then at the upper end if that never moved: a limit on the degrees often binds. */
static bool search_mean_degrees(ldpc_context *ctx, optimiser *s, double low, double highest)
{
    const double golden = (sqrt(5) - 1) / 2;
    double high = highest;
    double kept = low + golden * (high - low);
    double kept_sigma = 0;
    bool ok = improve(ctx, s, kept, &kept_sigma);
    for (uint32_t step = 0; ok && step < GOLDEN_STEPS; step++) {
        ldpc_progress(ctx, "optimising", (double)step / GOLDEN_STEPS);
        const double mirrored = low + high - kept;
        double sigma = 0;
        ok = improve(ctx, s, mirrored, &sigma);
        const double loser = sigma > kept_sigma ? kept : mirrored;
        kept = sigma > kept_sigma ? mirrored : kept;
        kept_sigma = fmax(sigma, kept_sigma);
        *(loser < kept ? &low : &high) = loser;
    }
    return ok && (high < highest || improve(ctx, s, highest, &kept_sigma));
}

ldpc_density_settings ldpc_density_defaults(double rate)
{
    return (ldpc_density_settings){rate, 8, LDPC_DENSITY_MAX_DEGREE};
}

static bool check_settings(ldpc_context *ctx, const ldpc_density_settings *settings)
{
    if (!(settings->rate >= 0.01 && settings->rate <= 0.99)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the search takes rates from 0.01 to 0.99, not %g",
                         settings->rate);
    }
    if (settings->max_column_degree < 3 || settings->max_column_degree > LDPC_MAX_DEGREE_TERMS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the largest column degree must be from 3 to %d, not %u",
                         LDPC_MAX_DEGREE_TERMS, settings->max_column_degree);
    }
    const double least = ceil(2 / (1 - settings->rate) - 1e-9);
    return settings->max_check_degree >= least ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the rate %g needs checks of degree %.0f or more, not %u",
                     settings->rate, least, settings->max_check_degree);
}

bool ldpc_density_optimize(ldpc_context *ctx, const ldpc_density_settings *settings, ldpc_degrees *lambda,
                           ldpc_degrees *rho)
{
    if (!check_settings(ctx, settings)) {
        return false;
    }
    const uint32_t max_degree = settings->max_column_degree;
    ldpc_arena arena = {.ctx = ctx};
    optimiser s = {
        .settings = settings,
        .degrees = max_degree - 1,
        .limit = ldpc_capacity_sigma(settings->rate),
        .irregular.ensemble.edge_types = 1,
        .program = LDPC_NEW(&arena, ldpc_linear_program, 1),
    };
    s.evolution = ldpc_evolution_create(&arena, &s.irregular.ensemble, RESOLUTION);
    if (s.evolution != NULL) {
        s.noisier_channel = LDPC_NEW(&arena, double, ldpc_quantiser_frequencies(s.evolution->quantiser));
        s.density = LDPC_NEW(&arena, double, ldpc_quantiser_levels(s.evolution->quantiser));
    }
    /* The best mean grows as the logarithm of the largest degree. */
    const double useful = fmin(max_degree, 2.5 + log(max_degree));
    const double allowed = fmin(settings->max_check_degree, LDPC_DENSITY_MAX_DEGREE) * (1 - settings->rate);
    bool ok = !arena.failed && search_mean_degrees(ctx, &s, 2, fmax(2, fmin(useful, allowed)));
    if (ok) {
        *lambda = lambda_of(&s, &s.best);
        ok = ldpc_density_concentrated_rho(ctx, lambda, settings->rate, rho);
    }
    ldpc_arena_free(&arena);
    return ok;
}
