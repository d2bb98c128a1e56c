/*
 * One replicate of the estimate: a pass from the SNR at which failures are common to the highest that is
 * asked for.
 *
 * Each step has two sources of failures: those that splitting carries over from the last step, and fresh
 * ones from importance sampling of the known events (the mixture). A frame's probability is shared between
 * the two in proportion to how densely each samples there. That is multiple importance sampling with the
 * balance heuristic (Veach and Guibas 1995). So no weight from the mixture can be huge, and whatever the
 * mixture misses is left to splitting: unknown events, failures with no small cause, and the far sides of
 * known events. The mixture in turn supplies the events that are too rare to be met at a low SNR.
 */
#include "sim/floor/replicate.h"

#include "base/report.h"
#include "sim/floor/mixture.h"
#include "sim/floor/splitting.h"

#define START_FER 0.01
#define LOWEST_ESN0_DB (-40.0)

/*
 * Frames for a step of the bisection that finds the start. Few are enough to show that the FER is far above
 * it.
 */
enum { FEW_FRAMES = 48, MANY_FRAMES = 2000 };

/* A step lowers the natural logarithm of the FER by about this much. */
#define LOG_FER_STEP 1.0

/* It takes about this many carried failures to make an independent one. Too few of them count as none. */
#define CARRIED_PER_SAMPLE 8.0
enum { LEAST_CARRIED = 10 };

/* Frames from the mixture for each chain: between the requested points, and at one. */
enum { FRAMES_BETWEEN_POINTS = 2, FRAMES_AT_POINTS = 6 };

/* Except in the pilot, each step looks for the event behind one failure for every this many chains. */
enum { CHAINS_PER_TRACED_FAILURE = 8 };

static bool simulate(ldpc_context *ctx, ldpc_replicate *replicate, double esn0_db, size_t frames)
{
    const ldpc_mixture channel = {.setup = replicate->setup, .sigma = ldpc_sigma_at(esn0_db)};
    ldpc_failures_clear(&replicate->failures);
    if (!ldpc_mixture_sample(ctx, &channel, frames, ldpc_random_next(&replicate->random), 0,
                             &replicate->failures)) {
        return false;
    }
    for (size_t i = 0; i < replicate->failures.count; i++) {
        replicate->failures.items[i]->weight = 1 / (double)frames;
    }
    replicate->fer = (double)replicate->failures.count / (double)frames;
    replicate->independent_frames = frames;
    replicate->esn0_db = esn0_db;
    replicate->mixture_share = 0;
    replicate->splitting_share = 1;
    replicate->splitting_survived = true;
    return true;
}

bool ldpc_find_start_snr(ldpc_context *ctx, const ldpc_floor_setup *setup, double highest_db, uint64_t seed,
                         double *start_db)
{
    ldpc_replicate replicate = {.setup = setup, .random = {seed}};
    double low = fmin(LOWEST_ESN0_DB, highest_db);
    double high = highest_db;
    bool ok = true;
    ldpc_progress(ctx, "finding the waterfall", 0);
    for (double esn0_db = highest_db; ok && high - low > 0.04; esn0_db = (low + high) / 2) {
        ok = simulate(ctx, &replicate, esn0_db, FEW_FRAMES) &&
             (replicate.fer > 10 * START_FER || simulate(ctx, &replicate, esn0_db, MANY_FRAMES));
        *(replicate.fer > START_FER ? &low : &high) = esn0_db;
    }
    ldpc_failures_clear(&replicate.failures);
    *start_db = low;
    return ok;
}

/* Adds the events behind some of the present failures to the list. */
static bool collect_events(ldpc_context *ctx, ldpc_replicate *replicate)
{
    if (replicate->fer == 0) {
        return true;
    }
    const double sigma = ldpc_sigma_at(replicate->esn0_db);
    const size_t count = replicate->sampled_events == replicate->event_list
                             ? replicate->chains
                             : replicate->chains / CHAINS_PER_TRACED_FAILURE;
    ldpc_error_set *sets =
        ldpc_failures_trace(ctx, replicate->setup, &replicate->failures, count, LDPC_PREFER_SMALL, sigma,
                            ldpc_random_next(&replicate->random));
    const bool ok = sets != NULL &&
                    ldpc_event_list_offer(ctx, replicate->setup, replicate->event_list, sets, count, sigma);
    ldpc_free(sets);
    return ok;
}

/*
 * Simulates at start_db until there is about one failure for every two chains. The size of the first step in
 * SNR is a guess: a longer code's curve is steeper.
 */
