/*
 * Splitting, as in subset simulation (Au and Beck 2001). Copies of a failure drift apart along Markov chains.
 * A move mixes some fresh noise in, which leaves the Gaussian law as it is, and is kept if the frame still
 * fails. Then the noise is scaled down to the new SNR, and the frames that still fail carry their weight on.
 *
 * That alone would be too low, since a decoder also fails on frames that it decodes with more noise. So each
 * survivor goes on moving among the new failures until it is back among the old ones, and each step of that
 * excursion counts with the survivor's weight. By Kac's formula for return times the sum is unbiased.
 */
#include "sim/floor/splitting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOVES = 4 };

/* Rare long excursions carry much weight where decoding is chaotic: for min-sum in bytes, a cut at 64 lost a
 * third. */
enum { LONGEST_EXCURSION = 4096 };

/* The share of fresh noise in a move, as an amplitude, lies between these. */
#define LEAST_STRIDE 0.15
#define LARGEST_STRIDE 0.5

typedef struct {
    const ldpc_testbed *testbed;
    const ldpc_pick *starts;
    double old_sigma;
    double new_sigma;
    ldpc_failure **lists;
} splitting;

/* What the decoding under way is for. */
typedef enum { MOVING, SCALING, LEAVING, RETURNING } stage;

/* The chain is at the trial's spare noise. */
typedef struct {
    stage stage;
    uint32_t excursion;
    uint32_t bit_errors; /* at the new SNR */
    bool away;           /* from the old failures */
} chain;

static void mix(float *restrict fresh, const float *restrict present, float stride, size_t length)
{
    const float kept = sqrtf(1 - stride * stride);
    for (size_t first = 0; first < length; first += LDPC_NOISE_BLOCK) {
        for (size_t i = 0; i < LDPC_NOISE_BLOCK; i++) {
            fresh[first + i] = kept * present[first + i] + stride * fresh[first + i];
        }
    }
}

static ldpc_trial_request decode(ldpc_trial *trial, stage purpose, double sigma)
{
    ((chain *)trial->state)->stage = purpose;
    trial->sigma = sigma;
    return LDPC_TRIAL_DECODE;
}

static ldpc_trial_request propose(const splitting *s, ldpc_trial *trial, stage purpose, double sigma)
{
    const double stride = LEAST_STRIDE * pow(LARGEST_STRIDE / LEAST_STRIDE, ldpc_random_unit(&trial->random));
    ldpc_trial_draw_noise(s->testbed, trial);
    mix(trial->noise, trial->spare_noise, (float)stride, s->testbed->length);
    return decode(trial, purpose, sigma);
}

/* Counts the chain's present state, which is new if it has moved, and tries the next move. */
static ldpc_trial_request count_state(const splitting *s, ldpc_trial *trial, bool moved)
{
    chain *c = trial->state;
    ldpc_failure **list = &s->lists[trial->index];
    if (moved && ldpc_failure_record(s->testbed, trial, trial->spare_noise, list) == NULL) {
        return LDPC_TRIAL_FAILED;
    }
    (*list)->bit_errors = c->bit_errors;
    (*list)->lineage = s->starts[trial->index].failure->lineage;
    (*list)->weight += s->starts[trial->index].weight;
    return ++c->excursion == LONGEST_EXCURSION ? LDPC_TRIAL_DONE : propose(s, trial, LEAVING, s->new_sigma);
}

static ldpc_trial_request step(void *shared, ldpc_trial *trial)
{
    const splitting *s = shared;
    chain *c = trial->state;
    const size_t bytes = s->testbed->length * sizeof(float);
    const bool fails = trial->failed;
    if (trial->decodings == 0) {
        memcpy(trial->spare_noise, s->starts[trial->index].failure->noise, bytes);
        return propose(s, trial, MOVING, s->old_sigma);
    }
    if (fails && c->stage != RETURNING) {
        memcpy(trial->spare_noise, trial->noise, bytes);
        c->bit_errors = trial->bit_errors;
    }
    switch (c->stage) {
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

bool ldpc_split(ldpc_context *ctx, const ldpc_testbed *testbed, const ldpc_failures *old, double old_sigma,
                double new_sigma, size_t chains, uint64_t seed, ldpc_failures *carried)
{
    ldpc_pick *starts = ldpc_failures_pick(ctx, old, chains, LDPC_PICK_PROMISING, seed);
    splitting s = {.testbed = testbed, .starts = starts, .old_sigma = old_sigma, .new_sigma = new_sigma};
    const ldpc_trials trials = {
        .step = step, .shared = &s, .count = chains, .state_bytes = sizeof(chain), .seed = seed};
    const bool ok = starts != NULL && ldpc_failures_collect(ctx, testbed, &trials, &s.lists, carried);
    ldpc_free(starts);
    return ok;
}
