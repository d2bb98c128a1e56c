/*
 * From an LLR in bits (base 2) to odds, and back. The polynomials are minimax fits, good to 2e-5 bits.
 * Include it after an instruction set.
 */
#ifndef LDPC_SIMD_ODDS_H
#define LDPC_SIMD_ODDS_H

/* 2^-|llr|, and exactly 1 for 0. */
INLINE f32v doubt_of(llrv llr, float limit)
{
    const f32v exponent = f32_negative_magnitude((f32v)llr, limit);
    const f32v whole = f32_round(exponent);
    const f32v x = exponent - whole;
    f32v power = f32_multiply_add(x, f32_all(0.00958286078F), f32_all(0.0559064729F));
    power = f32_multiply_add(x, power, f32_all(0.240240988F));
    power = f32_multiply_add(x, power, f32_all(0.693124188F));
    power = f32_multiply_add(x, power, f32_all(1));
    return f32_times_power_of_two(power, whole);
}

/* log2 of a positive number. It is just below 0 for 1, and for the few floats above. */
INLINE f32v log2_of(f32v ratio)
{
    const f32v z = f32_mantissa(ratio) - (1 + 0x1p-21F);
    f32v slope = f32_multiply_add(z, f32_all(0.0451636F), f32_all(-0.19360914F));
    slope = f32_multiply_add(z, slope, f32_all(0.415630894F));
    slope = f32_multiply_add(z, slope, f32_all(-0.709103543F));
    slope = f32_multiply_add(z, slope, f32_all(1.44191765F));
    return f32_multiply_add(z, slope, f32_exponent(ratio));
}

/* For the ratio of right to wrong. Odds that are even but for rounding give exactly 0, so an erasure stays
 * one. */
INLINE f32v magnitude_of(f32v ratio)
{
    return f32_max(log2_of(ratio), f32_all(0));
}

#endif
