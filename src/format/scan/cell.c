/* The spellings of one cell: a whole number, a truth value, a mark for nothing, or a sum of shifts. */
#include "format/scan/scanner.h"

#include <string.h>

#define UNICODE_ELLIPSES "\xe2\x80\xa6|\xe2\x8b\xae|\xe2\x8b\xaf|\xe2\x8b\xb1"

static bool read_word(ldpc_token token, int32_t *value)
{
    const bool is_dot = ldpc_token_among(token, ".|\xc2\xb7|\xe2\x8b\x85");
    const bool is_nothing = ldpc_token_among(token, "-|--|nan|na|none|null|inf|-inf");
    *value = is_dot ? LDPC_CELL_DOT : is_nothing ? -1 : ldpc_token_is(token, "true");
    return *value != 0 || ldpc_token_is(token, "false");
}

/* With the suffixes of R and C too: 1L, 1u, 1.0f. */
static bool read_number(ldpc_token token, int64_t *value)
{
    return ldpc_token_whole(token, value) ||
           (token.length > 1 && strchr("LUuf", token.start[token.length - 1]) != NULL &&
            ldpc_token_whole((ldpc_token){token.start, token.length - 1}, value));
}

static ldpc_token inside_brackets(ldpc_token token)
{
    const bool has_pair =
        token.length >= 2 &&
        ldpc_key_length((char[]){token.start[0], token.start[token.length - 1], 0}, "()|[]|{}") > 0;
    return has_pair ? (ldpc_token){token.start + 1, token.length - 2} : token;
}

/* Takes digits, and the sign after them, off the front of `rest`. */
static bool next_term(ldpc_token *rest, ldpc_token *term)
{
    const char *end = rest->start + rest->length;
    const char *at = rest->start + strspn(rest->start, " ");
    *term = (ldpc_token){at, (int)strspn(at, LDPC_DIGITS)};
    if (at >= end || term->length == 0) {
        return false;
    }
    at += term->length;
    at += strspn(at, " ");
    at += at + 1 < end && strchr("+&,", *at) != NULL;
    *rest = at < end ? (ldpc_token){at, (int)(end - at)} : (ldpc_token){end, 0};
    return true;
}

/* 0+7, 0&7, 0,7 or (0,7), and [7] or []. A spreadsheet's (1) means -1, so that is none. */
static bool is_sum(ldpc_token token)
{
    ldpc_token rest = inside_brackets(token);
    const bool bracketed = rest.length < token.length;
    uint32_t terms = 0;
    for (ldpc_token term; next_term(&rest, &term);) {
        terms++;
    }
    return rest.length == 0 && (terms > 1 || (bracketed && token.start[0] != '('));
}

bool ldpc_token_is_cell(ldpc_token token)
{
    return read_number(token, &(int64_t){0}) || read_word(token, &(int32_t){0}) || is_sum(token);
}

bool ldpc_token_is_bits(ldpc_token token)
{
    return token.length > 1 && strspn(token.start, "01") == (size_t)token.length;
}

bool ldpc_scan_refuse_token(ldpc_scanner *s, ldpc_token token)
{
    if (ldpc_key_length(token.start, "..|\\cdots|\\dots|\\ldots|\\vdots|\\ddots|" UNICODE_ELLIPSES) > 0) {
        return LDPC_TEXT_FAIL(s->text, "'%.*s' stands for entries that were left out in printing",
                              LDPC_QUOTE(token));
    }
    if (ldpc_token_is(token, "\\")) {
        return LDPC_TEXT_FAIL(s->text, "the table goes on after this backslash, as pandas prints a wide one");
    }
    return LDPC_TEXT_FAIL(s->text, "'%.*s' is not a whole number", LDPC_QUOTE(token));
}

static bool check_range(ldpc_scanner *s, ldpc_token token, int64_t value)
{
    return (value <= LDPC_LARGEST_CELL && value >= -LDPC_LARGEST_CELL) ||
           LDPC_TEXT_FAIL(s->text, "%.*s is beyond the limit of any count or index", LDPC_QUOTE(token));
}

bool ldpc_scan_open_sum(ldpc_scanner *s, uint32_t *place)
{
    *place = s->numbers->terms.count;
    return ldpc_number_list_add(s->text, &s->numbers->terms, 0);
}

bool ldpc_scan_term(ldpc_scanner *s, ldpc_token token)
{
    int64_t value = 0;
    return (read_number(token, &value) || ldpc_scan_refuse_token(s, token)) && check_range(s, token, value) &&
           ldpc_number_list_add(s->text, &s->numbers->terms, (int32_t)value);
}

bool ldpc_scan_close_sum(ldpc_scanner *s, uint32_t place)
{
    ldpc_numbers *numbers = s->numbers;
    const uint32_t terms = numbers->terms.count - place - 1;
    numbers->terms.at[place] = (int32_t)terms;
    ldpc_doubt_raise(s->text, &numbers->shift_cell,
                     "a cell holds a list of numbers, as only a sum of shifts can (is it a decimal comma, or "
                     "a matrix of blocks?)");
    return ldpc_numbers_add(numbers, terms == 1 ? numbers->terms.at[place + 1] : ldpc_sum_cell(place));
}

static bool add_sum(ldpc_scanner *s, ldpc_token token)
{
    uint32_t place = 0;
    bool ok = ldpc_scan_open_sum(s, &place);
    ldpc_token rest = inside_brackets(token);
    for (ldpc_token term; ok && next_term(&rest, &term);) {
        ok = ldpc_scan_term(s, term);
    }
    return ok && ldpc_scan_close_sum(s, place);
}

bool ldpc_scan_cell(ldpc_scanner *s, ldpc_token token)
{
    ldpc_numbers *numbers = s->numbers;
    if (numbers->are_bits && ldpc_token_is_bits(token)) {
        bool ok = true;
        for (int i = 0; ok && i < token.length; i++) {
            ok = ldpc_numbers_add(numbers, token.start[i] - '0');
        }
        return ok;
    }
    int64_t number = 0;
    if (read_number(token, &number)) {
        return check_range(s, token, number) && ldpc_numbers_add(numbers, (int32_t)number);
    }
    int32_t value = 0;
    if (!read_word(token, &value)) {
        return is_sum(token) ? add_sum(s, token) : ldpc_scan_refuse_token(s, token);
    }
    if (value < 0) {
        ldpc_doubt_raise(s->text, value == LDPC_CELL_DOT ? &numbers->dot_cell : &numbers->shift_cell,
                         "'%.*s' is not a whole number", LDPC_QUOTE(token));
    }
    return ldpc_numbers_add(numbers, value);
}
