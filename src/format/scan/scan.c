/*
 * A matrix file is prose and headers, then one matrix, then perhaps more prose and a pattern. The matrix is a
 * table, whose lines are its rows, or a literal, whose brackets say where rows end. This file removes the
 * comments, hands each line to the part that reads it, and puts the table in its final shape.
 */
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

static bool starts_line_comment(const char *at)
{
    if (at[0] == '/' && at[1] == '/') {
        /* In Mathematica it applies a function. */
        return strncmp(at + 2 + strspn(at + 2, " "), "Transpose", strlen("Transpose")) != 0;
    }
    return at[0] == '%' || (at[0] == '#' && ldpc_cell_error_length(at) == 0);
}

/* Those of shells, MATLAB, C and Mathematica. */
static void blank_comments(ldpc_scanner *s)
{
    char *const line = s->text->line;
    for (char *at = line; *(at += s->in_comment ? 0 : strcspn(at, "#%/(")) != '\0'; at++) {
        if (s->in_comment) {
            s->in_comment = at[0] != '*' || (at[1] != '/' && at[1] != ')');
            memset(at, ' ', s->in_comment ? 1 : 2);
        } else if (starts_line_comment(at)) {
            *at = '\0';
            return;
        } else if (at[0] != '#' && at[1] == '*' && (at == line || !isalpha((unsigned char)at[-1]))) {
            s->in_comment = true;
            memset(at++, ' ', 2);
        }
    }
}

/* Empties the lines of MATLAB's and Octave's block comments, and those that C's preprocessor leaves out. */
static void blank_comment_block(ldpc_scanner *s)
{
    static const struct {
        const char *start;
        const char *end;
    } blocks[] = {{"%{", "%}"}, {"#{", "#}"}, {"#if 0", "#e" /* else or endif */}};
    char *const line = s->text->line;
    const char *at = line + strspn(line, LDPC_BLANKS);
    if (s->block_end != NULL) {
        s->block_end = strncmp(at, s->block_end, strlen(s->block_end)) == 0 ? NULL : s->block_end;
        line[0] = '\0';
        return;
    }
    for (size_t i = 0; i < LDPC_COUNT(blocks); i++) {
        const size_t length = strlen(blocks[i].start);
        if (strncmp(at, blocks[i].start, length) == 0 &&
            at[length + strspn(at + length, LDPC_BLANKS)] == '\0') {
            s->block_end = blocks[i].end;
        }
    }
}

bool ldpc_scan_next_line(ldpc_scanner *s)
{
    ldpc_text *text = s->text;
    if (s->pattern_header != NULL || !ldpc_text_next_raw_line(text)) {
        return false;
    }
    bool taken = false;
    blank_comment_block(s);
    ldpc_scan_stated_lift(s);
    text->failed = !ldpc_may_continue(text->ctx) || !ldpc_scan_comment_header(s) || !ldpc_scan_printout(s);
    if (!text->failed) {
        replace_dashes(text->line);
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

bool ldpc_scan_refuse_second_matrix(ldpc_scanner *s)
{
    const uint64_t trailer = s->numbers->trailer_line;
    if (trailer > 0) {
        return LDPC_TEXT_FAIL_AT(
            s->text, trailer,
            "this text is followed by more numbers: it splits the matrix, or the file has two "
            "matrices; keep one, or start the line with #");
    }
    const uint64_t first =
        s->literal_line > 0 || s->numbers->line_count == 0 ? s->literal_line : s->numbers->lines[0].number;
    return first > 0 && first < s->text->line_number
               ? LDPC_TEXT_FAIL(s->text,
                                "a second matrix starts here, after the numbers of line %llu: keep only the "
                                "parity-check matrix in the file",
                                (unsigned long long)first)
               : LDPC_TEXT_FAIL(s->text,
                                "a second matrix starts here: keep only the parity-check matrix in the file");
}

void ldpc_scan_take_name(ldpc_scanner *s, const char *start, const char *end)
{
    while (end > start && !isalnum((unsigned char)end[-1]) && end[-1] != '_') {
        end--;
    }
    const char *first = end;
    while (first > start && (isalnum((unsigned char)first[-1]) || first[-1] == '_')) {
        first--;
    }
    snprintf(s->name, sizeof s->name, "%.*s", (int)(end - first), first);
}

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
    if (!(ldpc_starts_literal(s->text->line) ? ldpc_scan_literal(s) : ldpc_scan_table_line(s))) {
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
