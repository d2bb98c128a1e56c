/* A result table: "# key: value" lines, a row of column names, and rows of cells. */
#ifndef LDPC_RESULTS_TABLE_H
#define LDPC_RESULTS_TABLE_H

#include "base/memory.h"
#include "format/text.h"

typedef struct {
    ldpc_token *cells;
    uint64_t line_number;
} ldpc_table_row;

typedef struct {
    ldpc_arena arena;
    ldpc_text text; /* closed, but it still locates errors */
    const char **comments;
    size_t comment_count;
    ldpc_table_row header;
    size_t columns;
    bool may_number_rows;
    ldpc_table_row *rows;
    size_t row_count;
} ldpc_table;

/* The caller clears the table, also after a failure. `name` must outlive it. */
bool ldpc_table_read(ldpc_context *ctx, FILE *stream, const char *name, ldpc_table *table);
void ldpc_table_clear(ldpc_table *table);

/* The value of the first "# key: value" line, or NULL. */
const char *ldpc_table_comment(const ldpc_table *table, const char *key);

/* The same for a line that must be there. A number runs from 1 to `most`. */
bool ldpc_table_text(ldpc_table *table, const char *key, const char **text);
bool ldpc_table_number(ldpc_table *table, const char *key, uint32_t most, uint32_t *value);

bool ldpc_table_has(const ldpc_table *table, const char *column);

/* These fail at the line concerned. A real cell of NA gives NAN. */
bool ldpc_table_cell(ldpc_table *table, size_t row, const char *column, ldpc_token *cell);
bool ldpc_table_real(ldpc_table *table, size_t row, const char *column, double *value);
bool ldpc_table_count(ldpc_table *table, size_t row, const char *column, uint64_t *value);

#endif
