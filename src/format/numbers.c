#include "format/numbers.h"

#include "base/memory.h"

#include <ldpc/matrix.h>

#include <inttypes.h>

/* Padding can make an alist many times as long as its edges. */
enum { MOST_NUMBERS = 1 << 29 };

void ldpc_numbers_clear(ldpc_numbers *numbers)
{
    ldpc_free(numbers->values);
    ldpc_free(numbers->lines);
    *numbers = (ldpc_numbers){.text = numbers->text};
}

static bool add_value(ldpc_numbers *numbers, int32_t value)
{
    if (numbers->count == MOST_NUMBERS) {
        return LDPC_TEXT_FAIL(numbers->text, "the file is beyond the limit of %d numbers", MOST_NUMBERS);
    }
    int32_t *values = ldpc_grow(numbers->text->ctx, numbers->values, &numbers->capacity, numbers->count + 1,
                                sizeof *values);
    if (values == NULL) {
        return false;
    }
    values[numbers->count++] = value;
    numbers->values = values;
    return true;
}

static bool add_token(ldpc_numbers *numbers, ldpc_token token)
{
    const int step = numbers->digits_are_values ? 1 : token.length;
    for (int at = 0; at < token.length; at += step) {
        int64_t value = 0;
        if (!ldpc_token_whole((ldpc_token){token.start + at, step}, &value)) {
            return LDPC_TEXT_FAIL(numbers->text, "'%.*s' is not a whole number", LDPC_QUOTE(token));
        }
        if (value > INT32_MAX || value < -INT32_MAX) {
            return LDPC_TEXT_FAIL(numbers->text, "%.*s is beyond the limit of any count or index",
                                  LDPC_QUOTE(token));
        }
        if (!add_value(numbers, (int32_t)value)) {
            return false;
        }
    }
    return true;
}

static bool end_line(ldpc_numbers *numbers)
{
    const ldpc_number_line *last = numbers->line_count > 0 ? &numbers->lines[numbers->line_count - 1] : NULL;
    const uint32_t start = last != NULL ? last->start + last->count : 0;
    if (numbers->count == start) {
        return true;
    }
    ldpc_number_line *lines = ldpc_grow(numbers->text->ctx, numbers->lines, &numbers->line_capacity,
                                        numbers->line_count + 1, sizeof *lines);
    if (lines == NULL) {
        return false;
    }
    lines[numbers->line_count++] =
        (ldpc_number_line){start, numbers->count - start, numbers->text->line_number};
    numbers->lines = lines;
    return true;
}

static size_t count_in(const char *from, const char *end, char character)
{
    size_t count = 0;
    for (; from < end; from++) {
        count += *from == character;
    }
    return count;
}

bool ldpc_numbers_add_line(ldpc_numbers *numbers, const char *end)
{
    ldpc_text *text = numbers->text;
    /* A semicolon ends a row, as in MATLAB, on a line that separates its values with something else. */
    bool semicolon_ends_row = numbers->digits_are_values;
    const char *gap = text->cursor;
    for (ldpc_token token; ldpc_text_next_token(text, &token) && (end == NULL || token.start < end);
         gap = text->cursor) {
        const bool is_first = gap == text->line;
        const size_t semicolons = count_in(gap, token.start, ';');
        if (semicolons + count_in(gap, token.start, ',') + is_first > 1) {
            return LDPC_TEXT_FAIL(text, "a cell before '%.*s' is empty: write its 0", LDPC_QUOTE(token));
        }
        semicolon_ends_row |= !is_first && semicolons == 0;
        if (((semicolons > 0 && semicolon_ends_row) || count_in(gap, token.start, ']') > 0) &&
            !end_line(numbers)) {
            return false;
        }
        if (end != NULL && token.start + token.length > end) {
            token.length = (int)(end - token.start);
        }
        if (!add_token(numbers, token)) {
            return false;
        }
    }
    return end_line(numbers);
}

bool ldpc_numbers_check_size(const ldpc_numbers *numbers, uint32_t line, int64_t rows, int64_t columns)
{
    if (rows <= 0 || columns <= 0) {
        return LDPC_LINE_FAIL(numbers, line,
                              "N is %" PRId64 " and M is %" PRId64
                              ", but a parity-check matrix has at least one column and one row",
                              columns, rows);
    }
    if (rows > LDPC_MAX_ROWS || columns > LDPC_MAX_COLUMNS) {
        return LDPC_LINE_FAIL(numbers, line,
                              "%" PRId64 " columns and %" PRId64 " rows are beyond the limit of %d each",
                              columns, rows, LDPC_MAX_COLUMNS);
    }
    return true;
}

bool ldpc_numbers_check_length(const ldpc_numbers *numbers, uint32_t line, uint32_t length)
{
    const uint32_t found = ldpc_line_length(numbers, line);
    if (found == 0) {
        return LDPC_LINE_FAIL(numbers, line, "the file is truncated: a line of %u numbers should follow",
                              length);
    }
    return found == length ||
           LDPC_LINE_FAIL(numbers, line, "the line has %u numbers, where %u belong", found, length);
}
