#include "codec/kernel/kernel.h"

#ifdef __x86_64__
#include "codec/kernel/simd_avx2.h"

#include "codec/kernel/body.h"

const ldpc_kernel_table ldpc_kernel_avx2 = KERNEL_TABLE("avx2");
#endif
