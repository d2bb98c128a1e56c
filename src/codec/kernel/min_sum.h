/* The min-sum rule, plain, normalised or offset, in either precision. */
#ifndef LDPC_CODEC_MIN_SUM_H
#define LDPC_CODEC_MIN_SUM_H

typedef struct {
    llrv limit;
    llrv factor; /* for bytes, in 256ths in each 16 bits */
    llrv offset;
} min_sum_constants;

INLINE min_sum_constants min_sum_prepare(ldpc_precision precision, const ldpc_arithmetic *arithmetic)
{
    const u16v factor_in_256ths = (uint16_t)(arithmetic->factor * 256) + (u16v){0};
    return (min_sum_constants){
        .limit = llr_all(precision, arithmetic->message_limit),
        .factor = precision == LDPC_INT8 ? (llrv)factor_in_256ths : (llrv)f32_all(arithmetic->factor),
        .offset = llr_all(precision, arithmetic->offset),
    };
}

/* max(factor * magnitude - offset, 0) */
INLINE llrv weaken(ldpc_precision precision, llrv magnitude, const min_sum_constants *constants)
{
    if (precision == LDPC_FLOAT) {
        return (llrv)f32_max((f32v)magnitude * (f32v)constants->factor - (f32v)constants->offset, f32_all(0));
    }
    /* No instruction multiplies bytes, so the even and the odd ones take turns, rounding to nearest. */
    const u16v factor = (u16v)constants->factor;
    const u16v even = (((u16v)magnitude & 0xff) * factor + 0x80) >> 8;
    const u16v odd = (((u16v)magnitude >> 8) * factor + 0x80) & 0xff00;
    const u8v offset = (u8v)constants->offset;
    return (llrv)(u8_max((u8v)(even | odd), offset) - offset);
}

INLINE void min_sum_rule(ldpc_precision precision, uint32_t degree, const llrv *in, llrv *out,
                         const min_sum_constants *constants)
{
    llrv least = constants->limit;
    llrv second = constants->limit;
    llrv parity = {0};
    UNROLLED
    for (uint32_t j = 0; j < degree; j++) {
        const llrv magnitude = llr_magnitude(precision, in[j]);
        second = magnitude_min(precision, second, magnitude_max(precision, least, magnitude));
        least = magnitude_min(precision, least, magnitude);
        parity ^= in[j];
    }
    const llrv to_least = weaken(precision, second, constants);
    const llrv to_others = weaken(precision, least, constants);
    UNROLLED
    for (uint32_t j = 0; j < degree; j++) {
        const llrv magnitude =
            blend_equal(precision, llr_magnitude(precision, in[j]), least, to_least, to_others);
        out[j] = llr_flip(precision, magnitude, parity ^ in[j]);
    }
}

#endif
