/* The kernel's one source. Include it after a header of simd/. */
#ifndef LDPC_DECODE_KERNEL_BODY_H
#define LDPC_DECODE_KERNEL_BODY_H

#include "decode/kernel/kernel.h"

#include <math.h>

#include "simd/llr.h"

#include "decode/kernel/min_sum.h"
#include "decode/kernel/sum_product.h"

#include "decode/kernel/amin.h"
#include "decode/kernel/belief.h"

#include "decode/kernel/schedule.h"
#include "decode/kernel/traffic.h"

#define KERNEL_TABLE                                                                                         \
    {                                                                                                        \
        VECTOR_BYTES, import, refill, iterate, decide, find_ties                                             \
    }

#endif
