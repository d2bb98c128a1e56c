/*
 * Cyclic redundancy checks. The payload, first bit first, is shifted into a register, whose content then
 * follows the payload, highest power first. With only a polynomial set, that is the CRC of 3GPP TS 38.212.
 */
#ifndef LDPC_CRC_H
#define LDPC_CRC_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_CRC_BITS = 32, LDPC_MAX_CRC_PADDING = 64, LDPC_CRC_NAME_SIZE = 80 };

/* A zeroed one is no CRC. `initial` and `final_xor` are the init and xorout of the usual catalogues. */
typedef struct {
    uint32_t bits;
    uint32_t polynomial; /* bit i is the coefficient of x^i; the leading term is left out */
    uint32_t initial;    /* the register at the start */
    uint32_t final_xor;
    uint32_t padding; /* zeros that are shifted in after the payload, and not sent */
    /* Each byte of the payload and of the CRC counts from its last bit. Both must be whole bytes. */
    bool reflected;
} ldpc_crc;

/*
 * Reads "none", a name (6, 11, 16, 24a, 24b, 24c, 32, ccsds, ax25 or ft8), or a polynomial with its leading
 * term, as x^16+x^12+x^5+1 or as 0x11021. Any of ",init=0xffff,xorout=0xffff,reflect,pad=5" may follow.
 */
bool ldpc_crc_parse(ldpc_context *ctx, const char *text, ldpc_crc *crc);

/* Writes its name, or else its polynomial in hexadecimal and its other fields, as ldpc_crc_parse reads them.
 */
void ldpc_crc_name(ldpc_crc crc, char name[LDPC_CRC_NAME_SIZE]);

/* Whether it has nothing but a polynomial. */
bool ldpc_crc_is_plain(ldpc_crc crc);

/*
 * With an initial value or a final XOR a CRC is affine: the sum of two right words is not right. This is the
 * CRC without them, which such sums pass. It detects the same patterns of errors.
 */
ldpc_crc ldpc_crc_linear(ldpc_crc crc);

/*
 * The CRC of a payload that is packed with its first bit at the top of the first byte. The bit that is sent
 * first is the highest of the crc.bits in the result.
 */
uint32_t ldpc_crc_of_bytes(ldpc_crc crc, const uint8_t *payload, uint32_t payload_bits);

LDPC_END_DECLARATIONS

#endif
