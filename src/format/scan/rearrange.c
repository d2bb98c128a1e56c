/* Changes to the shape of a table, which its file asks for. */
#include "format/scan/scanner.h"

#include "base/memory.h"

#include <string.h>

/* Replaces the cells by `values`, a table of this size. Rows keep their line in the file if they can. */
static bool adopt(ldpc_numbers *numbers, int32_t *values, uint32_t rows, uint32_t columns)
{
    ldpc_number_line *lines = values != NULL ? ldpc_allocate(numbers->text->ctx, rows, sizeof *lines) : NULL;
    if (lines == NULL) {
        ldpc_free(values);
        return false;
    }
    for (uint32_t row = 0; row < rows; row++) {
        lines[row] = (ldpc_number_line){row * columns, columns,
                                        numbers->lines[rows == numbers->line_count ? row : 0].number};
    }
    ldpc_free(numbers->values);
    ldpc_free(numbers->lines);
    numbers->values = values;
    numbers->lines = lines;
    numbers->capacity = numbers->count;
    numbers->line_capacity = numbers->line_count = rows;
    return true;
}

bool ldpc_numbers_reshape(ldpc_numbers *numbers, uint32_t rows, uint32_t columns, bool by_columns)
{
    rows = rows == 0 && columns > 0 ? numbers->count / columns : rows;
    columns = columns == 0 && rows > 0 ? numbers->count / rows : columns;
    if ((uint64_t)rows * columns != numbers->count || numbers->count == 0) {
        return LDPC_TEXT_FAIL(numbers->text, "%u numbers do not fill %u rows and %u columns", numbers->count,
                              rows, columns);
    }
    int32_t *values = ldpc_allocate(numbers->text->ctx, numbers->count, sizeof *values);
    for (uint32_t at = 0; values != NULL && at < numbers->count; at++) {
        values[by_columns ? at % rows * columns + at / rows : at] = numbers->values[at];
    }
    return adopt(numbers, values, rows, columns);
}

bool ldpc_numbers_transpose(ldpc_numbers *numbers)
{
    return ldpc_numbers_check_table(numbers, 0) &&
           ldpc_numbers_reshape(numbers, ldpc_line_length(numbers, 0), numbers->line_count, true);
}

bool ldpc_numbers_join_panels(ldpc_numbers *numbers, const ldpc_number_list *first_rows)
{
    const uint32_t panels = first_rows->count;
    const uint32_t rows = numbers->line_count / panels;
    for (uint32_t panel = 0; panel < panels; panel++) {
        if (rows == 0 || (uint32_t)first_rows->at[panel] != panel * rows ||
            rows * panels != numbers->line_count) {
            return LDPC_LINE_FAIL(numbers, (uint32_t)first_rows->at[panel],
                                  "the matrix is printed in pieces, which do not all have as many rows");
        }
    }
    for (uint32_t line = 0; line < numbers->line_count; line++) {
        if (!ldpc_numbers_check_length(numbers, line, ldpc_line_length(numbers, line - line % rows))) {
            return false;
        }
    }
    int32_t *values = ldpc_allocate(numbers->text->ctx, numbers->count, sizeof *values);
    for (uint32_t row = 0, at = 0; values != NULL && row < rows; row++) {
        for (uint32_t line = row; line < numbers->line_count; line += rows) {
            memcpy(values + at, ldpc_line_values(numbers, line),
                   ldpc_line_length(numbers, line) * sizeof *values);
            at += ldpc_line_length(numbers, line);
        }
    }
    return adopt(numbers, values, rows, numbers->count / rows);
}

static bool has_only_bits(const ldpc_numbers *numbers, uint32_t first_line, uint32_t first_column)
{
    for (uint32_t line = first_line; line < numbers->line_count; line++) {
        for (uint32_t column = first_column; column < ldpc_line_length(numbers, line); column++) {
            if ((uint32_t)ldpc_line_values(numbers, line)[column] > 1) {
                return false;
            }
        }
    }
    return true;
}

static void crop(ldpc_numbers *numbers, uint32_t first_line, uint32_t first_column)
{
    uint32_t at = 0;
    for (uint32_t line = first_line; line < numbers->line_count; line++) {
        const ldpc_number_line old = numbers->lines[line];
        const uint32_t length = old.count - first_column;
        memmove(numbers->values + at, numbers->values + old.start + first_column,
                length * sizeof *numbers->values);
        numbers->lines[line - first_line] = (ldpc_number_line){at, length, old.number};
        at += length;
    }
    numbers->line_count -= first_line;
    numbers->count = at;
}

/* Whether the first column, which counts up under a heading of so many names, holds no cells. */
static bool numbers_the_rows(const ldpc_scanner *s, uint32_t first_line, uint32_t names, uint32_t width)
{
    const ldpc_numbers *numbers = s->numbers;
    const ldpc_census *heading = &s->heading;
    if (names < width && (first_line > 0 || heading->numbered == names || heading->names_entries)) {
        return true;
    }
    /* Three columns under "row" are triplets. */
    if (s->expected == LDPC_CELLS_SHIFTS) {
        return heading->names_index && names == width && width > 3 && numbers->line_count > 2;
    }
    const int32_t last_label = ldpc_line_values(numbers, numbers->line_count - 1)[0];
    return s->expected == LDPC_CELLS_BITS && has_only_bits(numbers, first_line, 1) &&
           (last_label > 1 || heading->names_index);
}

/*
 * Data frames number their rows and columns. Rows count as numbered only under a heading: one that is a cell
 * short or names an index, or any heading where the numbers are no bits and all the rest are.
 */
void ldpc_scan_drop_labels(ldpc_scanner *s)
{
    ldpc_numbers *numbers = s->numbers;
    const uint32_t first_length = ldpc_line_length(numbers, 0);
    const bool has_numbers = s->expected != LDPC_CELLS_NUMBERS && numbers->line_count > 1 &&
                             first_length > 2 && ldpc_counts_up(numbers->values, first_length, 1);
    const uint32_t first_line = has_numbers;
    const uint32_t names = has_numbers ? first_length : s->heading.numbers == 0 ? s->heading.fields : 0;
    const uint32_t width = ldpc_numbers_width(numbers, first_line);
    if (names < 2 || (names != width && names + 1 != width)) {
        return;
    }
    const bool counts_up =
        ldpc_counts_up(ldpc_line_values(numbers, first_line), numbers->line_count - first_line, width);
    if (counts_up && numbers_the_rows(s, first_line, names, width)) {
        LDPC_LINE_NOTE(numbers, first_line, "the first column is taken for the numbers of the rows");
        crop(numbers, first_line, 1);
        /* Between tabs the empty corner looks like a lost cell, but the heading confirms the width. */
        if (names < width) {
            numbers->odd_layout.line = numbers->uneven_line = 0;
        }
    } else if (has_numbers && names == width &&
               (s->table.first_is_ruled ||
                (s->expected == LDPC_CELLS_BITS && has_only_bits(numbers, 1, 0)))) {
        LDPC_LINE_NOTE(numbers, 0, "this line is taken for the numbers of the columns");
        crop(numbers, 1, 0);
    } else if (counts_up && !has_numbers && width > 2 && s->heading.numbered < names &&
               !s->heading.names_entries && (names < width || (numbers->line_count > 1 && width > 3))) {
        numbers->odd_layout = (ldpc_doubt){numbers->lines[0].number,
                                           "the first column could be an index that numbers the rows: "
                                           "remove it, or else start the line of names with #"};
    }
}
