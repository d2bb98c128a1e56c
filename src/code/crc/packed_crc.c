/*
 * Long division by table, eight bytes at a step. The remainder stands at the top of a 32-bit register. Where
 * the processor has a carry-less multiplication, a long message is first folded into 16 bytes that leave the
 * same remainder.
 */
#include "code/crc/packed_crc.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

enum { BYTES_AT_ONCE = 8, FOLD_BYTES = 16, LEAST_TO_FOLD = 4 * FOLD_BYTES };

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
    packed->fold_low = advance(crc, 1, 128);
    packed->fold_high = advance(crc, packed->fold_low, 64);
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

static inline uint32_t divide_eight(const ldpc_packed_crc *packed, uint32_t remainder, const uint8_t *bytes)
{
    return remainder_of_four(packed->remainders + 1024, remainder ^ four_bytes(packed->crc, bytes)) ^
           remainder_of_four(packed->remainders, four_bytes(packed->crc, bytes + 4));
}

#ifdef __x86_64__
/* Each step multiplies the sum by x^128, modulo the polynomial, and adds the next 16 bytes. */
__attribute__((target("pclmul,ssse3"))) static uint32_t
divide_by_folding(const ldpc_packed_crc *packed, uint32_t remainder, const uint8_t *bytes, size_t count)
{
    const __m128i reversed = _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const __m128i powers = _mm_set_epi64x(packed->fold_high, packed->fold_low);
    __m128i sum = _mm_set_epi32((int)remainder, 0, 0, 0) ^
                  _mm_shuffle_epi8(_mm_loadu_si128((const void *)bytes), reversed);
    for (size_t at = FOLD_BYTES; at < count; at += FOLD_BYTES) {
        sum = _mm_shuffle_epi8(_mm_loadu_si128((const void *)(bytes + at)), reversed) ^
              _mm_clmulepi64_si128(sum, powers, 0x00) ^ _mm_clmulepi64_si128(sum, powers, 0x11);
    }
    uint8_t folded[FOLD_BYTES];
    _mm_storeu_si128((void *)folded, _mm_shuffle_epi8(sum, reversed));
    return divide_eight(packed, divide_eight(packed, 0, folded), folded + BYTES_AT_ONCE);
}
#endif

uint32_t ldpc_packed_crc_of(const ldpc_packed_crc *packed, const uint8_t *payload)
{
    const ldpc_crc crc = packed->crc;
    if (crc.bits == 0) {
        return 0;
    }
    const uint32_t *table = packed->remainders;
    const uint8_t *end = payload + packed->payload / 8;
    uint32_t remainder = crc.initial << (32 - crc.bits);
#ifdef __x86_64__
    if (end - payload >= LEAST_TO_FOLD && !crc.reflected && __builtin_cpu_supports("pclmul") &&
        __builtin_cpu_supports("ssse3")) {
        const size_t count = (size_t)(end - payload) / FOLD_BYTES * FOLD_BYTES;
        remainder = divide_by_folding(packed, remainder, payload, count);
        payload += count;
    }
#endif
    for (; end - payload >= BYTES_AT_ONCE; payload += BYTES_AT_ONCE) {
        remainder = divide_eight(packed, remainder, payload);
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
