#include "decode/kernel/kernel.h"

#ifdef __x86_64__
#include "simd/avx2.h"

#include "decode/kernel/body.h"

const ldpc_kernel_table ldpc_kernel_avx2 = KERNEL_TABLE;
#endif
