/* Looking things up in a result table. */
#include "results/table.h"

#include <math.h>
#include <string.h>

size_t ldpc_table_row_count(const ldpc_table *table)
{
    return table->row_count;
}

static const char *value_of(const char *comment, const char *key)
{
    const size_t length = strlen(key);
    return strncmp(comment, key, length) == 0 && comment[length] == ':'
               ? comment + length + 1 + strspn(comment + length + 1, " \t")
               : NULL;
}

const char *ldpc_table_comment(const ldpc_table *table, const char *key)
{
    const char *value = NULL;
    for (size_t i = 0; value == NULL && i < table->comment_count; i++) {
        value = value_of(table->comments[i], key);
    }
    return value;
}

const char *ldpc_table_row_comment(const ldpc_table *table, size_t row, const char *key)
{
    const char *value = NULL;
    for (size_t i = table->rows[row].comment_end; value == NULL && i > table->rows[row].comment_start; i--) {
        value = value_of(table->comments[i - 1], key);
    }
    return value;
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

static const ldpc_token *find_in(const ldpc_table_row *row, const char *column)
{
    for (size_t i = 0; i < row->columns; i++) {
        if (ldpc_token_is(row->names[i], column)) {
            return &row->cells[i];
        }
    }
    return NULL;
}

const ldpc_token *ldpc_table_find(const ldpc_table *table, size_t row, const char *column)
{
    return find_in(&table->rows[row], column);
}

bool ldpc_table_has(const ldpc_table *table, const char *column)
{
    return find_in(&table->header, column) != NULL;
}

bool ldpc_table_row_has(const ldpc_table *table, size_t row, const char *column)
{
    return ldpc_table_find(table, row, column) != NULL;
}

static bool get_cell(ldpc_context *ctx, const ldpc_table *table, size_t row, const char *column,
                     ldpc_token *cell)
{
    const ldpc_token *found = ldpc_table_find(table, row, column);
    if (found == NULL) {
        return LDPC_TABLE_FAIL(ctx, table,
                               ldpc_table_has(table, column) ? table->rows[row].line_number
                                                             : table->header.line_number,
                               "the table has no column '%.60s'", column);
    }
    *cell = *found;
    return true;
}

bool ldpc_table_cell(ldpc_table *table, size_t row, const char *column, ldpc_token *cell)
{
    return get_cell(table->text.ctx, table, row, column, cell);
}

bool ldpc_cell_is_missing(ldpc_token cell)
{
    return cell.length == 0 || ldpc_token_is(cell, "NA") || ldpc_token_is(cell, "N/A") ||
           ldpc_token_is(cell, "#N/A") || ldpc_token_is(cell, "<NA>") || ldpc_token_is(cell, "NaN");
}

bool ldpc_table_value(ldpc_context *ctx, const ldpc_table *table, size_t row, const char *column,
                      double *value)
{
    ldpc_token cell;
    *value = NAN;
    if (!get_cell(ctx, table, row, column, &cell)) {
        return false;
    }
    return ldpc_cell_is_missing(cell) || ldpc_token_real(cell, value) ||
           LDPC_TABLE_FAIL(ctx, table, table->rows[row].line_number,
                           "%.60s is '%.*s', which is not a number%s", column, LDPC_QUOTE(cell),
                           memchr(cell.start, ',', (size_t)cell.length) != NULL
                               ? " (a comma within a number? write a decimal point, and no thousands)"
                               : "");
}

bool ldpc_table_real(ldpc_table *table, size_t row, const char *column, double *value)
{
    return ldpc_table_value(table->text.ctx, table, row, column, value);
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
