/*
 * Each check turns down about half of the wrong codewords of the sparse graph, light and heavy alike. It
 * hardly speaks in belief propagation, since one of its many bits is always unreliable.
 */
#include "design/family/outer_checks.h"

#include "base/random.h"
#include "code/matrix/edge_list.h"

/* A check takes one bit in this many. Even a low-weight codeword has enough bits of information to meet that.
 */
enum { BITS_PER_CHECKED_BIT = 4 };

/* Stored families are recognised by this rule, so it may not change. */
static bool is_checked(uint32_t row, uint32_t column, uint32_t k)
{
    return column < k ? ldpc_hash(row, column) % BITS_PER_CHECKED_BIT == 0 : column == k + row;
}

/* Lists the rows from `first` on, numbered from `new_first`. */
static void copy_rows(ldpc_edge_list *list, const ldpc_matrix *matrix, uint32_t first, uint32_t new_first)
{
    for (uint32_t row = first; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            ldpc_edge_list_add(list, new_first + row - first, matrix->row_columns[e]);
        }
    }
}

ldpc_matrix *ldpc_add_outer_checks(ldpc_context *ctx, const ldpc_matrix *inner, uint32_t count)
{
    const uint32_t k = inner->columns - inner->rows - count;
    ldpc_edge_list list = {.ctx = ctx};
    for (uint32_t row = 0; row < count; row++) {
        for (uint32_t column = 0; column <= k + row; column++) {
            if (is_checked(row, column, k)) {
                ldpc_edge_list_add(&list, row, column);
            }
        }
    }
    copy_rows(&list, inner, 0, count);
    return ldpc_edge_list_finish(&list, inner->rows + count, inner->columns);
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
    ldpc_edge_list list = {.ctx = ctx};
    copy_rows(&list, matrix, count, 0);
    return ldpc_edge_list_finish(&list, matrix->rows - count, matrix->columns);
}
