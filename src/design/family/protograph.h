/*
 * A protograph and its shifts. The columns are the information, whose first blocks are never sent, and then
 * one of parity for each row. The core's parity is dual-diagonal; a later row may use any earlier column.
 */
#ifndef LDPC_DESIGN_FAMILY_PROTOGRAPH_H
#define LDPC_DESIGN_FAMILY_PROTOGRAPH_H

#include "base/memory.h"
#include "design/family/plan.h"

enum { LDPC_ROW_CAPACITY = 40, LDPC_NO_SHIFT = UINT16_MAX };

/* Check z of the row holds bit (z + shift) mod lift of the column. */
typedef struct {
    uint16_t column;
    uint16_t shift;
} ldpc_block_edge;

typedef struct {
    uint32_t degree;
    uint32_t fixed; /* the first this many edges make the code encodable, and no search moves them */
    ldpc_block_edge edges[LDPC_ROW_CAPACITY];
} ldpc_block_row;

typedef struct {
    const ldpc_plan *plan;
    uint32_t unsent;     /* blocks */
    uint32_t members;    /* how many of the plan's have their rows */
    uint32_t given_rows; /* that came with a code to be extended; all of their edges are fixed */
    ldpc_block_row *rows;
} ldpc_blueprint;

static inline uint32_t ldpc_core_rows(const ldpc_blueprint *graph)
{
    return graph->unsent + graph->plan->core_parity;
}

static inline uint32_t ldpc_core_columns(const ldpc_blueprint *graph)
{
    return graph->plan->information + ldpc_core_rows(graph);
}

static inline uint32_t ldpc_member_rows(const ldpc_blueprint *graph, uint32_t member)
{
    return graph->unsent + graph->plan->members[member].parity;
}

/* The rows that the members before this one have between them. */
static inline uint32_t ldpc_rows_before(const ldpc_blueprint *graph, uint32_t member)
{
    return member > 0 ? ldpc_member_rows(graph, member - 1) : 0;
}

/* Where a search starts that may change this member and those after it. */
static inline uint32_t ldpc_first_free_row(const ldpc_blueprint *graph, uint32_t member)
{
    const uint32_t row = ldpc_rows_before(graph, member);
    return row > graph->given_rows ? row : graph->given_rows;
}

/* Bounds for any protograph of the plan. */
uint32_t ldpc_most_core_rows(const ldpc_plan *plan);
uint32_t ldpc_most_core_columns(const ldpc_plan *plan);
uint32_t ldpc_most_rows(const ldpc_plan *plan);
uint32_t ldpc_most_columns(const ldpc_plan *plan);

/* With room for all of the plan's rows, and none yet. */
ldpc_blueprint ldpc_blueprint_create(ldpc_arena *arena, const ldpc_plan *plan);

bool ldpc_row_has(const ldpc_block_row *row, uint32_t column);

/* Without a shift. */
void ldpc_row_add(ldpc_block_row *row, uint32_t column);

/* Adds an edge that no search moves. It comes before any other. */
void ldpc_row_fix(ldpc_block_row *row, uint32_t column, uint32_t shift);

/* Gives it a plain core that decodes, as the start of a search. At most half of the information is unsent. */
void ldpc_blueprint_start(ldpc_blueprint *graph, uint32_t unsent);

/* Makes the row one that holds nothing but its own parity. */
void ldpc_blueprint_start_row(ldpc_blueprint *graph, uint32_t row);

void ldpc_blueprint_copy(ldpc_blueprint *to, const ldpc_blueprint *from);

#endif
