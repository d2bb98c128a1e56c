#include "code/crc.h"

#include "base/memory.h"
#include "base/report.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* From section 5.1 of TS 38.212. */
static const struct {
    const char *name;
    ldpc_crc crc;
} named[] = {
    {"none", {0, 0}},        {"6", {6, 0x21}},        {"11", {11, 0x621}},     {"16", {16, 0x1021}},
    {"24a", {24, 0x864cfb}}, {"24b", {24, 0x800063}}, {"24c", {24, 0xb2b117}},
};

/* Both give the coefficients as bits, or 0 for text of another form. */
static uint64_t read_hexadecimal(const char *text)
{
    const bool fits =
        strncasecmp(text, "0x", 2) == 0 && text[2 + strspn(text + 2, "0123456789abcdefABCDEF")] == '\0';
    return fits ? strtoull(text, NULL, 16) : 0;
}

static uint64_t read_terms(const char *text)
{
    for (uint64_t terms = 0;; text++) {
        text += strspn(text, " ");
        if (*text == '\0' || strchr("1xXD", *text) == NULL) {
            return 0;
        }
        unsigned long power = *text++ != '1';
        if (power == 1 && text[0] == '^' && isdigit((unsigned char)text[1])) {
            char *end = NULL;
            power = strtoul(text + 1, &end, 10);
            text = end;
        }
        if (power > LDPC_MAX_CRC_BITS || (terms >> power & 1) != 0) {
            return 0;
        }
        terms |= UINT64_C(1) << power;
        text += strspn(text, " ");
        if (*text != '+') {
            return *text == '\0' ? terms : 0;
        }
    }
}

bool ldpc_crc_parse(ldpc_context *ctx, const char *text, ldpc_crc *crc)
{
    for (size_t i = 0; i < LDPC_COUNT(named); i++) {
        if (strcasecmp(text, named[i].name) == 0) {
            *crc = named[i].crc;
            return true;
        }
    }
    const uint64_t terms = read_hexadecimal(text) | read_terms(text);
    if (terms < 2 || terms % 2 == 0 || terms >> LDPC_MAX_CRC_BITS > 1) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "'%.40s' is not 6, 11, 16, 24a, 24b, 24c, or a polynomial of degree 1 to %d with its "
            "leading and constant terms, such as x^16+x^12+x^5+1 or 0x11021",
            text, LDPC_MAX_CRC_BITS);
    }
    const uint32_t bits = 63 - (uint32_t)__builtin_clzll(terms);
    *crc = (ldpc_crc){bits, (uint32_t)(terms ^ UINT64_C(1) << bits)};
    return true;
}

void ldpc_crc_name(ldpc_crc crc, char name[LDPC_CRC_NAME_SIZE])
{
    const uint64_t leading = crc.bits <= LDPC_MAX_CRC_BITS ? UINT64_C(1) << crc.bits : 0;
    snprintf(name, LDPC_CRC_NAME_SIZE, "0x%" PRIx64, leading | crc.polynomial);
    for (size_t i = 0; i < LDPC_COUNT(named); i++) {
        if (named[i].crc.bits == crc.bits && named[i].crc.polynomial == crc.polynomial) {
            snprintf(name, LDPC_CRC_NAME_SIZE, "%s", named[i].name);
        }
    }
}

bool ldpc_crc_check(ldpc_context *ctx, ldpc_crc crc)
{
    return (crc.bits <= LDPC_MAX_CRC_BITS && (uint64_t)crc.polynomial >> crc.bits == 0 &&
            (crc.bits == 0 || crc.polynomial % 2 == 1)) ||
           LDPC_FAIL(
               ctx, LDPC_ERROR_ARGUMENT,
               "a CRC has at most %d bits, and a polynomial with a constant term and without the leading one",
               LDPC_MAX_CRC_BITS);
}

/* Long division. Afterward ring[(payload + i) % LDPC_MAX_CRC_BITS] is bit i of the CRC. */
static void divide(ldpc_crc crc, const uint64_t *words, const uint32_t *place, uint32_t payload,
                   uint64_t *ring)
{
    for (uint32_t i = 0; i < payload && crc.bits > 0; i++) {
        const uint64_t quotient = words[place[i]] ^ ring[i % LDPC_MAX_CRC_BITS];
        ring[i % LDPC_MAX_CRC_BITS] = 0;
        for (uint32_t terms = crc.polynomial; terms != 0; terms &= terms - 1) {
            ring[(i + crc.bits - (uint32_t)__builtin_ctz(terms)) % LDPC_MAX_CRC_BITS] ^= quotient;
        }
    }
}

void ldpc_crc_append(ldpc_crc crc, uint64_t *words, const uint32_t *place, uint32_t payload)
{
    uint64_t ring[LDPC_MAX_CRC_BITS] = {0};
    divide(crc, words, place, payload, ring);
    for (uint32_t i = payload; i < payload + crc.bits; i++) {
        words[place[i]] = ring[i % LDPC_MAX_CRC_BITS];
    }
}

uint64_t ldpc_crc_failures(ldpc_crc crc, const uint64_t *words, const uint32_t *place, uint32_t payload)
{
    uint64_t ring[LDPC_MAX_CRC_BITS] = {0};
    divide(crc, words, place, payload, ring);
    uint64_t failures = 0;
    for (uint32_t i = payload; i < payload + crc.bits; i++) {
        failures |= words[place[i]] ^ ring[i % LDPC_MAX_CRC_BITS];
    }
    return failures;
}
