/* Carries failures from one SNR to the next higher one, with no knowledge of what causes them. */
#ifndef LDPC_SIM_FLOOR_SPLITTING_H
#define LDPC_SIM_FLOOR_SPLITTING_H

#include "sim/floor/failures.h"

/* Runs this many chains from failures at `old_sigma`, and appends the failures at `new_sigma` that result. */
bool ldpc_split(ldpc_context *ctx, const ldpc_floor_setup *setup, const ldpc_failures *old, double old_sigma,
                double new_sigma, size_t chains, uint64_t seed, ldpc_failures *carried);

#endif
