/* The next line of a matrix file, without its comments and after any header has been read from it. */
#include "format/scan/scanner.h"

#include "base/memory.h"
#include "format/pattern.h"

#include <ctype.h>
#include <string.h>

/* Word processors turn a minus into an en dash or an em dash. */
static void replace_dashes(char *line)
{
    char *out = strchr(line, '\xe2');
    for (const char *in = out; in != NULL && (*out = *in) != '\0'; out++, in++) {
        if (strncmp(in, "\xe2\x80\x93", 3) == 0 || strncmp(in, "\xe2\x80\x94", 3) == 0) {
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
    if (s->is_python_or_r && at > line + strspn(line, LDPC_BLANKS)) {
        return at[0] == '%' && rest[0] == '2' &&
               strchr("#;", rest[1 + strspn(rest + 1, LDPC_BLANKS)]) != NULL;
    }
    const bool follows_nested_list =
        at - line > 2 && (strncmp(at - 3, "}} ", 3) == 0 || strncmp(at - 2, "}}", 2) == 0);
    return !follows_nested_list || !isupper((unsigned char)*rest) || strcmp(rest, "MatrixForm") == 0;
}

static bool shows_python_or_r(const char *line)
{
    static const char *const signs[] = {"np.",      "numpy.", "array(", "tensor(",
                                        "_matrix(", "<- ",    "(c(",    "bind("};
    bool shows = false;
    const char *end = line + strcspn(line, "#%/");
    for (size_t i = 0; i < LDPC_COUNT(signs) && memchr(line, '(', (size_t)(end - line)) != NULL; i++) {
        const char *sign = strstr(line, signs[i]);
        shows |= sign != NULL && sign < end;
    }
    return shows;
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

/* The word after the # of a line for C's preprocessor, if it chooses or adds lines. "# if so" is a comment.
 */
static const char *directive_of(const ldpc_scanner *s, const char *at)
{
    static const char *const words[] = {"ifdef", "ifndef", "elif", "endif", "include", "else", "if"};
    const char *word = at[0] == '#' ? at + 1 + strspn(at + 1, LDPC_BLANKS) : "";
    for (size_t i = 0; *word != '\0' && i < LDPC_COUNT(words); i++) {
        const char *rest = word + strlen(words[i]);
        if (strncmp(word, words[i], strlen(words[i])) == 0 && !isalnum((unsigned char)*rest)) {
            rest += strspn(rest, LDPC_BLANKS);
            return word == at + 1 || (s->in_literal && !s->is_python_or_r && !islower((unsigned char)*rest))
                       ? words[i]
                       : NULL;
        }
    }
    return NULL;
}

/* A directive may stand before or after the matrix, as a guard does. Within it only "#if 0" is understood. */
static bool check_directive(ldpc_scanner *s, const char *word)
{
    const bool ends_if_0 = s->in_if_0 && (strcmp(word, "endif") == 0 || strcmp(word, "else") == 0);
    if (ends_if_0) {
        s->in_if_0 = strcmp(word, "else") == 0;
        return true;
    }
    if (s->stage != LDPC_SCAN_BEFORE || s->in_if_0) {
        ldpc_doubt_raise(s->text, &s->directive,
                         "the matrix depends on #%s, which is not evaluated: run the file through cpp -P",
                         word);
    }
    return !(s->in_literal || s->in_if_0) || ldpc_doubt_refuse(s->text, &s->directive);
}

/* Empties the lines of MATLAB's and Octave's block comments, and those under C's "#if 0". */
static bool blank_comment_block(ldpc_scanner *s)
{
    static const struct {
        const char *start;
        const char *end;
    } blocks[] = {{"%{", "%}"}, {"#{", "#}"}, {"#if 0", "#e" /* else or endif */}};
    char *const line = s->text->line;
    const char *at = line + strspn(line, LDPC_BLANKS);
    const char *directive = s->in_comment ? NULL : directive_of(s, at);
    if (s->block_end != NULL) {
        s->block_end = strncmp(at, s->block_end, strlen(s->block_end)) == 0 ? NULL : s->block_end;
        line[0] = '\0';
        return !s->in_if_0 || directive == NULL || check_directive(s, directive);
    }
    for (size_t i = 0; i < LDPC_COUNT(blocks); i++) {
        const size_t length = strlen(blocks[i].start);
        if (strncmp(at, blocks[i].start, length) == 0 &&
            at[length + strspn(at + length, LDPC_BLANKS)] == '\0') {
            s->block_end = blocks[i].end;
            s->in_if_0 |= directive != NULL;
            return true;
        }
    }
    return directive == NULL || check_directive(s, directive);
}

bool ldpc_scan_next_line(ldpc_scanner *s)
{
    ldpc_text *text = s->text;
    if (s->pattern_header != NULL || !ldpc_text_next_raw_line(text)) {
        return false;
    }
    bool taken = false;
    if (!blank_comment_block(s)) {
        return false;
    }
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
