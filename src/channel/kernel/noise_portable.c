#include "simd/portable.h"

#include "channel/kernel/noise.h"

const ldpc_noise_kernel ldpc_noise_portable = {VECTOR_BYTES, transmit};
