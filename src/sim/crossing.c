/*
 * A stochastic root search in the manner of Robbins and Monro. Short runs find the neighbourhood of the
 * target. From there each stage doubles the errors, at the best estimate so far, so that nearly all frames
 * lie within the noise of the answer, where the curve's bend does not matter. Their counts are pooled, and
 * the binomial interval of the pool becomes one in dB through the slope of the curve.
 *
 * The slope comes from a cheap point at a higher FER, the anchor, which moves closer as the errors grow. It
 * is taken on the scale z = Q^-1(FER), on which a waterfall is nearly straight.
 */
#include "sim/crossing.h"

#include "analysis/gaussian.h"
#include "base/report.h"

#include <inttypes.h>

enum { SCOUTING_ERRORS = 16, MOST_STAGES = 50, MOST_POINTS = 160 };

#define HIGHEST_EBN0 100.0
#define LOWEST_EBN0 (-40.0)
/* In dB. A slope that noise has made nearly flat must not send the search far away. */
#define LONGEST_MOVE 5.0

/*
 * Chosen for coverage and cost on closed-form curves such as those of tests/unit/intervals.c. With n errors
 * in the pool, an anchor's ln FER lies ANCHOR_DISTANCE / n^(1/4) higher, and it gets ANCHOR_SHARE as many
 * frames.
 */
#define ANCHOR_DISTANCE 3.2
#define ANCHOR_SHARE 0.15
/* Fewer errors than this move it no further out. */
#define FARTHEST_ANCHOR_ERRORS 40
/* A FER above this leaves little room over it, so it has an anchor on each side, this far off in z. */
#define HIGH_FER 0.15
#define SIDE_DISTANCE 1.5
#define SIDE_ERROR_SHARE 0.5
/* The relative error of the slope that the bend between anchor and target is allowed for. */
#define BEND_ALLOWANCE 0.12

typedef struct {
    double ebn0_db;
    ldpc_counts counts;
} point;

typedef struct {
    ldpc_context *ctx;
    const ldpc_crossing_problem *problem;
    ldpc_target *target;
    point points[MOST_POINTS];
    uint32_t point_count;
    double ebn0_db; /* the estimate so far */
    double slope;   /* the fall of ln FER per dB there */
    double hazard;  /* the fall of ln FER per unit of z there */
} search;

/* Half a frame keeps it off 0 and 1. */
static double fer_of(const point *p)
{
    const double frames = (double)p->counts.frames;
    return fmin(fmax((double)p->counts.frame_errors, 0.5), frames - 0.5) / frames;
}

/* ln(FER / target) */
static double excess(const search *s, const point *p)
{
    return log(fer_of(p) / s->problem->fer);
}

/* Moves the estimate to where the slope leads from a point. */
static void aim_from(search *s, const point *p)
{
    s->ebn0_db = p->ebn0_db + fmax(fmin(excess(s, p) / s->slope, LONGEST_MOVE), -LONGEST_MOVE);
}

static bool give_up(const search *s)
{
    const ldpc_target *last = s->target;
    return LDPC_FAIL(s->ctx, LDPC_ERROR_DATA,
                     "no Eb/N0 gives FER %g: at %.1f dB there are %" PRIu64 " errors in %" PRIu64 " frames",
                     s->problem->fer, last->measured_ebn0_db, last->counts.frame_errors, last->counts.frames);
}

static bool sample(search *s, double ebn0_db, double errors, uint64_t max_frames)
{
    const ldpc_crossing_problem *problem = s->problem;
    ldpc_target *last = s->target;
    if (s->point_count == MOST_POINTS || !(ebn0_db <= HIGHEST_EBN0 && ebn0_db >= LOWEST_EBN0)) {
        return give_up(s);
    }
    /* A point that needs more frames than this is too far below the target to be of use. */
    const double useful_frames = ceil(2.5 * errors / problem->fer);
    /* Rounding keeps the last bits of the machine's logarithm out of the result. */
    *last = (ldpc_target){.measured_ebn0_db = round(ebn0_db * 1e4) / 1e4};
    if (!problem->sample(problem->user, last->measured_ebn0_db, (uint64_t)ceil(errors),
                         useful_frames < (double)max_frames ? (uint64_t)useful_frames : max_frames,
                         &last->counts)) {
        return false;
    }
    s->points[s->point_count++] = (point){last->measured_ebn0_db, last->counts};
    return true;
}

