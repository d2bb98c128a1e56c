/* Which events make up an estimate. */
#ifndef LDPC_SIM_FLOOR_SHARES_H
#define LDPC_SIM_FLOOR_SHARES_H

#include "sim/floor/replicate.h"

#include <ldpc/floor.h>

/*
 * Replaces the point's events by those of a sample of the replicate's failures, and leaves the replicate as
 * it is.
 */
bool ldpc_list_shares(ldpc_context *ctx, const ldpc_replicate *replicate, ldpc_floor_point *point);

void ldpc_clear_shares(ldpc_floor_point *point);

#endif
