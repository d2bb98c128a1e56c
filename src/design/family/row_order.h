/* Other orders of a family's rows than that in which the members bring them. */
#ifndef LDPC_DESIGN_FAMILY_ROW_ORDER_H
#define LDPC_DESIGN_FAMILY_ROW_ORDER_H

#include "design/family/base_graph.h"

/* A row, below a number by which it is sorted. */
typedef uint64_t ldpc_row_key;

static inline ldpc_row_key ldpc_key_of_row(uint32_t rank, uint32_t row)
{
    return (uint64_t)rank << 32 | row;
}

/* Layers go by their edges to never-sent columns, and then by all of their edges. */
static inline ldpc_row_key ldpc_key_of_layer(uint32_t unsent, uint32_t degree, uint32_t row)
{
    return ldpc_key_of_row(unsent << 16 | degree, row);
}

static inline uint32_t ldpc_row_of_key(ldpc_row_key key)
{
    return (uint32_t)key;
}

/*
 * Sorts the first so many rows as ldpc_best_layer_order would: by their unsent columns, then by degree. That
 * does not depend on the member, so one order of the matrix serves them all.
 */
void ldpc_sort_layers(const ldpc_base_graph *family, uint32_t rows, ldpc_row_key *keys);

/* Row i becomes the row of key i. The circulants stand row by row, before and after. */
bool ldpc_reorder_rows(ldpc_arena *arena, ldpc_qc *qc, const ldpc_row_key *keys);

#endif