/* Walks until it is near the target, and leaves a first estimate and slope. */
static bool scout(search *s)
{
    const ldpc_crossing_problem *problem = s->problem;
    if (!sample(s, problem->first_ebn0_db, SCOUTING_ERRORS, problem->max_frames)) {
        return false;
    }
    const point *near = s->points;
    for (double step = problem->first_step_db; s->slope == 0 || fabs(excess(s, near)) > 1.2;) {
        const point *last = near++;
        const double before = excess(s, last);
        /* The curve steepens, and a point beyond the target is the dearest, so it aims short. */
        const double move = s->slope > 0 ? fmin(step, 0.75 * fabs(before) / s->slope) : step;
        if (!sample(s, last->ebn0_db + copysign(fmax(move, 0.002), before), SCOUTING_ERRORS,
                    problem->max_frames)) {
            return false;
        }
        const double after = excess(s, near);
        const double slope = (before - after) / (near->ebn0_db - last->ebn0_db);
        const bool crossed = before * after < 0;
        if (slope > 0 && (crossed || fabs(before - after) > 0.7)) {
            s->slope = slope;
        } else if (fer_of(near) < 0.6 || s->point_count > 12) {
            s->slope /= 2;
            step *= 1.5;
        }
        step *= crossed ? 0.5 : 1;
    }
    aim_from(s, near);
    return true;
}

/* The points within `reach` dB of a place, added up, at the Eb/N0 where the curve has their joint FER. */
static point pool(const search *s, double place, double reach)
{
    point sum = {place, {0}};
    double weight = 0;
    for (const point *p = s->points; p < s->points + s->point_count; p++) {
        if (fabs(p->ebn0_db - place) <= reach + 1e-4) {
            ldpc_counts_add(&sum.counts, &p->counts);
            weight += (double)p->counts.frames * exp(s->slope * (place - p->ebn0_db));
        }
    }
    sum.ebn0_db -= weight > 0 ? log(weight / (double)sum.counts.frames) / s->slope : 0;
    return sum;
}

/* Samples at a place until its pool has this many errors, or has had its frames. */
static bool fill(search *s, double place, double reach, double errors, point *filled)
{
    const ldpc_counts had = pool(s, place, reach).counts;
    const uint64_t max_frames = s->problem->max_frames;
    if ((double)had.frame_errors < errors && had.frames < max_frames &&
        !sample(s, place, errors - (double)had.frame_errors, max_frames - had.frames)) {
        return false;
    }
    *filled = pool(s, place, reach);
    return true;
}

static double z_variance(const point *p)
{
    const double fer = fer_of(p);
    return (1 - fer) / (fer * (double)p->counts.frames) /
           pow(ldpc_gaussian_hazard(ldpc_gaussian_tail_inverse(fer)), 2);
}

/*
 * Takes the slope between two pools, and gives its relative standard error. Where it is far from the slope
 * that placed them, it goes only part of the way, and gives infinity.
 */
static double take_slope(search *s, const point *left, const point *right)
{
    const double rise = ldpc_gaussian_tail_inverse(fer_of(right)) - ldpc_gaussian_tail_inverse(fer_of(left));
    const double slope = s->hazard * rise / (right->ebn0_db - left->ebn0_db);
    const bool plausible = slope > s->slope / 2 && slope < s->slope * 2;
    s->slope = fmin(fmax(slope, s->slope / 2), s->slope * 2);
    return plausible ? sqrt(z_variance(left) + z_variance(right)) / rise : INFINITY;
}

