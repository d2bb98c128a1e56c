/*
 * Each step has two sources of failures: those that splitting carries up from the last step, and fresh ones
 * from the mixture over the known events. A frame's probability is shared between the two in proportion to
 * how densely each samples there (the balance heuristic of Veach and Guibas 1995). So no weight of the
 * mixture can be huge, and whatever it misses is left to splitting: unknown events, diffuse failures, and the
 * far sides of known events. Splitting in turn gains the events that are too rare to be met at a low SNR.
 */
#include "sim/floor/ladder.h"

#include "base/report.h"
#include "sim/floor/mixture.h"
#include "sim/floor/splitting.h"

#define FOOT_FER 0.01
#define LOWEST_ESN0_DB (-40.0)

/* Frames for a step of the bisection that finds the foot. Few show that it is still far above. */
enum { FEW_FRAMES = 48, MANY_FRAMES = 2000 };

/* A step lowers the FER by about this many nats. */
#define DROP 1.0

/* It takes about this many carried failures to make an independent one. Too few of them count as none. */
#define CARRIED_PER_SAMPLE 8.0
enum { LEAST_CARRIED = 10 };

/* Frames from the mixture for each chain: on the way, and at a point. */
enum { PASSING_FRAMES = 2, ARRIVING_FRAMES = 6 };

/* A climb that is not for learning traces one failure for this many chains, at each step. */
enum { CHAINS_PER_LESSON = 8 };

static bool simulate(ldpc_context *ctx, ldpc_ladder *ladder, double esn0_db, size_t frames)
{
    const ldpc_mixture channel = {.testbed = ladder->testbed, .sigma = ldpc_sigma_at(esn0_db)};
    ldpc_failures_clear(&ladder->failures);
    if (!ldpc_mixture_sample(ctx, &channel, frames, ldpc_random_next(&ladder->random), 0,
                             &ladder->failures)) {
        return false;
    }
    for (size_t i = 0; i < ladder->failures.count; i++) {
        ladder->failures.items[i]->weight = 1 / (double)frames;
    }
    ladder->fer = (double)ladder->failures.count / (double)frames;
    ladder->lineages = frames;
    ladder->esn0_db = esn0_db;
    ladder->listed_share = 0;
    ladder->unlisted_share = 1;
    ladder->splitting = true;
    return true;
}

bool ldpc_ladder_find_foot(ldpc_context *ctx, const ldpc_testbed *testbed, double top_db, uint64_t seed,
                           double *foot_db)
{
    ldpc_ladder ladder = {.testbed = testbed, .random = {seed}};
    double low = fmin(LOWEST_ESN0_DB, top_db);
    double high = top_db;
    bool ok = true;
    for (double esn0_db = top_db; ok && high - low > 0.04; esn0_db = (low + high) / 2) {
        ok = simulate(ctx, &ladder, esn0_db, FEW_FRAMES) &&
             (ladder.fer > 10 * FOOT_FER || simulate(ctx, &ladder, esn0_db, MANY_FRAMES));
        *(ladder.fer > FOOT_FER ? &low : &high) = esn0_db;
    }
    ldpc_failures_clear(&ladder.failures);
    *foot_db = low;
    return ok;
}

static bool learn(ldpc_context *ctx, ldpc_ladder *ladder)
{
    if (ladder->fer == 0) {
        return true;
    }
    const double sigma = ldpc_sigma_at(ladder->esn0_db);
    const size_t count =
        ladder->sampled == ladder->catalogue ? ladder->chains : ladder->chains / CHAINS_PER_LESSON;
    ldpc_error_set *sets = ldpc_failures_trace(ctx, ladder->testbed, &ladder->failures, count,
                                               LDPC_PICK_PROMISING, sigma, ldpc_random_next(&ladder->random));
    const bool ok =
        sets != NULL && ldpc_catalogue_offer(ctx, ladder->testbed, ladder->catalogue, sets, count, sigma);
    ldpc_free(sets);
    return ok;
}

/* Takes a failure for every two chains. The first step is a guess: a longer code's curve is steeper. */
static bool start_at_foot(ldpc_context *ctx, ldpc_ladder *ladder)
{
    ladder->climbing = true;
    ladder->step_db = 5 / sqrt(ladder->testbed->graph.nodes + 25);
    return simulate(ctx, ladder, ladder->foot_db, (size_t)((double)ladder->chains / 2 / FOOT_FER)) &&
           learn(ctx, ladder);
}

