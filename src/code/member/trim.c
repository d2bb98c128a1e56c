/*
 * A member's decoding graph as a code of its own. Parity columns are independent, so if some of them lie in
 * only as many rows as they number, those rows do no more than define them. Both can then go, and the code on
 * the other columns stays what it was.
 */
#include <ldpc/derive.h>

#include "base/memory.h"
#include "code/member/selection.h"
#include "code/member/silent_checks.h"

#include <string.h>

/* Flags the unsent parity columns that lie in silent rows alone. */
static void mark_idle_columns(const ldpc_code *code, const ldpc_encoder *encoder, const bool *silent,
                              bool *idle)
{
    const ldpc_matrix *matrix = code->matrix;
    for (uint32_t i = 0; i < code->pattern.punctured; i++) {
        const uint32_t column = code->pattern.order[i];
        idle[column] = true;
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            idle[column] = idle[column] && silent[matrix->column_rows[e]];
        }
    }
    for (uint32_t i = 0; i < ldpc_encoder_dimension(encoder); i++) {
        idle[ldpc_encoder_information_columns(encoder)[i]] = false;
    }
}

static bool has_a_column_for_each_row(const ldpc_matrix *matrix, const bool *silent, const bool *idle)
{
    int64_t surplus = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        surplus += silent[row] && ldpc_row_degree(matrix, row) > 0;
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        surplus -= idle[column];
    }
    return surplus == 0;
}

/* Narrows both sets to the largest square in the last corner that can go: the unsent levels of an extension.
 */
static void narrow_to_corner(const ldpc_matrix *matrix, bool *silent, bool *idle)
{
    uint32_t size = 0;
    uint32_t top_row = matrix->rows;
    for (uint32_t taken = 1; taken <= matrix->columns && idle[matrix->columns - taken]; taken++) {
        const uint32_t row = matrix->column_rows[matrix->column_start[matrix->columns - taken]];
        top_row = row < top_row ? row : top_row;
        size = matrix->rows - top_row == taken ? taken : size;
    }
    memset(idle, 0, (matrix->columns - size) * sizeof *idle);
    for (uint32_t row = 0; row < matrix->rows; row++) {
        silent[row] = row >= matrix->rows - size;
    }
}

bool ldpc_code_trim(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, ldpc_code *trimmed,
                    uint32_t *columns)
{
    const ldpc_matrix *matrix = code->matrix;
    *trimmed = (ldpc_code){0};
    if (!ldpc_encoder_fits(ctx, encoder, matrix)) {
        return false;
    }
    ldpc_arena arena = {.ctx = ctx};
    bool *silent = LDPC_NEW(&arena, bool, matrix->rows);
    bool *idle = LDPC_NEW(&arena, bool, matrix->columns);
    uint32_t *kept = columns != NULL ? columns : LDPC_NEW(&arena, uint32_t, matrix->columns);
    bool ok = !arena.failed && ldpc_mark_silent_checks(ctx, code, encoder, silent);
    if (ok) {
        mark_idle_columns(code, encoder, silent, idle);
        if (!has_a_column_for_each_row(matrix, silent, idle)) {
            narrow_to_corner(matrix, silent, idle);
        }
        uint32_t count = 0;
        for (uint32_t column = 0; column < matrix->columns; column++) {
            if (!idle[column]) {
                kept[count++] = column;
            }
        }
        ok = ldpc_code_from_columns(ctx, code, kept, count, silent, trimmed);
    }
    ldpc_arena_free(&arena);
    return ok;
}
