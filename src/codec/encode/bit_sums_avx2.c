#include "codec/encode/bit_sums.h"

#ifdef __x86_64__
#define VECTOR_BYTES 32

#include "codec/encode/bit_sums_body.h"

const ldpc_bit_sum_kernel ldpc_bit_sums_avx2 = {run_sums};
#endif
