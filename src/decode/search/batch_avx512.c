#include "decode/search/batch.h"

#ifdef __x86_64__
#include "simd/avx512.h"

#include "decode/search/batch_body.h"

const ldpc_batch_kernel ldpc_batch_avx512 = BATCH_KERNEL;
#endif
