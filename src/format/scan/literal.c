/*
 * Matrices as programming languages write them, read by recursive descent:
 *
 *     statement  = [name "="] expression
 *     expression = (list | function "(" arguments ")") {"'" | ".T" | ".reshape(...)" | ".astype(...)"}
 *     list       = open (row {separator row} | cells, with ";" or a line end after each row) close
 *     row        = open cells close
 *
 * A bracket in the place of a cell holds a sum of shifts. Only functions that keep the entries, transpose
 * them or give them a shape are known. Anything else would have to be evaluated, and is refused.
 */
#include "format/scan/lexer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_CALL = 8 };

typedef struct {
    ldpc_lexer lexer;
    ldpc_scanner *s;
    ldpc_numbers *numbers;
    bool is_flat;        /* the cells are one sequence, in which only line ends could mark rows */
    bool lines_are_rows; /* as in MATLAB and Julia */
    bool is_r_vector;    /* which fills a matrix column by column */
    bool changes_shape;
    bool row_has_commas;
    bool passed_line_end; /* one that no "..." continues */
} parser;

static bool advance(parser *p)
{
    return ldpc_lexer_advance(&p->lexer);
}

static bool at(const parser *p, ldpc_lexeme kind)
{
    return p->lexer.kind == kind;
}

/* Where the end of a line means nothing. */
static bool advance_freely(parser *p)
{
    bool ok = advance(p);
    while (ok && at(p, LDPC_LINE_END)) {
        p->passed_line_end = true;
        ok = advance(p);
    }
    return ok;
}

static bool refuse(parser *p)
{
    return LDPC_TEXT_FAIL(p->s->text, "'%.*s' is out of place in a matrix, or would have to be evaluated",
                          LDPC_QUOTE(p->lexer.token));
}

static bool opens_list(const parser *p)
{
    return at(p, LDPC_OPEN) && (p->lexer.role == LDPC_LISTS || p->lexer.role == LDPC_LISTS_COLUMNS);
}

/* Skips to the bracket that closes the current one. */
static bool skip_group(parser *p)
{
    bool ok = true;
    for (const int depth = p->lexer.depth; ok && p->lexer.depth >= depth;) {
        ok = advance(p);
    }
    return ok;
}

static bool read_sum(parser *p)
{
    /* numpy prints a number within a list as np.int64(1). */
    if (p->lexer.role == LDPC_KEEPS) {
        return advance(p) && (at(p, LDPC_WORD) ? ldpc_scan_cell(p->s, p->lexer.token) : refuse(p)) &&
               advance(p) && (at(p, LDPC_CLOSE) || refuse(p));
    }
    uint32_t place = 0;
    bool ok = (opens_list(p) || refuse(p)) && ldpc_scan_open_sum(p->s, &place);
    while (ok && (ok = advance_freely(p)) && !at(p, LDPC_CLOSE)) {
        ok = at(p, LDPC_WORD) ? ldpc_scan_term(p->s, p->lexer.token) : at(p, LDPC_COMMA) || refuse(p);
    }
    return ok && ldpc_scan_close_sum(p->s, place);
}

/* Reads a cell, or the comma after one. */
static bool read_cell(parser *p, bool *after_cell)
{
    const bool had_cell = *after_cell;
    *after_cell = !at(p, LDPC_COMMA);
    if (at(p, LDPC_COMMA)) {
        return had_cell || LDPC_TEXT_FAIL(p->s->text, "a cell before a comma is empty: write its 0");
    }
    if (at(p, LDPC_OPEN)) {
        return read_sum(p);
    }
    const ldpc_token token = p->lexer.token;
    if (token.start[0] == '0' && p->lexer.closers[0] == '}' && !p->numbers->are_bits &&
        strtol(token.start, NULL, 10) > 7) {
        return LDPC_TEXT_FAIL(p->s->text, "C takes '%.*s' for an octal number", LDPC_QUOTE(token));
    }
    return at(p, LDPC_WORD) ? ldpc_scan_cell(p->s, token) : refuse(p);
}

