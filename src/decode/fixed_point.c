#include <ldpc/fixed_point.h>

#include "base/report.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_WIDTH = 2, MOST_WIDTH = 8 };

#define LEAST_STEP 0.01
#define MOST_STEP 100.0

static bool check_widths(ldpc_context *ctx, ldpc_widths widths)
{
    if (widths.channel == 0 && widths.message == 0 && widths.belief == 0) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "fixed point needs the widths of a channel value, a message and a belief, such as 5,5,7");
    }
    if (widths.channel < LEAST_WIDTH || widths.message < LEAST_WIDTH || widths.channel > MOST_WIDTH ||
        widths.message > MOST_WIDTH || widths.belief > MOST_WIDTH) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "each width is from %d to %d bits, unlike %u,%u,%u",
                         LEAST_WIDTH, MOST_WIDTH, widths.channel, widths.message, widths.belief);
    }
    return (widths.belief >= widths.channel && widths.belief >= widths.message) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                     "a belief of %u bits cannot hold a channel value of %u bits and messages of %u",
                     widths.belief, widths.channel, widths.message);
}

static bool check_step(ldpc_context *ctx, double step)
{
    return (step >= LEAST_STEP && step <= MOST_STEP) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the step is an LLR from %g to %g, not %g", LEAST_STEP,
                     MOST_STEP, step);
}

bool ldpc_check_fixed_point(ldpc_context *ctx, ldpc_widths widths, double step)
{
    return check_widths(ctx, widths) && (step == 0 || check_step(ctx, step));
}

bool ldpc_widths_parse(ldpc_context *ctx, const char *text, ldpc_widths *widths)
{
    uint32_t bits[3];
    const char *next = text;
    for (size_t i = 0; i < 3; i++) {
        const size_t digits = strspn(next, "0123456789");
        if (digits == 0 || digits > 3 || next[digits] != (i < 2 ? ',' : '\0')) {
            return LDPC_FAIL(
                ctx, LDPC_ERROR_ARGUMENT,
                "'%.40s' is not the bits of a channel value, a message and a belief, such as 5,5,7", text);
        }
        bits[i] = (uint32_t)strtoul(next, NULL, 10);
        next += digits + 1;
    }
    *widths = (ldpc_widths){bits[0], bits[1], bits[2]};
    return check_widths(ctx, *widths);
}

bool ldpc_step_parse(ldpc_context *ctx, const char *text, double *step)
{
    char *end = NULL;
    const double numerator = strtod(text, &end);
    const double denominator = end != text && *end == '/' ? strtod(end + 1, &end) : 1;
    if (end == text || *end != '\0' || !(denominator > 0)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a step, such as 0.5 or 2/3", text);
    }
    *step = numerator / denominator;
    return check_step(ctx, *step);
}
