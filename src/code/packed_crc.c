/* Long division by table, eight bytes at a step. The remainder stands at the top of a 32-bit register. */
#include "code/packed_crc.h"

enum { BYTES_AT_ONCE = 8 };

/* Divides by the polynomial for a number of steps, as if zeros came in. */
static uint32_t advance(ldpc_crc crc, uint32_t remainder, uint32_t steps)
{
    for (uint32_t i = 0; i < steps; i++) {
        remainder = remainder << 1 ^ (remainder >> 31 != 0 ? crc.polynomial << (32 - crc.bits) : 0);
    }
    return remainder;
}

bool ldpc_packed_crc_init(ldpc_arena *arena, ldpc_packed_crc *packed, ldpc_crc crc, uint32_t payload)
{
    *packed = (ldpc_packed_crc){.crc = crc, .payload = payload};
    if (crc.bits == 0) {
        return true;
    }
    crc.initial = 0;
    packed->final_xor = ldpc_crc_of_bytes(crc, NULL, 0) << (32 - crc.bits);
    uint32_t *table = LDPC_NEW(arena, uint32_t, 256 * BYTES_AT_ONCE);
    for (uint32_t i = 0; table != NULL && i < 256 * BYTES_AT_ONCE; i++) {
        table[i] = i < 256 ? advance(crc, i << 24, 8) : table[i - 256] << 8 ^ table[table[i - 256] >> 24];
    }
    packed->remainders = table;
    return table != NULL;
}

/* Reverses the bits of each byte, if the CRC is reflected. */
static uint32_t in_order(ldpc_crc crc, uint32_t bytes)
{
    if (!crc.reflected) {
        return bytes;
    }
    bytes = (bytes & 0x0f0f0f0f) << 4 | (bytes >> 4 & 0x0f0f0f0f);
    bytes = (bytes & 0x33333333) << 2 | (bytes >> 2 & 0x33333333);
    return (bytes & 0x55555555) << 1 | (bytes >> 1 & 0x55555555);
}

static uint32_t four_bytes(ldpc_crc crc, const uint8_t *bytes)
{
    return in_order(crc,
                    (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3]);
}

/* The table is that of the last of the four bytes. */
static inline uint32_t remainder_of_four(const uint32_t *table, uint32_t bytes)
{
    return table[768 + (bytes >> 24)] ^ table[512 + (bytes >> 16 & 255)] ^ table[256 + (bytes >> 8 & 255)] ^
           table[bytes & 255];
}

uint32_t ldpc_packed_crc_of(const ldpc_packed_crc *packed, const uint8_t *payload)
{
    const ldpc_crc crc = packed->crc;
    if (crc.bits == 0) {
        return 0;
    }
    const uint32_t *table = packed->remainders;
    const uint8_t *end = payload + packed->payload / 8;
    uint32_t remainder = crc.initial << (32 - crc.bits);
    for (; end - payload >= BYTES_AT_ONCE; payload += BYTES_AT_ONCE) {
        remainder = remainder_of_four(table + 1024, remainder ^ four_bytes(crc, payload)) ^
                    remainder_of_four(table, four_bytes(crc, payload + 4));
    }
    for (; payload < end; payload++) {
        remainder = remainder << 8 ^ table[remainder >> 24 ^ in_order(crc, *payload)];
    }
    const uint32_t rest = packed->payload % 8;
    if (rest != 0) {
        remainder ^= (uint32_t)(*end >> (8 - rest)) << (32 - rest);
    }
    return in_order(crc, advance(crc, remainder, rest + crc.padding)) ^ packed->final_xor;
}

bool ldpc_packed_crc_holds(const ldpc_packed_crc *packed, const uint8_t *information)
{
    const uint32_t bits = packed->crc.bits;
    if (bits == 0) {
        return true;
    }
    const uint32_t end = packed->payload + bits;
    uint64_t window = 0;
    for (uint32_t byte = packed->payload / 8; byte < (end + 7) / 8; byte++) {
        window = window << 8 | information[byte];
    }
    return (uint32_t)(window >> -end % 8 << (32 - bits)) == ldpc_packed_crc_of(packed, information);
}
