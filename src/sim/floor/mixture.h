/* Importance sampling from a mixture of Gaussians, each shifted toward one rotation of one event. */
#ifndef LDPC_SIM_FLOOR_MIXTURE_H
#define LDPC_SIM_FLOOR_MIXTURE_H

#include "sim/floor/events.h"
#include "sim/floor/failures.h"

typedef struct {
    uint32_t first; /* of its columns, in the mixture's array */
    uint32_t size;
    /* Its density over the channel's is exp(offset + shift * the sum of the noise on its columns). */
    float shift;
    float offset;
    double cumulative_probability;
} ldpc_component;

/* Without components it is the channel itself. */
typedef struct {
    const ldpc_floor_setup *setup;
    double sigma;
    ldpc_component *components;
    uint32_t count;
    uint32_t *columns;
} ldpc_mixture;

/* The caller has set the setup and sigma. The arrays live in the arena. */
bool ldpc_mixture_build(ldpc_arena *arena, ldpc_mixture *mixture, const ldpc_event_list *event_list);

/*
 * Decodes this many frames, and appends the failures, as yet without weights. The frames are numbered from
 * `ancestor` on, and each failure is its own ancestor.
 */
bool ldpc_mixture_sample(ldpc_context *ctx, const ldpc_mixture *mixture, size_t frames, uint64_t seed,
                         uint64_t ancestor, ldpc_failures *failures);

/* Sets the log_ratio of each failure. */
bool ldpc_mixture_evaluate(ldpc_context *ctx, const ldpc_mixture *mixture, ldpc_failures *failures);

#endif
