#include "results/table.h"

#include <math.h>
#include <string.h>

#define PADDING " \t,;\"#%"

void ldpc_table_clear(ldpc_table *table)
{
    ldpc_arena_free(&table->arena);
    ldpc_free((void *)table->comments);
    ldpc_free(table->rows);
    *table = (ldpc_table){0};
}

static char *keep_line(ldpc_table *table)
{
    char *copy = LDPC_NEW(&table->arena, char, table->text.length + 1);
    return copy != NULL ? memcpy(copy, table->text.line, table->text.length) : NULL;
}

static bool add_comment(ldpc_table *table, size_t *capacity)
{
    char *line = keep_line(table);
    const char **comments = line == NULL
                                ? NULL
                                : (const char **)ldpc_grow(table->text.ctx, (void *)table->comments, capacity,
                                                           table->comment_count + 1, sizeof *comments);
    if (comments == NULL) {
        return false;
    }
    /* A spreadsheet quotes and pads these lines. */
    for (size_t end = table->text.length; end > 0 && strchr(PADDING, line[end - 1]) != NULL; end--) {
        line[end - 1] = '\0';
    }
    comments[table->comment_count++] = line + strspn(line, PADDING);
    table->comments = comments;
    return true;
}

static bool split_line(ldpc_table *table, size_t count, ldpc_table_row *row)
{
    ldpc_text copy = {.cursor = keep_line(table)};
    *row = (ldpc_table_row){LDPC_NEW(&table->arena, ldpc_token, count), table->text.line_number};
    for (size_t i = 0; i < count && !table->arena.failed; i++) {
        ldpc_text_next_token(&copy, &row->cells[i]);
    }
    return !table->arena.failed;
}

static bool repeats_header(const ldpc_table *table, ldpc_table_row row)
{
    for (size_t i = 0; i < table->columns; i++) {
        const ldpc_token name = table->header.cells[i];
        if (row.cells[i].length != name.length ||
            memcmp(row.cells[i].start, name.start, (size_t)name.length) != 0) {
            return false;
        }
    }
    return true;
}

/* R and pandas number the rows, in a column whose name is empty or, where all names are quoted, absent. */
static bool starts_with_row_number(const ldpc_table *table)
{
    ldpc_text ahead = table->text;
    ldpc_token first;
    int64_t number = 0;
    return table->may_number_rows && ldpc_text_next_token(&ahead, &first) &&
           ldpc_token_whole(first, &number) && (uint64_t)number - table->row_count <= 1;
}

static bool add_row(ldpc_table *table, size_t count, size_t *capacity)
{
    ldpc_text *text = &table->text;
    if (table->columns == 0) {
        return LDPC_TEXT_FAIL(text, "this is no result table: a row of column names must come first");
    }
    if (count != table->columns && !(count == table->columns + 1 && starts_with_row_number(table))) {
        return LDPC_TEXT_FAIL(text, "the row has %zu cells for %zu columns%s", count, table->columns,
                              text->line_ended ? " (an empty cell, or a comma within a number?)"
                                               : ": the file is cut short");
    }
    ldpc_table_row row;
    if (!split_line(table, count, &row)) {
        return false;
    }
    row.cells += count - table->columns;
    if (repeats_header(table, row)) {
        return true;
    }
    ldpc_table_row *rows = ldpc_grow(text->ctx, table->rows, capacity, table->row_count + 1, sizeof *rows);
    if (rows == NULL) {
        return false;
    }
    rows[table->row_count++] = row;
    table->rows = rows;
    return true;
}