/* From its opening bracket to its closing one, over any number of lines. */
static bool read_row(parser *p)
{
    if (p->lexer.role == LDPC_KEEPS || p->lexer.role == LDPC_KEEPS_PYTHON) {
        const int depth = p->lexer.depth;
        bool ok = advance_freely(p) && (opens_list(p) ? read_row(p) : refuse(p));
        while (ok && p->lexer.depth >= depth) {
            ok = advance(p) && (!at(p, LDPC_OPEN) || refuse(p));
        }
        return ok;
    }
    bool ok = opens_list(p) || refuse(p);
    p->lexer.may_continue = false;
    for (bool after_cell = false; ok && (ok = advance_freely(p)) && !at(p, LDPC_CLOSE);) {
        p->row_has_commas |= at(p, LDPC_COMMA);
        ok = read_cell(p, &after_cell);
    }
    p->lexer.may_continue = true;
    return ok && (ldpc_numbers_open_cells(p->numbers) > 0 || LDPC_TEXT_FAIL(p->s->text, "a row is empty")) &&
           ldpc_numbers_end_row(p->numbers);
}

/*
 * Two kinds of separator between the inner brackets would make them blocks, and not rows. On one line, MATLAB
 * joins [[1 0] [0 1]] into a single row, and Julia takes the parts of [[1, 0] [0, 1]] for columns.
 */
static bool read_rows(parser *p)
{
    ldpc_lexeme usual = LDPC_WORD;
    while (!at(p, LDPC_CLOSE)) {
        p->passed_line_end = false;
        if (!(at(p, LDPC_OPEN) ? read_row(p) : refuse(p)) || !advance_freely(p)) {
            return false;
        }
        const ldpc_lexeme separator =
            at(p, LDPC_COMMA) || at(p, LDPC_SEMICOLON) ? p->lexer.kind : LDPC_LINE_END;
        if (separator != LDPC_LINE_END && !advance_freely(p)) {
            return false;
        }
        const bool is_nested_list = p->row_has_commas && separator == LDPC_COMMA;
        const bool is_side_by_side = !p->passed_line_end && separator != LDPC_SEMICOLON &&
                                     p->lines_are_rows && !is_nested_list &&
                                     ldpc_line_length(p->numbers, 0) > 1;
        if (at(p, LDPC_OPEN) && (is_side_by_side || (usual != LDPC_WORD && separator != usual))) {
            return LDPC_TEXT_FAIL(p->s->text,
                                  "the inner brackets could be blocks side by side, and not rows");
        }
        usual = separator;
    }
    return true;
}

static bool read_flat_cells(parser *p)
{
    ldpc_numbers *numbers = p->numbers;
    const char *rest = ldpc_skip_blanks(p->lexer.at);
    numbers->are_bits |= p->s->may_be_binary && numbers->count == 0 && at(p, LDPC_WORD) &&
                         ldpc_token_is_bits(p->lexer.token) && strchr("\"';]", *rest) != NULL;
    p->is_flat = !numbers->are_bits;
    bool ok = true;
    for (bool after_cell = false; ok && !at(p, LDPC_CLOSE); ok = ok && advance(p)) {
        if (at(p, LDPC_SEMICOLON) || at(p, LDPC_LINE_END)) {
            p->is_flat &= at(p, LDPC_LINE_END);
            ok = ldpc_numbers_end_row(numbers);
        } else {
            ok = read_cell(p, &after_cell) &&
                 (!numbers->are_bits || !ldpc_token_is_bits(p->lexer.token) || ldpc_numbers_end_row(numbers));
        }
    }
    return ok && ldpc_numbers_end_row(numbers);
}

static bool transpose(parser *p)
{
    p->changes_shape = true;
    return ldpc_numbers_transpose(p->numbers);
}

static bool reshape(parser *p, const uint32_t sizes[2], bool by_columns)
{
    p->changes_shape = true;
    p->is_flat = false;
    return ldpc_numbers_reshape(p->numbers, sizes[0], sizes[1], by_columns);
}

