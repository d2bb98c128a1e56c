/*
 * From circulants to a matrix, and back. A matrix is quasi-cyclic exactly if rotating every block by one step
 * maps it onto itself, and the first row of each block then holds that block's shifts.
 */
#include <ldpc/qc.h>

#include "base/invariant.h"
#include "base/memory.h"
#include "base/report.h"
#include "code/matrix/edge_list.h"

bool ldpc_qc_add(ldpc_context *ctx, ldpc_qc *qc, uint32_t row, uint32_t column, uint32_t shift)
{
    if (row >= qc->rows || column >= qc->columns || shift >= qc->lift) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "block (%u, %u) with shift %u lies outside %u by %u blocks of size %u", row, column,
                         shift, qc->rows, qc->columns, qc->lift);
    }
    ldpc_circulant *grown = ldpc_grow(ctx, qc->circulants, &qc->capacity, qc->count + 1, sizeof *grown);
    if (grown == NULL) {
        return false;
    }
    grown[qc->count++] = (ldpc_circulant){row, column, shift};
    qc->circulants = grown;
    return true;
}

void ldpc_qc_clear(ldpc_qc *qc)
{
    ldpc_free(qc->circulants);
    *qc = (ldpc_qc){0};
}

ldpc_matrix *ldpc_qc_expand(ldpc_context *ctx, const ldpc_qc *qc)
{
    const uint64_t lift = qc->lift;
    if (qc->rows * lift > LDPC_MAX_ROWS || qc->columns * lift > LDPC_MAX_COLUMNS ||
        qc->count * lift > LDPC_MAX_EDGES) {
        ldpc_set_error(ctx, LDPC_ERROR_LIMIT,
                       "lifted by %u, the matrix is beyond the limits of %d columns, %d rows and %d edges",
                       qc->lift, LDPC_MAX_COLUMNS, LDPC_MAX_ROWS, LDPC_MAX_EDGES);
        return NULL;
    }
    ldpc_edge_list edges = {.ctx = ctx};
    for (size_t i = 0; i < qc->count; i++) {
        const ldpc_circulant block = qc->circulants[i];
        for (uint32_t z = 0; z < qc->lift; z++) {
            ldpc_edge_list_add(&edges, block.row * qc->lift + z,
                               ldpc_qc_rotate(block.column * qc->lift + z, qc->lift, block.shift));
        }
    }
    return ldpc_edge_list_finish(&edges, qc->rows * qc->lift, qc->columns * qc->lift);
}

static bool has_edge(const ldpc_matrix *matrix, uint32_t row, uint32_t column)
{
    uint32_t low = matrix->row_start[row];
    uint32_t high = matrix->row_start[row + 1];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (matrix->row_columns[middle] < column) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < matrix->row_start[row + 1] && matrix->row_columns[low] == column;
}

bool ldpc_matrix_has_lift(const ldpc_matrix *matrix, uint32_t lift)
{
    if (lift == 0 || matrix->rows % lift != 0 || matrix->columns % lift != 0) {
        return false;
    }
    for (uint32_t row = 0; lift > 1 && row < matrix->rows; row++) {
        const uint32_t next = ldpc_qc_rotate(row, lift, 1);
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            if (!has_edge(matrix, next, ldpc_qc_rotate(matrix->row_columns[e], lift, 1))) {
                return false;
            }
        }
    }
    return true;
}

uint32_t ldpc_matrix_lift(const ldpc_matrix *matrix)
{
    uint32_t lift = matrix->rows > 0 ? matrix->rows : 1;
    while (!ldpc_matrix_has_lift(matrix, lift)) {
        lift--;
    }
    return lift;
}

bool ldpc_code_lift(ldpc_context *ctx, const ldpc_code *code, uint32_t *lift)
{
    bool *sent = ldpc_allocate(ctx, code->matrix->columns, sizeof *sent);
    if (sent == NULL) {
        return false;
    }
    ldpc_code_mark_sent(code, sent);
    *lift = ldpc_matrix_lift(code->matrix);
    for (uint32_t column = 0; column < code->matrix->columns; column++) {
        *lift = sent[column] == sent[column - column % *lift] ? *lift : 1;
    }
    ldpc_free(sent);
    return true;
}

bool ldpc_qc_detect(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, ldpc_qc *qc)
{
    *qc = (ldpc_qc){0};
    if (lift == 0) {
        lift = ldpc_matrix_lift(matrix);
    } else if (!ldpc_matrix_has_lift(matrix, lift)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the matrix is not quasi-cyclic with a lift of %u", lift);
    }
    LDPC_INVARIANT(lift > 0);
    *qc = (ldpc_qc){.rows = matrix->rows / lift, .columns = matrix->columns / lift, .lift = lift};
    for (uint32_t row = 0; row < qc->rows; row++) {
        for (uint32_t e = matrix->row_start[row * lift]; e < matrix->row_start[row * lift + 1]; e++) {
            if (!ldpc_qc_add(ctx, qc, row, matrix->row_columns[e] / lift, matrix->row_columns[e] % lift)) {
                ldpc_qc_clear(qc);
                return false;
            }
        }
    }
    return true;
}

void ldpc_qc_rotate_set(const uint32_t *set, uint32_t count, uint32_t lift, uint32_t steps, uint32_t *rotated)
{
    steps %= lift;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        const uint32_t block_end = set[first] - set[first] % lift + lift;
        uint32_t wrapped = first;
        for (; end < count && set[end] < block_end; end++) {
            wrapped += set[end] + steps < block_end;
        }
        for (uint32_t i = wrapped; i < end; i++) {
            *rotated++ = set[i] + steps - lift;
        }
        for (uint32_t i = first; i < wrapped; i++) {
            *rotated++ = set[i] + steps;
        }
    }
}
