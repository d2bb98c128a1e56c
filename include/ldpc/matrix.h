/* A sparse parity-check matrix over GF(2). Rows (checks) and columns count from 0. */
#ifndef LDPC_MATRIX_H
#define LDPC_MATRIX_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_COLUMNS = 1 << 22, LDPC_MAX_ROWS = 1 << 22, LDPC_MAX_EDGES = 1 << 25 };

typedef struct {
    uint32_t row;
    uint32_t column;
} ldpc_edge;

/*
 * Read-only once created. Column c has its ones in column_rows[column_start[c]] up to, but not including,
 * column_rows[column_start[c + 1]], in ascending order; rows likewise.
 */
typedef struct {
    uint32_t rows;
    uint32_t columns;
    uint32_t edges;
    const uint32_t *column_start;
    const uint32_t *column_rows;
    const uint32_t *row_start;
    const uint32_t *row_columns;
} ldpc_matrix;

/* The edges may come in any order. One that is out of range or given twice is an error. */
ldpc_matrix *ldpc_matrix_create(ldpc_context *ctx, uint32_t rows, uint32_t columns, const ldpc_edge *edges,
                                size_t edge_count);

/* Like every destroy function of the library, it accepts NULL. */
void ldpc_matrix_destroy(ldpc_matrix *matrix);

ldpc_matrix *ldpc_matrix_transpose(ldpc_context *ctx, const ldpc_matrix *matrix);

/* Writes matrix->edges edges, column by column: the start of a larger or changed matrix. */
void ldpc_matrix_list_edges(const ldpc_matrix *matrix, ldpc_edge *edges);

static inline uint32_t ldpc_column_degree(const ldpc_matrix *matrix, uint32_t column)
{
    return matrix->column_start[column + 1] - matrix->column_start[column];
}

static inline uint32_t ldpc_row_degree(const ldpc_matrix *matrix, uint32_t row)
{
    return matrix->row_start[row + 1] - matrix->row_start[row];
}

LDPC_END_DECLARATIONS

#endif
