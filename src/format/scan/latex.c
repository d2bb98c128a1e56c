/* The matrices and tables of LaTeX, where & stands between cells and \\ ends a row. */
#include "format/scan/scanner.h"

#include <string.h>

/* Commands that only draw. */
#define DECORATIONS                                                                                          \
    "\\hline|\\toprule|\\midrule|\\bottomrule|\\centering|\\left[|\\left(|\\right]|\\right)|\\[|\\]|$"

/* The length of the arguments at this place, such as "{array}[t]{cc|c}". */
static size_t arguments_length(const char *start)
{
    const char *at = start;
    for (int depth = 0; *at != '\0' && (depth > 0 || *at == '{' || *at == '['); at++) {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
    }
    return (size_t)(at - start);
}

bool ldpc_scan_strip_latex(ldpc_scanner *s, bool *ends)
{
    char *const line = s->text->line;
    if (strchr(line, '\\') == NULL && !s->latex.seen) {
        return true;
    }
    for (char *at = line; *(at += strcspn(at, "\\$^")) != '\0';) {
        size_t length = ldpc_key_length(at, DECORATIONS);
        if (ldpc_key_length(at, "\\\\") > 0 && (s->latex.seen || strchr(line, '&') != NULL)) {
            s->latex.seen = true;
            *at++ = ';';
            length = 1 + (at[1] == '[' ? arguments_length(at + 1) : 0);
        } else if (ldpc_key_length(at, "\\begin{") > 0) {
            s->latex.seen = true;
            length = strlen("\\begin") + arguments_length(at + strlen("\\begin"));
            /* The matrix's name goes too. */
            if (s->stage != LDPC_SCAN_BEFORE || *ends) {
                return ldpc_scan_refuse_second_matrix(s);
            }
            const char *equals = memchr(line, '=', (size_t)(at - line));
            if (equals != NULL) {
                ldpc_scan_take_name(s, line, equals);
            }
            memset(line, ' ', (size_t)(at - line));
        } else if (ldpc_key_length(at, "\\end{") > 0) {
            s->latex.ended = *ends = true;
            length = strlen("\\end") + arguments_length(at + strlen("\\end"));
            length += strspn(at + length, " .,");
        } else if (*at == '^' && s->latex.ended &&
                   (*ends || strspn(line, LDPC_BLANKS) == (size_t)(at - line))) {
            return LDPC_TEXT_FAIL(s->text,
                                  "the matrix is transposed or raised to a power, which is not evaluated: "
                                  "remove that, and use the setting transpose");
        }
        memset(at, ' ', length);
        at += length > 0 ? length : 1;
    }
    return true;
}
