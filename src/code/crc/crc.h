/* A CRC of 64 frames at once: bit f of each word belongs to frame f. */
#ifndef LDPC_CODE_CRC_CRC_H
#define LDPC_CODE_CRC_CRC_H

#include <ldpc/crc.h>

bool ldpc_crc_check(ldpc_context *ctx, ldpc_crc crc);

/* The same, and whether it suits a code with k information bits. */
bool ldpc_crc_fits(ldpc_context *ctx, ldpc_crc crc, uint32_t k);

/* The place of the bit that has the i-th highest power among `count`. */
static inline uint32_t ldpc_crc_place(ldpc_crc crc, uint32_t i, uint32_t count)
{
    return crc.reflected && (i | 7) < count ? i ^ 7 : i;
}

/*
 * In these, the payload is words[place[0]] to words[place[payload - 1]], and the places of the CRC follow.
 * Patterns of errors and rows of a generator need ldpc_crc_linear(crc).
 */
void ldpc_crc_append(ldpc_crc crc, uint64_t *words, const uint32_t *place, uint32_t payload);

/* The frames whose CRC is wrong. */
uint64_t ldpc_crc_failures(ldpc_crc crc, const uint64_t *words, const uint32_t *place, uint32_t payload);

/* The same for the words `sent` with the errors `wrong`. */
uint64_t ldpc_crc_failures_of_sum(ldpc_crc crc, const uint64_t *sent, const uint64_t *wrong,
                                  const uint32_t *place, uint32_t payload);

#endif
