/*
 * Stores the frames on which the decoder fails, and resamples them. Resampling draws failures in proportion
 * to weight times a preference, and divides the new weight by that preference, so that the estimate stays
 * unbiased.
 */
#include "sim/floor/failures.h"

#include <math.h>
#include <string.h>

/* The mixture finds its own failures again at each SNR, so they have only this preference. */
#define MIXTURE_PREFERENCE 0.1

/*
 * If a share s of the failures have at most as many wrong bits as this one, its preference is multiplied by
 * max(s, RAREST_SHARE)^-FAVOUR_POWER.
 */
#define FAVOUR_POWER 0.5
#define RAREST_SHARE 0.01
enum { SIZE_CLASSES = 256 };

typedef struct {
    const ldpc_floor_setup *setup;
    const ldpc_resampled *picks;
    double sigma;
    ldpc_error_set *sets;
} tracing;

ldpc_failure *ldpc_failure_record(const ldpc_floor_setup *setup, const ldpc_trial *trial, const float *noise,
                                  ldpc_failure **list)
{
    const size_t bytes = setup->noise_length * sizeof *noise;
    ldpc_failure *failure = ldpc_allocate(trial->ctx, 1, sizeof *failure + bytes);
    if (failure != NULL) {
        memcpy(failure->noise, noise, bytes);
        failure->bit_errors = trial->bit_errors;
        failure->next = *list;
        *list = failure;
    }
    return failure;
}

static bool append(ldpc_context *ctx, ldpc_failures *failures, ldpc_failure *failure)
{
    ldpc_failure **items =
        ldpc_grow(ctx, failures->items, &failures->capacity, failures->count + 1, sizeof(ldpc_failure *));
    if (items != NULL) {
        failures->items = items;
        items[failures->count++] = failure;
    }
    return items != NULL;
}

bool ldpc_failures_collect(ldpc_context *ctx, const ldpc_floor_setup *setup, const ldpc_trials *trials,
                           ldpc_failure ***lists, ldpc_failures *failures)
{
    *lists = ldpc_allocate(ctx, trials->count, sizeof(ldpc_failure *));
    if (*lists == NULL) {
        return false;
    }
    bool ok = ldpc_trials_run(ctx, setup, trials);
    for (size_t i = 0; i < trials->count; i++) {
        for (ldpc_failure *failure = (*lists)[i], *next = NULL; failure != NULL; failure = next) {
            next = failure->next;
            ok = ok && append(ctx, failures, failure);
            if (!ok) {
                ldpc_free(failure);
            }
        }
    }
    ldpc_free(*lists);
    *lists = NULL;
    return ok;
}

double ldpc_failures_weight(const ldpc_failures *failures)
{
    double sum = 0;
    for (size_t i = 0; i < failures->count; i++) {
        sum += failures->items[i]->weight;
    }
    return sum;
}

static uint32_t size_class(const ldpc_failure *failure)
{
    return failure->bit_errors < SIZE_CLASSES ? failure->bit_errors : SIZE_CLASSES - 1;
}

static double splitting_preference(const ldpc_failure *failure)
{
    return 1 - failure->mixture_fraction * (1 - MIXTURE_PREFERENCE);
}

/*
 * Failures with few wrong bits are rare in the waterfall, and yet they are the ones that remain at a high
 * SNR.
 */
static void favour_small_failures(const ldpc_failures *failures, double *favours)
{
    for (size_t i = 0; i < failures->count; i++) {
        const ldpc_failure *failure = failures->items[i];
        favours[size_class(failure)] += failure->weight * splitting_preference(failure);
    }
    for (uint32_t size = 1; size < SIZE_CLASSES; size++) {
        favours[size] += favours[size - 1];
    }
    for (uint32_t size = 0; size < SIZE_CLASSES; size++) {
        favours[size] = pow(fmax(favours[size] / favours[SIZE_CLASSES - 1], RAREST_SHARE), -FAVOUR_POWER);
    }
}

static double preference(const ldpc_failure *failure, const double *favours)
{
    return favours == NULL ? 1 : splitting_preference(failure) * favours[size_class(failure)];
}

ldpc_resampled *ldpc_failures_resample(ldpc_context *ctx, const ldpc_failures *failures, size_t count,
                                       ldpc_resampling resampling, uint64_t seed)
{
    ldpc_resampled *picks = ldpc_allocate(ctx, count, sizeof *picks);
    double table[SIZE_CLASSES] = {0};
    favour_small_failures(failures, table);
    const double *favours = resampling == LDPC_PREFER_SMALL ? table : NULL;
    double total = 0;
    for (size_t i = 0; i < failures->count; i++) {
        total += failures->items[i]->weight * preference(failures->items[i], favours);
    }
    const double spacing = total / (double)count;
    const double offset = ldpc_random_unit(&(ldpc_random){seed});
    const ldpc_failure *failure = failures->items[0];
    double passed = 0;
    for (size_t i = 0, next = 0; picks != NULL && i < count; i++) {
        while (next < failures->count && passed <= (offset + (double)i) * spacing) {
            failure = failures->items[next++];
            passed += failure->weight * preference(failure, favours);
        }
        picks[i] = (ldpc_resampled){failure, spacing / preference(failure, favours)};
    }
    return picks;
}

static ldpc_trial_request trace(void *shared, ldpc_trial *trial)
{
    /* Where rounding decides, a frame fails only with some of the codewords. */
    enum { ATTEMPTS = 4 };
    const tracing *t = shared;
    if (trial->decodings > 0 && (trial->failed || trial->decodings == ATTEMPTS)) {
        t->sets[trial->index] = *trial->wrong;
        return LDPC_TRIAL_DONE;
    }
    memcpy(trial->noise, t->picks[trial->index].failure->noise, t->setup->noise_length * sizeof(float));
    trial->sigma = t->sigma;
    return LDPC_TRIAL_DECODE;
}

ldpc_error_set *ldpc_failures_trace(ldpc_context *ctx, const ldpc_floor_setup *setup,
                                    const ldpc_failures *failures, size_t count, ldpc_resampling resampling,
                                    double sigma, uint64_t seed)
{
    ldpc_resampled *picks = ldpc_failures_resample(ctx, failures, count, resampling, seed);
    tracing t = {setup, picks, sigma, picks != NULL ? ldpc_allocate(ctx, count, sizeof *t.sets) : NULL};
    const ldpc_trials trials = {.step = trace, .shared = &t, .count = count, .seed = seed, .traced = true};
    if (t.sets != NULL && !ldpc_trials_run(ctx, setup, &trials)) {
        ldpc_free(t.sets);
        t.sets = NULL;
    }
    ldpc_free(picks);
    return t.sets;
}

void ldpc_failures_clear(ldpc_failures *failures)
{
    for (size_t i = 0; i < failures->count; i++) {
        ldpc_free(failures->items[i]);
    }
    ldpc_free(failures->items);
    *failures = (ldpc_failures){0};
}
