/* The min-sum rule, plain, normalised or offset, in either precision. */
#ifndef LDPC_DECODE_KERNEL_MIN_SUM_H
#define LDPC_DECODE_KERNEL_MIN_SUM_H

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

/* The two least magnitudes that have come in to a check, and the product of the signs in the top bit. */
typedef struct {
    llrv least;
    llrv second;
    llrv parity;
} check_minima;

typedef struct {
    llrv least;
    llrv parity;
    llrv to_least; /* the magnitude for the edge that brought the least */
    llrv to_others;
} check_replies;

INLINE check_minima minima_start(const min_sum_constants *constants)
{
    return (check_minima){.least = constants->limit, .second = constants->limit};
}

INLINE void minima_add(ldpc_precision precision, check_minima *minima, llrv in)
{
    const llrv magnitude = llr_magnitude(precision, in);
    minima->second =
        magnitude_min(precision, minima->second, magnitude_max(precision, minima->least, magnitude));
    minima->least = magnitude_min(precision, minima->least, magnitude);
    minima->parity ^= in;
}

INLINE check_replies minima_finish(ldpc_precision precision, const check_minima *minima,
                                   const min_sum_constants *constants)
{
    return (check_replies){
        .least = minima->least,
        .parity = minima->parity,
        .to_least = weaken(precision, minima->second, constants),
        .to_others = weaken(precision, minima->least, constants),
    };
}

INLINE llrv reply_to(ldpc_precision precision, const check_replies *replies, llrv in)
{
    const llrv magnitude = blend_equal(precision, llr_magnitude(precision, in), replies->least,
                                       replies->to_least, replies->to_others);
    return llr_flip(precision, magnitude, replies->parity ^ in);
}

#endif
