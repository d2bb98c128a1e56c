/*
 * The exact sum-product rule, on LLRs in bits (base 2).
 *
 * A magnitude m stands for the odds (1, 2^-m) that a bit is right or wrong. The parity of two bits with odds
 * (a1, b1) and (a2, b2) has odds (a1 a2 + b1 b2, a1 b2 + b1 a2). Nothing is subtracted, so large LLRs keep
 * their precision, where tanh would saturate near 17.
 */
#ifndef LDPC_DECODE_KERNEL_SUM_PRODUCT_H
#define LDPC_DECODE_KERNEL_SUM_PRODUCT_H

#include "simd/odds.h"

/* Odds can double with each edge, so checks above this degree rescale them. */
enum { LARGEST_UNSCALED_DEGREE = 100 };

typedef struct {
    f32v right;
    f32v wrong;
} odds;

INLINE odds with_bit(odds x, f32v doubt, bool rescale)
{
    const odds sum = {f32_multiply_add(x.wrong, doubt, x.right), f32_multiply_add(x.right, doubt, x.wrong)};
    return rescale ? (odds){f32_all(1), sum.wrong / sum.right} : sum;
}

INLINE odds with_odds(odds x, odds y)
{
    return (odds){f32_multiply_add(x.wrong, y.wrong, x.right * y.right),
                  f32_multiply_add(x.right, y.wrong, x.wrong * y.right)};
}

INLINE f32v ratio_of(odds x)
{
    return x.right / x.wrong;
}

/*
 * Gives each edge the odds ratio of all the other edges, for a degree of 3 or more. `before`
 * has room for the odds of the edges that precede each edge.
 */
INLINE void combine_doubts(uint32_t degree, const f32v *doubts, odds *before, f32v *ratios)
{
    const bool rescale = degree > LARGEST_UNSCALED_DEGREE;
    const uint32_t last = degree - 1;
    odds forward = {f32_all(1), doubts[0]};
    UNROLLED
    for (uint32_t j = 1; j < last; j++) {
        before[j] = forward;
        forward = with_bit(forward, doubts[j], rescale);
    }
    odds backward = {f32_all(1), doubts[last]};
    ratios[last] = ratio_of(forward);
    UNROLLED
    for (uint32_t j = last - 1; j > 0; j--) {
        const odds others = with_odds(before[j], backward);
        backward = with_bit(backward, doubts[j], rescale);
        ratios[j] = ratio_of(others);
    }
    ratios[0] = ratio_of(backward);
}

/* The top bit of signs[j] becomes the sign of the product of the other edges. */
INLINE void combine_signs(uint32_t degree, const llrv *in, llrv *signs)
{
    llrv parity = {0};
    UNROLLED
    for (uint32_t j = 0; j < degree; j++) {
        parity ^= in[j];
    }
    UNROLLED
    for (uint32_t j = 0; j < degree; j++) {
        signs[j] = parity ^ in[j];
    }
}

#endif