static bool start(ldpc_context *ctx, ldpc_replicate *replicate)
{
    replicate->has_started = true;
    replicate->step_db = 5 / sqrt(replicate->setup->graph.nodes + 25);
    return simulate(ctx, replicate, replicate->start_db,
                    (size_t)((double)replicate->chains / 2 / START_FER)) &&
           collect_events(ctx, replicate);
}

/*
 * Weighs the failures by the balance heuristic. The first `carried` came by splitting, and the others from
 * `frames` frames of the mixture.
 */
static void balance(ldpc_replicate *replicate, size_t carried, double carried_weight, size_t frames)
{
    replicate->splitting_survived = carried >= LEAST_CARRIED;
    const double splitting_density =
        replicate->splitting_survived ? (double)carried / CARRIED_PER_SAMPLE / carried_weight : 0;
    double mixture_weight = 0;
    for (size_t i = 0; i < replicate->failures.count; i++) {
        ldpc_failure *failure = replicate->failures.items[i];
        const double mixture_density = (double)frames * exp(fmax(failure->log_ratio, -700));
        failure->mixture_fraction = 1 / (1 + splitting_density / mixture_density);
        if (i < carried) {
            failure->weight *= 1 - failure->mixture_fraction;
        } else {
            failure->weight = 1 / (mixture_density + splitting_density);
            mixture_weight += failure->weight;
        }
    }
    replicate->fer = ldpc_failures_weight(&replicate->failures);
    replicate->mixture_share = replicate->fer > 0 ? mixture_weight / replicate->fer : 0;
    if (replicate->splitting_survived) {
        replicate->splitting_share = 1 - replicate->mixture_share;
    }
}

static bool take_step(ldpc_context *ctx, ldpc_replicate *replicate, double esn0_db, size_t frames)
{
    const ldpc_floor_setup *setup = replicate->setup;
    ldpc_mixture mixture = {.setup = setup, .sigma = ldpc_sigma_at(esn0_db)};
    ldpc_failures old = replicate->failures;
    replicate->failures = (ldpc_failures){0};
    bool ok = replicate->fer < LDPC_LOWEST_SPLIT_FER ||
              ldpc_split(ctx, setup, &old, ldpc_sigma_at(replicate->esn0_db), mixture.sigma,
                         replicate->chains, ldpc_random_next(&replicate->random), &replicate->failures);
    ldpc_failures_clear(&old);
    const size_t carried = replicate->failures.count;
    const double carried_weight = ldpc_failures_weight(&replicate->failures);
    ldpc_arena arena = {.ctx = ctx};
    ok = ok && ldpc_mixture_build(&arena, &mixture, replicate->sampled_events) &&
         ldpc_mixture_sample(ctx, &mixture, frames, ldpc_random_next(&replicate->random),
                             replicate->independent_frames, &replicate->failures) &&
         ldpc_mixture_evaluate(ctx, &mixture, &replicate->failures);
    ldpc_arena_free(&arena);
    balance(replicate, carried, carried_weight, frames);
    replicate->steps += carried > 0;
    replicate->independent_frames += frames;
    replicate->esn0_db = esn0_db;
    return ok && collect_events(ctx, replicate);
}

bool ldpc_replicate_advance(ldpc_context *ctx, ldpc_replicate *replicate, double esn0_db)
{
    if (esn0_db <= replicate->start_db) {
        return simulate(ctx, replicate, esn0_db, FRAMES_BETWEEN_POINTS * replicate->chains);
    }
    if (!replicate->has_started && !start(ctx, replicate)) {
        return false;
    }
    while (replicate->esn0_db < esn0_db) {
        const double old_fer = replicate->fer;
        const double left = esn0_db - replicate->esn0_db;
        const double steps =
            old_fer < LDPC_LOWEST_SPLIT_FER ? 1 : fmax(ceil(left / replicate->step_db - 0.25), 1);
        const double rise = left / steps;
        ldpc_progress(ctx, replicate->stage,
                      (replicate->esn0_db - replicate->start_db) /
                          (replicate->highest_db - replicate->start_db));
        if (!take_step(ctx, replicate, steps == 1 ? esn0_db : replicate->esn0_db + rise,
                       replicate->chains * (steps == 1 ? FRAMES_AT_POINTS : FRAMES_BETWEEN_POINTS))) {
            return false;
        }
        /* A short step says too little about the slope. */
        if (rise > replicate->step_db / 3 && replicate->fer > 0) {
            const double wanted = rise * LOG_FER_STEP / fmax(log(old_fer / replicate->fer), LOG_FER_STEP / 4);
            replicate->step_db = fmax(sqrt(replicate->step_db * wanted), 0.005);
        }
    }
    return true;
}
