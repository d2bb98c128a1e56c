#include "format/frames.h"

#include "base/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MAX_QUICK_DIGITS = 19 };

static const char *length_hint(size_t found)
{
    return found == 1 ? " (write a whole frame on each line)" : "";
}

bool ldpc_parse_message(ldpc_text *text, uint8_t *bits, uint32_t count)
{
    size_t found = 0;
    for (ldpc_token token; ldpc_text_next_token(text, &token);) {
        if (strspn(token.start, "01") != (size_t)token.length) {
            int64_t value = 0;
            if (!ldpc_token_whole(token, &value) || value < 0 || value > 1) {
                return LDPC_TEXT_FAIL(text, "'%.*s' is not made of the bits 0 and 1", LDPC_QUOTE(token));
            }
            token = (ldpc_token){value == 1 ? "1" : "0", 1};
        }
        for (size_t i = 0; i < (size_t)token.length && found + i < count; i++) {
            bits[found + i] = token.start[i] == '1';
        }
        found += (size_t)token.length;
    }
    return found == count ||
           LDPC_TEXT_FAIL(text, "a message of this code has %u bits, but the line has %zu%s", count, found,
                          length_hint(found));
}

/* Appends digits to the value, and gives their number. */
static size_t read_digits(const char **at, uint64_t *value)
{
    const char *start = *at;
    for (; **at >= '0' && **at <= '9'; ++*at) {
        *value = *value * 10 + (uint64_t)(**at - '0');
    }
    return (size_t)(*at - start);
}

static bool read_minus(const char **at)
{
    const bool minus = **at == '-';
    *at += minus || **at == '+';
    return minus;
}

/* Ordinary decimals, to far better than a float's precision. With strtod, reading takes longer than decoding.
 */
static bool read_quickly(ldpc_token token, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const char *at = token.start;
    const bool minus = read_minus(&at);
    uint64_t mantissa = 0;
    const size_t whole_digits = read_digits(&at, &mantissa);
    at += *at == '.';
    const size_t decimals = read_digits(&at, &mantissa);
    size_t places = decimals;
    if (*at == 'e' || *at == 'E') {
        at++;
        const bool smaller = read_minus(&at);
        uint64_t exponent = 0;
        if (read_digits(&at, &exponent) != 2) {
            return false;
        }
        places = smaller ? places + exponent : places - exponent;
    }
    if (at != token.start + token.length || whole_digits == 0 || whole_digits + decimals > MAX_QUICK_DIGITS ||
        places >= LDPC_COUNT(powers)) {
        return false;
    }
    *value = (minus ? -1 : 1) * ((double)mantissa / powers[places]);
    return true;
}

bool ldpc_parse_llrs(ldpc_text *text, float *llrs, const uint32_t *columns, uint32_t count)
{
    const bool looks_like_bits = strspn(text->cursor, "01") == count;
    size_t found = 0;
    for (ldpc_token token; ldpc_text_next_token(text, &token); found++) {
        if (looks_like_bits && count > 1 && (uint32_t)token.length == count) {
            return LDPC_TEXT_FAIL(text, "these are bits, not LLRs: write a positive number for each 0 and a "
                                        "negative one for each 1");
        }
        double value = 0;
        if (!read_quickly(token, &value) && (!ldpc_token_real(token, &value) || isnan(value))) {
            return LDPC_TEXT_FAIL(text, "'%.*s' is not a number", LDPC_QUOTE(token));
        }
        if (found < count) {
            llrs[columns[found]] = (float)(fabs(value) <= FLT_MAX ? value : copysign(INFINITY, value));
        }
    }
    return found == count ||
           LDPC_TEXT_FAIL(text, "this member of the code sends %u bits, but the line has %zu LLRs%s", count,
                          found, length_hint(found));
}
