/*
 * Rotating the blocks no longer maps a shortened matrix onto itself. So a lift is tried by reading its
 * circulants, and is right if they expand to the same matrix.
 */
#include "code/circulants/shortened_qc.h"

#include "code/matrix/edge_list.h"

ldpc_matrix *ldpc_shortened_qc_expand(ldpc_context *ctx, const ldpc_qc *qc, uint32_t k)
{
    const uint32_t shortened = (qc->columns - qc->rows) * qc->lift - k;
    ldpc_matrix *whole = ldpc_qc_expand(ctx, qc);
    if (whole == NULL || shortened == 0) {
        return whole;
    }
    const uint32_t columns = whole->columns - shortened;
    ldpc_edge_list list = {.ctx = ctx};
    for (uint32_t column = 0; column < columns; column++) {
        const uint32_t old = column < k ? column : column + shortened;
        for (uint32_t e = whole->column_start[old]; e < whole->column_start[old + 1]; e++) {
            ldpc_edge_list_add(&list, whole->column_rows[e], column);
        }
    }
    ldpc_matrix_destroy(whole);
    return ldpc_edge_list_finish(&list, qc->rows * qc->lift, columns);
}

static bool last_row_has(const ldpc_qc *qc, ldpc_circulant wanted)
{
    for (size_t i = qc->count; i > 0 && qc->circulants[i - 1].row == wanted.row; i--) {
        if (qc->circulants[i - 1].column == wanted.column && qc->circulants[i - 1].shift == wanted.shift) {
            return true;
        }
    }
    return false;
}

/*
 * Adds the circulants of a row of blocks. Its first check shows all but those of a shortened block, so
 * another new one in a later check means that the lift does not fit.
 */
static bool read_row(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t row, ldpc_qc *qc, bool *fits)
{
    const uint32_t lift = qc->lift;
    const uint32_t k = matrix->columns - matrix->rows;
    const uint32_t shortened = qc->columns * lift - matrix->columns;
    for (uint32_t z = 0; z < lift && *fits; z++) {
        const uint32_t check = row * lift + z;
        for (uint32_t e = matrix->row_start[check]; e < matrix->row_start[check + 1] && *fits; e++) {
            const uint32_t bit = matrix->row_columns[e] + (matrix->row_columns[e] < k ? 0 : shortened);
            const ldpc_circulant found = {row, bit / lift, (bit + lift - z) % lift};
            if (!last_row_has(qc, found)) {
                *fits = z == 0 || (shortened > 0 && found.column == k / lift);
                if (!ldpc_qc_add(ctx, qc, row, found.column, found.shift)) {
                    return false;
                }
            }
        }
    }
    return true;
}

bool ldpc_shortened_qc_read(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, ldpc_qc *qc,
                            bool *fits)
{
    const uint32_t k = matrix->columns - matrix->rows;
    *qc =
        (ldpc_qc){.rows = matrix->rows / lift, .columns = (matrix->columns + lift - 1) / lift, .lift = lift};
    *fits = true;
    for (uint32_t row = 0; row < qc->rows && *fits; row++) {
        if (!read_row(ctx, matrix, row, qc, fits)) {
            return false;
        }
    }
    if (!*fits) {
        return true;
    }
    /* Every edge of the matrix lies on one of the circulants, so it is enough to count them. */
    ldpc_matrix *expanded = ldpc_shortened_qc_expand(ctx, qc, k);
    const bool ok = expanded != NULL;
    *fits = ok && expanded->edges == matrix->edges;
    ldpc_matrix_destroy(expanded);
    return ok;
}
