/* Peeling: a check with one unknown column recovers that column. */
#include "code/member/recovery.h"

#include "base/memory.h"
#include "base/report.h"

typedef struct {
    uint32_t count;
    uint32_t sum; /* of their numbers, which names the last one left */
} unknown_columns;

bool ldpc_peel(ldpc_context *ctx, const ldpc_matrix *matrix, bool *is_unknown, ldpc_edge *order,
               uint32_t *count)
{
    ldpc_arena arena = {.ctx = ctx};
    unknown_columns *unknown = LDPC_NEW(&arena, unknown_columns, matrix->rows);
    uint32_t *ready_rows = LDPC_NEW(&arena, uint32_t, matrix->rows);
    if (arena.failed) {
        ldpc_arena_free(&arena);
        return false;
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column];
             is_unknown[column] && e < matrix->column_start[column + 1]; e++) {
            unknown[matrix->column_rows[e]].count++;
            unknown[matrix->column_rows[e]].sum += column;
        }
    }
    uint32_t ready = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        if (unknown[row].count == 1) {
            ready_rows[ready++] = row;
        }
    }
    uint32_t recovered = 0;
    for (uint32_t next = 0; next < ready; next++) {
        if (unknown[ready_rows[next]].count == 0) {
            continue;
        }
        const uint32_t column = unknown[ready_rows[next]].sum;
        is_unknown[column] = false;
        if (order != NULL) {
            order[recovered++] = (ldpc_edge){ready_rows[next], column};
        }
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            const uint32_t row = matrix->column_rows[e];
            unknown[row].sum -= column;
            if (--unknown[row].count == 1) {
                ready_rows[ready++] = row;
            }
        }
    }
    if (order != NULL) {
        *count = recovered;
    }
    ldpc_arena_free(&arena);
    return true;
}

/* One more than that of the last other column of the row. */
static uint32_t step_of(const ldpc_matrix *matrix, ldpc_edge recovered, const uint32_t *steps)
{
    uint32_t last = 0;
    for (uint32_t e = matrix->row_start[recovered.row]; e < matrix->row_start[recovered.row + 1]; e++) {
        const uint32_t other = matrix->row_columns[e];
        last = other != recovered.column && steps[other] > last ? steps[other] : last;
    }
    return last + 1;
}

bool ldpc_code_recovery_steps(ldpc_context *ctx, const ldpc_code *code, uint32_t *steps)
{
    const ldpc_matrix *matrix = code->matrix;
    ldpc_arena arena = {.ctx = ctx};
    bool *is_unknown = LDPC_NEW(&arena, bool, matrix->columns);
    ldpc_edge *order = LDPC_NEW(&arena, ldpc_edge, code->pattern.punctured);
    for (uint32_t i = 0; !arena.failed && i < code->pattern.punctured; i++) {
        is_unknown[code->pattern.order[i]] = true;
    }
    uint32_t count = 0;
    const bool ok = !arena.failed && ldpc_peel(ctx, matrix, is_unknown, order, &count);
    for (uint32_t column = 0; ok && column < matrix->columns; column++) {
        steps[column] = is_unknown[column] ? LDPC_NEVER_RECOVERED : 0;
    }
    for (uint32_t i = 0; i < count; i++) {
        steps[order[i].column] = step_of(matrix, order[i], steps);
    }
    ldpc_arena_free(&arena);
    return ok;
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
