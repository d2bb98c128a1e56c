#include "decode/osd/pivot.h"

#ifdef __x86_64__
#include "simd/avx512.h"

#include "decode/osd/pivot_body.h"

const ldpc_pivot_table ldpc_pivot_avx512 = {clear_column};
#endif
