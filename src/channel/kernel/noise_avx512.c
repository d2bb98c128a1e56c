#include "channel/kernel/kernel.h"

#ifdef __x86_64__
#include "simd/avx512.h"

#include "channel/kernel/noise.h"

const ldpc_noise_kernel ldpc_noise_avx512 = {VECTOR_BYTES, transmit};
#endif
