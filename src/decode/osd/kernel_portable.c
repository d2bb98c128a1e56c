#include "simd/portable.h"

#include "decode/osd/kernel_body.h"

const ldpc_osd_kernel ldpc_osd_kernel_portable = {clear_column, sift, list_close};
