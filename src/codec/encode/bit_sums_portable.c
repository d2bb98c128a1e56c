#define VECTOR_BYTES 16

#include "codec/encode/bit_sums_body.h"

const ldpc_bit_sum_kernel ldpc_bit_sums_portable = {run_sums};
