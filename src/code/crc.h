/* A CRC of 64 frames at once: bit f of each word belongs to frame f. */
#ifndef LDPC_CODE_CRC_H
#define LDPC_CODE_CRC_H

#include <ldpc/crc.h>

bool ldpc_crc_check(ldpc_context *ctx, ldpc_crc crc);

/* In both, the payload is words[place[0]] to words[place[payload - 1]], and the places of the CRC follow. */
void ldpc_crc_append(ldpc_crc crc, uint64_t *words, const uint32_t *place, uint32_t payload);

/* The frames whose CRC is wrong. It is linear, so a pattern of errors fails just as the received word does.
 */
uint64_t ldpc_crc_failures(ldpc_crc crc, const uint64_t *words, const uint32_t *place, uint32_t payload);

#endif