static bool read_list(parser *p)
{
    const bool of_columns = p->lexer.role == LDPC_LISTS_COLUMNS;
    p->is_r_vector = ldpc_token_among(p->lexer.token, "c(|list(");
    p->lines_are_rows &= p->lexer.token.start[p->lexer.token.length - 1] == '[';
    if (!advance_freely(p)) {
        return false;
    }
    if (at(p, LDPC_CLOSE)) {
        return LDPC_TEXT_FAIL(p->s->text, "the matrix is empty");
    }
    return (at(p, LDPC_OPEN) ? read_rows(p) : read_flat_cells(p)) && (!of_columns || transpose(p));
}

/* numpy's -1 stands for whatever fits, as 0 does here. */
static bool read_size(parser *p, uint32_t *size)
{
    ldpc_token token = p->lexer.token;
    token.length -= token.length > 1 && token.start[token.length - 1] == 'L';
    int64_t value = 0;
    if (!at(p, LDPC_WORD) || !ldpc_token_whole(token, &value) || value < -1 || value > LDPC_MAX_COLUMNS) {
        return refuse(p);
    }
    *size = value > 0 ? (uint32_t)value : 0;
    return true;
}

/* "(3, 7)", in any number of brackets. */
static bool read_sizes(parser *p, uint32_t sizes[2])
{
    const int depth = p->lexer.depth;
    uint32_t count = 0;
    bool ok = at(p, LDPC_OPEN) || refuse(p);
    while (ok && (ok = advance_freely(p)) && p->lexer.depth >= depth) {
        if (!at(p, LDPC_COMMA) && !opens_list(p) && !at(p, LDPC_CLOSE)) {
            ok = count < 2 ? read_size(p, &sizes[count++]) : refuse(p);
        }
    }
    return ok && (count == 2 || refuse(p));
}

typedef struct {
    bool has_data;
    uint32_t sizes[2];
    uint32_t unnamed_sizes[2];
    uint32_t unnamed_count;
    bool by_rows;
} arguments;

static bool read_named_argument(parser *p, arguments *given)
{
    const ldpc_token key = p->lexer.token;
    if (!ldpc_token_among(key,
                          "nrow|ncol|dim|.Dim|shape|byrow|dtype|device|order|sparse|copy|requires_grad")) {
        return refuse(p);
    }
    const bool is_size = ldpc_token_among(key, "nrow|ncol");
    uint32_t *size = &given->sizes[ldpc_token_is(key, "ncol")];
    const bool are_sizes = ldpc_token_among(key, "dim|.Dim|shape");
    const bool is_order = ldpc_token_is(key, "byrow");
    if (!advance_freely(p)) {
        return false;
    }
    if (is_order) {
        given->by_rows = ldpc_token_among(p->lexer.token, "true|t");
        return given->by_rows || ldpc_token_among(p->lexer.token, "false|f") || refuse(p);
    }
    if (is_size || are_sizes) {
        return are_sizes ? read_sizes(p, given->sizes) : read_size(p, size);
    }
    /* The others say how the entries are stored. */
    return at(p, LDPC_OPEN) ? skip_group(p) : at(p, LDPC_WORD) || refuse(p);
}

static bool read_expression(parser *p);

/* Leaves the lexer after the argument. */
static bool read_argument(parser *p, ldpc_role function, arguments *given)
{
    bool ok = true;
    if (at(p, LDPC_KEYWORD)) {
        ok = ldpc_token_is(p->lexer.token, "data") || read_named_argument(p, given);
    } else if (function == LDPC_SHAPES && ldpc_token_among(p->lexer.token, "GF(|FiniteField(")) {
        ok = skip_group(p);
    } else if (at(p, LDPC_OPEN) && !given->has_data) {
        given->has_data = true;
        return read_expression(p);
    } else if (at(p, LDPC_WORD) && function == LDPC_SHAPES &&
               isdigit((unsigned char)p->lexer.token.start[0])) {
        ok = given->unnamed_count < 2 ? read_size(p, &given->unnamed_sizes[given->unnamed_count++])
                                      : refuse(p);
    } else if (!at(p, LDPC_COMMA) && !at(p, LDPC_LINE_END)) {
        ok = (at(p, LDPC_WORD) && ldpc_is_type_name(p->lexer.token)) || refuse(p);
    }
    return ok && advance(p);
}

