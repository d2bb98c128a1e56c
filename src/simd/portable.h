/* The primitives in the generic vectors of gcc and clang, which become SSE2, NEON or plain code. */
#ifndef LDPC_SIMD_PORTABLE_H
#define LDPC_SIMD_PORTABLE_H

#define VECTOR_BYTES 16

#include "simd/float_fields.h"
#include "simd/vector_masks.h"

#include <math.h>

#ifdef __aarch64__
#include <arm_neon.h>
#endif

/* Minus zero is not negative. */
INLINE ldpc_lane_set negative_lanes(ldpc_precision precision, llrv x)
{
    if (precision == LDPC_FLOAT) {
        const i32v bits = ((f32v)x < 0) & (i32v){1, 2, 4, 8};
        return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
    }
    const u32v bits =
        (u32v)((u8v)((i8v)x < 0) & (u8v){1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128});
    /* The product's top byte is the sum of the four bytes. */
    const uint32_t every_byte = 0x01010101;
    return ((bits[0] | bits[1]) * every_byte >> 24) | ((bits[2] | bits[3]) * every_byte >> 24 << 8);
}

/* Lane i gets window[index[i]]. The window has WINDOW bytes, or a vector of floats. */
INLINE llrv shuffle_window(ldpc_precision precision, const void *window, llrv index)
{
    if (precision == LDPC_INT8) {
        u8v result = {0};
        for (uint32_t lane = 0; lane < VECTOR_BYTES; lane++) {
            result[lane] = ((const uint8_t *)window)[((u8v)index)[lane]];
        }
        return (llrv)result;
    }
    const float *values = window;
    return (llrv)(f32v){values[index[0]], values[index[1]], values[index[2]], values[index[3]]};
}

/* Rounded once where the processor can, as in the other kernels. */
INLINE f32v f32_multiply_add(f32v a, f32v b, f32v c)
{
#if defined(FP_FAST_FMAF) || defined(__ARM_FEATURE_FMA)
    return (f32v){fmaf(a[0], b[0], c[0]), fmaf(a[1], b[1], c[1]), fmaf(a[2], b[2], c[2]),
                  fmaf(a[3], b[3], c[3])};
#else
    return a * b + c;
#endif
}

INLINE f32v f32_min(f32v a, f32v b)
{
    return (f32v)blend_bits((u32v)(a < b), (u32v)a, (u32v)b);
}

INLINE f32v f32_max(f32v a, f32v b)
{
    return (f32v)blend_bits((u32v)(a > b), (u32v)a, (u32v)b);
}

INLINE f32v f32_sqrt(f32v x)
{
    return (f32v){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}

/* -min(|x|, limit) */
INLINE f32v f32_negative_magnitude(f32v x, float limit)
{
    return -f32_min(f32_abs(x), f32_all(limit));
}

/* Rounds values that fit in a byte, and stores FLOAT_LANES bytes. */
INLINE void store_as_bytes(void *target, f32v x)
{
    const i32v whole = __builtin_convertvector(f32_round(x), i32v);
    for (uint32_t lane = 0; lane < FLOAT_LANES; lane++) {
        ((int8_t *)target)[lane] = (int8_t)whole[lane];
    }
}

/* Where `overflow` is negative, the limit on the side of a. */
INLINE i8v i8_saturate(i8v wrapped, i8v a, i8v overflow)
{
    return (i8v)blend_bits((u32v)(overflow < 0), (u32v)((a < 0) ^ INT8_MAX), (u32v)wrapped);
}

INLINE i8v i8_add(i8v a, i8v b)
{
    const i8v sum = (i8v)((u8v)a + (u8v)b);
    return i8_saturate(sum, a, (sum ^ a) & (sum ^ b));
}

INLINE i8v i8_subtract(i8v a, i8v b)
{
    const i8v difference = (i8v)((u8v)a - (u8v)b);
    return i8_saturate(difference, a, (difference ^ a) & (a ^ b));
}

/* Negates x where `sign` is negative. */
INLINE i8v i8_flip(i8v x, i8v sign)
{
    const u8v negative = (u8v)(sign < 0);
    return (i8v)(((u8v)x ^ negative) - negative);
}

INLINE u8v i8_abs(i8v x)
{
    return (u8v)i8_flip(x, x);
}

INLINE u8v u8_min(u8v a, u8v b)
{
    return (u8v)blend_bits((u32v)(a < b), (u32v)a, (u32v)b);
}

INLINE u8v u8_max(u8v a, u8v b)
{
    return (u8v)blend_bits((u32v)(a < b), (u32v)b, (u32v)a);
}

INLINE i8v i8_min(i8v a, i8v b)
{
    return (i8v)blend_bits((u32v)(a < b), (u32v)a, (u32v)b);
}

INLINE i8v i8_max(i8v a, i8v b)
{
    return (i8v)blend_bits((u32v)(a < b), (u32v)b, (u32v)a);
}

/* Lane i gets table[index[i]]. The indices are below WINDOW, and the table is the same in every window. */
INLINE u8v u8_look_up(u8v table, u8v index)
{
#ifdef __aarch64__
    return (u8v)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)index);
#else
    return (u8v)shuffle_window(LDPC_INT8, &table, (llrv)index);
#endif
}

/* min(a + b, 255) */
INLINE u8v u8_add(u8v a, u8v b)
{
    return a + u8_min(b, ~a);
}

/* max(a - b, 0) */
INLINE u8v u8_subtract(u8v a, u8v b)
{
    return u8_max(a, b) - b;
}

/* Rounded upward. */
INLINE u8v u8_average(u8v a, u8v b)
{
    return (a | b) - ((a ^ b) >> 1);
}

/* x times a factor below 1, given in 256ths, to the nearest. The even and the odd bytes take turns. */
INLINE u8v u8_scale(u8v x, uint16_t factor)
{
    const u16v even = (((u16v)x & 0xff) * factor + 0x80) >> 8;
    const u16v odd = (((u16v)x >> 8) * factor + 0x80) & 0xff00;
    return (u8v)(even | odd);
}

#include "simd/composed.h"

#endif
