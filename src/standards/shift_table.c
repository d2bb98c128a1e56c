#include "standards/shift_table.h"

#include <stdlib.h>

bool ldpc_add_shift_table(ldpc_context *ctx, ldpc_qc *qc, const char *table)
{
    for (uint32_t row = 0; *table != '\0';) {
        char *end;
        const uint32_t column = (uint32_t)strtoul(table, &end, 10);
        const uint32_t shift = (uint32_t)strtoul(end + 1, &end, 10);
        if (!ldpc_qc_add(ctx, qc, row, column, shift)) {
            return false;
        }
        row += *end == ';';
        table = end + 1;
    }
    return true;
}

bool ldpc_add_staircase(ldpc_context *ctx, ldpc_qc *qc)
{
    bool ok = true;
    for (uint32_t row = 1; ok && row < qc->rows; row++) {
        const uint32_t column = qc->columns - qc->rows + row;
        ok = ldpc_qc_add(ctx, qc, row - 1, column, 0) && ldpc_qc_add(ctx, qc, row, column, 0);
    }
    return ok;
}

bool ldpc_finish_qc_code(ldpc_context *ctx, ldpc_qc *qc, bool complete, ldpc_code *code)
{
    code->matrix = complete ? ldpc_qc_expand(ctx, qc) : NULL;
    ldpc_qc_clear(qc);
    return code->matrix != NULL;
}