static bool read_call(parser *p)
{
    const ldpc_role function = p->lexer.role;
    /* A tuple in scipy's csr_matrix(( holds indices. */
    const bool takes_indices = memchr(p->lexer.token.start, '_', (size_t)p->lexer.token.length) != NULL &&
                               p->lexer.at[strspn(p->lexer.at, LDPC_BLANKS)] == '(';
    if (!at(p, LDPC_OPEN) || function == LDPC_UNKNOWN || takes_indices || p->lexer.depth > DEEPEST_CALL) {
        return refuse(p);
    }
    p->lines_are_rows &= function != LDPC_KEEPS_PYTHON;
    arguments given = {0};
    bool ok = advance(p);
    while (ok && !at(p, LDPC_CLOSE)) {
        ok = read_argument(p, function, &given);
    }
    if (!ok || !(given.has_data || refuse(p))) {
        return false;
    }
    if (!p->is_flat && (given.by_rows || (p->is_r_vector && function == LDPC_SHAPES))) {
        return LDPC_TEXT_FAIL(p->s->text,
                              "R would join these rows into one vector, and fill the matrix anew");
    }
    /* As in R, they take the places that no name has taken. */
    for (uint32_t place = 0, next = 0; place < 2; place++) {
        given.sizes[place] = given.sizes[place] > 0 ? given.sizes[place] : given.unnamed_sizes[next++];
    }
    if (given.sizes[0] + given.sizes[1] > 0 && p->is_flat) {
        ok = reshape(p, given.sizes, p->is_r_vector && !given.by_rows);
    } else if ((given.sizes[0] > 0 && given.sizes[0] != p->numbers->line_count) ||
               (given.sizes[1] > 0 && given.sizes[1] != ldpc_line_length(p->numbers, 0))) {
        return LDPC_TEXT_FAIL(p->s->text, "the matrix does not have the size that is given with it");
    }
    return ok && (function != LDPC_TRANSPOSES || transpose(p));
}

/* Leaves the lexer after the expression. */
static bool read_expression(parser *p)
{
    bool ok = opens_list(p) ? read_list(p) : read_call(p);
    while (ok && (ok = advance(p))) {
        const ldpc_token token = p->lexer.token;
        uint32_t sizes[2] = {0};
        if (at(p, LDPC_PRIME) || ldpc_token_is(token, ".T")) {
            ok = transpose(p);
        } else if (ldpc_token_is(token, ".transpose(")) {
            ok = advance(p) && (at(p, LDPC_CLOSE) ? transpose(p) : refuse(p));
        } else if (ldpc_token_is(token, ".reshape(")) {
            ok = read_sizes(p, sizes) && reshape(p, sizes, false);
        } else if (ldpc_token_is(token, ".astype(")) {
            ok = skip_group(p);
        } else {
            break;
        }
    }
    return ok;
}

/*
 * Takes the name in "H =" or "static const int H[3][7] =". Returns how many sizes such an array has, and sets
 * them: 0 where they are names.
 */
static int read_target(ldpc_scanner *s, const char *line, const char *end, uint32_t sizes[2])
{
    const char *bracket = memchr(line, '[', (size_t)(end - line));
    ldpc_scan_take_name(s, line, bracket != NULL ? bracket : end);
    int dimensions = 0;
    for (; bracket != NULL && *bracket == '[' && dimensions < 2; dimensions++) {
        const size_t length = strcspn(bracket + 1, "]=");
        int64_t size = 0;
        const bool known = ldpc_token_whole((ldpc_token){bracket + 1, (int)length}, &size) && size > 0 &&
                           size <= LDPC_MAX_COLUMNS;
        sizes[dimensions] = known ? (uint32_t)size : 0;
        bracket = bracket[length + 1] == ']' ? bracket + length + 2 : NULL;
    }
    return dimensions;
}

