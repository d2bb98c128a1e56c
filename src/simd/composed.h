/* The primitives that AVX-512 has instructions for, and that the other sets compose. Include it last. */
#ifndef LDPC_SIMD_COMPOSED_H
#define LDPC_SIMD_COMPOSED_H

/* a + b, or a - b where `sign` is negative. b is not -128. */
INLINE i8v i8_add_flipped(i8v a, i8v b, i8v sign)
{
    return i8_add(a, i8_flip(b, sign));
}

/* a - b in the lanes of the mask, and a in the others. */
INLINE llrv subtract_in_lanes(ldpc_precision precision, lane_mask mask, llrv a, llrv b)
{
    return precision == LDPC_INT8 ? (llrv)i8_subtract((i8v)a, (i8v)(b & mask))
                                  : (llrv)((f32v)a - (f32v)(b & mask));
}

/* The nearest value from -limit to limit. */
INLINE f32v f32_clamp(f32v x, f32v limit)
{
    return f32_max(f32_min(x, limit), -limit);
}

#endif
