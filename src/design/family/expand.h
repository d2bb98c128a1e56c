/* From the circulants of a family to its code. */
#ifndef LDPC_DESIGN_FAMILY_EXPAND_H
#define LDPC_DESIGN_FAMILY_EXPAND_H

#include "design/family/base_graph.h"

/* The expanded and shortened matrix, with outer checks, and with its rows sorted into layers, as the plan
 * says. */
ldpc_matrix *ldpc_base_graph_matrix(ldpc_context *ctx, const ldpc_base_graph *family);

/* A family's puncturing order: the columns that are never sent, and then the parity from right to left. */
static inline uint32_t ldpc_family_order(uint32_t place, uint32_t never, uint32_t columns)
{
    return place < never ? place : columns - 1 - (place - never);
}

/* Fills a zeroed code, and selects its longest member. The caller clears it, also on failure. */
bool ldpc_base_graph_expand(ldpc_context *ctx, const ldpc_base_graph *family, ldpc_code *code);

#endif
