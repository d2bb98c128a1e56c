#include "decode/osd/kernel.h"

#ifdef __x86_64__
#include "simd/avx512.h"

#include "decode/osd/kernel_body.h"

const ldpc_osd_kernel ldpc_osd_kernel_avx512 = {clear_column, sift, list_close};
#endif
