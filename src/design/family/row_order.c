#include "design/family/row_order.h"

#include "base/sort.h"

#include <string.h>

void ldpc_sort_layers(const ldpc_base_graph *family, uint32_t rows, ldpc_row_key *keys)
{
    /* Later rows tend to be lighter, so backward there is less to sort. */
    for (uint32_t row = 0; row < rows; row++) {
        uint32_t unsent = 0;
        for (uint32_t e = family->row_start[row]; e < family->row_start[row + 1]; e++) {
            unsent += family->qc.circulants[e].column < family->unsent;
        }
        keys[rows - 1 - row] = ldpc_key_of_layer(unsent, ldpc_base_graph_degree(family, row), row);
    }
    ldpc_insertion_sort(keys, rows);
}

bool ldpc_reorder_rows(ldpc_arena *arena, ldpc_qc *qc, const ldpc_row_key *keys)
{
    ldpc_circulant *old = LDPC_NEW(arena, ldpc_circulant, qc->count);
    if (old == NULL) {
        return false;
    }
    memcpy(old, qc->circulants, qc->count * sizeof *old);
    size_t count = 0;
    for (uint32_t row = 0; row < qc->rows; row++) {
        for (size_t e = 0; e < qc->count && count < qc->count; e++) {
            if (old[e].row == ldpc_row_of_key(keys[row])) {
                qc->circulants[count++] = (ldpc_circulant){row, old[e].column, old[e].shift};
            }
        }
    }
    return true;
}
