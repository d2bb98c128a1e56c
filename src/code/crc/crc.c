#include "code/crc/crc.h"

#include "base/report.h"

bool ldpc_crc_check(ldpc_context *ctx, ldpc_crc crc)
{
    if (crc.bits > LDPC_MAX_CRC_BITS || (uint64_t)crc.polynomial >> crc.bits != 0 ||
        (crc.bits > 0 && crc.polynomial % 2 == 0)) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "a CRC has at most %d bits, and a polynomial with a constant term and without the leading one",
            LDPC_MAX_CRC_BITS);
    }
    if ((uint64_t)(crc.initial | crc.final_xor) >> crc.bits != 0) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "the initial value or final XOR does not fit a CRC of %u bits (does the polynomial have "
            "its leading term?)",
            crc.bits);
    }
    if (crc.padding > LDPC_MAX_CRC_PADDING) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a CRC has at most %d bits of padding",
                         LDPC_MAX_CRC_PADDING);
    }
    return !crc.reflected || crc.bits % 8 == 0 ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a reflected CRC has whole bytes, not %u bits", crc.bits);
}

bool ldpc_crc_fits(ldpc_context *ctx, ldpc_crc crc, uint32_t k)
{
    if (!ldpc_crc_check(ctx, crc)) {
        return false;
    }
    if (crc.bits > 0 && crc.bits >= k) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "a CRC of %u bits leaves no payload in a code with K=%u",
                         crc.bits, k);
    }
    return !crc.reflected || k % 8 == 0 ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA,
                     "a reflected CRC needs a payload of whole bytes, not of %u bits: shorten the code by %u",
                     k - crc.bits, k % 8);
}

bool ldpc_crc_is_plain(ldpc_crc crc)
{
    return crc.initial == 0 && crc.final_xor == 0 && crc.padding == 0 && !crc.reflected;
}

ldpc_crc ldpc_crc_linear(ldpc_crc crc)
{
    crc.initial = 0;
    crc.final_xor = 0;
    return crc;
}

/* The final XOR for the bit with the i-th highest power. Catalogues give it after any reflection. */
static uint32_t final_bit(ldpc_crc crc, uint32_t i)
{
    return crc.final_xor >> (crc.reflected ? i : crc.bits - 1 - i) & 1;
}

uint32_t ldpc_crc_of_bytes(ldpc_crc crc, const uint8_t *payload, uint32_t payload_bits)
{
    if (crc.bits == 0) {
        return 0;
    }
    /* The register stands at the top of the word. */
    const uint32_t polynomial = crc.polynomial << (32 - crc.bits);
    uint32_t remainder = crc.initial << (32 - crc.bits);
    for (uint32_t i = 0; i < payload_bits + crc.padding; i++) {
        const uint32_t place = ldpc_crc_place(crc, i, payload_bits);
        const uint32_t bit = i < payload_bits ? (uint32_t)payload[place / 8] >> (7 - place % 8) & 1 : 0;
        remainder = remainder << 1 ^ (polynomial & -(remainder >> 31 ^ bit));
    }
    uint32_t sent = 0;
    for (uint32_t i = 0; i < crc.bits; i++) {
        sent |= ((remainder >> (31 - i) & 1) ^ final_bit(crc, i))
                << (crc.bits - 1 - ldpc_crc_place(crc, i, crc.bits));
    }
    return sent;
}

/* The words of the frames, as the sum of two arrays of which the second may be NULL. */
typedef struct {
    const uint64_t *first;
    const uint64_t *second;
    const uint32_t *place;
} sliced_frames;

static inline uint64_t word_at(sliced_frames frames, uint32_t i)
{
    return frames.first[frames.place[i]] ^ (frames.second != NULL ? frames.second[frames.place[i]] : 0);
}

/* Long division, in a ring that holds what is still to be added to the next bits. */
static void divide(ldpc_crc crc, sliced_frames frames, uint32_t payload, uint64_t sent[LDPC_MAX_CRC_BITS])
{
    uint64_t ring[LDPC_MAX_CRC_BITS] = {0};
    for (uint32_t i = 0; i < crc.bits; i++) {
        ring[i] = -(uint64_t)(crc.initial >> (crc.bits - 1 - i) & 1);
    }
    const uint32_t steps = crc.bits > 0 ? payload + crc.padding : 0;
    for (uint32_t i = 0; i < steps; i++) {
        const uint64_t word = i < payload ? word_at(frames, ldpc_crc_place(crc, i, payload)) : 0;
        const uint64_t quotient = word ^ ring[i % LDPC_MAX_CRC_BITS];
        ring[i % LDPC_MAX_CRC_BITS] = 0;
        for (uint32_t terms = crc.polynomial; terms != 0; terms &= terms - 1) {
            ring[(i + crc.bits - (uint32_t)__builtin_ctz(terms)) % LDPC_MAX_CRC_BITS] ^= quotient;
        }
    }
    for (uint32_t i = 0; i < crc.bits; i++) {
        sent[ldpc_crc_place(crc, i, crc.bits)] =
            ring[(steps + i) % LDPC_MAX_CRC_BITS] ^ -(uint64_t)final_bit(crc, i);
    }
}

void ldpc_crc_append(ldpc_crc crc, uint64_t *words, const uint32_t *place, uint32_t payload)
{
    uint64_t sent[LDPC_MAX_CRC_BITS] = {0};
    divide(crc, (sliced_frames){words, NULL, place}, payload, sent);
    for (uint32_t i = 0; i < crc.bits; i++) {
        words[place[payload + i]] = sent[i];
    }
}

uint64_t ldpc_crc_failures_of_sum(ldpc_crc crc, const uint64_t *sent, const uint64_t *wrong,
                                  const uint32_t *place, uint32_t payload)
{
    const sliced_frames frames = {sent, wrong, place};
    uint64_t right[LDPC_MAX_CRC_BITS] = {0};
    divide(crc, frames, payload, right);
    uint64_t failures = 0;
    for (uint32_t i = 0; i < crc.bits; i++) {
        failures |= word_at(frames, payload + i) ^ right[i];
    }
    return failures;
}

uint64_t ldpc_crc_failures(ldpc_crc crc, const uint64_t *words, const uint32_t *place, uint32_t payload)
{
    return ldpc_crc_failures_of_sum(crc, words, NULL, place, payload);
}
