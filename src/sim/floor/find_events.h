/* Finds events that noise would take too long to show. */
#ifndef LDPC_SIM_FLOOR_FIND_EVENTS_H
#define LDPC_SIM_FLOOR_FIND_EVENTS_H

#include "sim/floor/events.h"

/*
 * Offers the list low-weight codewords, and the sets that impulses end on. The work suits a replicate of
 * this many chains.
 */
bool ldpc_find_events(ldpc_context *ctx, const ldpc_floor_setup *setup, ldpc_event_list *event_list,
                      size_t chains, double sigma, uint64_t seed);

#endif
