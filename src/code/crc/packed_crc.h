/* The CRC of one frame whose bits are packed, the first in the top of its byte. */
#ifndef LDPC_CODE_CRC_PACKED_CRC_H
#define LDPC_CODE_CRC_PACKED_CRC_H

#include "base/memory.h"

#include <ldpc/crc.h>

typedef struct {
    ldpc_crc crc;
    uint32_t payload;   /* bits */
    uint32_t final_xor; /* as it is sent */
    uint32_t fold_low;  /* the remainder of x^128 */
    uint32_t fold_high; /* and that of x^192 */
    /* remainders[256 * n + b] is the remainder of the byte b followed by n bytes of zeros. */
    uint32_t *remainders;
} ldpc_packed_crc;

/* The tables live in the arena, and do not depend on `payload`, which may be changed later. */
bool ldpc_packed_crc_init(ldpc_arena *arena, ldpc_packed_crc *packed, ldpc_crc crc, uint32_t payload);

/* The bits of the CRC as they are sent, the first on top and zeros after the last. */
uint32_t ldpc_packed_crc_of(const ldpc_packed_crc *packed, const uint8_t *payload);

/* Whether the payload is followed by its CRC. Without a CRC it always is. */
bool ldpc_packed_crc_holds(const ldpc_packed_crc *packed, const uint8_t *information);

#endif
