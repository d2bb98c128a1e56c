#include "decode/single/program.h"

#ifdef __x86_64__
#include "simd/avx2.h"

#include "decode/single/body.h"

const ldpc_single_kernel ldpc_single_avx2 = SINGLE_KERNEL;
#endif
