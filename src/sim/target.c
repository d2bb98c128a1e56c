/* The search for a crossing, run on the simulator. */
#include <ldpc/target.h>

#include "base/random.h"
#include "base/report.h"
#include "sim/crossing.h"

#include <ldpc/capacity.h>

#include <inttypes.h>
#include <math.h>

enum { LEAST_ERRORS = 10 };

typedef struct {
    ldpc_context *ctx;
    const ldpc_link *link;
    const ldpc_decoder_settings *settings;
    const ldpc_run *run;
    uint32_t points;
    bool stopped;
} sampler;

static bool watch(void *user, const ldpc_counts *counts)
{
    sampler *s = user;
    s->stopped = s->run->watch != NULL && !s->run->watch(s->run->user, counts);
    return !s->stopped;
}

static bool sample(void *user, double ebn0_db, uint64_t frame_errors, uint64_t max_frames,
                   ldpc_counts *counts)
{
    sampler *s = user;
    ldpc_run run = {
        .channel =
            ldpc_channel_at(s->run->channel.kind, ldpc_link_esn0(s->link, ebn0_db), s->run->channel.seed),
        .max_frames = max_frames,
        .frame_errors = frame_errors,
        .watch = watch,
        .user = s,
    };
    run.channel.coherence = s->run->channel.coherence;
    /* No point meets the noise that chose it. */
    run.channel.stream = ldpc_hash(run.channel.stream, ++s->points);
    /* A point may end before its first watch, and a whole search may consist of such. */
    return ldpc_link_simulate(s->ctx, s->link, s->settings, &run, counts) && !s->stopped && watch(s, counts);
}

bool ldpc_link_find_target(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                           const ldpc_run *run, double fer, ldpc_target *target)
{
    if (!(fer >= 1e-15 && fer <= 0.9) || !ldpc_channel_takes_snr(run->channel.kind) ||
        run->frame_errors < LEAST_ERRORS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "a search needs a FER from 1e-15 to 0.9, a channel with an Eb/N0, and at least %d "
                         "frame errors",
                         LEAST_ERRORS);
    }
    if ((double)run->max_frames * fer < LEAST_ERRORS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "FER %g cannot be measured in %" PRIu64 " frames: allow at least %.0f", fer,
                         run->max_frames, ceil(LEAST_ERRORS / fer));
    }
    if (!ldpc_link_check(ctx, link)) {
        return false;
    }
    const uint32_t k = ldpc_link_payload(link);
    const double limit =
        ldpc_modulation_approximate_ebn0(link->modulation, ldpc_code_sent(link->code), k, fer);
    sampler s = {ctx, link, settings, run, 0, false};
    const ldpc_crossing_problem problem = {
        .fer = fer,
        .frame_errors = run->frame_errors,
        .max_frames = run->max_frames,
        .first_ebn0_db = isfinite(limit) ? limit : 0,
        /* The waterfall narrows with the square root of the length. */
        .first_step_db = fmin(12 / sqrt(k), 2),
        .sample = sample,
        .user = &s,
    };
    return ldpc_find_crossing(ctx, &problem, target) || s.stopped;
}

bool ldpc_find_target(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                      const ldpc_decoder_settings *settings, const ldpc_run *run, double fer,
                      ldpc_target *target)
{
    return ldpc_link_find_target(ctx, &(ldpc_link){.code = code, .encoder = encoder}, settings, run, fer,
                                 target);
}
