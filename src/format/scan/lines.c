/* The next line of a matrix file, without its comments and after any header has been read from it. */
#include "format/scan/scanner.h"

#include "format/matrices/pattern.h"

#include <ctype.h>
#include <string.h>

/* Word processors turn a minus into an en dash or an em dash. */
static void replace_dashes(char *line)
{
    char *out = strchr(line, '\xe2');
    for (const char *in = out; in != NULL && (*out = *in) != '\0'; out++, in++) {
        if (ldpc_key_length(in, "\xe2\x80\x93|\xe2\x80\x94") > 0) {
            *out = '-';
            in += 2;
        }
    }
}

/* After code, // and % are operators in Python and R, and // is one in Mathematica. "% 2" changes no bit. */
static bool starts_line_comment(const ldpc_scanner *s, const char *at)
{
    const char *line = s->text->line;
    if (at[0] != '%' && strncmp(at, "//", 2) != 0) {
        return at[0] == '#' && ldpc_cell_error_length(at) == 0;
    }
    const char *rest = at + strspn(at, "%/ ");
    if (s->is_python_or_r && at > ldpc_skip_blanks(line)) {
        return at[0] == '%' && rest[0] == '2' &&
               strchr("#;", rest[1 + strspn(rest + 1, LDPC_BLANKS)]) != NULL;
    }
    const bool follows_nested_list =
        at - line > 2 && (strncmp(at - 3, "}} ", 3) == 0 || strncmp(at - 2, "}}", 2) == 0);
    return !follows_nested_list || !isupper((unsigned char)*rest) || strcmp(rest, "MatrixForm") == 0;
}

static bool shows_python_or_r(const char *line)
{
    const char *end = line + strcspn(line, "#%/");
    const char *sign = memchr(line, '(', (size_t)(end - line)) != NULL
                           ? ldpc_find_key(line, "np.|numpy.|array(|tensor(|_matrix(|<- |(c(|bind(")
                           : NULL;
    return sign != NULL && sign < end;
}

/* Those of shells, MATLAB, C and Mathematica. */
static void blank_comments(ldpc_scanner *s)
{
    char *const line = s->text->line;
    for (char *at = line; *(at += s->in_comment ? 0 : strcspn(at, "#%/(")) != '\0'; at++) {
        if (s->in_comment) {
            s->in_comment = at[0] != '*' || (at[1] != '/' && at[1] != ')');
            memset(at, ' ', s->in_comment ? 1 : 2);
        } else if (starts_line_comment(s, at)) {
            *at = '\0';
            return;
        } else if ((at[0] == '/' || at[0] == '(') && at[1] == '*' &&
                   (at == line || !isalpha((unsigned char)at[-1]))) {
            s->in_comment = true;
            memset(at++, ' ', 2);
        }
    }
}

/* The word after the # of a line for C's preprocessor that chooses or adds lines. "# if so" is a comment. */
static ldpc_token directive_of(const ldpc_scanner *s, const char *at)
{
    const char *word = at[0] == '#' && !s->in_comment ? ldpc_skip_blanks(at + 1) : "";
    const size_t length = ldpc_key_length(word, "ifdef|ifndef|elif|endif|include|else|if");
    const bool is_c = word == at + 1 || (s->in_literal && !s->is_python_or_r &&
                                         !islower((unsigned char)*ldpc_skip_blanks(word + length)));
    return (ldpc_token){word, is_c && !isalnum((unsigned char)word[length]) ? (int)length : 0};
}

/* A directive may stand before or after the matrix, as a guard does. Within it only "#if 0" is understood. */
static bool check_directive(ldpc_scanner *s, ldpc_token word)
{
    if (s->in_if_0 && ldpc_token_among(word, "endif|else")) {
        s->in_if_0 = ldpc_token_is(word, "else");
        return true;
    }
    if (s->stage != LDPC_SCAN_BEFORE || s->in_if_0) {
        ldpc_doubt_raise(s->text, &s->directive,
                         "the matrix depends on #%.*s, which is not evaluated: run the file through cpp -P",
                         LDPC_QUOTE(word));
    }
    return !(s->in_literal || s->in_if_0) || ldpc_doubt_refuse(s->text, &s->directive);
}

/* Empties the lines of MATLAB's and Octave's block comments, and those under C's "#if 0". */
static bool blank_comment_block(ldpc_scanner *s)
{
    const char *at = ldpc_skip_blanks(s->text->line);
    const ldpc_token directive = directive_of(s, at);
    if (s->block_end != NULL) {
        s->block_end = ldpc_key_length(at, s->block_end) > 0 ? NULL : s->block_end;
        const bool ok = !s->in_if_0 || directive.length == 0 || check_directive(s, directive);
        s->text->line[0] = '\0';
        return ok;
    }
    const size_t length = ldpc_key_length(at, "%{|#{|#if 0");
    if (length > 0 && *ldpc_skip_blanks(at + length) == '\0') {
        s->block_end = at[0] == '%' ? "%}" : at[1] == '{' ? "#}" : "#else|#elif|#endif";
        s->in_if_0 |= directive.length > 0;
        return true;
    }
    return directive.length == 0 || check_directive(s, directive);
}

bool ldpc_scan_next_line(ldpc_scanner *s)
{
    ldpc_text *text = s->text;
    if (s->pattern_header != NULL || !ldpc_text_next_raw_line(text) || !blank_comment_block(s)) {
        return false;
    }
    bool taken = false;
    ldpc_scan_stated_lift(s);
    text->failed = !ldpc_may_continue(text->ctx) || !ldpc_scan_comment_header(s) || !ldpc_scan_printout(s);
    if (!text->failed) {
        replace_dashes(text->line);
        s->is_python_or_r |= !s->in_comment && shows_python_or_r(text->line);
        blank_comments(s);
        text->failed = !ldpc_scan_keyed_header(s, &taken);
    }
    if (taken) {
        text->line[0] = '\0';
    }
    const char *header = ldpc_find_pattern_header(text);
    if (header != NULL) {
        s->pattern_header = text->line + (header - text->line);
        s->pattern_initial = *header;
        *s->pattern_header = '\0';
    }
    return !text->failed;
}
