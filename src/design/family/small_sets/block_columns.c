#include "design/family/small_sets/block_columns.h"

#include <string.h>

ldpc_block_columns ldpc_block_columns_create(ldpc_arena *arena, const ldpc_raptor_like *largest)
{
    return (ldpc_block_columns){.of = LDPC_NEW(arena, ldpc_block_column, largest->qc.columns),
                                .edges = LDPC_NEW(arena, const ldpc_circulant *, largest->qc.count),
                                .row_start = LDPC_NEW(arena, uint32_t, largest->qc.rows + 1)};
}

static bool is_listed(const ldpc_raptor_like *code, const ldpc_circulant *edge)
{
    return edge->row < code->core_rows || edge->column != ldpc_parity_of_row(code, edge->row);
}

void ldpc_block_columns_fill(ldpc_block_columns *columns, const ldpc_raptor_like *code)
{
    const ldpc_qc *qc = &code->qc;
    columns->code = *code;
    memset(columns->of, 0, qc->columns * sizeof *columns->of);
    uint32_t e = 0;
    for (uint32_t row = 0; row < qc->rows; row++) {
        for (; e < qc->count && qc->circulants[e].row == row; e++) {
            columns->of[qc->circulants[e].column].degree += is_listed(code, &qc->circulants[e]);
        }
        columns->row_start[row + 1] = e;
    }
    const ldpc_circulant **next = columns->edges;
    for (ldpc_block_column *column = columns->of; column < columns->of + qc->columns; column++) {
        column->edges = next;
        next += column->degree;
        column->degree = 0;
    }
    for (const ldpc_circulant *edge = qc->circulants; edge < qc->circulants + qc->count; edge++) {
        if (is_listed(code, edge)) {
            ldpc_block_column *column = &columns->of[edge->column];
            column->edges[column->degree++] = edge;
            column->core_degree += edge->row < code->core_rows;
        }
    }
}
