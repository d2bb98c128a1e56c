/* Kim, Ramamoorthy and McLaughlin's order (2009): left to right through the degree-2 part of an E2RC matrix.
 */
#include "design/puncture/methods.h"

bool ldpc_puncture_e2rc(ldpc_puncturing *p)
{
    const ldpc_matrix *matrix = p->code.matrix;
    bool first = p->code.pattern.length == 0;
    for (uint32_t column = 0; column < matrix->columns && !ldpc_puncturing_done(p); column++) {
        if (!p->candidate[column] || ldpc_column_degree(matrix, column) != 2) {
            continue;
        }
        const uint32_t *rows = matrix->column_rows + matrix->column_start[column];
        if (first && (rows[0] != 0 || rows[1] != matrix->rows / 2)) {
            ldpc_note(p->ctx, "warning: this is no E2RC matrix, which the PEG method e2rc builds");
        }
        first = false;
        ldpc_puncturing_take(p, column);
    }
    return true;
}
