/* Sorting where qsort would cost more than the work itself, or must not allocate. */
#ifndef LDPC_BASE_SORT_H
#define LDPC_BASE_SORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* As qsort, which may call malloc. This is heapsort, so the order must have no ties. */
void ldpc_sort(void *items, size_t count, size_t size, int (*compare)(const void *left, const void *right));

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
