/*
 * Gaussian noise and Rayleigh fading. Each lane has its own generator, seeded for its frame. Only exact
 * products are fused with an addition, so every kernel draws the same values to the last bit. The polynomials
 * are minimax fits, with errors below 1e-6.
 */
#ifndef LDPC_CHANNEL_KERNEL_GAUSSIAN_H
#define LDPC_CHANNEL_KERNEL_GAUSSIAN_H

#include "channel/kernel/kernel.h"
#include "simd/llr.h"

#include <math.h>

enum { BLOCK_COLUMNS = 32 };

typedef struct {
    u32v state[4];
} generator;

typedef struct {
    f32v sine;
    f32v cosine;
} angle;

INLINE generator generator_of(const ldpc_transmission *frames, uint32_t first_lane)
{
    generator g;
    UNROLLED
    for (uint32_t i = 0; i < 4; i++) {
        memcpy(&g.state[i], &frames->generator[i][first_lane], VECTOR_BYTES);
    }
    return g;
}

INLINE u32v rotate_left(u32v x, uint32_t bits)
{
    return x << bits | x >> (32 - bits);
}

/* xoshiro128++ (Blackman and Vigna 2021). */
INLINE u32v random_bits(generator *g)
{
    u32v *s = g->state;
    const u32v result = rotate_left(s[0] + s[3], 7) + s[0];
    const u32v shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate_left(s[3], 11);
    return result;
}

INLINE f32v to_float(u32v x)
{
    return __builtin_convertvector((i32v)x, f32v);
}

/*
 * -log2(u) for a uniform u of 40 bits, the top 31 of `high` and the low 9 of `low`. Its largest value, 41,
 * lets the Gaussian tails reach 7.5 sigma.
 */
INLINE f32v exponential_in_bits(u32v high, u32v low)
{
    const f32v u = f32_multiply_add(to_float((low << 1 | 1) & 0x3ff), f32_all(0x1p-10F), to_float(high >> 1));
    const f32v z = f32_mantissa(u) - 1;
    const f32v z2 = z * z;
    const f32v log2_mantissa =
        z * ((1.44266783F - 0.720585397F * z) + z2 * (0.473552908F - 0.325900353F * z) +
             z2 * z2 * ((0.194291695F - 0.0795556461F * z) + 0.0155292733F * z2));
    return f32_abs((31 - f32_exponent(u)) - log2_mantissa);
}

/* A uniform point on the unit circle, from the bits that exponential_in_bits leaves. */
INLINE angle direction(u32v high, u32v low)
{
    /* The angle is x quarter turns, for x in (-1, 1), in either half of the circle. */
    const f32v x = to_float((low & ~0x1ffU) | 0x100) * 0x1p-31F;
    const f32v x2 = x * x;
    const f32v x4 = x2 * x2;
    const f32v sine = x * ((1.57079101F - 0.645892842F * x2) + x4 * (0.0794343261F - 0.00433308264F * x2));
    const f32v cosine =
        (0.999999954F - 1.23369822F * x2) + x4 * ((0.25365075F - 0.020810633F * x2) + 0.000858192595F * x4);
    return (angle){sine, f32_flip(cosine, high << 31)};
}

/* Box and Muller's method, for a block. Two short loops keep the pipelines fuller than one long one. */
INLINE void draw_gaussian(generator *g, float variance, f32v *values)
{
    u32v bits[BLOCK_COLUMNS];
    for (size_t i = 0; i < BLOCK_COLUMNS; i += 2) {
        bits[i] = random_bits(g);
        bits[i + 1] = random_bits(g);
        values[i] = exponential_in_bits(bits[i], bits[i + 1]) * (variance * (float)(2 * M_LN2));
    }
    for (size_t i = 0; i < BLOCK_COLUMNS; i += 2) {
        const f32v radius = f32_sqrt(values[i]);
        const angle unit = direction(bits[i], bits[i + 1]);
        values[i] = radius * unit.sine;
        values[i + 1] = radius * unit.cosine;
    }
}

/* The power of a Rayleigh fade, whose mean is 1. */
INLINE f32v draw_fading(generator *g)
{
    const u32v high = random_bits(g);
    return exponential_in_bits(high, random_bits(g)) * (float)M_LN2;
}

/* The finaliser of MurmurHash3. */
INLINE u32v mix_bits(u32v x)
{
    x = (x ^ x >> 16) * 0x85ebca6bU;
    x = (x ^ x >> 13) * 0xc2b2ae35U;
    return x ^ x >> 16;
}

/*
 * Fades that several symbols share. Each is a hash of its number and of the frame's seed, so its symbols need
 * not be neighbours. Start from {.seed = the generator before any draw}.
 */
typedef struct {
    generator seed;
    f32v power;
    uint32_t number; /* of the fade that has this power; they count from 1 */
} block_fading;

INLINE f32v block_fade(block_fading *fading, uint32_t number)
{
    if (number != fading->number) {
        const u32v *s = fading->seed.state;
        const uint32_t step = number * 0x9e3779b9U;
        fading->power = exponential_in_bits(mix_bits(s[0] ^ mix_bits(s[1] + step)),
                                            mix_bits(s[2] ^ mix_bits(s[3] + step))) *
                        (float)M_LN2;
        fading->number = number;
    }
    return fading->power;
}

#endif
