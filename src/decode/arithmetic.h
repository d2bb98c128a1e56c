/* From a decoder's settings to the numbers that its kernel works with. */
#ifndef LDPC_DECODE_ARITHMETIC_H
#define LDPC_DECODE_ARITHMETIC_H

#include "decode/kernel/kernel.h"

/* `rate` is that of the member to decode, and least_degree the fewest checks of a bit that has any. */
ldpc_arithmetic ldpc_arithmetic_for(const ldpc_decoder_settings *settings, double rate,
                                    uint32_t least_degree);

#endif
