/* What it is likely to cost a word to close two odd checks of the core. The word search prunes by it. */
#ifndef LDPC_DESIGN_FAMILY_DISTANCES_H
#define LDPC_DESIGN_FAMILY_DISTANCES_H

#include "design/family/columns.h"

/* The price of leaving a check odd, and so the most that one costs. */
#define LDPC_ODD_CHECK_PRICE 4.5F

typedef struct {
    uint32_t lift;
    uint32_t rows;
    float *of;        /* from check 0 of each row to each check */
    float *at_column; /* scratch */
} ldpc_distances;

ldpc_distances ldpc_distances_create(ldpc_arena *arena, const ldpc_plan *plan);

/* Leaving out a column makes the distances hold for all of its shifts. */
void ldpc_distances_fill(ldpc_distances *distances, const ldpc_blueprint *graph,
                         const ldpc_block_columns *columns, const float *prices, uint32_t left_out);

/* Each check's half of the price of the cheapest way between them. */
static inline float ldpc_distance(const ldpc_distances *distances, ldpc_node from, ldpc_node to)
{
    const uint32_t lift = distances->lift;
    const ldpc_node seen = ldpc_node_at(to.block, to.offset + lift - from.offset, lift);
    return distances->of[(from.block * distances->rows + seen.block) * lift + seen.offset];
}

static inline float ldpc_least(float a, float b)
{
    return a < b ? a : b;
}

#endif
