/* Undoes the bit interleaver of TS 38.212, 5.4.2.2. */
#ifndef LDPC_CODEC_NR_DEINTERLEAVE_H
#define LDPC_CODEC_NR_DEINTERLEAVE_H

#include <stddef.h>
#include <stdint.h>

/*
 * Writes the first value of every symbol, then the second of every symbol, and so on. A value has `size`
 * bytes, which is 1 or 4, and a symbol has `rows` values, which is 1 or an even number up to 10.
 */
void ldpc_nr_deinterleave(const void *values, size_t size, uint32_t rows, uint32_t symbols, void *ordered);

#endif
