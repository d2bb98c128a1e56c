#include "analysis/orbit.h"

#include <ldpc/qc.h>

#include <stdlib.h>
#include <string.h>

enum { SHORT_SET = 48 };

static int by_number(const void *first, const void *second)
{
    return ldpc_compare_columns(first, second, 1);
}

void ldpc_sort_columns(uint32_t *set, uint32_t count)
{
    if (count > SHORT_SET) {
        qsort(set, count, sizeof *set, by_number);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        const uint32_t column = set[i];
        uint32_t at = i;
        for (; at > 0 && set[at - 1] > column; at--) {
            set[at] = set[at - 1];
        }
        set[at] = column;
    }
}

int ldpc_compare_columns(const uint32_t *first, const uint32_t *second, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (first[i] != second[i]) {
            return first[i] < second[i] ? -1 : 1;
        }
    }
    return 0;
}

uint32_t ldpc_least_rotation(const uint32_t *set, uint32_t count, uint32_t lift, uint32_t block,
                             uint32_t *least)
{
    uint32_t *rotated = least + count;
    uint32_t ties = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t offset = set[i] - block * lift;
        if (offset < lift) {
            ldpc_qc_rotate_set(set, count, lift, lift - offset, rotated);
            const int order = ties == 0 ? -1 : ldpc_compare_columns(rotated, least, count);
            if (order < 0) {
                memcpy(least, rotated, count * sizeof *least);
                ties = 0;
            }
            ties += order <= 0;
        }
    }
    return ties > 0 ? lift / ties : 0;
}
