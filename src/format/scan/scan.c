/*
 * A matrix file is prose and headers, then one matrix, then perhaps more prose and a pattern. The matrix is a
 * table, whose lines are its rows, or a literal, whose brackets say where rows end. This file hands each
 * line to the part that reads it, and puts the table in its final shape.
 */
#include "format/scan/scanner.h"

#include "base/memory.h"

#include <string.h>

/* A header beyond the limits is refused before the rest is read. */
static bool check_first_line(const ldpc_numbers *numbers)
{
    const int32_t *header = numbers->values;
    return numbers->line_count != 1 || numbers->count < 2 || numbers->count > 3 ||
           (header[0] <= LDPC_MAX_COLUMNS && header[1] <= LDPC_MAX_ROWS) ||
           ldpc_numbers_check_size(numbers, 0, header[1], header[0]);
}

static bool scan_line(ldpc_scanner *s)
{
    bool taken = false;
    bool ends = false;
    if (!ldpc_scan_strip_latex(s, &ends) || !ldpc_scan_panel_header(s, &taken)) {
        return false;
    }
    if (taken) {
        return true;
    }
    const uint32_t cells = s->numbers->count;
    const char *line = s->text->line;
    s->numbers->is_printout |=
        s->numbers->line_count == 0 && line[strspn(line, LDPC_BLANKS LDPC_DIGITS ",;+-.")] != '\0';
    if (!(ldpc_starts_literal(line) ? ldpc_scan_literal(s) : ldpc_scan_table_line(s)) ||
        (s->numbers->count > cells && !ldpc_doubt_refuse(s->text, &s->directive))) {
        return false;
    }
    if (ends && s->stage != LDPC_SCAN_BEFORE) {
        s->stage = LDPC_SCAN_AFTER;
        return ldpc_numbers_end_row(s->numbers);
    }
    if (s->numbers->count > cells) {
        if (cells > 0 && s->text->line_number > s->last_row_line + 1 && s->panels.count == 0) {
            s->numbers->gap_line = ++s->gaps == 1 ? s->text->line_number : 0;
        }
        s->last_row_line = s->text->line_number;
    }
    return check_first_line(s->numbers);
}

static bool check_found(ldpc_scanner *s)
{
    ldpc_text *text = s->text;
    if (s->in_comment || s->block_end != NULL) {
        return LDPC_TEXT_FAIL(text, "the file ends within a comment");
    }
    if (s->numbers->line_count > 0) {
        return true;
    }
    if (s->pattern_header != NULL) {
        return LDPC_TEXT_FAIL(text, "this is a pattern without its matrix: give the matrix, and this file as "
                                    "the setting pattern");
    }
    if (s->heading.line > 0) {
        return LDPC_TEXT_FAIL_AT(
            text, s->heading.line,
            "no matrix follows this line of text, and no line before it is a row of whole numbers");
    }
    ldpc_text_error_empty(text);
    return false;
}

/* Octave saves integers and truth values as their two sizes, then a value on each line. */
static bool unfold_octave(ldpc_numbers *numbers)
{
    if (!ldpc_numbers_check_length(numbers, 0, 2) ||
        !ldpc_numbers_check_size(numbers, 0, numbers->values[0], numbers->values[1])) {
        return false;
    }
    const uint32_t rows = (uint32_t)numbers->values[0];
    const uint32_t columns = (uint32_t)numbers->values[1];
    numbers->count -= 2;
    memmove(numbers->values, numbers->values + 2, numbers->count * sizeof *numbers->values);
    return ldpc_numbers_reshape(numbers, rows, columns, true);
}

static bool check_stated_size(const ldpc_numbers *numbers)
{
    const ldpc_stated *stated = &numbers->stated;
    if (stated->sparse) {
        return true;
    }
    if (stated->rows > 0 && stated->rows != numbers->line_count) {
        return LDPC_LINE_FAIL(numbers, UINT32_MAX, "the file promises %u rows, but has %u", stated->rows,
                              numbers->line_count);
    }
    bool ok = true;
    for (uint32_t line = 0; ok && stated->columns > 0 && line < numbers->line_count; line++) {
        ok = ldpc_numbers_check_length(numbers, line, stated->columns);
    }
    return ok;
}

static bool finish(ldpc_scanner *s)
{
    ldpc_numbers *numbers = s->numbers;
    if (!ldpc_numbers_end_row(numbers) || !check_found(s)) {
        return false;
    }
    if (s->crowded && numbers->lines[0].number != numbers->lines[numbers->line_count - 1].number) {
        return LDPC_LINE_FAIL(numbers, 0,
                              "there are several lines of several groups, which could be rows or cells (is "
                              "it a decimal comma?): write a row on each line, and a sum of shifts as 0+1");
    }
    ldpc_scan_compare_prose(s, &s->heading, ldpc_line_length(numbers, 0));

    if ((s->panels.count > 0 && !ldpc_numbers_join_panels(numbers, &s->panels)) ||
        (s->octave.by_columns && !unfold_octave(numbers))) {
        return false;
    }
    if (s->table.seen && !s->table.labelled && numbers->stated.columns == 0) {
        ldpc_scan_drop_labels(s);
    }
    /* A size that is printed above entries such as "(2, 3) 1" is that of their matrix. */
    numbers->stated.sparse |= numbers->stated.rows > 0 && ldpc_numbers_width(numbers, 0) == 2 &&
                              ldpc_cell_is_sum(numbers->values[0]);
    numbers->stated.named_generator = strcmp(s->name, "G") == 0;
    numbers->stated.column_first =
        s->heading.names_column && s->heading.fields == ldpc_line_length(numbers, 0);
    return check_stated_size(numbers);
}

bool ldpc_scan(ldpc_numbers *numbers, ldpc_cell_kind expected, bool *pattern_follows)
{
    ldpc_scanner s = {.text = numbers->text,
                      .numbers = numbers,
                      .expected = expected,
                      .may_be_binary = expected == LDPC_CELLS_BITS || expected == LDPC_CELLS_COUNTS};
    s.text->keeps_names = true;
    bool ok = ldpc_refuse_foreign_file(s.text);
    while (ok && ldpc_scan_next_line(&s)) {
        ok = scan_line(&s);
    }
    ok = ok && !s.text->failed && finish(&s);
    ldpc_free(s.panels.at);
    s.text->keeps_names = false;
    *pattern_follows = ok && s.pattern_header != NULL;
    if (*pattern_follows) {
        *s.pattern_header = s.pattern_initial;
        s.text->cursor = s.pattern_header;
    }
    return ok;
}
