#include "simd/portable.h"

#include "decode/search/batch_body.h"

const ldpc_batch_kernel ldpc_batch_portable = BATCH_KERNEL;
