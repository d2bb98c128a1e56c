/* What it is likely to cost a set to close two open checks of the core, by a path of bits between them. */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_CLOSING_COSTS_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_CLOSING_COSTS_H

#include "design/family/small_sets/block_columns.h"

typedef struct {
    uint32_t lift;
    uint32_t rows;
    float *of;        /* from check 0 of each row to each check; the others follow by the cyclic symmetry */
    float *at_column; /* scratch */
} ldpc_closing_costs;

ldpc_closing_costs ldpc_closing_costs_create(ldpc_arena *arena, const ldpc_raptor_like *largest);

/* `bit_costs` has an entry for each column. Leaving out a column makes the costs hold for all its shifts. */
void ldpc_closing_costs_fill(ldpc_closing_costs *costs, const ldpc_block_columns *columns,
                             const float *bit_costs, uint32_t left_out);

/* Each check's half of the cost of the cheapest path between them. */
static inline float ldpc_closing_cost(const ldpc_closing_costs *costs, ldpc_lifted_node from,
                                      ldpc_lifted_node to)
{
    const uint32_t lift = costs->lift;
    const ldpc_lifted_node seen = ldpc_lifted_node_at(to.block, to.offset + lift - from.offset, lift);
    return costs->of[(from.block * costs->rows + seen.block) * lift + seen.offset];
}

/* Unlike fminf, this is a single instruction. */
static inline float ldpc_lesser_cost(float a, float b)
{
    return a < b ? a : b;
}

#endif
