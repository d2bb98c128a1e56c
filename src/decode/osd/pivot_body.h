/* Include it after an instruction set. */
#ifndef LDPC_DECODE_OSD_PIVOT_BODY_H
#define LDPC_DECODE_OSD_PIVOT_BODY_H

#include "decode/osd/pivot.h"

typedef VECTOR_OF(uint64_t) u64v;

INLINE void add_where_set(uint64_t *target, const uint64_t *tested, uint32_t bit, uint64_t addend,
                          size_t first, size_t end)
{
    for (size_t at = first; at < end; at += VECTOR_BYTES / sizeof(uint64_t)) {
        *(u64v *)(target + at) ^= -(*(const u64v *)(tested + at) >> bit & 1) & addend;
    }
}

static void clear_column(const ldpc_columns *columns, uint32_t column, uint32_t row)
{
    const size_t stride = columns->stride;
    const size_t first = column - column % (VECTOR_BYTES / sizeof(uint64_t));
    const uint64_t *tested = columns->planes + row / 64 * stride;
    for (uint32_t w = 0; w < columns->words; w++) {
        uint64_t *plane = columns->planes + w * stride;
        const uint64_t others = plane[column] & ~((uint64_t)(w == row / 64) << row % 64);
        if (others != 0) {
            add_where_set(plane, tested, row % 64, others, first, stride);
        }
    }
}

#endif
