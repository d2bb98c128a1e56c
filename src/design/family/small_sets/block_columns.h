/* A raptor-like quasi-cyclic code, and its circulants listed column by column. */
#ifndef LDPC_DESIGN_FAMILY_SMALL_SETS_BLOCK_COLUMNS_H
#define LDPC_DESIGN_FAMILY_SMALL_SETS_BLOCK_COLUMNS_H

#include "base/memory.h"

#include <ldpc/qc.h>

/*
 * The first rows are the core. Each extension row after them brings one parity column of its own, with the
 * shift 0, and may use any earlier column. Any quasi-cyclic code is of this kind, with all rows in the core.
 * Rows, columns and the lift are below 65535.
 */
typedef struct {
    ldpc_qc qc; /* the circulants stand row by row */
    uint32_t core_rows;
    uint32_t unsent; /* the first this many columns */
} ldpc_raptor_like;

static inline uint32_t ldpc_parity_of_row(const ldpc_raptor_like *code, uint32_t row)
{
    return code->qc.columns - code->qc.rows + row;
}

static inline uint32_t ldpc_columns_in_core(const ldpc_raptor_like *code)
{
    return ldpc_parity_of_row(code, code->core_rows);
}

/* A bit or a check of the expanded code. */
typedef struct {
    uint16_t block;
    uint16_t offset;
} ldpc_lifted_node;

/* For an offset below twice the lift. */
static inline ldpc_lifted_node ldpc_lifted_node_at(uint32_t block, uint32_t offset, uint32_t lift)
{
    return (ldpc_lifted_node){(uint16_t)block, (uint16_t)(offset < lift ? offset : offset - lift)};
}

/* The check that a circulant joins to this bit of its column. */
static inline ldpc_lifted_node ldpc_check_along(const ldpc_circulant *edge, ldpc_lifted_node bit,
                                                uint32_t lift)
{
    return ldpc_lifted_node_at(edge->row, bit.offset + lift - edge->shift, lift);
}

/* In the order of their rows, so those of the core come first. That of a row to its own parity is left out.
 */
typedef struct {
    const ldpc_circulant **edges;
    uint32_t core_degree;
    uint32_t degree;
} ldpc_block_column;

/* It points into the code's circulants, so it follows changes of their shifts. */
typedef struct {
    ldpc_raptor_like code;
    ldpc_block_column *of;
    const ldpc_circulant **edges;
    uint32_t *row_start; /* in the code's circulants */
} ldpc_block_columns;

/* With room for codes of up to that size, whose circulants are not read. The caller checks the arena. */
ldpc_block_columns ldpc_block_columns_create(ldpc_arena *arena, const ldpc_raptor_like *largest);

void ldpc_block_columns_fill(ldpc_block_columns *columns, const ldpc_raptor_like *code);

#endif
