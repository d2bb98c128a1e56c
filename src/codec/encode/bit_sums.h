/*
 * The one operation of the packed encoder: a string of bits becomes the sum of other strings, each of which
 * may start at any bit. All lie in one buffer, whose bits count from the top of its first byte. A copy is a
 * sum of one term, and a sum of none writes zeros.
 */
#ifndef LDPC_CODEC_ENCODE_BIT_SUMS_H
#define LDPC_CODEC_ENCODE_BIT_SUMS_H

#include <ldpc/context.h>

/*
 * A sum keeps the bits before its target, but may spoil this many bytes after it. It may read as many after
 * each term, and one before.
 */
enum { LDPC_SUM_OVERRUN = 64 };

typedef struct {
    uint32_t target; /* the position of the first bit */
    uint32_t bits;
    uint32_t first_term; /* in the list of all terms, which holds the position of each one's first bit */
    uint32_t terms;
} ldpc_bit_sum;

typedef struct {
    void (*run)(const ldpc_bit_sum *sums, size_t count, const uint32_t *terms, uint8_t *buffer);
} ldpc_bit_sum_kernel;

extern const ldpc_bit_sum_kernel ldpc_bit_sums_portable;
extern const ldpc_bit_sum_kernel ldpc_bit_sums_avx2;
extern const ldpc_bit_sum_kernel ldpc_bit_sums_avx512;

#endif
