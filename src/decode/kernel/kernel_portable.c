#include "simd/portable.h"

#include "decode/kernel/body.h"

const ldpc_kernel_table ldpc_kernel_portable = KERNEL_TABLE;
