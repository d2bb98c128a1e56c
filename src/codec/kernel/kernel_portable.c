#include "codec/kernel/simd_portable.h"

#include "codec/kernel/body.h"

const ldpc_kernel_table ldpc_kernel_portable = KERNEL_TABLE("portable");
