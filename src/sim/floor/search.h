/* Finds events that noise would take too long to show. */
#ifndef LDPC_SIM_FLOOR_SEARCH_H
#define LDPC_SIM_FLOOR_SEARCH_H

#include "sim/floor/events.h"

/* Offers the catalogue the light codewords that a search of this relative effort finds. */
bool ldpc_search_codewords(ldpc_context *ctx, const ldpc_testbed *testbed, ldpc_catalogue *catalogue,
                           double effort, double sigma, uint64_t seed);

/* Decodes about this many error impulses at this sigma, and offers the catalogue what they fail on. */
bool ldpc_search_impulses(ldpc_context *ctx, const ldpc_testbed *testbed, ldpc_catalogue *catalogue,
                          size_t count, double sigma, uint64_t seed);

#endif
