/*
 * A result table: "# key: value" lines, a row of column names, and rows of cells. Tables that went through a
 * spreadsheet, R or pandas are read too, and so are several tables in a row; see ldpc-formats(5).
 */
#ifndef LDPC_TABLE_H
#define LDPC_TABLE_H

#include <ldpc/context.h>

#include <stdio.h>

LDPC_BEGIN_DECLARATIONS

typedef struct ldpc_table ldpc_table;

/* Reads the stream to its end. `name` is for messages, and must outlive the table. */
ldpc_table *ldpc_table_create(ldpc_context *ctx, FILE *stream, const char *name);
void ldpc_table_destroy(ldpc_table *table);

size_t ldpc_table_row_count(const ldpc_table *table);

/* These three take a row below the count. This gives the value of its "# key: value" line, or NULL. */
const char *ldpc_table_row_comment(const ldpc_table *table, size_t row, const char *key);

bool ldpc_table_row_has(const ldpc_table *table, size_t row, const char *column);

/* A cell that is empty or NA gives NAN. A missing column, or a cell that is no number, is an error. */
bool ldpc_table_value(ldpc_context *ctx, const ldpc_table *table, size_t row, const char *column,
                      double *value);

LDPC_END_DECLARATIONS

#endif
