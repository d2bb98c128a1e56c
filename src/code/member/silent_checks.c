#include "code/member/silent_checks.h"

#include "base/memory.h"

typedef struct {
    const ldpc_matrix *matrix;
    bool *silent;
    uint32_t *degree; /* of each unsent parity column, in the rows that remain; 0 for other columns */
    uint32_t *leaves;
    uint32_t leaf_count;
} pruning;

static void silence_rows_of(pruning *p, uint32_t column)
{
    const ldpc_matrix *matrix = p->matrix;
    for (uint32_t i = matrix->column_start[column]; i < matrix->column_start[column + 1]; i++) {
        const uint32_t row = matrix->column_rows[i];
        for (uint32_t e = matrix->row_start[row]; !p->silent[row] && e < matrix->row_start[row + 1]; e++) {
            const uint32_t neighbour = matrix->row_columns[e];
            if (p->degree[neighbour] > 0 && --p->degree[neighbour] == 1) {
                p->leaves[p->leaf_count++] = neighbour;
            }
        }
        p->silent[row] = true;
    }
}

static void prune(pruning *p, const ldpc_encoder *encoder, const uint32_t *steps)
{
    const uint32_t columns = p->matrix->columns;
    for (uint32_t column = 0; column < columns; column++) {
        p->degree[column] = steps[column] > 0 ? ldpc_column_degree(p->matrix, column) : 0;
    }
    for (uint32_t i = 0; encoder != NULL && i < ldpc_encoder_dimension(encoder); i++) {
        p->degree[ldpc_encoder_information_columns(encoder)[i]] = 0;
    }
    for (uint32_t column = 0; column < columns; column++) {
        if (p->degree[column] == 1) {
            p->leaves[p->leaf_count++] = column;
        }
    }
    for (uint32_t column = 0; column < columns; column++) {
        if (steps[column] == LDPC_NEVER_RECOVERED) {
            silence_rows_of(p, column);
        }
    }
    while (p->leaf_count > 0) {
        silence_rows_of(p, p->leaves[--p->leaf_count]);
    }
}

bool ldpc_mark_silent_checks(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                             bool *silent)
{
    const ldpc_matrix *matrix = code->matrix;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        silent[row] = ldpc_row_degree(matrix, row) == 0;
    }
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *steps = LDPC_NEW(&arena, uint32_t, matrix->columns);
    pruning p = {matrix, silent, LDPC_NEW(&arena, uint32_t, matrix->columns),
                 LDPC_NEW(&arena, uint32_t, matrix->columns), 0};
    const bool ok = !arena.failed && ldpc_code_recovery_steps(ctx, code, steps);
    if (ok) {
        prune(&p, encoder, steps);
    }
    ldpc_arena_free(&arena);
    return ok;
}
