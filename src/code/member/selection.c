#include "code/member/selection.h"

#include "base/memory.h"
#include "code/matrix/edge_list.h"

#define DROPPED UINT32_MAX

static ldpc_matrix *select_matrix(ldpc_context *ctx, const ldpc_matrix *matrix, const uint32_t *position,
                                  uint32_t columns, const bool *dropped_rows)
{
    ldpc_edge_list edges = {.ctx = ctx};
    uint32_t rows = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        if (dropped_rows != NULL && dropped_rows[row]) {
            continue;
        }
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            if (position[matrix->row_columns[e]] != DROPPED) {
                ldpc_edge_list_add(&edges, rows, position[matrix->row_columns[e]]);
            }
        }
        rows++;
    }
    /* A matrix has at least one row, if only an empty one. */
    return ldpc_edge_list_finish(&edges, rows > 0 ? rows : 1, columns);
}

static bool select_pattern(ldpc_context *ctx, const ldpc_pattern *old, const uint32_t *position,
                           ldpc_pattern *pattern)
{
    pattern->order = ldpc_allocate(ctx, old->length, sizeof *pattern->order);
    for (uint32_t i = 0; pattern->order != NULL && i < old->length; i++) {
        if (position[old->order[i]] != DROPPED) {
            pattern->order[pattern->length++] = position[old->order[i]];
            pattern->punctured += i < old->punctured;
            pattern->never += i < old->never;
        }
    }
    return pattern->order != NULL;
}

bool ldpc_code_from_columns(ldpc_context *ctx, const ldpc_code *code, const uint32_t *columns, uint32_t count,
                            const bool *dropped_rows, ldpc_code *result)
{
    *result = (ldpc_code){0};
    uint32_t *position = ldpc_allocate(ctx, code->matrix->columns, sizeof *position);
    if (position == NULL) {
        return false;
    }
    for (uint32_t column = 0; column < code->matrix->columns; column++) {
        position[column] = DROPPED;
    }
    for (uint32_t i = 0; i < count; i++) {
        position[columns[i]] = i;
    }
    result->matrix = select_matrix(ctx, code->matrix, position, count, dropped_rows);
    const bool ok = result->matrix != NULL && select_pattern(ctx, &code->pattern, position, &result->pattern);
    if (!ok) {
        ldpc_code_clear(result);
    }
    ldpc_free(position);
    return ok;
}
