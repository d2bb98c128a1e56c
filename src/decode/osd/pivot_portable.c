#include "simd/portable.h"

#include "decode/osd/pivot_body.h"

const ldpc_pivot_table ldpc_pivot_portable = {clear_column};
