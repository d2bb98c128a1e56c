/* The kernel's one source. Include it after a header of simd/. */
#ifndef LDPC_DECODE_KERNEL_BODY_H
#define LDPC_DECODE_KERNEL_BODY_H

#include <math.h>

/* Unrolled loops with a sanitizer's checks in them take minutes to compile. */
#if defined(__SANITIZE_ADDRESS__)
#define UNROLLED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UNROLLED
#endif
#endif
#ifndef UNROLLED
#define UNROLLED _Pragma("GCC unroll 8")
#endif

#include "decode/kernel/llr.h"

#include "channel/noise.h"
#include "decode/kernel/min_sum.h"
#include "decode/kernel/sum_product.h"

#include "decode/kernel/schedule.h"
#include "decode/kernel/traffic.h"

#define KERNEL_TABLE(name)                                                                                   \
    {                                                                                                        \
        name, VECTOR_BYTES, transmit, import, refill, iterate, decide, find_ties                             \
    }

#endif
