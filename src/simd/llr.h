/* Arithmetic on LLRs in either precision. Integers saturate. Include it after an instruction set. */
#ifndef LDPC_SIMD_LLR_H
#define LDPC_SIMD_LLR_H

INLINE llrv llr_all(ldpc_precision precision, float value)
{
    return precision == LDPC_INT8 ? (llrv)u8_all((uint8_t)value) : (llrv)f32_all(value);
}

INLINE llrv llr_add(ldpc_precision precision, llrv a, llrv b)
{
    return precision == LDPC_INT8 ? (llrv)i8_add((i8v)a, (i8v)b) : (llrv)((f32v)a + (f32v)b);
}

INLINE llrv llr_magnitude(ldpc_precision precision, llrv x)
{
    return precision == LDPC_INT8 ? (llrv)i8_abs((i8v)x) : (llrv)f32_abs((f32v)x);
}

/* Negates x where `sign` is negative. */
INLINE llrv llr_flip(ldpc_precision precision, llrv x, llrv sign)
{
    return precision == LDPC_INT8 ? (llrv)i8_flip((i8v)x, (i8v)sign) : (llrv)f32_flip((f32v)x, sign);
}

INLINE llrv magnitude_min(ldpc_precision precision, llrv a, llrv b)
{
    return precision == LDPC_INT8 ? (llrv)u8_min((u8v)a, (u8v)b) : (llrv)f32_min((f32v)a, (f32v)b);
}

INLINE llrv magnitude_max(ldpc_precision precision, llrv a, llrv b)
{
    return precision == LDPC_INT8 ? (llrv)u8_max((u8v)a, (u8v)b) : (llrv)f32_max((f32v)a, (f32v)b);
}

INLINE size_t window_bytes(ldpc_precision precision)
{
    return precision == LDPC_INT8 ? WINDOW : VECTOR_BYTES;
}

/* Where a frame's LLR for slot 0 lies in a pool. The other slots follow, window_bytes apart. */
INLINE char *pool_start(ldpc_precision precision, void *pool, size_t slots, uint32_t frame)
{
    return (char *)pool + (precision == LDPC_INT8 ? frame / WINDOW * slots * WINDOW + frame % WINDOW
                                                  : frame * sizeof(float));
}

/* Stores the true LLRs of FLOAT_LANES frames in a slot, in the format's units. */
INLINE void llr_store(ldpc_llr_format format, char *start, size_t slot, f32v llrs)
{
    const f32v units = f32_clamp(llrs * format.scale, f32_all(format.limit));
    if (format.precision == LDPC_INT8) {
        store_as_bytes(start + slot * WINDOW, units);
    } else {
        ((f32v *)start)[slot] = units;
    }
}

INLINE uint32_t lanes_of(ldpc_precision precision)
{
    return precision == LDPC_INT8 ? VECTOR_BYTES : FLOAT_LANES;
}

#endif
