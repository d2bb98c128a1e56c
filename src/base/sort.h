/* Sorting where qsort would cost more than the work itself. */
#ifndef LDPC_BASE_SORT_H
#define LDPC_BASE_SORT_H

#include <stdint.h>

/* Least first. For keys that are few, or nearly in order. */
static inline void ldpc_insertion_sort(uint64_t *keys, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++) {
        const uint64_t key = keys[i];
        uint32_t at = i;
        for (; at > 0 && keys[at - 1] > key; at--) {
            keys[at] = keys[at - 1];
        }
        keys[at] = key;
    }
}

#endif
