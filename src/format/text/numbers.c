#include "format/text/numbers.h"

#include "base/memory.h"

#include <inttypes.h>
#include <stdarg.h>

/* Padding can make an alist many times as long as its edges. */
enum { MOST_NUMBERS = 1 << 29 };

void ldpc_numbers_clear(ldpc_numbers *numbers)
{
    ldpc_free(numbers->values);
    ldpc_free(numbers->lines);
    ldpc_free(numbers->terms.at);
    ldpc_free(numbers->stated.listed.at);
    *numbers = (ldpc_numbers){.text = numbers->text};
}

bool ldpc_number_list_add(ldpc_text *text, ldpc_number_list *list, int32_t value)
{
    if (list->count == MOST_NUMBERS) {
        return LDPC_TEXT_FAIL(text, "the file is beyond the limit of %d numbers", MOST_NUMBERS);
    }
    int32_t *grown = ldpc_grow(text->ctx, list->at, &list->capacity, list->count + 1, sizeof *grown);
    if (grown == NULL) {
        return false;
    }
    grown[list->count++] = value;
    list->at = grown;
    return true;
}

bool ldpc_numbers_add(ldpc_numbers *numbers, int32_t value)
{
    ldpc_number_list list = {numbers->values, numbers->count, numbers->capacity};
    const bool ok = ldpc_number_list_add(numbers->text, &list, value);
    numbers->values = list.at;
    numbers->count = list.count;
    numbers->capacity = list.capacity;
    return ok;
}

uint32_t ldpc_numbers_open_cells(const ldpc_numbers *numbers)
{
    if (numbers->line_count == 0) {
        return numbers->count;
    }
    const ldpc_number_line *last = &numbers->lines[numbers->line_count - 1];
    return numbers->count - last->start - last->count;
}

bool ldpc_numbers_end_row(ldpc_numbers *numbers)
{
    const uint32_t cells = ldpc_numbers_open_cells(numbers);
    if (cells == 0) {
        return true;
    }
    ldpc_number_line *lines = ldpc_grow(numbers->text->ctx, numbers->lines, &numbers->line_capacity,
                                        numbers->line_count + 1, sizeof *lines);
    if (lines == NULL) {
        return false;
    }
    lines[numbers->line_count++] =
        (ldpc_number_line){numbers->count - cells, cells, numbers->text->line_number};
    numbers->lines = lines;
    return true;
}

void ldpc_doubt_raise(const ldpc_text *text, ldpc_doubt *doubt, const char *format, ...)
{
    if (doubt->line == 0) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(doubt->cause, sizeof doubt->cause, format, arguments);
        va_end(arguments);
        doubt->line = text->line_number;
    }
}

bool ldpc_doubt_refuse(ldpc_text *text, const ldpc_doubt *doubt)
{
    return doubt->line == 0 || LDPC_TEXT_FAIL_AT(text, doubt->line, "%s", doubt->cause);
}

uint32_t ldpc_cell_shifts(const ldpc_numbers *numbers, const int32_t *cell, const int32_t **shifts)
{
    if (!ldpc_cell_is_sum(*cell)) {
        *shifts = cell;
        return *cell != -1 && *cell != LDPC_CELL_DOT;
    }
    const int32_t *sum = numbers->terms.at + (*cell - ldpc_sum_cell(0));
    *shifts = sum + 1;
    return (uint32_t)sum[0];
}

static uint32_t start_of(const ldpc_numbers *numbers, uint32_t line)
{
    return line < numbers->line_count ? numbers->lines[line].start : numbers->count;
}

bool ldpc_numbers_between(const ldpc_numbers *numbers, uint32_t first_line, int32_t least, int32_t most)
{
    for (uint32_t at = start_of(numbers, first_line); at < numbers->count; at++) {
        const int32_t value = numbers->values[at] == LDPC_CELL_DOT ? 0 : numbers->values[at];
        if (value < least || value > most) {
            return false;
        }
    }
    return true;
}

int32_t ldpc_numbers_largest(const ldpc_numbers *numbers, uint32_t first_line)
{
    int32_t largest = 0;
    for (uint32_t at = start_of(numbers, first_line); at < numbers->count; at++) {
        largest = numbers->values[at] > largest ? numbers->values[at] : largest;
    }
    return largest;
}

uint32_t ldpc_numbers_width(const ldpc_numbers *numbers, uint32_t first_line)
{
    const uint32_t width = ldpc_line_length(numbers, first_line);
    for (uint32_t line = first_line + 1; line < numbers->line_count; line++) {
        if (ldpc_line_length(numbers, line) != width) {
            return 0;
        }
    }
    return width;
}

bool ldpc_numbers_start_with_sizes(const ldpc_numbers *numbers)
{
    if (ldpc_line_length(numbers, 0) != 2) {
        return false;
    }
    const int32_t *sizes = numbers->values;
    const int32_t rows = (int32_t)numbers->line_count - 1;
    const int32_t columns = (int32_t)ldpc_numbers_width(numbers, 1);
    return columns > 2 &&
           ((sizes[0] == rows && sizes[1] == columns) || (sizes[0] == columns && sizes[1] == rows));
}

bool ldpc_counts_up(const int32_t *values, uint32_t count, uint32_t stride)
{
    bool counts = count > 0 && (values[0] == 0 || values[0] == 1);
    for (uint32_t i = 1; counts && i < count; i++) {
        counts = values[i * stride] == values[0] + (int32_t)i;
    }
    return counts;
}

void ldpc_note_trailer(const ldpc_numbers *numbers)
{
    if (numbers->trailer_line > 0) {
        ldpc_text_note(numbers->text, numbers->trailer_line, "the text after the matrix is skipped");
    }
}

void ldpc_note_gap(const ldpc_numbers *numbers)
{
    if (numbers->gap_line > 0) {
        ldpc_text_note(numbers->text, numbers->gap_line,
                       "the rows before and after the gap are read as one matrix");
    }
}

void ldpc_advise_export(const ldpc_numbers *numbers, ldpc_cell_kind expected)
{
    ldpc_context *ctx = numbers->text->ctx;
    if (!numbers->is_printout || ctx->status != LDPC_ERROR_DATA ||
        numbers->stated.format == LDPC_FORMAT_MTX) {
        return;
    }
    const char *advice =
        expected == LDPC_CELLS_BITS
            ? "export it as Matrix Market, with scipy.io.mmwrite('H.mtx', scipy.sparse.coo_matrix(H)) "
              "or, in other languages, as ldpc-formats(5) shows"
            : "save a bare table, with numpy.savetxt('B.txt', B, fmt='%d') or MATLAB's writematrix";
    ldpc_set_error(ctx, LDPC_ERROR_DATA, "%.560s; to be sure of the matrix, %s", ctx->message, advice);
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

bool ldpc_numbers_check_table(const ldpc_numbers *numbers, uint32_t first_line)
{
    bool ok = ldpc_doubt_refuse(numbers->text, &numbers->odd_layout);
    for (uint32_t line = first_line; ok && line < numbers->line_count; line++) {
        ok = ldpc_numbers_check_length(numbers, line, ldpc_line_length(numbers, first_line));
    }
    return ok;
}
