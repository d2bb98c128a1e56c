/* The primitives that differ between AVX2 and AVX-512 only in their width. */
#ifndef LDPC_SIMD_X86_H
#define LDPC_SIMD_X86_H

#include "simd/vector.h"

#include <immintrin.h>

#if VECTOR_BYTES == 64
#define X86(name) _mm512_##name
typedef __m512i x86_integers;
#else
#define X86(name) _mm256_##name
typedef __m256i x86_integers;
#endif

INLINE f32v f32_multiply_add(f32v a, f32v b, f32v c)
{
    return X86(fmadd_ps)(a, b, c);
}

INLINE f32v f32_min(f32v a, f32v b)
{
    return X86(min_ps)(a, b);
}

INLINE f32v f32_max(f32v a, f32v b)
{
    return X86(max_ps)(a, b);
}

INLINE f32v f32_sqrt(f32v x)
{
    return X86(sqrt_ps)(x);
}

INLINE i8v i8_add(i8v a, i8v b)
{
    return (i8v)X86(adds_epi8)((x86_integers)a, (x86_integers)b);
}

INLINE i8v i8_subtract(i8v a, i8v b)
{
    return (i8v)X86(subs_epi8)((x86_integers)a, (x86_integers)b);
}

INLINE u8v i8_abs(i8v x)
{
    return (u8v)X86(abs_epi8)((x86_integers)x);
}

INLINE u8v u8_min(u8v a, u8v b)
{
    return (u8v)X86(min_epu8)((x86_integers)a, (x86_integers)b);
}

INLINE u8v u8_max(u8v a, u8v b)
{
    return (u8v)X86(max_epu8)((x86_integers)a, (x86_integers)b);
}

INLINE i8v i8_min(i8v a, i8v b)
{
    return (i8v)X86(min_epi8)((x86_integers)a, (x86_integers)b);
}

INLINE i8v i8_max(i8v a, i8v b)
{
    return (i8v)X86(max_epi8)((x86_integers)a, (x86_integers)b);
}

INLINE u8v u8_look_up(u8v table, u8v index)
{
    return (u8v)X86(shuffle_epi8)((x86_integers)table, (x86_integers)index);
}

INLINE u8v u8_add(u8v a, u8v b)
{
    return (u8v)X86(adds_epu8)((x86_integers)a, (x86_integers)b);
}

INLINE u8v u8_subtract(u8v a, u8v b)
{
    return (u8v)X86(subs_epu8)((x86_integers)a, (x86_integers)b);
}

INLINE u8v u8_scale(u8v x, uint16_t factor)
{
    const x86_integers zero = {0};
    const x86_integers fraction = X86(set1_epi16)((int16_t)(factor << 7));
    return (u8v)X86(packus_epi16)(X86(mulhrs_epi16)(X86(unpacklo_epi8)((x86_integers)x, zero), fraction),
                                  X86(mulhrs_epi16)(X86(unpackhi_epi8)((x86_integers)x, zero), fraction));
}

INLINE u8v u8_average(u8v a, u8v b)
{
    return (u8v)X86(avg_epu8)((x86_integers)a, (x86_integers)b);
}

#endif
