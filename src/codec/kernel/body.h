/* The kernel's one source. Include it after a simd_*.h. */
#ifndef LDPC_CODEC_BODY_H
#define LDPC_CODEC_BODY_H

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

#include "codec/kernel/llr.h"
#include "codec/kernel/min_sum.h"
#include "codec/kernel/noise.h"
#include "codec/kernel/sum_product.h"

#include "codec/kernel/schedule.h"
#include "codec/kernel/traffic.h"

#define KERNEL_TABLE(name)                                                                                   \
    {                                                                                                        \
        name, VECTOR_BYTES, transmit, import, refill, iterate, decide                                        \
    }

#endif
