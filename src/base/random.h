/* Seeded random numbers for designs and tests: SplitMix64 (Steele, Lea and Flood 2014). */
#ifndef LDPC_BASE_RANDOM_H
#define LDPC_BASE_RANDOM_H

#include "base/invariant.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} ldpc_random;

static inline uint64_t ldpc_random_next(ldpc_random *random)
{
    uint64_t z = random->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* Folds a value into a hash. The order of the two matters. */
static inline uint64_t ldpc_hash(uint64_t hash, uint64_t value)
{
    ldpc_random random = {hash};
    random.state = ldpc_random_next(&random) ^ value;
    return ldpc_random_next(&random);
}

/* The streams of one seed are independent of each other. */
static inline ldpc_random ldpc_random_start(uint64_t seed, uint64_t stream)
{
    return (ldpc_random){ldpc_hash(seed, stream)};
}

/* From 0 to bound - 1. */
static inline uint32_t ldpc_random_below(ldpc_random *random, uint32_t bound)
{
    LDPC_INVARIANT(bound > 0);
    return (uint32_t)(ldpc_random_next(random) % bound);
}

/* In [0, 1). */
static inline double ldpc_random_unit(ldpc_random *random)
{
    return (double)(ldpc_random_next(random) >> 11) * 0x1p-53;
}

static inline void ldpc_random_shuffle(ldpc_random *random, uint32_t *items, uint32_t count)
{
    for (uint32_t left = count; left > 1; left--) {
        const uint32_t pick = ldpc_random_below(random, left);
        const uint32_t item = items[pick];
        items[pick] = items[left - 1];
        items[left - 1] = item;
    }
}

#endif
