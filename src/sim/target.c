#include <ldpc/target.h>

#include "base/random.h"
#include "base/report.h"

#include <ldpc/capacity.h>

#include <inttypes.h>
#include <math.h>

enum { SCOUTING_ERRORS = 24, MOST_POINTS = 80, LEAST_ERRORS = 10 };

#define HIGHEST_EBN0 100.0
#define LOWEST_EBN0 (-40.0)

typedef struct {
    ldpc_context *ctx;
    const ldpc_code *code;
    const ldpc_encoder *encoder;
    const ldpc_decoder_settings *settings;
    const ldpc_run *run;
    double log_fer;
    ldpc_target *target;
    uint32_t points;
    bool stopped;
} search;

typedef struct {
    double ebn0_db;
    double excess; /* ln(FER / target) */
    double variance;
} estimate;

static bool watch(void *user, const ldpc_counts *counts)
{
    search *s = user;
    s->stopped = s->run->watch != NULL && !s->run->watch(s->run->user, counts);
    return !s->stopped;
}

static bool measure(search *s, double ebn0_db, uint64_t errors, estimate *point)
{
    ldpc_target *target = s->target;
    if (++s->points > MOST_POINTS || ebn0_db > HIGHEST_EBN0 || ebn0_db < LOWEST_EBN0) {
        return LDPC_FAIL(
            s->ctx, LDPC_ERROR_DATA,
            "no Eb/N0 gives FER %g: at %.1f dB there are %" PRIu64 " errors in %" PRIu64 " frames",
            exp(s->log_fer), target->measured_ebn0_db, target->counts.frame_errors, target->counts.frames);
    }
    ebn0_db = round(ebn0_db * 1000) / 1000;
    const double rate = (double)ldpc_encoder_dimension(s->encoder) / ldpc_code_sent(s->code);
    /* A point that needs more frames than this is too far below the target to be of use. */
    const double useful_frames = 2.5 * (double)errors / exp(s->log_fer);
    ldpc_run run = {
        .channel =
            ldpc_channel_at(s->run->channel.kind, ldpc_esn0_from_ebn0(ebn0_db, rate), s->run->channel.seed),
        .max_frames =
            useful_frames < (double)s->run->max_frames ? (uint64_t)useful_frames : s->run->max_frames,
        .frame_errors = errors,
        .watch = watch,
        .user = s,
    };
    /* No point meets the noise that chose it. */
    run.channel.stream = ldpc_hash(run.channel.stream, s->points);
    *target = (ldpc_target){.measured_ebn0_db = ebn0_db};
    if (!ldpc_simulate(s->ctx, s->code, s->encoder, s->settings, &run, &target->counts) || s->stopped) {
        return false;
    }
    const double seen = fmax((double)target->counts.frame_errors, 0.5);
    const double fer = seen / (double)target->counts.frames;
    *point = (estimate){ebn0_db, log(fer) - s->log_fer, fmax(1 - fer, 0.01) / seen};
    return true;
}

static double slope_between(estimate a, estimate b)
{
    return (a.excess - b.excess) / (b.ebn0_db - a.ebn0_db);
}

/* Finds a point near the target, and how fast ln FER falls there per dB. */
static bool scout(search *s, estimate *near, double *slope)
{
    const uint32_t k = ldpc_encoder_dimension(s->encoder);
    const double limit = ldpc_normal_approximation_ebn0(ldpc_code_sent(s->code), k, exp(s->log_fer));
    if (!measure(s, isfinite(limit) ? limit : 0, SCOUTING_ERRORS, near)) {
        return false;
    }
    /* The waterfall narrows with the square root of the length. */
    double step = fmin(12 / sqrt(k), 2);
    for (*slope = 0; *slope == 0 || fabs(near->excess) > 1;) {
        const estimate last = *near;
        const double move = *slope > 0 ? fmin(step, 0.85 * fabs(last.excess) / *slope) : step;
        if (!measure(s, last.ebn0_db + copysign(fmax(move, 0.002), last.excess), SCOUTING_ERRORS, near)) {
            return false;
        }
        const bool crossed = last.excess * near->excess < 0;
        if (slope_between(last, *near) > 0 && (crossed || fabs(last.excess - near->excess) > 0.7)) {
            *slope = slope_between(last, *near);
        } else if (near->excess + s->log_fer < -0.5 || s->points > 12) {
            *slope /= 2;
            step *= 1.5;
        }
        step *= crossed ? 0.5 : 1;
    }
    return true;
}

static bool refine(search *s, double ebn0_db, double slope)
{
    /* Close to a FER of 1 there is no room for four times as much. */
    const double rise = fmin(log(4), -s->log_fer / 2);
    for (double span = fmax(rise / slope, 0.005);;) {
        estimate above;
        estimate at;
        if (!measure(s, ebn0_db - span, s->run->frame_errors, &above) ||
            !measure(s, ebn0_db, s->run->frame_errors, &at)) {
            return false;
        }
        const double fall = above.excess - at.excess;
        if (fall < rise / 4) {
            span *= 2;
            ebn0_db += copysign(span / 4, at.excess);
            continue;
        }
        slope = slope_between(above, at);
        ebn0_db = at.ebn0_db + at.excess / slope;
        /* The curve bends, so the line holds only close to the two points. */
        const double weight = -at.excess / fall;
        if (fabs(at.excess) < rise / 2 + sqrt(at.variance) && fall < 3 * rise) {
            const double error =
                1.96 * sqrt(weight * weight * above.variance + pow(1 - weight, 2) * at.variance) / slope;
            s->target->found = true;
            s->target->ebn0_db = ebn0_db;
            s->target->interval = (ldpc_interval){ebn0_db - error, ebn0_db + error};
            return true;
        }
        span = fmax(rise / slope, 0.005);
    }
}

bool ldpc_find_target(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                      const ldpc_decoder_settings *settings, const ldpc_run *run, double fer,
                      ldpc_target *target)
{
    if (!(fer >= 1e-15 && fer <= 0.9) || run->channel.kind > LDPC_RAYLEIGH ||
        run->frame_errors < LEAST_ERRORS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a search needs a FER from 1e-15 to 0.9, a channel with an Eb/N0, and at least %d "
                         "frame errors a point",
                         LEAST_ERRORS);
    }
    if ((double)run->max_frames * fer < LEAST_ERRORS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "FER %g cannot be measured in %" PRIu64 " frames: allow at least %.0f", fer,
                         run->max_frames, ceil(LEAST_ERRORS / fer));
    }
    *target = (ldpc_target){0};
    search s = {ctx, code, encoder, settings, run, log(fer), target, 0, false};
    estimate near;
    double slope = 0;
    return (scout(&s, &near, &slope) && refine(&s, near.ebn0_db + near.excess / slope, slope)) || s.stopped;
}
