#include "code/matrix/edge_list.h"

#include "base/memory.h"
#include "base/report.h"

void ldpc_edge_list_add(ldpc_edge_list *list, uint32_t row, uint32_t column)
{
    if (list->failed) {
        return;
    }
    ldpc_edge *edges = NULL;
    if (list->count == LDPC_MAX_EDGES) {
        ldpc_set_error(list->ctx, LDPC_ERROR_LIMIT, "the matrix is beyond the limit of %d edges",
                       LDPC_MAX_EDGES);
    } else {
        edges = ldpc_grow(list->ctx, list->edges, &list->capacity, list->count + 1, sizeof *edges);
    }
    list->failed = edges == NULL;
    if (edges != NULL) {
        edges[list->count++] = (ldpc_edge){.row = row, .column = column};
        list->edges = edges;
    }
}

ldpc_matrix *ldpc_edge_list_finish(ldpc_edge_list *list, uint32_t rows, uint32_t columns)
{
    ldpc_matrix *matrix =
        list->failed ? NULL : ldpc_matrix_create(list->ctx, rows, columns, list->edges, list->count);
    ldpc_free(list->edges);
    *list = (ldpc_edge_list){.ctx = list->ctx};
    return matrix;
}
