/* The rows of a generator matrix are the codewords of messages with a single one. */
#ifndef LDPC_CODE_ENCODER_GENERATOR_H
#define LDPC_CODE_ENCODER_GENERATOR_H

#include <ldpc/encoder.h>

/*
 * Sets 64 such messages for ldpc_encode_sliced: frame f has its one at information bit first + f * step, or
 * none if the message ends before that.
 */
void ldpc_set_unit_messages(const ldpc_encoder *encoder, uint32_t first, uint32_t step, uint64_t *words);

#endif
