/*
 * The most reliable basis of a frame: the independent nodes with the strongest beliefs, and the generator
 * that is systematic on them. The code is that of the payload, so all its words have a right CRC.
 */
#ifndef LDPC_DECODE_OSD_BASIS_H
#define LDPC_DECODE_OSD_BASIS_H

#include "code/matrix/bit_matrix.h"
#include "decode/graph.h"
#include "decode/osd/kernel.h"

typedef struct {
    uint32_t size;       /* the bits of the payload */
    uint32_t rest;       /* the nodes outside the basis */
    uint32_t rest_words; /* in a row, at least 1 */

    /* Filled in by ldpc_basis_find. */
    const float *beliefs;
    uint32_t *basis_node; /* the least reliable first */
    uint32_t *rest_node;  /* roughly, the most reliable first */
    uint32_t erased;      /* the first basis nodes, whose rows meet only nodes with an LLR of 0 */
    uint64_t *rows;       /* for each basis node, the rest nodes that flip with it */
    uint64_t *encoded;    /* the rest of the codeword that agrees with the beliefs on the basis */

    const ldpc_osd_kernel *kernel;
    uint64_t *generator; /* a column for each node */
    uint8_t *offset;     /* the codeword of the payload 0 */
    ldpc_columns columns;
    uint64_t *sorted; /* the size of a belief above the number of its node; twice as long, for sorting */
    uint64_t *free_rows;
    uint32_t *row_place; /* in the basis, for each row of the columns */
    uint32_t *rest_column;
} ldpc_basis;

/* The payload is not empty. */
bool ldpc_basis_init(ldpc_arena *arena, ldpc_basis *basis, const ldpc_link *link, const ldpc_graph *graph,
                     ldpc_kernel kernel);

/* The beliefs must stay as they are while the basis is in use. They may be the LLRs themselves. */
void ldpc_basis_find(ldpc_basis *basis, const float *beliefs, const float *llrs);

static inline const uint64_t *ldpc_basis_row(const ldpc_basis *basis, uint32_t place)
{
    return basis->rows + (size_t)place * basis->rest_words;
}

#endif
