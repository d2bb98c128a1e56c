/* Finds events that noise would take too long to show. */
#ifndef LDPC_SIM_FLOOR_SEARCH_H
#define LDPC_SIM_FLOOR_SEARCH_H

#include "sim/floor/events.h"

/* Offers the catalogue light codewords, and what impulses end on. The work suits a ladder of this many
 * chains. */
bool ldpc_search_events(ldpc_context *ctx, const ldpc_testbed *testbed, ldpc_catalogue *catalogue,
                        size_t chains, double sigma, uint64_t seed);

#endif
