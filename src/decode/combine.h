/* Adds up what several rounds of hybrid ARQ say about one bit. */
#ifndef LDPC_DECODE_COMBINE_H
#define LDPC_DECODE_COMBINE_H

#include <math.h>

/* NaN is an erasure, so it must not wipe out what another round has heard. */
static inline float ldpc_combine_llrs(float held, float added)
{
    return isnan(held) ? added : isnan(added) ? held : held + added;
}

#endif
