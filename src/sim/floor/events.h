/*
 * The list of error events: low-weight codewords and trapping sets, toward which little noise makes the
 * decoder fail.
 */
#ifndef LDPC_SIM_FLOOR_EVENTS_H
#define LDPC_SIM_FLOOR_EVENTS_H

#include "sim/floor/trials.h"

/* In a quasi-cyclic code one event stands for all of its rotations. */
typedef struct {
    ldpc_error_set set;
    uint64_t key;       /* a hash that all rotations share */
    uint32_t rotations; /* how many are distinct */
    uint32_t weight;    /* how many of its columns are not punctured */
    /* Decoding fails once its sent bits arrive as 1 - amplitude in place of 1. For a codeword it is 1. */
    double amplitude;
    double distance; /* squared, from the sent word to failure; for a codeword its weight */
    bool is_new;     /* since the list was last frozen */
} ldpc_event;

/* Start from zero. */
typedef struct {
    ldpc_event *events; /* nearest first */
    size_t count;
    size_t capacity;
    bool full;       /* events have been dropped for lack of room */
    uint64_t *tried; /* the keys of all sets that were offered, ascending */
    size_t tried_count;
    size_t tried_capacity;
} ldpc_event_list;

/* The same for every rotation of a set that is not empty. Its amplitude is 1. */
void ldpc_event_of(const ldpc_floor_setup *setup, const ldpc_error_set *set, ldpc_event *event);

/*
 * Noise that is not random: the set is received as 1 - amplitude, and every other bit about as reliably as
 * on average at this sigma.
 */
void ldpc_impulse_noise(const ldpc_floor_setup *setup, const ldpc_error_set *set, double amplitude,
                        ldpc_trial *trial);

/*
 * Measures the amplitude of each set that is new, at this sigma, and keeps those that are near enough to
 * matter.
 */
bool ldpc_event_list_offer(ldpc_context *ctx, const ldpc_floor_setup *setup, ldpc_event_list *event_list,
                           const ldpc_error_set *sets, size_t count, double sigma);

/* Replaces the events of `frozen` by a copy of the list's. */
bool ldpc_event_list_freeze(ldpc_context *ctx, ldpc_event_list *event_list, ldpc_event_list *frozen);

/* How likely the new events are, going by their distances, as a multiple of the frozen ones. */
double ldpc_new_event_share(const ldpc_event_list *event_list, const ldpc_event_list *frozen, double sigma);

void ldpc_event_list_clear(ldpc_event_list *event_list);

#endif
