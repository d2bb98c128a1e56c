/* The catalogue of events: sets of columns toward which little noise makes the decoder fail. */
#ifndef LDPC_SIM_FLOOR_EVENTS_H
#define LDPC_SIM_FLOOR_EVENTS_H

#include "sim/floor/trials.h"

/* One event stands for all of its rotations. */
typedef struct {
    ldpc_error_set set;
    uint64_t key;
    uint32_t copies;
    uint32_t sent;
    /* Decoding fails once the sent columns are received as 1 - depth. A codeword has the depth 1. */
    double depth;
    double distance; /* squared, to failure; a codeword has its weight */
    bool is_new;     /* since the catalogue was last frozen */
} ldpc_event;

/* Start from zero. */
typedef struct {
    ldpc_event *events; /* nearest first */
    size_t count;
    size_t capacity;
    bool full;
    uint64_t *tried; /* the keys of all sets that were offered, ascending */
    size_t tried_count;
    size_t tried_capacity;
} ldpc_catalogue;

/* The same for every rotation of a set that is not empty. Its depth is 1. */
void ldpc_event_of(const ldpc_testbed *testbed, const ldpc_error_set *set, ldpc_event *event);

/* Noise without chance: the set is received as 1 - depth, and the rest about as reliably as at this sigma. */
void ldpc_push_set(const ldpc_testbed *testbed, const ldpc_error_set *set, double depth, ldpc_trial *trial);

/* Measures the depth of each set that is new, at this sigma, and keeps those that are near enough to matter.
 */
bool ldpc_catalogue_offer(ldpc_context *ctx, const ldpc_testbed *testbed, ldpc_catalogue *catalogue,
                          const ldpc_error_set *sets, size_t count, double sigma);

/* Replaces the events of `frozen` by a copy of the catalogue's. */
bool ldpc_catalogue_freeze(ldpc_context *ctx, ldpc_catalogue *catalogue, ldpc_catalogue *frozen);

/* How likely the new events are, going by their distances, as a multiple of the frozen ones. */
double ldpc_catalogue_growth(const ldpc_catalogue *catalogue, const ldpc_catalogue *frozen, double sigma);

void ldpc_catalogue_clear(ldpc_catalogue *catalogue);

#endif