/* Brings the pool at the estimate to this many errors, and renews the slope and the estimate. */
static bool run_stage(search *s, double errors, point *centre, double *slope_error)
{
    const bool two_sided = s->problem->fer > HIGH_FER;
    const double closeness = pow(fmax(errors, FARTHEST_ANCHOR_ERRORS), -0.25);
    const double fall = closeness * (two_sided ? SIDE_DISTANCE * s->hazard : ANCHOR_DISTANCE);
    const double span = fmin(fmax(fall / s->slope, 0.001), LONGEST_MOVE);
    const double anchor_errors =
        fmax(errors * (two_sided ? SIDE_ERROR_SHARE : ANCHOR_SHARE * exp(fall)), SCOUTING_ERRORS);
    point left;
    point right;
    if (!fill(s, s->ebn0_db - span, 0.4 * span, anchor_errors, &left) ||
        (two_sided && !fill(s, s->ebn0_db + span, 0.4 * span, anchor_errors, &right)) ||
        !fill(s, s->ebn0_db, 0.55 * span, errors, centre)) {
        return false;
    }
    *slope_error = take_slope(s, &left, two_sided ? &right : centre);
    aim_from(s, centre);
    return true;
}

/* One end of the interval, in dB. The slope's error counts over the way from the pool to that end. */
static double interval_end(const search *s, const point *centre, double fer_end, double slope_error)
{
    const double half = log(fer_end / fer_of(centre));
    const double way = log(fer_end / s->problem->fer);
    const double drift = LDPC_DEVIATIONS_95 * hypot(slope_error, BEND_ALLOWANCE) * way;
    return s->ebn0_db + copysign(hypot(half, drift), half) / s->slope;
}

/* The slope can be trusted only over a few standard deviations of the pool's FER. */
static bool lies_at_target(const search *s, const point *centre)
{
    const double errors = (double)centre->counts.frame_errors;
    return errors > 0 && centre->counts.frame_errors < centre->counts.frames &&
           fabs(excess(s, centre)) < 4 * sqrt((1 - fer_of(centre)) / errors);
}

static void conclude(search *s, const point *centre, double slope_error)
{
    const ldpc_interval fer = ldpc_binomial_interval(centre->counts.frame_errors, centre->counts.frames);
    const ldpc_interval interval = {interval_end(s, centre, fer.low, slope_error),
                                    interval_end(s, centre, fer.high, slope_error)};
    *s->target = (ldpc_target){true, s->ebn0_db, interval, centre->ebn0_db, centre->counts};
}

static bool refine(search *s)
{
    const ldpc_crossing_problem *problem = s->problem;
    const double wanted = fmin((double)problem->frame_errors, (double)problem->max_frames * problem->fer);
    int halvings = (int)fmax(floor(log2(wanted / (1.5 * SCOUTING_ERRORS))), 0);
    double errors = ldexp(wanted, -halvings);
    for (int stage = 0; stage < MOST_STAGES; stage++) {
        point centre;
        double slope_error = 0;
        if (!run_stage(s, errors, &centre, &slope_error)) {
            return false;
        }
        const bool full =
            (double)centre.counts.frame_errors >= wanted || centre.counts.frames >= problem->max_frames;
        if (halvings > 0 && isfinite(slope_error)) {
            errors = ldexp(wanted, -(--halvings));
        } else if (full && isfinite(slope_error) && lies_at_target(s, &centre)) {
            conclude(s, &centre, slope_error);
            return true;
        } else {
            /* Without new frames the same pools could lead in a circle. */
            errors *= 1.1;
        }
    }
    return give_up(s);
}

bool ldpc_find_crossing(ldpc_context *ctx, const ldpc_crossing_problem *problem, ldpc_target *target)
{
    *target = (ldpc_target){0};
    search s = {.ctx = ctx,
                .problem = problem,
                .target = target,
                .hazard = ldpc_gaussian_hazard(ldpc_gaussian_tail_inverse(problem->fer))};
    return scout(&s) && refine(&s);
}
