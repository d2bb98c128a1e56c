/* CRCs as users type them, and as results record them. */
#include "code/crc/crc.h"

#include "base/memory.h"
#include "base/report.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { PART_SIZE = 256 };

static const struct {
    const char *name;
    ldpc_crc crc;
} named[] = {
    {"none", {0}},
    /* Section 5.1 of TS 38.212. */
    {"6", {.bits = 6, .polynomial = 0x21}},
    {"11", {.bits = 11, .polynomial = 0x621}},
    {"16", {.bits = 16, .polynomial = 0x1021}},
    {"24a", {.bits = 24, .polynomial = 0x864cfb}},
    {"24b", {.bits = 24, .polynomial = 0x800063}},
    {"24c", {.bits = 24, .polynomial = 0xb2b117}},
    /* Ethernet and WiFi. */
    {"32",
     {.bits = 32,
      .polynomial = 0x04c11db7,
      .initial = 0xffffffff,
      .final_xor = 0xffffffff,
      .reflected = true}},
    {"ccsds", {.bits = 16, .polynomial = 0x1021, .initial = 0xffff}},
    {"ax25", {.bits = 16, .polynomial = 0x1021, .initial = 0xffff, .final_xor = 0xffff, .reflected = true}},
    {"ft8", {.bits = 14, .polynomial = 0x2757, .padding = 5}},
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

static bool read_polynomial(ldpc_context *ctx, const char *text, ldpc_crc *crc)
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
            "'%.40s' is not 6, 11, 16, 24a, 24b, 24c, 32, ccsds, ax25, ft8, or a polynomial of degree 1 "
            "to %d with its leading and constant terms, such as x^16+x^12+x^5+1 or 0x11021",
            text, LDPC_MAX_CRC_BITS);
    }
    const uint32_t bits = 63 - (uint32_t)__builtin_clzll(terms);
    *crc = (ldpc_crc){.bits = bits, .polynomial = (uint32_t)(terms ^ UINT64_C(1) << bits)};
    return true;
}

/* A register must be hexadecimal with its 0x, or 0, since 1021 could be meant in either base. */
static bool read_field(const char *text, const char *key, bool is_register, uint32_t *field)
{
    if (strncasecmp(text, key, strlen(key)) != 0) {
        return false;
    }
    const char *number = text + strlen(key);
    const bool hexadecimal = strncasecmp(number, "0x", 2) == 0;
    char *end = NULL;
    const unsigned long long value = strtoull(number, &end, hexadecimal ? 16 : 10);
    *field = (uint32_t)value;
    return isdigit((unsigned char)number[0]) && *end == '\0' && value <= UINT32_MAX &&
           (hexadecimal || !is_register || value == 0);
}

static bool read_modifier(ldpc_context *ctx, const char *text, ldpc_crc *crc)
{
    if (strcasecmp(text, "reflect") == 0) {
        crc->reflected = true;
        return true;
    }
    return read_field(text, "init=", true, &crc->initial) ||
           read_field(text, "xorout=", true, &crc->final_xor) ||
           read_field(text, "pad=", false, &crc->padding) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not init=0xHEX, xorout=0xHEX, reflect or pad=BITS",
                     text);
}

bool ldpc_crc_parse(ldpc_context *ctx, const char *text, ldpc_crc *crc)
{
    ldpc_crc parsed = {0};
    for (const char *at = text;; at++) {
        const size_t length = strcspn(at, ",");
        if (length >= PART_SIZE) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s...' is too long for a CRC", at);
        }
        char part[PART_SIZE] = "";
        memcpy(part, at, length);
        if (!(at == text ? read_polynomial(ctx, part, &parsed) : read_modifier(ctx, part, &parsed))) {
            return false;
        }
        at += length;
        if (*at == '\0') {
            break;
        }
        if (parsed.bits == 0) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "without a CRC there is nothing for '%.40s' to change",
                             at + 1);
        }
    }
    if (!ldpc_crc_check(ctx, parsed)) {
        return false;
    }
    *crc = parsed;
    return true;
}

static bool same_crc(ldpc_crc a, ldpc_crc b)
{
    return a.bits == b.bits && a.polynomial == b.polynomial && a.initial == b.initial &&
           a.final_xor == b.final_xor && a.padding == b.padding && a.reflected == b.reflected;
}

void ldpc_crc_name(ldpc_crc crc, char name[LDPC_CRC_NAME_SIZE])
{
    for (size_t i = 0; i < LDPC_COUNT(named); i++) {
        if (same_crc(named[i].crc, crc)) {
            snprintf(name, LDPC_CRC_NAME_SIZE, "%s", named[i].name);
            return;
        }
    }
    const uint64_t leading = crc.bits <= LDPC_MAX_CRC_BITS ? UINT64_C(1) << crc.bits : 0;
    char initial[20] = "";
    char final_xor[20] = "";
    char padding[16] = "";
    if (crc.initial != 0) {
        snprintf(initial, sizeof initial, ",init=0x%" PRIx32, crc.initial);
    }
    if (crc.final_xor != 0) {
        snprintf(final_xor, sizeof final_xor, ",xorout=0x%" PRIx32, crc.final_xor);
    }
    if (crc.padding != 0) {
        snprintf(padding, sizeof padding, ",pad=%" PRIu32, crc.padding);
    }
    snprintf(name, LDPC_CRC_NAME_SIZE, "0x%" PRIx64 "%s%s%s%s", leading | crc.polynomial, initial, final_xor,
             crc.reflected ? ",reflect" : "", padding);
}
