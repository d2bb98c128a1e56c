/* Weighted frames on which the decoder fails. Their weights add up to an estimate of the FER. */
#ifndef LDPC_SIM_FLOOR_FAILURES_H
#define LDPC_SIM_FLOOR_FAILURES_H

#include "sim/floor/trials.h"

typedef struct ldpc_failure {
    struct ldpc_failure *next; /* of the same trial */
    double weight;
    double log_ratio; /* of the mixture's density here to the channel's */
    double listed;    /* the part of such a frame's probability that the mixture answers for */
    uint64_t lineage; /* names the independent draw from which it descends */
    uint32_t bit_errors;
    float noise[];
} ldpc_failure;

/* Start from zero. It owns the failures, and keeps those of a lineage together. */
typedef struct {
    ldpc_failure **items;
    size_t count;
    size_t capacity;
} ldpc_failures;

/* Adds a copy of the noise to a trial's list, with a weight of 0. NULL is a failed allocation. */
ldpc_failure *ldpc_failure_record(const ldpc_testbed *testbed, const ldpc_trial *trial, const float *noise,
                                  ldpc_failure **list);

/* Runs trials whose steps record in (*lists)[trial->index], and appends what they record, in that order. */
bool ldpc_failures_collect(ldpc_context *ctx, const ldpc_testbed *testbed, const ldpc_trials *trials,
                           ldpc_failure ***lists, ldpc_failures *failures);

double ldpc_failures_weight(const ldpc_failures *failures);

/* A failure that was drawn, with the weight that makes up for the chance of that. */
typedef struct {
    const ldpc_failure *failure;
    double weight;
} ldpc_pick;

/* How failures are drawn: by weight alone, or favouring those that splitting can least afford to lose. */
typedef enum { LDPC_PICK_FAIRLY, LDPC_PICK_PROMISING } ldpc_picking;

/* Systematic resampling, of failures that have some weight. The caller frees the picks; NULL is an error. */
ldpc_pick *ldpc_failures_pick(ldpc_context *ctx, const ldpc_failures *failures, size_t count,
                              ldpc_picking picking, uint64_t seed);

/* The wrong columns of `count` failures. The caller frees them; NULL is an error. */
ldpc_error_set *ldpc_failures_trace(ldpc_context *ctx, const ldpc_testbed *testbed,
                                    const ldpc_failures *failures, size_t count, ldpc_picking picking,
                                    double sigma, uint64_t seed);

void ldpc_failures_clear(ldpc_failures *failures);

#endif
