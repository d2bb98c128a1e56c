#include "simd/portable.h"

#include "decode/single/body.h"

const ldpc_single_kernel ldpc_single_portable = SINGLE_KERNEL;
