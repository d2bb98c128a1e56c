/* The primitives on sets of lanes, where a set is a vector with all bits set in its lanes. */
#ifndef LDPC_SIMD_VECTOR_MASKS_H
#define LDPC_SIMD_VECTOR_MASKS_H

#include "simd/vector.h"

typedef u32v lane_mask;

INLINE lane_mask mask_of(ldpc_precision precision, ldpc_lane_set lanes)
{
    if (precision == LDPC_INT8) {
        i8v mask = {0};
        for (uint32_t lane = 0; lane < VECTOR_BYTES; lane++) {
            mask[lane] = (lanes >> lane & 1) != 0 ? -1 : 0;
        }
        return (lane_mask)mask;
    }
    static const uint32_t bit_of_lane[] = {1, 2, 4, 8, 16, 32, 64, 128};
    u32v bits;
    memcpy(&bits, bit_of_lane, sizeof bits);
    return (lane_mask)((bits & (uint32_t)lanes) == bits);
}

/* `chosen` in the lanes of the mask. */
INLINE llrv blend(ldpc_precision precision, lane_mask mask, llrv chosen, llrv otherwise)
{
    (void)precision;
    return blend_bits(mask, chosen, otherwise);
}

/* `chosen` where a and b have the same bits. */
INLINE llrv blend_equal(ldpc_precision precision, llrv a, llrv b, llrv chosen, llrv otherwise)
{
    return blend_bits(precision == LDPC_INT8 ? (u32v)((i8v)a == (i8v)b) : (u32v)(a == b), chosen, otherwise);
}

#endif
