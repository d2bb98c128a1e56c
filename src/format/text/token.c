/* From a line to tokens and numbers. */
#include "format/text/text.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS " \t\v\f,;[]()\"'"
#define COMMENT_MARKS "#%"

enum { LONGEST_NUMBER = 100, SAFE_DIGITS = 18 };

size_t ldpc_cell_error_length(const char *start)
{
    static const char *const marks[] = {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"};
    for (size_t i = 0; start[0] == '#' && i < sizeof marks / sizeof *marks; i++) {
        if (strncmp(start, marks[i], strlen(marks[i])) == 0) {
            return strlen(marks[i]);
        }
    }
    return 0;
}

bool ldpc_text_next_token(ldpc_text *text, ldpc_token *token)
{
    const char *start = text->cursor + strspn(text->cursor, SEPARATORS);
    const size_t length = strcspn(start, SEPARATORS COMMENT_MARKS) + ldpc_cell_error_length(start);
    *token = (ldpc_token){start, (int)length};
    text->cursor = start + length;
    /* MATLAB continues a line with three dots. */
    return length > 0 && !ldpc_token_is(*token, "...");
}

bool ldpc_token_is(ldpc_token token, const char *word)
{
    return strlen(word) == (size_t)token.length && strncasecmp(token.start, word, (size_t)token.length) == 0;
}

bool ldpc_token_real(ldpc_token token, double *value)
{
    if (token.length == 0 || token.length > LONGEST_NUMBER) {
        return false;
    }
    char number[LONGEST_NUMBER + 1];
    memcpy(number, token.start, (size_t)token.length);
    number[token.length] = '\0';
    char *end = NULL;
    *value = strtod(number, &end);
    /* A program that links the library may have set a locale with a decimal comma. */
    char *point = *end != '\0' ? strchr(number, '.') : NULL;
    if (point != NULL) {
        *point = localeconv()->decimal_point[0];
        *value = strtod(number, &end);
    }
    return *end == '\0' && strpbrk(number, "xX") == NULL;
}

bool ldpc_token_whole(ldpc_token token, int64_t *value)
{
    int digits = 0;
    for (*value = 0; digits < token.length && digits < SAFE_DIGITS; digits++) {
        if (token.start[digits] < '0' || token.start[digits] > '9') {
            break;
        }
        *value = *value * 10 + (token.start[digits] - '0');
    }
    if (digits == token.length) {
        return digits > 0;
    }
    double real = 0;
    if (!ldpc_token_real(token, &real) || real != floor(real) || fabs(real) > 0x1p62) {
        return false;
    }
    *value = (int64_t)real;
    return true;
}

bool ldpc_text_is_title(const ldpc_text *text)
{
    ldpc_text rest = *text;
    size_t words = 0;
    size_t numbers = 0;
    for (ldpc_token token; ldpc_text_next_token(&rest, &token);) {
        double value = 0;
        if (ldpc_token_real(token, &value)) {
            numbers++;
        } else {
            /* A damaged number is no word. */
            words += strchr("0123456789+-.", token.start[0]) == NULL;
        }
    }
    return words > 0 && words >= numbers;
}
