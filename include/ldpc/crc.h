/*
 * Cyclic redundancy checks as in 3GPP TS 38.212: the remainder of the payload times x^bits, with the first
 * bit as the highest power. The register starts at zero, and nothing is inverted or reflected.
 */
#ifndef LDPC_CRC_H
#define LDPC_CRC_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_CRC_BITS = 32, LDPC_CRC_NAME_SIZE = 16 };

/* A zeroed one is no CRC. */
typedef struct {
    uint32_t bits;
    uint32_t polynomial; /* bit i is the coefficient of x^i; the leading term is left out */
} ldpc_crc;

/*
 * Reads a name of TS 38.212 (6, 11, 16, 24a, 24b or 24c), "none", or a polynomial with its leading term, as
 * x^16+x^12+x^5+1 or as 0x11021.
 */
bool ldpc_crc_parse(ldpc_context *ctx, const char *text, ldpc_crc *crc);

/* Writes its name, or else its polynomial in hexadecimal. */
void ldpc_crc_name(ldpc_crc crc, char name[LDPC_CRC_NAME_SIZE]);

LDPC_END_DECLARATIONS

#endif
