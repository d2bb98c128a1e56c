/* Beliefs in bytes, which may be given fewer than 8 bits. ldpc-arithmetic(7) defines the update. */
#ifndef LDPC_DECODE_KERNEL_BELIEF_H
#define LDPC_DECODE_KERNEL_BELIEF_H

typedef struct {
    i8v lowest;
    i8v highest;
} belief_range;

INLINE belief_range belief_range_of(const ldpc_arithmetic *arithmetic)
{
    const i8v highest = (i8v)u8_all(arithmetic->belief_limit);
    return (belief_range){~highest, highest};
}

INLINE i8v belief_clamp(const belief_range *range, i8v sum)
{
    return i8_max(i8_min(sum, range->highest), range->lowest);
}

/*
 * The belief after a layered update, in which the reply is negated where `sign` is negative. The message to
 * store is the belief less `in`: only what a saturated sum took in may be taken out again, or strong beliefs
 * would wear down. `narrow` is ldpc_has_narrow_beliefs, as a constant.
 */
INLINE llrv belief_after(bool narrow, const belief_range *range, llrv in, llrv reply, llrv sign)
{
    const i8v sum = i8_add_flipped((i8v)in, (i8v)reply, (i8v)sign);
    return (llrv)(narrow ? belief_clamp(range, sum) : sum);
}

#endif
