/* The primitives of portable.h, which documents them, in AVX2. */
#ifndef LDPC_SIMD_AVX2_H
#define LDPC_SIMD_AVX2_H

#define VECTOR_BYTES 32

#include "simd/float_fields.h"
#include "simd/vector_masks.h"
#include "simd/x86.h"

INLINE ldpc_lane_set negative_lanes(ldpc_precision precision, llrv x)
{
    return (uint32_t)(precision == LDPC_INT8 ? _mm256_movemask_epi8((__m256i)x)
                                             : _mm256_movemask_ps((__m256)((f32v)x < 0)));
}

INLINE llrv shuffle_window(ldpc_precision precision, const void *window, llrv index)
{
    if (precision == LDPC_INT8) {
        return (llrv)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(window)),
                                         (__m256i)index);
    }
    return (llrv)_mm256_permutevar8x32_ps(_mm256_loadu_ps(window), (__m256i)index);
}

INLINE f32v f32_negative_magnitude(f32v x, float limit)
{
    return f32_max((f32v)((u32v)x | SIGN_BIT), f32_all(-limit));
}

INLINE void store_as_bytes(void *target, f32v x)
{
    const __m256i whole = _mm256_cvtps_epi32(x);
    const __m128i halves = _mm_packs_epi32(_mm256_castsi256_si128(whole), _mm256_extracti128_si256(whole, 1));
    _mm_storel_epi64(target, _mm_packs_epi16(halves, halves));
}

INLINE i8v i8_flip(i8v x, i8v sign)
{
    return (i8v)_mm256_sign_epi8((__m256i)x, (__m256i)(sign | 1));
}

#include "simd/composed.h"

#endif
