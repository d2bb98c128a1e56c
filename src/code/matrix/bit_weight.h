/* Hamming weights of packed bits, with the processor's own instruction where it has one. */
#ifndef LDPC_CODE_MATRIX_BIT_WEIGHT_H
#define LDPC_CODE_MATRIX_BIT_WEIGHT_H

#include <ldpc/context.h>

uint32_t ldpc_bit_weight(const uint64_t *words, size_t count);

/* The first of the words before `end` that differs from `centre` in at most `radius` bits, or `end`. */
const uint64_t *ldpc_next_within(const uint64_t *words, const uint64_t *end, uint64_t centre, int radius);

#endif
