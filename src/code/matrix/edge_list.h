/* The edges of a matrix that is being built. */
#ifndef LDPC_CODE_MATRIX_EDGE_LIST_H
#define LDPC_CODE_MATRIX_EDGE_LIST_H

#include <ldpc/matrix.h>

/* Start from {.ctx = ctx}. After a failure, additions do nothing and finishing gives NULL. */
typedef struct {
    ldpc_context *ctx;
    ldpc_edge *edges;
    size_t count;
    size_t capacity;
    bool failed;
} ldpc_edge_list;

void ldpc_edge_list_add(ldpc_edge_list *list, uint32_t row, uint32_t column);

/* Makes the matrix, and frees the list either way. */
ldpc_matrix *ldpc_edge_list_finish(ldpc_edge_list *list, uint32_t rows, uint32_t columns);

#endif
