/* Peeling: a check with one unknown column recovers that column. */
#include "code/recovery.h"

#include "base/memory.h"
#include "base/report.h"

typedef struct {
    uint32_t count;
    uint32_t sum; /* of their numbers, which names the last one left */
} unknown_columns;

bool ldpc_code_recovery_steps(ldpc_context *ctx, const ldpc_code *code, uint32_t *steps)
{
    const ldpc_matrix *matrix = code->matrix;
    ldpc_arena arena = {.ctx = ctx};
    unknown_columns *unknown = LDPC_NEW(&arena, unknown_columns, matrix->rows);
    uint32_t *ready_rows = LDPC_NEW(&arena, uint32_t, matrix->rows);
    uint32_t *ready_step = LDPC_NEW(&arena, uint32_t, matrix->rows);
    if (arena.failed) {
        ldpc_arena_free(&arena);
        return false;
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        steps[column] = 0;
    }
    for (uint32_t i = 0; i < code->pattern.punctured; i++) {
        const uint32_t column = code->pattern.order[i];
        steps[column] = LDPC_NEVER_RECOVERED;
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            unknown[matrix->column_rows[e]].count++;
            unknown[matrix->column_rows[e]].sum += column;
        }
    }
    uint32_t ready = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        if (unknown[row].count == 1) {
            ready_step[ready] = 1;
            ready_rows[ready++] = row;
        }
    }
    for (uint32_t next = 0; next < ready; next++) {
        if (unknown[ready_rows[next]].count == 0) {
            continue;
        }
        const uint32_t column = unknown[ready_rows[next]].sum;
        steps[column] = ready_step[next];
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            const uint32_t row = matrix->column_rows[e];
            unknown[row].sum -= column;
            if (--unknown[row].count == 1) {
                ready_step[ready] = steps[column] + 1;
                ready_rows[ready++] = row;
            }
        }
    }
    ldpc_arena_free(&arena);
    return true;
}

bool ldpc_warn_of_lost_bits(ldpc_context *ctx, const ldpc_code *code, uint32_t first, uint32_t end,
                            const char *advice)
{
    uint32_t *steps = ldpc_allocate(ctx, code->matrix->columns, sizeof *steps);
    const bool ok = steps != NULL && ldpc_code_recovery_steps(ctx, code, steps);
    uint32_t lost = 0;
    for (uint32_t i = first; ok && i < end; i++) {
        lost += steps[code->pattern.order[i]] == LDPC_NEVER_RECOVERED;
    }
    if (lost > 0) {
        ldpc_note(
            ctx,
            "warning: decoding can never recover %u of the punctured bits, which lie in a stopping set; %s",
            lost, advice);
    }
    ldpc_free(steps);
    return ok;
}
