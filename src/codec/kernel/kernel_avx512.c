#include "codec/kernel/kernel.h"

#ifdef __x86_64__
#include "codec/kernel/simd_avx512.h"

#include "codec/kernel/body.h"

const ldpc_kernel_table ldpc_kernel_avx512 = KERNEL_TABLE("avx512");
#endif
