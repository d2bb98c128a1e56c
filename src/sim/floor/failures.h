/* Weighted frames on which the decoder fails. Their weights add up to an estimate of the FER. */
#ifndef LDPC_SIM_FLOOR_FAILURES_H
#define LDPC_SIM_FLOOR_FAILURES_H

#include "sim/floor/trials.h"

typedef struct ldpc_failure {
    struct ldpc_failure *next; /* of the same trial */
    double weight;
    double log_ratio; /* log of the density of this noise under the mixture, over that under the channel */
    /* Of this frame's probability, the balance heuristic gives this to the mixture, and the rest to
     * splitting. */
    double mixture_fraction;
    uint64_t ancestor; /* the number of the independent frame from which it descends */
    uint32_t bit_errors;
    float noise[];
} ldpc_failure;

/* Start from zero. It owns the failures, and keeps those with one ancestor together. */
typedef struct {
    ldpc_failure **items;
    size_t count;
    size_t capacity;
} ldpc_failures;

/* Adds a copy of the noise to a trial's list, with a weight of 0. NULL is a failed allocation. */
ldpc_failure *ldpc_failure_record(const ldpc_floor_setup *setup, const ldpc_trial *trial, const float *noise,
                                  ldpc_failure **list);

/* Runs trials whose steps record in (*lists)[trial->index], and appends what they record, in that order. */
bool ldpc_failures_collect(ldpc_context *ctx, const ldpc_floor_setup *setup, const ldpc_trials *trials,
                           ldpc_failure ***lists, ldpc_failures *failures);

double ldpc_failures_weight(const ldpc_failures *failures);

/* A failure that was drawn, with the weight that makes up for the chance of that. */
typedef struct {
    const ldpc_failure *failure;
    double weight;
} ldpc_resampled;

/*
 * How failures are drawn: by weight alone, or preferring those with few wrong bits that the mixture does not
 * cover.
 */
typedef enum { LDPC_BY_WEIGHT, LDPC_PREFER_SMALL } ldpc_resampling;

/* Systematic resampling, of failures that have some weight. The caller frees the picks; NULL is an error. */
ldpc_resampled *ldpc_failures_resample(ldpc_context *ctx, const ldpc_failures *failures, size_t count,
                                       ldpc_resampling resampling, uint64_t seed);

/*
 * Draws `count` failures, decodes them again, and gives their wrong columns. The caller frees them; NULL is
 * an error.
 */
ldpc_error_set *ldpc_failures_trace(ldpc_context *ctx, const ldpc_floor_setup *setup,
                                    const ldpc_failures *failures, size_t count, ldpc_resampling resampling,
                                    double sigma, uint64_t seed);

void ldpc_failures_clear(ldpc_failures *failures);

#endif
