/* The parsers of option values. */
#include "common/cli.h"

#include "base/report.h"

#include <ldpc/code.h>
#include <ldpc/degrees.h>
#include <ldpc/sequence.h>

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool cli_flag(ldpc_context *ctx, const cli_option *option, const char *text)
{
    (void)ctx;
    (void)text;
    *(bool *)option->target = true;
    return true;
}

bool cli_text(ldpc_context *ctx, const cli_option *option, const char *text)
{
    (void)ctx;
    *(const char **)option->target = text;
    return true;
}

static bool read_real(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

static bool read_whole(ldpc_context *ctx, const char *text, uint64_t least, uint64_t most, uint64_t *value)
{
    bool whole = false;
    double real = 0;
    if (text[0] != '\0' && text[strspn(text, "0123456789")] == '\0') {
        errno = 0;
        *value = strtoull(text, NULL, 10);
        whole = errno == 0;
    } else if (read_real(text, &real) && real >= 0 && real < 0x1p64 && real == floor(real)) {
        *value = (uint64_t)real;
        whole = true;
    }
    if (!whole || *value < least || *value > most) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "'%.40s' is not a whole number from %" PRIu64 " to %" PRIu64, text, least, most);
    }
    return true;
}

static bool read_u32(ldpc_context *ctx, const char *text, uint32_t least, uint32_t *target)
{
    uint64_t value = 0;
    const bool ok = read_whole(ctx, text, least, UINT32_MAX, &value);
    *target = (uint32_t)value;
    return ok;
}

bool cli_u32(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return read_u32(ctx, text, 0, option->target);
}

bool cli_positive(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return read_u32(ctx, text, 1, option->target);
}

bool cli_u64(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return read_whole(ctx, text, 0, UINT64_MAX, option->target);
}

bool cli_real(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return read_real(text, option->target) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a number", text);
}

bool cli_rate(ldpc_context *ctx, const cli_option *option, const char *text)
{
    if (ldpc_rate_parse(ctx, text, option->target)) {
        return true;
    }
    return strpbrk(text, ",:") != NULL &&
           LDPC_FAIL(
               ctx, LDPC_ERROR_ARGUMENT,
               "'%.40s' is not one rate, such as 0.625 or 5/8; only the programs that report on members, "
               "such as ldpc-sim and ldpc-info, take lists",
               text);
}

bool cli_degrees(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return ldpc_degrees_parse(ctx, text, option->target);
}

bool cli_sequence(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return ldpc_sequence_parse(ctx, text, option->target);
}

bool cli_choice(ldpc_context *ctx, const cli_option *option, const char *text)
{
    const cli_choice_target *target = option->target;
    const ldpc_choice *choice = ldpc_choice_parse(ctx, target->choices, text);
    if (choice != NULL) {
        memcpy(target->enumeration, &choice->value, sizeof choice->value);
    }
    return choice != NULL;
}
