/*
 * Multilevel splitting, as in subset simulation (Au and Beck 2001). Copies of a failure drift apart along
 * Markov chains. A move mixes some fresh noise in, which leaves the Gaussian distribution as it is, and is
 * kept if the frame still fails. Then the noise is scaled down to the new SNR, and the frames that still
 * fail carry their weight on.
 *
 * That alone would be too low, since a decoder also fails on some frames that it decodes with more noise. So
 * each surviving chain goes on moving among the frames that fail at the new SNR, until it is back at one
 * that fails at the old SNR too. Each step of that excursion counts with the chain's weight. By Kac's
 * formula for return times the sum is unbiased.
 */
#include "sim/floor/splitting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOVES = 4 };

/*
 * Rare long excursions carry much weight where decoding is chaotic. With 8-bit min-sum, a limit of 64 would
 * make the FER a third too low.
 */
enum { LONGEST_EXCURSION = 4096 };

/* The share of fresh noise in a move, as an amplitude, lies between these. */
#define LEAST_STEP_SIZE 0.15
#define LARGEST_STEP_SIZE 0.5

typedef struct {
    const ldpc_floor_setup *setup;
    const ldpc_resampled *starts;
    double old_sigma;
    double new_sigma;
    ldpc_failure **lists;
} splitting;

/* What the decoding under way is for. */
typedef enum {
    MOVING,   /* a move at the old SNR */
    SCALING,  /* whether the chain's frame still fails at the new SNR */
    LEAVING,  /* a move of the excursion, at the new SNR */
    RETURNING /* whether that move ends the excursion, by failing at the old SNR too */
} phase;

/* The trial's spare noise holds the frame that the chain is at. */
typedef struct {
    phase phase;
    uint32_t excursion;
    uint32_t bit_errors; /* at the new SNR */
    bool away;           /* the excursion has left the frames that fail at the old SNR */
} chain;

static void mix(float *restrict fresh, const float *restrict present, float step_size, size_t length)
{
    const float kept = sqrtf(1 - step_size * step_size);
    for (size_t first = 0; first < length; first += LDPC_NOISE_BLOCK) {
        for (size_t i = 0; i < LDPC_NOISE_BLOCK; i++) {
            fresh[first + i] = kept * present[first + i] + step_size * fresh[first + i];
        }
    }
}

static ldpc_trial_request decode(ldpc_trial *trial, phase purpose, double sigma)
{
    ((chain *)trial->state)->phase = purpose;
    trial->sigma = sigma;
    return LDPC_TRIAL_DECODE;
}

static ldpc_trial_request propose(const splitting *s, ldpc_trial *trial, phase purpose, double sigma)
{
    const double step_size =
        LEAST_STEP_SIZE * pow(LARGEST_STEP_SIZE / LEAST_STEP_SIZE, ldpc_random_unit(&trial->random));
    ldpc_trial_draw_noise(s->setup, trial);
    mix(trial->noise, trial->spare_noise, (float)step_size, s->setup->noise_length);
    return decode(trial, purpose, sigma);
}

/* Counts the chain's present state, which is new if it has moved, and tries the next move. */
static ldpc_trial_request count_state(const splitting *s, ldpc_trial *trial, bool moved)
{
    chain *c = trial->state;
    ldpc_failure **list = &s->lists[trial->index];
    if (moved && ldpc_failure_record(s->setup, trial, trial->spare_noise, list) == NULL) {
        return LDPC_TRIAL_ERROR;
    }
    (*list)->bit_errors = c->bit_errors;
    (*list)->ancestor = s->starts[trial->index].failure->ancestor;
    (*list)->weight += s->starts[trial->index].weight;
    return ++c->excursion == LONGEST_EXCURSION ? LDPC_TRIAL_DONE : propose(s, trial, LEAVING, s->new_sigma);
}

static ldpc_trial_request step(void *shared, ldpc_trial *trial)
{
    const splitting *s = shared;
    chain *c = trial->state;
    const size_t bytes = s->setup->noise_length * sizeof(float);
    const bool fails = trial->failed;
    if (trial->decodings == 0) {
        memcpy(trial->spare_noise, s->starts[trial->index].failure->noise, bytes);
        return propose(s, trial, MOVING, s->old_sigma);
    }
    if (fails && c->phase != RETURNING) {
        memcpy(trial->spare_noise, trial->noise, bytes);
        c->bit_errors = trial->bit_errors;
    }
    switch (c->phase) {
    case MOVING:
        if (trial->decodings < MOVES) {
            return propose(s, trial, MOVING, s->old_sigma);
        }
        memcpy(trial->noise, trial->spare_noise, bytes);
        return decode(trial, SCALING, s->new_sigma);
    case SCALING:
        return fails ? count_state(s, trial, true) : LDPC_TRIAL_DONE;
    case LEAVING:
        if (fails) {
            return decode(trial, RETURNING, s->old_sigma);
        }
        return c->away ? count_state(s, trial, false) : LDPC_TRIAL_DONE;
    default:
        c->away = true;
        return fails ? LDPC_TRIAL_DONE : count_state(s, trial, true);
    }
}

bool ldpc_split(ldpc_context *ctx, const ldpc_floor_setup *setup, const ldpc_failures *old, double old_sigma,
                double new_sigma, size_t chains, uint64_t seed, ldpc_failures *carried)
{
    ldpc_resampled *starts = ldpc_failures_resample(ctx, old, chains, LDPC_PREFER_SMALL, seed);
    splitting s = {.setup = setup, .starts = starts, .old_sigma = old_sigma, .new_sigma = new_sigma};
    const ldpc_trials trials = {
        .step = step, .shared = &s, .count = chains, .state_bytes = sizeof(chain), .seed = seed};
    const bool ok = starts != NULL && ldpc_failures_collect(ctx, setup, &trials, &s.lists, carried);
    ldpc_free(starts);
    return ok;
}
