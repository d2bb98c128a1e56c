/* A member's protograph by columns. It follows changes of shifts, and holds until an edge moves. */
#ifndef LDPC_DESIGN_FAMILY_COLUMNS_H
#define LDPC_DESIGN_FAMILY_COLUMNS_H

#include "design/family/protograph.h"

/* A bit or a check of the lift. */
typedef struct {
    uint16_t block;
    uint16_t offset;
} ldpc_node;

/* For an offset below twice the lifting size. */
static inline ldpc_node ldpc_node_at(uint32_t block, uint32_t offset, uint32_t lift)
{
    return (ldpc_node){(uint16_t)block, (uint16_t)(offset < lift ? offset : offset - lift)};
}

typedef struct {
    uint32_t row;
    const uint16_t *shift;
} ldpc_column_edge;

static inline ldpc_node ldpc_check_along(const ldpc_column_edge *edge, ldpc_node bit, uint32_t lift)
{
    return ldpc_node_at(edge->row, bit.offset + lift - *edge->shift, lift);
}

/* The edges are in the order of their rows. A later row's edge to its own parity is left out. */
typedef struct {
    ldpc_column_edge *edges;
    uint32_t core_degree;
    uint32_t degree;
} ldpc_block_column;

typedef struct {
    ldpc_block_column *of;
    ldpc_column_edge *edges;
} ldpc_block_columns;

ldpc_block_columns ldpc_columns_create(ldpc_arena *arena, const ldpc_plan *plan);

void ldpc_columns_fill(ldpc_block_columns *columns, const ldpc_blueprint *graph, uint32_t member);

#endif
