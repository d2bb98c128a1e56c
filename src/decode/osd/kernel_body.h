/* Include it after an instruction set. */
#ifndef LDPC_DECODE_OSD_KERNEL_BODY_H
#define LDPC_DECODE_OSD_KERNEL_BODY_H

#include "decode/osd/kernel.h"

typedef VECTOR_OF(uint64_t) u64v;

enum { VECTOR_WORDS = VECTOR_BYTES / 8 };

INLINE void add_where_set(uint64_t *target, const uint64_t *tested, uint32_t bit, uint64_t addend,
                          size_t first, size_t end)
{
    for (size_t at = first; at < end; at += VECTOR_WORDS) {
        *(u64v *)(target + at) ^= -(*(const u64v *)(tested + at) >> bit & 1) & addend;
    }
}

static void clear_column(const ldpc_columns *columns, uint32_t column, uint32_t row)
{
    const size_t stride = columns->stride;
    const size_t first = column - column % VECTOR_WORDS;
    const uint64_t *tested = columns->planes + row / 64 * stride;
    for (uint32_t w = 0; w < columns->words; w++) {
        uint64_t *plane = columns->planes + w * stride;
        const uint64_t others = plane[column] & ~((uint64_t)(w == row / 64) << row % 64);
        if (others != 0) {
            add_where_set(plane, tested, row % 64, others, first, stride);
        }
    }
}

INLINE u64v count_sieve_bits(u64v x)
{
    x = x << (64 - LDPC_COST_SHIFT) >> (64 - LDPC_COST_SHIFT + LDPC_SIEVE_SHIFT);
    x -= x >> 1 & UINT64_C(0x5555555555);
    x = (x & UINT64_C(0x3333333333)) + (x >> 2 & UINT64_C(0x3333333333));
    x = (x + (x >> 4)) & UINT64_C(0x0f0f0f0f0f);
    x += x >> 32;
    x += x >> 16;
    return (x + (x >> 8)) & 255;
}

static void sift(const ldpc_sieve *sieve, const uint64_t *probes, uint32_t count, uint64_t *passed)
{
    const ldpc_sieve s = *sieve;
    for (uint32_t i = 0; i < count; i++) {
        const u64v *bucket = (const u64v *)(s.buckets + (probes[i] & s.control_mask) * LDPC_LINE_WORDS);
        const uint64_t beyond = (uint64_t)s.limit + 1 - (probes[i] >> LDPC_COST_SHIFT);
        uint64_t signs = 0;
        for (size_t part = 0; part < LDPC_LINE_WORDS / VECTOR_WORDS; part++) {
            const u64v weight = (u64v)((u16v)count_sieve_bits(bucket[part] ^ probes[i]) * s.node_weight);
            const u64v excess = weight + (bucket[part] >> LDPC_COST_SHIFT) - beyond;
            signs |= negative_lanes(LDPC_INT8, (llrv)excess) << part * VECTOR_BYTES;
        }
        passed[i] = signs & UINT64_C(0x8080808080808080);
    }
}

#endif
