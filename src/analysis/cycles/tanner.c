#include "analysis/cycles/tanner.h"

bool ldpc_tanner_build(ldpc_arena *arena, const ldpc_matrix *matrix, ldpc_tanner *graph)
{
    const uint32_t columns = matrix->columns;
    const uint32_t nodes = columns + matrix->rows;
    *graph = (ldpc_tanner){columns, nodes, matrix->edges, LDPC_NEW(arena, uint32_t, nodes + 1),
                           LDPC_NEW(arena, ldpc_half_edge, 2 * matrix->edges)};
    uint32_t *filled = LDPC_NEW(arena, uint32_t, matrix->rows);
    if (arena->failed) {
        return false;
    }
    for (uint32_t row = 0; row <= matrix->rows; row++) {
        graph->start[columns + row] = matrix->edges + matrix->row_start[row];
    }
    for (uint32_t column = 0; column < columns; column++) {
        graph->start[column] = matrix->column_start[column];
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            const uint32_t row = matrix->column_rows[e];
            graph->links[e] = (ldpc_half_edge){columns + row, e};
            graph->links[graph->start[columns + row] + filled[row]++] = (ldpc_half_edge){column, e};
        }
    }
    return true;
}
