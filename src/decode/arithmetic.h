/* From a decoder's settings to the numbers that its kernel works with. */
#ifndef LDPC_DECODE_ARITHMETIC_H
#define LDPC_DECODE_ARITHMETIC_H

#include "decode/kernel/kernel.h"

bool ldpc_decoder_check_settings(ldpc_context *ctx, const ldpc_decoder_settings *settings);

/* `rate` is that of the member to decode. */
ldpc_arithmetic ldpc_arithmetic_for(const ldpc_decoder_settings *settings, double rate);

#endif
