/* What plain code needs to know of vectors, in which each lane holds another frame. */
#ifndef LDPC_SIMD_LANE_SET_H
#define LDPC_SIMD_LANE_SET_H

#include <ldpc/kernel.h>

/* A bit for each lane. */
typedef uint64_t ldpc_lane_set;

enum { LDPC_MAX_LANES = 64 };

/* How vectors hold LLRs. */
typedef struct {
    ldpc_precision precision; /* never LDPC_FIXED, whose lanes are those of LDPC_INT8 */
    float scale;              /* units for an LLR of 1 */
    float limit;              /* in units */
} ldpc_llr_format;

/*
 * Where LLRs go: those of column c, for each c below `columns`, into slot[c] of a pool, which has a vector's
 * room for each slot. In floats a slot is a vector. Bytes lie in planes of 16 frames each, since about that
 * many are written or read at once, and whole vectors would drag the other frames through the cache.
 */
typedef struct {
    ldpc_llr_format format;
    const uint32_t *slot;
    uint32_t columns;
    void *pool;
    uint32_t slots;
} ldpc_llr_target;

/* The kernel that LDPC_KERNEL_BEST stands for, and any other itself. */
ldpc_kernel ldpc_kernel_resolve(ldpc_kernel kernel);

/* Of the tables name_portable, name_avx2 and name_avx512, the one for an available kernel. */
#ifdef __x86_64__
#define LDPC_TABLE_FOR(kernel, name)                                                                         \
    (ldpc_kernel_resolve(kernel) == LDPC_KERNEL_AVX512 ? &name##_avx512                                      \
     : ldpc_kernel_resolve(kernel) == LDPC_KERNEL_AVX2 ? &name##_avx2                                        \
                                                       : &name##_portable)
#else
#define LDPC_TABLE_FOR(kernel, name) ((void)(kernel), &name##_portable)
#endif

static inline uint32_t ldpc_lanes_in(uint32_t vector_bytes, ldpc_precision precision)
{
    return precision == LDPC_FLOAT ? vector_bytes / (uint32_t)sizeof(float) : vector_bytes;
}

static inline uint32_t ldpc_lane_count(ldpc_lane_set lanes)
{
    return (uint32_t)__builtin_popcountll(lanes);
}

static inline uint32_t ldpc_first_lane(ldpc_lane_set lanes)
{
    return (uint32_t)__builtin_ctzll(lanes);
}

#endif
