#include <ldpc/matrix.h>

#include "base/memory.h"
#include "base/report.h"

#include <string.h>

static bool check_shape(ldpc_context *ctx, uint32_t rows, uint32_t columns, const ldpc_edge *edges,
                        size_t edge_count)
{
    if (rows > LDPC_MAX_ROWS || columns > LDPC_MAX_COLUMNS || edge_count > LDPC_MAX_EDGES) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                         "%u columns, %u rows and %zu edges are beyond the limits of %d, %d and %d", columns,
                         rows, edge_count, LDPC_MAX_COLUMNS, LDPC_MAX_ROWS, LDPC_MAX_EDGES);
    }
    for (size_t e = 0; e < edge_count; e++) {
        if (edges[e].row >= rows || edges[e].column >= columns) {
            return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "row %u, column %u is outside a %u by %u matrix",
                             edges[e].row + 1, edges[e].column + 1, rows, columns);
        }
    }
    return true;
}

/* Turns the length of list i, held in start[i + 1], into its start. */
static void accumulate(uint32_t *start, uint32_t lists)
{
    for (uint32_t i = 0; i < lists; i++) {
        start[i + 1] += start[i];
    }
}

/* Filling the lists has moved each start to the next list's. */
static void rewind_starts(uint32_t *start, uint32_t lists)
{
    memmove(start + 1, start, lists * sizeof *start);
    start[0] = 0;
}

/* Fills one side's lists from the other's, which leaves them ascending. */
static void transpose(uint32_t lists, const uint32_t *start, const uint32_t *items, uint32_t other_lists,
                      uint32_t *other_start, uint32_t *other_items)
{
    for (uint32_t i = 0; i < lists; i++) {
        for (uint32_t e = start[i]; e < start[i + 1]; e++) {
            other_items[other_start[items[e]]++] = i;
        }
    }
    rewind_starts(other_start, other_lists);
}

static bool check_distinct(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row] + 1; e < matrix->row_start[row + 1]; e++) {
            if (matrix->row_columns[e] == matrix->row_columns[e - 1]) {
                return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "row %u, column %u is given twice", row + 1,
                                 matrix->row_columns[e] + 1);
            }
        }
    }
    return true;
}

ldpc_matrix *ldpc_matrix_create(ldpc_context *ctx, uint32_t rows, uint32_t columns, const ldpc_edge *edges,
                                size_t edge_count)
{
    if (!check_shape(ctx, rows, columns, edges, edge_count)) {
        return NULL;
    }
    const size_t numbers = (size_t)rows + columns + 2 + 2 * edge_count;
    ldpc_matrix *matrix = ldpc_allocate(ctx, sizeof *matrix + numbers * sizeof(uint32_t), 1);
    if (matrix == NULL) {
        return NULL;
    }
    uint32_t *column_start = (uint32_t *)(matrix + 1);
    uint32_t *row_start = column_start + columns + 1;
    uint32_t *column_rows = row_start + rows + 1;
    uint32_t *row_columns = column_rows + edge_count;
    *matrix =
        (ldpc_matrix){rows, columns, (uint32_t)edge_count, column_start, column_rows, row_start, row_columns};

    for (size_t e = 0; e < edge_count; e++) {
        column_start[edges[e].column + 1]++;
        row_start[edges[e].row + 1]++;
    }
    accumulate(column_start, columns);
    accumulate(row_start, rows);
    for (size_t e = 0; e < edge_count; e++) {
        row_columns[row_start[edges[e].row]++] = edges[e].column;
    }
    rewind_starts(row_start, rows);
    transpose(rows, row_start, row_columns, columns, column_start, column_rows);
    transpose(columns, column_start, column_rows, rows, row_start, row_columns);
    if (!check_distinct(ctx, matrix)) {
        ldpc_free(matrix);
        return NULL;
    }
    return matrix;
}

void ldpc_matrix_destroy(ldpc_matrix *matrix)
{
    ldpc_free(matrix);
}

void ldpc_matrix_list_edges(const ldpc_matrix *matrix, ldpc_edge *edges)
{
    for (uint32_t column = 0; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            edges[e] = (ldpc_edge){.row = matrix->column_rows[e], .column = column};
        }
    }
}

ldpc_matrix *ldpc_matrix_transpose(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    ldpc_edge *edges = ldpc_allocate(ctx, matrix->edges, sizeof *edges);
    if (edges == NULL) {
        return NULL;
    }
    ldpc_matrix_list_edges(matrix, edges);
    for (uint32_t e = 0; e < matrix->edges; e++) {
        edges[e] = (ldpc_edge){.row = edges[e].column, .column = edges[e].row};
    }
    ldpc_matrix *transposed = ldpc_matrix_create(ctx, matrix->columns, matrix->rows, edges, matrix->edges);
    ldpc_free(edges);
    return transposed;
}
