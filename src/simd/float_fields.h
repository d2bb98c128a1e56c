/* The primitives on a float's exponent and mantissa, where no instruction does them. */
#ifndef LDPC_SIMD_FLOAT_FIELDS_H
#define LDPC_SIMD_FLOAT_FIELDS_H

#include "simd/vector.h"

/* Adding this leaves no fraction, and puts the whole number in the low bits. */
#define ROUNDING_SHIFT 0x1.8p23F

/* To the nearest whole number, ties to even. */
INLINE f32v f32_round(f32v x)
{
    return (x + ROUNDING_SHIFT) - ROUNDING_SHIFT;
}

/* The exponent is whole, and the result a normal number. */
INLINE f32v f32_times_power_of_two(f32v x, f32v exponent)
{
    return (f32v)((u32v)x + ((u32v) __builtin_convertvector(exponent, i32v) << MANTISSA_BITS));
}

/* A positive x is its mantissa, in [1, 2), times 2 to its exponent. */
INLINE f32v f32_exponent(f32v x)
{
    return __builtin_convertvector(((i32v)x >> MANTISSA_BITS) - EXPONENT_BIAS, f32v);
}

INLINE f32v f32_mantissa(f32v x)
{
    return (f32v)(((u32v)x & ((1U << MANTISSA_BITS) - 1)) | (u32v)f32_all(1));
}

#endif
