#include "codec/encode/bit_sums.h"

#ifdef __x86_64__
#define VECTOR_BYTES 64

#include "codec/encode/bit_sums_body.h"

const ldpc_bit_sum_kernel ldpc_bit_sums_avx512 = {run_sums};
#endif
