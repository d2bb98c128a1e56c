/*
 * Each check turns down about half of the wrong codewords of the sparse graph, light and heavy alike. It
 * hardly speaks in belief propagation, since one of its many bits is always in doubt.
 */
#include "design/family/outer_checks.h"

#include "base/memory.h"
#include "base/random.h"

/* A check takes one bit in this many. Even a light word has enough bits of information to meet that. */
enum { BITS_PER_CHECKED_BIT = 4 };

/* Stored families are recognised by this rule, so it may not change. */
static bool is_checked(uint32_t row, uint32_t column, uint32_t k)
{
    return column < k ? ldpc_hash(row, column) % BITS_PER_CHECKED_BIT == 0 : column == k + row;
}

ldpc_matrix *ldpc_add_outer_checks(ldpc_context *ctx, const ldpc_matrix *inner, uint32_t count)
{
    const uint32_t k = inner->columns - inner->rows - count;
    ldpc_edge *edges = ldpc_allocate(ctx, inner->edges + (size_t)count * (k + 1), sizeof *edges);
    if (edges == NULL) {
        return NULL;
    }
    ldpc_matrix_list_edges(inner, edges);
    size_t end = 0;
    for (; end < inner->edges; end++) {
        edges[end].row += count;
    }
    for (uint32_t row = 0; row < count; row++) {
        for (uint32_t column = 0; column <= k + row; column++) {
            if (is_checked(row, column, k)) {
                edges[end++] = (ldpc_edge){row, column};
            }
        }
    }
    ldpc_matrix *matrix = ldpc_matrix_create(ctx, inner->rows + count, inner->columns, edges, end);
    ldpc_free(edges);
    return matrix;
}

static bool is_outer_check(const ldpc_matrix *matrix, uint32_t row)
{
    const uint32_t k = matrix->columns - matrix->rows;
    const uint32_t *next = matrix->row_columns + matrix->row_start[row];
    const uint32_t *end = matrix->row_columns + matrix->row_start[row + 1];
    for (uint32_t column = 0; column <= k + row; column++) {
        if (is_checked(row, column, k) && (next == end || *next++ != column)) {
            return false;
        }
    }
    return next == end;
}

uint32_t ldpc_count_outer_checks(const ldpc_matrix *matrix)
{
    uint32_t count = 0;
    while (count + 1 < matrix->rows && is_outer_check(matrix, count)) {
        count++;
    }
    return count;
}

ldpc_matrix *ldpc_remove_outer_checks(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t count)
{
    ldpc_edge *edges = ldpc_allocate(ctx, matrix->edges, sizeof *edges);
    if (edges == NULL) {
        return NULL;
    }
    size_t end = 0;
    for (uint32_t row = count; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            edges[end++] = (ldpc_edge){row - count, matrix->row_columns[e]};
        }
    }
    ldpc_matrix *inner = ldpc_matrix_create(ctx, matrix->rows - count, matrix->columns, edges, end);
    ldpc_free(edges);
    return inner;
}