bool ldpc_table_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_table *table)
{
    *table = (ldpc_table){.arena = {.ctx = ctx}, .text = {.ctx = ctx, .stream = stream, .name = name}};
    ldpc_text *text = &table->text;
    size_t comment_capacity = 0;
    size_t row_capacity = 0;
    bool ok = true;
    while (ok && ldpc_text_next_raw_line(text)) {
        size_t count = 0;
        bool has_number = false;
        for (ldpc_token token; ldpc_text_next_token(text, &token); count++) {
            has_number |= ldpc_token_real(token, &(double){0});
        }
        text->cursor = text->line;
        if (count == 0) {
            ok = strchr(text->line, ':') == NULL || add_comment(table, &comment_capacity);
        } else if (table->row_count == 0 &&
                   (!has_number || (table->columns == 0 && ldpc_text_is_title(text)))) {
            /* Of a title and the column names, the later is the header. */
            table->columns = count;
            table->may_number_rows = strchr(",;\t\"", text->line[0]) != NULL;
            ok = split_line(table, count, &table->header);
        } else {
            ok = add_row(table, count, &row_capacity);
        }
    }
    if (ok && !text->failed && table->columns == 0) {
        ldpc_text_error_empty(text);
    }
    ldpc_text_close(text);
    return ok && !text->failed;
}

const char *ldpc_table_comment(const ldpc_table *table, const char *key)
{
    const size_t length = strlen(key);
    for (size_t i = 0; i < table->comment_count; i++) {
        const char *line = table->comments[i];
        if (strncmp(line, key, length) == 0 && line[length] == ':') {
            return line + length + 1 + strspn(line + length + 1, " \t");
        }
    }
    return NULL;
}

bool ldpc_table_text(ldpc_table *table, const char *key, const char **text)
{
    *text = ldpc_table_comment(table, key);
    return *text != NULL || LDPC_TEXT_FAIL_AT(&table->text, table->header.line_number,
                                              "the table lacks the '# %s:' line that ldpc-sim writes", key);
}

bool ldpc_table_number(ldpc_table *table, const char *key, uint32_t most, uint32_t *value)
{
    const char *text = NULL;
    int64_t whole = 0;
    if (!ldpc_table_text(table, key, &text)) {
        return false;
    }
    if (!ldpc_token_whole((ldpc_token){text, (int)strlen(text)}, &whole) || whole < 1 || whole > most) {
        return LDPC_TEXT_FAIL_AT(&table->text, table->header.line_number,
                                 "the '# %s:' line above the table has no number from 1 to %u", key, most);
    }
    *value = (uint32_t)whole;
    return true;
}

static size_t find_column(const ldpc_table *table, const char *column)
{
    size_t index = 0;
    while (index < table->columns && !ldpc_token_is(table->header.cells[index], column)) {
        index++;
    }
    return index;
}

bool ldpc_table_has(const ldpc_table *table, const char *column)
{
    return find_column(table, column) < table->columns;
}

bool ldpc_table_cell(ldpc_table *table, size_t row, const char *column, ldpc_token *cell)
{
    const size_t index = find_column(table, column);
    if (index == table->columns) {
        return LDPC_TEXT_FAIL_AT(&table->text, table->header.line_number, "the table has no column '%.60s'",
                                 column);
    }
    *cell = table->rows[row].cells[index];
    return true;
}

bool ldpc_table_real(ldpc_table *table, size_t row, const char *column, double *value)
{
    ldpc_token cell;
    *value = NAN;
    return ldpc_table_cell(table, row, column, &cell) &&
           (ldpc_token_is(cell, "NA") || ldpc_token_real(cell, value) ||
            LDPC_TEXT_FAIL_AT(&table->text, table->rows[row].line_number,
                              "%s is '%.*s', which is not a number", column, LDPC_QUOTE(cell)));
}

bool ldpc_table_count(ldpc_table *table, size_t row, const char *column, uint64_t *value)
{
    ldpc_token cell;
    int64_t whole = 0;
    if (!ldpc_table_cell(table, row, column, &cell)) {
        return false;
    }
    if (!ldpc_token_whole(cell, &whole) || whole < 0) {
        return LDPC_TEXT_FAIL_AT(&table->text, table->rows[row].line_number,
                                 "%s is '%.*s', which is not a count", column, LDPC_QUOTE(cell));
    }
    *value = (uint64_t)whole;
    return true;
}
