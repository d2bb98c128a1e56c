#include "design/family/columns.h"

#include <string.h>

ldpc_block_columns ldpc_columns_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    ldpc_block_columns columns;
    columns.of = LDPC_NEW(arena, ldpc_block_column, ldpc_most_columns(plan));
    columns.edges = LDPC_NEW(arena, ldpc_column_edge, ldpc_most_rows(plan) * LDPC_ROW_CAPACITY);
    return columns;
}

static uint32_t first_listed_edge(const ldpc_blueprint *graph, uint32_t row)
{
    return row < ldpc_core_rows(graph) ? 0 : 1;
}

void ldpc_columns_fill(ldpc_block_columns *columns, const ldpc_blueprint *graph, uint32_t member)
{
    const uint32_t rows = ldpc_member_rows(graph, member);
    const uint32_t count = graph->plan->information + rows;
    memset(columns->of, 0, count * sizeof *columns->of);
    for (uint32_t r = 0; r < rows; r++) {
        for (uint32_t i = first_listed_edge(graph, r); i < graph->rows[r].degree; i++) {
            columns->of[graph->rows[r].edges[i].column].degree++;
        }
    }
    ldpc_column_edge *next = columns->edges;
    for (ldpc_block_column *column = columns->of; column < columns->of + count; column++) {
        column->edges = next;
        next += column->degree;
        column->degree = 0;
    }
    for (uint32_t r = 0; r < rows; r++) {
        for (uint32_t i = first_listed_edge(graph, r); i < graph->rows[r].degree; i++) {
            const ldpc_block_edge *edge = &graph->rows[r].edges[i];
            ldpc_block_column *column = &columns->of[edge->column];
            column->edges[column->degree++] = (ldpc_column_edge){r, &edge->shift};
            column->core_degree += r < ldpc_core_rows(graph);
        }
    }
}
