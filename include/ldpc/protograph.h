/*
 * A protograph (Thorpe 2003): a small graph, with parallel edges allowed, of which a code is many interleaved
 * copies. It is a table that counts the edges between each check and each column.
 */
#ifndef LDPC_PROTOGRAPH_H
#define LDPC_PROTOGRAPH_H

#include <ldpc/qc.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_MAX_PROTOGRAPH_CELLS = 1 << 24 };

/* Owns its table and its order. After a failure, the functions that fill one leave it zeroed. */
typedef struct {
    uint32_t rows;
    uint32_t columns;
    uint32_t *edges;      /* edges[row * columns + column] */
    ldpc_pattern pattern; /* as in a code: the first `punctured` columns of the order are not sent */
} ldpc_protograph;

/* Gives it this size, without edges and with every column sent. */
bool ldpc_protograph_init(ldpc_context *ctx, ldpc_protograph *graph, uint32_t rows, uint32_t columns);

/* Frees the table and the order, and zeroes the rest. */
void ldpc_protograph_clear(ldpc_protograph *graph);

/* Replaces the pattern with a checked copy of this one. */
bool ldpc_protograph_set_pattern(ldpc_context *ctx, ldpc_protograph *graph, const ldpc_pattern *pattern);

/* Counts the circulants of each block. Every column is sent. */
bool ldpc_protograph_of_qc(ldpc_context *ctx, const ldpc_qc *qc, ldpc_protograph *graph);

/*
 * The protograph of the selected member, whose unsent blocks become columns that are never sent. Its matrix
 * and its unsent columns must both have this lift; with a lift of 1 a code is its own protograph.
 */
bool ldpc_protograph_of_code(ldpc_context *ctx, const ldpc_code *code, uint32_t lift, ldpc_protograph *graph);

LDPC_END_DECLARATIONS

#endif
