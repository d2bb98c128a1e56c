/* The min-sum rule, plain, normalised or offset, in either precision. */
#ifndef LDPC_DECODE_KERNEL_MIN_SUM_H
#define LDPC_DECODE_KERNEL_MIN_SUM_H

typedef struct {
    llrv limit;
    llrv offset;
    float factor;
    uint16_t factor_in_256ths;
} min_sum_constants;

INLINE min_sum_constants min_sum_prepare(ldpc_precision precision, const ldpc_arithmetic *arithmetic)
{
    return (min_sum_constants){
        .limit = llr_all(precision, arithmetic->message_limit),
        .offset = llr_all(precision, arithmetic->offset),
        .factor = arithmetic->factor,
        .factor_in_256ths = (uint16_t)(arithmetic->factor * 256),
    };
}

/* max(factor * magnitude - offset, 0) */
INLINE llrv weaken(ldpc_precision precision, llrv magnitude, const min_sum_constants *constants)
{
    if (precision == LDPC_FLOAT) {
        return (llrv)f32_max((f32v)magnitude * constants->factor - (f32v)constants->offset, f32_all(0));
    }
    /* The default factor needs no multiplication. */
    if (constants->factor_in_256ths == 192) {
        return (llrv)u8_average((u8v)magnitude, (u8v)magnitude >> 1);
    }
    /* No rule has both a factor and an offset. */
    return (llrv)(constants->factor_in_256ths < 256 ? u8_scale((u8v)magnitude, constants->factor_in_256ths)
                                                    : u8_subtract((u8v)magnitude, (u8v)constants->offset));
}

/* The two least magnitudes that have come in to a check, and the product of the signs in the top bit. */
typedef struct {
    llrv least;
    llrv second;
    llrv parity;
} check_minima;

/* The replies to an edge that brought a positive LLR. */
typedef struct {
    llrv least;
    llrv to_least; /* for the edge that brought the least */
    llrv to_others;
} check_replies;

INLINE check_minima minima_of_one(ldpc_precision precision, const min_sum_constants *constants, llrv in)
{
    return (check_minima){llr_magnitude(precision, in), constants->limit, in};
}

INLINE check_minima minima_of_two(ldpc_precision precision, llrv first, llrv second)
{
    const llrv a = llr_magnitude(precision, first);
    const llrv b = llr_magnitude(precision, second);
    return (check_minima){magnitude_min(precision, a, b), magnitude_max(precision, a, b), first ^ second};
}

INLINE check_minima minima_merge(ldpc_precision precision, check_minima a, check_minima b)
{
    return (check_minima){magnitude_min(precision, a.least, b.least),
                          magnitude_min(precision, magnitude_min(precision, a.second, b.second),
                                        magnitude_max(precision, a.least, b.least)),
                          a.parity ^ b.parity};
}

/* Two edges at a time, which halves the chain of dependent steps. */
INLINE check_minima minima_of(ldpc_precision precision, const min_sum_constants *constants, const llrv *in,
                              uint32_t degree)
{
    check_minima minima =
        degree % 2 != 0 ? minima_of_one(precision, constants, in[0]) : minima_of_two(precision, in[0], in[1]);
    minima.least = magnitude_min(precision, minima.least, constants->limit);
    minima.second = magnitude_min(precision, minima.second, constants->limit);
    UNROLLED
    for (size_t j = 2 - degree % 2; j < degree; j += 2) {
        minima = minima_merge(precision, minima, minima_of_two(precision, in[j], in[j + 1]));
    }
    return minima;
}

INLINE check_replies minima_finish(ldpc_precision precision, const check_minima *minima,
                                   const min_sum_constants *constants)
{
    return (check_replies){
        .least = minima->least,
        .to_least = llr_flip(precision, weaken(precision, minima->second, constants), minima->parity),
        .to_others = llr_flip(precision, weaken(precision, minima->least, constants), minima->parity),
    };
}

/* It is still to be negated where `in` is negative. */
INLINE llrv reply_to(ldpc_precision precision, const check_replies *replies, llrv in)
{
    return blend_equal(precision, llr_magnitude(precision, in), replies->least, replies->to_least,
                       replies->to_others);
}

#endif
