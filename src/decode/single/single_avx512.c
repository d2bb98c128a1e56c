#include "decode/single/program.h"

#ifdef __x86_64__
#include "simd/avx512.h"

#include "decode/single/body.h"

const ldpc_single_kernel ldpc_single_avx512 = SINGLE_KERNEL;
#endif
