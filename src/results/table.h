/* The inside of a result table, and the look-ups that only the library needs. */
#ifndef LDPC_RESULTS_TABLE_H
#define LDPC_RESULTS_TABLE_H

#include "base/memory.h"
#include "format/text/text.h"

#include <ldpc/table.h>

typedef struct {
    const ldpc_token *cells;
    uint64_t line_number;
    /* Tables may follow one another in a file, so each row has its own names and its own comments. */
    const ldpc_token *names;
    size_t columns;
    size_t comment_start;
    size_t comment_end;
} ldpc_table_row;

struct ldpc_table {
    ldpc_arena arena;
    ldpc_text text; /* closed, but it still locates errors */
    const char **comments;
    size_t comment_count;
    ldpc_table_row header; /* the first one */
    ldpc_table_row *rows;
    size_t row_count;
};

/* The caller clears the table, also after a failure. `name` must outlive it. */
bool ldpc_table_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_table *table);
void ldpc_table_clear(ldpc_table *table);

/* The value of the first "# key: value" line, or NULL. */
const char *ldpc_table_comment(const ldpc_table *table, const char *key);

/* The same for a line that must be there. A number runs from 1 to `most`. */
bool ldpc_table_text(ldpc_table *table, const char *key, const char **text);
bool ldpc_table_number(ldpc_table *table, const char *key, uint32_t most, uint32_t *value);

bool ldpc_table_has(const ldpc_table *table, const char *column);

/* Whether the cell is empty, or a mark such as NA. */
bool ldpc_cell_is_missing(ldpc_token cell);

/* For an error at a line of a table that is itself constant. */
#define LDPC_TABLE_FAIL(context, table, line, ...)                                                           \
    LDPC_TEXT_FAIL_AT((&(ldpc_text){.ctx = (context), .name = (table)->text.name}), line, __VA_ARGS__)

/* NULL if the row has no such column. */
const ldpc_token *ldpc_table_find(const ldpc_table *table, size_t row, const char *column);

/* These fail at the line concerned. A missing real cell gives NAN. */
bool ldpc_table_cell(ldpc_table *table, size_t row, const char *column, ldpc_token *cell);
bool ldpc_table_real(ldpc_table *table, size_t row, const char *column, double *value);
bool ldpc_table_count(ldpc_table *table, size_t row, const char *column, uint64_t *value);

#endif