static bool settle_shape(parser *p, int dimensions, const uint32_t sizes[2], uint32_t rows)
{
    if (dimensions == 2 && p->is_flat && sizes[0] + sizes[1] > 0) {
        return reshape(p, sizes, false);
    }
    if (p->is_flat && (dimensions == 2 || (rows > 1 && !p->lines_are_rows))) {
        return LDPC_TEXT_FAIL(p->s->text,
                              "this is one long list, which does not say where its rows end: put each "
                              "row in brackets");
    }
    if (dimensions == 2) {
        p->numbers->stated.rows = sizes[0];
        p->numbers->stated.columns = sizes[1];
    }
    return true;
}

/* Python's print of each row, and Sage's of a matrix, have no brackets around them all. */
static bool read_statement(parser *p, int dimensions, const uint32_t sizes[2], bool is_named)
{
    ldpc_scanner *s = p->s;
    const uint32_t rows_before = p->numbers->line_count;
    if (s->stage != LDPC_SCAN_BEFORE && (s->stage != LDPC_SCAN_BRACKETED || is_named)) {
        return ldpc_scan_refuse_second_matrix(s);
    }
    s->literal_line = s->stage == LDPC_SCAN_BEFORE ? s->text->line_number : s->literal_line;
    s->stage = LDPC_SCAN_AFTER;
    if (!read_expression(p) || !settle_shape(p, dimensions, sizes, p->numbers->line_count - rows_before)) {
        return false;
    }
    /* A name may stand before the first of such rows, but a semicolon then ends its statement. */
    const bool is_closed = p->changes_shape || (is_named && !at(p, LDPC_LINE_END));
    if (p->is_flat && !is_closed && p->numbers->line_count == rows_before + 1) {
        s->stage = LDPC_SCAN_BRACKETED;
    } else if (rows_before > 0) {
        return ldpc_scan_refuse_second_matrix(s);
    } else {
        /* One pair of brackets holds it all, so no text before it was a row. */
        p->numbers->skipped_text.line = 0;
        s->heading = (ldpc_census){0};
    }
    bool ok = true;
    while (ok && (at(p, LDPC_COMMA) || at(p, LDPC_SEMICOLON))) {
        ok = advance(p);
    }
    return ok;
}

bool ldpc_scan_literal(ldpc_scanner *s)
{
    const char *line = s->text->line;
    const char *value = ldpc_after_assignment(line);
    uint32_t sizes[2] = {0};
    const bool is_named = value != line;
    const int dimensions = is_named ? read_target(s, line, value, sizes) : 0;
    parser p = {.lexer = {.s = s, .at = value, .may_continue = true},
                .s = s,
                .numbers = s->numbers,
                .lines_are_rows = true};
    const char *index = line + strcspn(line, "([");
    if (index < value && memchr(index, ':', strcspn(index, ")]=")) != NULL) {
        return LDPC_TEXT_FAIL(s->text,
                              "this line sets only a part of a matrix, which would have to be evaluated");
    }
    s->in_literal = true;
    bool ok = advance(&p) && read_statement(&p, dimensions, sizes, is_named);
    while (ok && at(&p, LDPC_OPEN) && !(is_named && s->stage == LDPC_SCAN_AFTER)) {
        s->crowded = true;
        ok = read_statement(&p, 0, sizes, false);
    }
    s->in_literal = false;
    if (ok && at(&p, LDPC_KEYWORD) && ldpc_starts_literal(p.lexer.token.start)) {
        return ldpc_scan_refuse_second_matrix(s);
    }
    return ok && (at(&p, LDPC_LINE_END) || refuse(&p));
}
