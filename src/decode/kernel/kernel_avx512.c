#include "decode/kernel/kernel.h"

#ifdef __x86_64__
#include "simd/avx512.h"

#include "decode/kernel/body.h"

const ldpc_kernel_table ldpc_kernel_avx512 = KERNEL_TABLE;
#endif
