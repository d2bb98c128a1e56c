/* Ordered-statistics decoding as the textbook has it, with a byte for each bit and nothing skipped. */
#ifndef TESTS_PLAIN_OSD_H
#define TESTS_PLAIN_OSD_H

#include <ldpc/link.h>

enum { PLAIN_OSD_MOST_COLUMNS = 192 };

/* The link sends every column, in order. Returns the least metric among the codewords of this order. */
double plain_osd(ldpc_context *ctx, const ldpc_link *link, const float *llrs, uint32_t order);

/* The sum of the sizes of the LLRs that the word contradicts. */
double plain_metric(const float *llrs, const uint8_t *bits, uint32_t columns);

#endif
