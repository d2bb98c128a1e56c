/*
 * One replicate of the estimate, which raises the SNR in small steps and keeps a weighted sample of
 * failures.
 */
#ifndef LDPC_SIM_FLOOR_REPLICATE_H
#define LDPC_SIM_FLOOR_REPLICATE_H

#include "sim/floor/events.h"
#include "sim/floor/failures.h"

#include <math.h>

/*
 * Below this FER splitting stops, and the replicate goes straight from point to point with the mixture
 * alone.
 */
#define LDPC_LOWEST_SPLIT_FER 1e-14

/* The caller sets the first group of fields, and zeroes the rest. */
typedef struct {
    const ldpc_floor_setup *setup;
    ldpc_event_list *event_list;           /* gains the events that the failures end on */
    const ldpc_event_list *sampled_events; /* by the mixture: a frozen copy, except in the pilot */
    size_t chains; /* the Markov chains of each step, which set the size of everything */
    ldpc_random random;
    const char *stage; /* for reports of progress */
    double start_db;
    double highest_db;

    bool has_started; /* has left start_db */
    uint32_t steps;   /* with splitting */
    double esn0_db;
    double step_db;
    ldpc_failures failures; /* at esn0_db */
    double fer;
    double mixture_share;    /* of the FER */
    double splitting_share;  /* of the FER, at the last step that splitting survived */
    bool splitting_survived; /* enough of its chains still fail at this step */
    /* Frames drawn afresh so far. Each is the ancestor of the failures that splitting makes from it. */
    uint64_t independent_frames;
} ldpc_replicate;

static inline double ldpc_sigma_at(double esn0_db)
{
    return sqrt(0.5 * pow(10, -esn0_db / 10));
}

/* Finds the Es/N0 at which 1% of the frames fail, or gives about `highest_db` if more fail there. */
bool ldpc_find_start_snr(ldpc_context *ctx, const ldpc_floor_setup *setup, double highest_db, uint64_t seed,
                         double *start_db);

/* Goes on to an SNR that is no lower than the last. Up to start_db, that is a plain simulation. */
bool ldpc_replicate_advance(ldpc_context *ctx, ldpc_replicate *replicate, double esn0_db);

#endif
