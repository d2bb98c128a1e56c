/* The vector types, VECTOR_BYTES wide, and what the compiler does well on them without intrinsics. */
#ifndef LDPC_SIMD_VECTOR_H
#define LDPC_SIMD_VECTOR_H

#include "simd/lane_set.h"

#include <string.h>

/* Arguments that are constant at the call, such as the precision, then select code at compile time. */
#define INLINE static inline __attribute__((always_inline))

/* Unrolled loops with a sanitizer's checks in them take minutes to compile. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define UNROLLED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define UNROLLED
#endif
#endif
#ifndef UNROLLED
#define UNROLLED _Pragma("GCC unroll 8")
#endif

#define VECTOR_OF(type) type __attribute__((vector_size(VECTOR_BYTES), may_alias))
typedef VECTOR_OF(float) f32v;
typedef VECTOR_OF(int32_t) i32v;
typedef VECTOR_OF(uint64_t) u64v;
typedef VECTOR_OF(uint32_t) u32v;
typedef VECTOR_OF(uint16_t) u16v;
typedef VECTOR_OF(int8_t) i8v;
typedef VECTOR_OF(uint8_t) u8v;

/* LLRs in either precision. */
typedef u32v llrv;

/* A byte shuffle reaches WINDOW bytes on every instruction set. */
enum { FLOAT_LANES = VECTOR_BYTES / 4, WINDOW = 16, MANTISSA_BITS = 23, EXPONENT_BIAS = 127 };

#define SIGN_BIT UINT32_C(0x80000000)

INLINE f32v f32_all(float value)
{
    return value - (f32v){0};
}

INLINE u8v u8_all(uint8_t value)
{
    return value + (u8v){0};
}

INLINE f32v f32_abs(f32v x)
{
    return (f32v)((u32v)x & ~SIGN_BIT);
}

/* Negates x where the top bit of `sign` is set. */
INLINE f32v f32_flip(f32v x, u32v sign)
{
    return (f32v)((u32v)x ^ (sign & SIGN_BIT));
}

/* Takes the bits of `chosen` where the mask has ones. */
INLINE u32v blend_bits(u32v mask, u32v chosen, u32v otherwise)
{
    return (chosen & mask) | (otherwise & ~mask);
}

#endif
