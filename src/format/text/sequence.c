#include <ldpc/sequence.h>

#include "format/text/text.h"

#include <math.h>
#include <string.h>

/* Whether FIRST:LAST:STEP, as numpy orders them, would give more values. 0:4:1 must not pass for one value.
 */
static bool suggests_numpy(double first, double step, double last, double steps)
{
    const double swapped_steps = last != 0 ? floor((step - first) / last + 1e-9) : 0;
    const bool ends_on_last = steps >= 1 && fabs(first + steps * step - last) < 1e-9;
    return !ends_on_last && swapped_steps > (first == last ? 1 : fmax(steps, 0));
}

static bool add_range(ldpc_context *ctx, double first, double step, double last, bool has_step,
                      ldpc_sequence *sequence)
{
    /* 0.1 is not exact, and the last value must not be lost to that. */
    const double steps = first == last ? 0 : floor((last - first) / step + 1e-9);
    if (has_step && suggests_numpy(first, step, last, steps)) {
        if (steps < 1 || step == 0) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "a range is FIRST:STEP:LAST, so for %g to %g in steps of %g write %g:%g:%g",
                             first, step, last, first, last, step);
        }
        ldpc_note(ctx, "a range is FIRST:STEP:LAST, so this one goes from %g to %g in steps of %g", first,
                  first + steps * step, step);
    }
    if (step == 0 || steps < 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "steps of %g do not lead from %g to %g: a range is FIRST:STEP:LAST", step, first,
                         last);
    }
    if (!(steps < LDPC_MAX_SEQUENCE - sequence->count)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "there are more than %d values", LDPC_MAX_SEQUENCE);
    }
    sequence->values[sequence->count++] = first;
    for (uint32_t i = 1; i <= (uint32_t)steps; i++) {
        sequence->values[sequence->count++] = round((first + i * step) * 1e12) / 1e12 + 0.0;
    }
    return true;
}

static bool read_number(ldpc_token token, double *value)
{
    const char *slash = memchr(token.start, '/', (size_t)token.length);
    if (slash == NULL) {
        return ldpc_token_real(token, value);
    }
    const int before = (int)(slash - token.start);
    double denominator = 0;
    if (!ldpc_token_real((ldpc_token){token.start, before}, value) ||
        !ldpc_token_real((ldpc_token){slash + 1, token.length - before - 1}, &denominator) ||
        denominator <= 0) {
        return false;
    }
    *value /= denominator;
    return true;
}

bool ldpc_sequence_parse(ldpc_context *ctx, const char *text, ldpc_sequence *sequence)
{
    sequence->count = 0;
    const char *at = text;
    do {
        double fields[3] = {0};
        size_t count = 0;
        do {
            at += strspn(at, " ");
            const ldpc_token token = {at, (int)strcspn(at, ":, ")};
            if (count == 3 || !read_number(token, &fields[count]) || !(fabs(fields[count++]) < 1e12)) {
                return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                                 "cannot read '%.60s': write 2, or 1,2,3, or 1:0.25:3", text);
            }
            at += token.length;
        } while (*at++ == ':');
        if (!add_range(ctx, fields[0], count == 3 ? fields[1] : 1, fields[count - 1], count == 3, sequence)) {
            return false;
        }
    } while (at[-1] != '\0');
    return true;
}
