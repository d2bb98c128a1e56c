/* A set of fingerprints in a zeroed table, which must keep a free slot. */
#ifndef LDPC_BASE_FINGERPRINTS_H
#define LDPC_BASE_FINGERPRINTS_H

#include "base/invariant.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returns whether it was new. Its lowest bit does not count, so that 0 can mark a free slot. */
static inline bool ldpc_remember_fingerprint(uint64_t *table, size_t slots, uint64_t print)
{
    LDPC_INVARIANT(slots > 0);
    size_t slot = (print >> 1) % slots;
    while (table[slot] != 0 && table[slot] != (print | 1)) {
        slot = (slot + 1) % slots;
    }
    const bool is_new = table[slot] == 0;
    table[slot] = print | 1;
    return is_new;
}

#endif
