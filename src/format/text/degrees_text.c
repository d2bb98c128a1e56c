/* Degree distributions as people type them. */
#include <ldpc/degrees.h>
#include <ldpc/matrix.h>

#include "format/text/text.h"

#include <string.h>

static bool take(const char **at, const char *word)
{
    *at += strspn(*at, " \t");
    const bool found = strncmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

static bool take_number(const char **at, double *value)
{
    *at += strspn(*at, " \t");
    const char *end = *at + strspn(*at, "0123456789.");
    if (end > *at && (*end == 'e' || *end == 'E')) {
        end += end[1] == '-' || end[1] == '+' ? 2 : 1;
        end += strspn(end, "0123456789");
    }
    const ldpc_token token = {*at, (int)(end - *at)};
    *at = end;
    return ldpc_token_real(token, value) && *value < 1e15;
}

/* "0.25x^2", "0.25*x**2", "x^{2}", "0.3x" or "0.1" */
static bool take_monomial(const char **at, double *degree, double *weight)
{
    *weight = 1;
    if (!take(at, "x")) {
        if (!take_number(at, weight)) {
            return false;
        }
        const bool times = take(at, "*");
        if (!take(at, "x")) {
            *degree = 1;
            return !times;
        }
    }
    double power = 1;
    if (take(at, "^") || take(at, "**")) {
        const bool braced = take(at, "{");
        if (!take_number(at, &power) || (braced && !take(at, "}"))) {
            return false;
        }
    }
    *degree = power + 1;
    return true;
}

bool ldpc_degrees_parse(ldpc_context *ctx, const char *text, ldpc_degrees *degrees)
{
    const bool is_list = strchr(text, ':') != NULL;
    const char *at = text;
    *degrees = (ldpc_degrees){0};
    do {
        const char *term = at;
        double degree = 0;
        double weight = 0;
        const bool read = is_list ? take_number(&at, &degree) && take(&at, ":") && take_number(&at, &weight)
                                  : take_monomial(&at, &degree, &weight);
        if (!read || (!take(&at, is_list ? "," : "+") && !is_list && *at != '\0')) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "cannot read the term at '%.30s': write 2:445,3:256 or 0.3x+0.7x^2", term);
        }
        if (degree < 1 || degree > LDPC_MAX_ROWS || degree != (uint32_t)degree) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "%g is not a degree from 1 to %d", degree,
                             LDPC_MAX_ROWS);
        }
        if (!ldpc_degrees_add(degrees, (uint32_t)degree, weight < 1e-12 ? 0 : weight)) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "there are more than %d degrees",
                             LDPC_MAX_DEGREE_TERMS);
        }
    } while (*at != '\0');
    return degrees->terms > 0 || LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "no degree has a weight above 0");
}

void ldpc_degrees_format(const ldpc_degrees *fractions, char text[LDPC_DEGREES_TEXT_SIZE])
{
    size_t used = 0;
    text[0] = '\0';
    for (uint32_t i = 0; i < fractions->terms; i++) {
        const uint32_t power = fractions->degree[i] - 1;
        snprintf(text + used, LDPC_DEGREES_TEXT_SIZE - used, "%s%.5f%s", i > 0 ? "+" : "",
                 fractions->weight[i], power > 0 ? "x" : "");
        used = strlen(text);
        if (power > 1) {
            snprintf(text + used, LDPC_DEGREES_TEXT_SIZE - used, "^%u", power);
            used = strlen(text);
        }
    }
}
