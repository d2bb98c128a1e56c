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

INLINE u64v count_bits(u64v x)
{
    x -= x >> 1 & UINT64_C(0x5555555555555555);
    x = (x & UINT64_C(0x3333333333333333)) + (x >> 2 & UINT64_C(0x3333333333333333));
    x = (x + (x >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    x += x >> 32;
    x += x >> 16;
    return (x + (x >> 8)) & 255;
}

INLINE u64v count_sieve_bits(u64v x)
{
    return count_bits(x << (64 - LDPC_COST_SHIFT) >> (64 - LDPC_COST_SHIFT + LDPC_SIEVE_SHIFT));
}

static uint32_t list_close(const uint64_t *words, uint32_t count, uint64_t centre, uint32_t most_bits,
                           uint32_t *indices)
{
    uint32_t listed = 0;
    for (uint32_t first = 0; first < count; first += VECTOR_WORDS) {
        const u64v excess = count_bits(*(const u64v *)(words + first) ^ centre) - (most_bits + 1);
        for (uint64_t signs = negative_lanes(LDPC_INT8, (llrv)excess) & UINT64_C(0x8080808080808080);
             signs != 0; signs &= signs - 1) {
            indices[listed] = first + (uint32_t)__builtin_ctzll(signs) / 8;
            listed += indices[listed] < count;
        }
    }
    return listed;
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
