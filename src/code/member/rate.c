#include <ldpc/code.h>

#include "base/report.h"

enum { LARGEST_TERM = 1000000000 };

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Reads digits; a value above LARGEST_TERM stays above it. */
static uint64_t read_whole(const char **text)
{
    uint64_t value = 0;
    for (; is_digit(**text); (*text)++) {
        if (value <= LARGEST_TERM) {
            value = value * 10 + (uint64_t)(**text - '0');
        }
    }
    return value;
}

bool ldpc_rate_parse(ldpc_context *ctx, const char *text, ldpc_rate *rate)
{
    const char *at = text;
    uint64_t numerator = read_whole(&at);
    uint64_t denominator = 1;
    if (*at == '/') {
        at++;
        denominator = read_whole(&at);
    } else if (*at == '.' && numerator <= 1) {
        /* Decimals after the ninth are dropped. */
        for (at++; is_digit(*at); at++) {
            if (denominator < LARGEST_TERM) {
                numerator = numerator * 10 + (uint64_t)(*at - '0');
                denominator *= 10;
            }
        }
    }
    if (*at != '\0' || numerator == 0 || numerator > denominator || denominator > LARGEST_TERM) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "'%.40s' is not a rate: write one above 0 and at most 1, as 0.625 or 5/8", text);
    }
    *rate = (ldpc_rate){(uint32_t)numerator, (uint32_t)denominator};
    return true;
}

uint64_t ldpc_rate_length(ldpc_rate rate, uint32_t k)
{
    return ((uint64_t)k * rate.denominator + rate.numerator / 2) / rate.numerator;
}