/* The first `carried` failures came by splitting, and the others from `frames` frames of the mixture. */
static void balance(ldpc_ladder *ladder, size_t carried, double carried_weight, size_t frames)
{
    ladder->splitting = carried >= LEAST_CARRIED;
    const double splitting_density =
        ladder->splitting ? (double)carried / CARRIED_PER_SAMPLE / carried_weight : 0;
    double listed_weight = 0;
    for (size_t i = 0; i < ladder->failures.count; i++) {
        ldpc_failure *failure = ladder->failures.items[i];
        const double mixture_density = (double)frames * exp(fmax(failure->log_ratio, -700));
        failure->listed = 1 / (1 + splitting_density / mixture_density);
        if (i < carried) {
            failure->weight *= 1 - failure->listed;
        } else {
            failure->weight = 1 / (mixture_density + splitting_density);
            listed_weight += failure->weight;
        }
    }
    ladder->fer = ldpc_failures_weight(&ladder->failures);
    ladder->listed_share = ladder->fer > 0 ? listed_weight / ladder->fer : 0;
    if (ladder->splitting) {
        ladder->unlisted_share = 1 - ladder->listed_share;
    }
}

static bool take_step(ldpc_context *ctx, ldpc_ladder *ladder, double esn0_db, size_t frames)
{
    const ldpc_testbed *testbed = ladder->testbed;
    ldpc_mixture mixture = {.testbed = testbed, .sigma = ldpc_sigma_at(esn0_db)};
    ldpc_failures old = ladder->failures;
    ladder->failures = (ldpc_failures){0};
    bool ok = ladder->fer < LDPC_DEEPEST_SPLIT ||
              ldpc_split(ctx, testbed, &old, ldpc_sigma_at(ladder->esn0_db), mixture.sigma, ladder->chains,
                         ldpc_random_next(&ladder->random), &ladder->failures);
    ldpc_failures_clear(&old);
    const size_t carried = ladder->failures.count;
    const double carried_weight = ldpc_failures_weight(&ladder->failures);
    ldpc_arena arena = {.ctx = ctx};
    ok = ok && ldpc_mixture_build(&arena, &mixture, ladder->sampled) &&
         ldpc_mixture_sample(ctx, &mixture, frames, ldpc_random_next(&ladder->random), ladder->lineages,
                             &ladder->failures) &&
         ldpc_mixture_evaluate(ctx, &mixture, &ladder->failures);
    ldpc_arena_free(&arena);
    balance(ladder, carried, carried_weight, frames);
    ladder->steps += carried > 0;
    ladder->lineages += frames;
    ladder->esn0_db = esn0_db;
    return ok && learn(ctx, ladder);
}

bool ldpc_ladder_climb(ldpc_context *ctx, ldpc_ladder *ladder, double esn0_db)
{
    if (esn0_db <= ladder->foot_db) {
        return simulate(ctx, ladder, esn0_db, PASSING_FRAMES * ladder->chains);
    }
    if (!ladder->climbing && !start_at_foot(ctx, ladder)) {
        return false;
    }
    while (ladder->esn0_db < esn0_db) {
        const double old_fer = ladder->fer;
        const double left = esn0_db - ladder->esn0_db;
        const double steps = old_fer < LDPC_DEEPEST_SPLIT ? 1 : fmax(ceil(left / ladder->step_db - 0.25), 1);
        const double rise = left / steps;
        ldpc_progress(ctx, ladder->stage,
                      (ladder->esn0_db - ladder->foot_db) / (ladder->top_db - ladder->foot_db));
        if (!take_step(ctx, ladder, steps == 1 ? esn0_db : ladder->esn0_db + rise,
                       ladder->chains * (steps == 1 ? ARRIVING_FRAMES : PASSING_FRAMES))) {
            return false;
        }
        /* A short step says too little about the slope. */
        if (rise > ladder->step_db / 3 && ladder->fer > 0) {
            const double wanted = rise * DROP / fmax(log(old_fer / ladder->fer), DROP / 4);
            ladder->step_db = fmax(sqrt(ladder->step_db * wanted), 0.005);
        }
    }
    return true;
}
