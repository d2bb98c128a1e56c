/* The primitives of portable.h, which documents them, in AVX-512. */
#ifndef LDPC_SIMD_AVX512_H
#define LDPC_SIMD_AVX512_H

#define VECTOR_BYTES 64

#include "simd/x86.h"

typedef ldpc_lane_set lane_mask;

INLINE lane_mask mask_of(ldpc_precision precision, ldpc_lane_set lanes)
{
    (void)precision;
    return lanes;
}

INLINE llrv blend(ldpc_precision precision, lane_mask mask, llrv chosen, llrv otherwise)
{
    return (llrv)(precision == LDPC_INT8
                      ? _mm512_mask_mov_epi8((__m512i)otherwise, mask, (__m512i)chosen)
                      : _mm512_mask_mov_epi32((__m512i)otherwise, (__mmask16)mask, (__m512i)chosen));
}

INLINE llrv blend_equal(ldpc_precision precision, llrv a, llrv b, llrv chosen, llrv otherwise)
{
    const lane_mask equal = precision == LDPC_INT8 ? _mm512_cmpeq_epi8_mask((__m512i)a, (__m512i)b)
                                                   : _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
    return blend(precision, equal, chosen, otherwise);
}

INLINE ldpc_lane_set negative_lanes(ldpc_precision precision, llrv x)
{
    return precision == LDPC_INT8 ? _mm512_movepi8_mask((__m512i)x)
                                  : _mm512_cmp_ps_mask((__m512)x, _mm512_setzero_ps(), _CMP_LT_OQ);
}

INLINE llrv shuffle_window(ldpc_precision precision, const void *window, llrv index)
{
    if (precision == LDPC_INT8) {
        return (llrv)_mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(window)), (__m512i)index);
    }
    return (llrv)_mm512_permutexvar_ps((__m512i)index, _mm512_loadu_ps(window));
}

INLINE f32v f32_round(f32v x)
{
    return _mm512_roundscale_ps(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

INLINE f32v f32_negative_magnitude(f32v x, float limit)
{
    enum { LEAST_MAGNITUDE_MADE_NEGATIVE = 0xe };
    return _mm512_range_ps(x, f32_all(limit), LEAST_MAGNITUDE_MADE_NEGATIVE);
}

INLINE f32v f32_times_power_of_two(f32v x, f32v exponent)
{
    return _mm512_scalef_ps(x, exponent);
}

INLINE f32v f32_exponent(f32v x)
{
    return _mm512_getexp_ps(x);
}

INLINE f32v f32_mantissa(f32v x)
{
    return _mm512_getmant_ps(x, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_zero);
}

INLINE void store_as_bytes(void *target, f32v x)
{
    _mm_storeu_si128(target, _mm512_cvtepi32_epi8(_mm512_cvtps_epi32(x)));
}

INLINE i8v i8_flip(i8v x, i8v sign)
{
    return (i8v)_mm512_mask_sub_epi8((__m512i)x, _mm512_movepi8_mask((__m512i)sign), _mm512_setzero_si512(),
                                     (__m512i)x);
}

INLINE i8v i8_add_flipped(i8v a, i8v b, i8v sign)
{
    return (i8v)_mm512_mask_subs_epi8((__m512i)i8_add(a, b), _mm512_movepi8_mask((__m512i)sign), (__m512i)a,
                                      (__m512i)b);
}

INLINE llrv subtract_in_lanes(ldpc_precision precision, lane_mask mask, llrv a, llrv b)
{
    return precision == LDPC_INT8
               ? (llrv)_mm512_mask_subs_epi8((__m512i)a, mask, (__m512i)a, (__m512i)b)
               : (llrv)_mm512_mask_sub_ps((__m512)a, (__mmask16)mask, (__m512)a, (__m512)b);
}

INLINE f32v f32_clamp(f32v x, f32v limit)
{
    enum { LEAST_MAGNITUDE_WITH_FIRST_SIGN = 0x2 };
    return _mm512_range_ps(x, limit, LEAST_MAGNITUDE_WITH_FIRST_SIGN);
}

#endif
