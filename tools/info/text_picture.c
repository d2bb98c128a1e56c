#include "info/picture.h"

#include "base/memory.h"

#include <stdio.h>

enum { MAX_WIDTH = 100, MAX_HEIGHT = 200 };

static uint32_t cells_for(uint32_t length, uint32_t cell)
{
    return (length + cell - 1) / cell;
}

bool print_text_picture(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    const uint32_t cell_columns = cells_for(matrix->columns, MAX_WIDTH);
    /* Characters are about twice as tall as they are wide. */
    const uint32_t natural_rows = cell_columns > 1 ? 2 * cell_columns : 1;
    const uint32_t least_rows = cells_for(matrix->rows, MAX_HEIGHT);
    const uint32_t cell_rows = natural_rows > least_rows ? natural_rows : least_rows;
    const uint32_t width = cells_for(matrix->columns, cell_columns);
    const uint32_t cells = width * cells_for(matrix->rows, cell_rows);
    uint32_t *ones = ldpc_allocate(ctx, cells, sizeof *ones);
    if (ones == NULL) {
        return false;
    }
    uint32_t most = 1;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            const uint32_t count = ++ones[row / cell_rows * width + matrix->row_columns[e] / cell_columns];
            most = count > most ? count : most;
        }
    }
    if (cell_rows > 1) {
        printf("# a character covers %u rows and %u columns, with up to %u ones\n", cell_rows, cell_columns,
               most);
    }
    const char *shades = cell_rows > 1 ? ".:+*@" : ".1111";
    for (uint32_t cell = 0; cell < cells; cell++) {
        putchar(shades[cells_for(4 * ones[cell], most)]);
        if ((cell + 1) % width == 0) {
            putchar('\n');
        }
    }
    ldpc_free(ones);
    return true;
}
