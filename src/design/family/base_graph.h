/*
 * A family while it is being designed: a quasi-cyclic matrix whose edges and shifts can be changed. An edge
 * of its protograph is a circulant, and rows and columns are blocks.
 *
 *                       information       core parity     extension parity
 *                     unsent   sent
 *     core rows      [  x  x | x  x  x | dual-diagonal |                  ]
 *     extension rows [  x  x | x  x  x |    x  x  x    | lower triangular ]
 *
 * Row r brings the parity column `information + r`. A member is the first so many rows, with their columns.
 */
#ifndef LDPC_DESIGN_FAMILY_BASE_GRAPH_H
#define LDPC_DESIGN_FAMILY_BASE_GRAPH_H

#include "design/family/plan.h"
#include "design/family/small_sets/block_columns.h"

/* Of an edge that has yet to be lifted. */
#define LDPC_NO_SHIFT UINT32_MAX

typedef struct {
    const ldpc_plan *plan;
    ldpc_design_weights weights;
    uint32_t tuned_members; /* for which these hold; the lower rates have the weights of the profile */
    uint32_t unsent;        /* blocks of information that are never sent */
    uint32_t members;       /* how many of the plan's have their rows */
    uint32_t given_rows;    /* that came with a family to be extended; all of their edges are fixed */
    ldpc_qc qc;             /* its circulants stand row by row, and belong to the arena */
    uint32_t *row_start;    /* in the circulants; one more than the rows */
    uint32_t *fixed; /* the first this many edges of each row make it encodable, and no search moves them */
} ldpc_base_graph;

static inline ldpc_circulant *ldpc_base_graph_row(const ldpc_base_graph *family, uint32_t row)
{
    return family->qc.circulants + family->row_start[row];
}

static inline uint32_t ldpc_base_graph_degree(const ldpc_base_graph *family, uint32_t row)
{
    return family->row_start[row + 1] - family->row_start[row];
}

/* The edges from here to the start of the next row may be moved, and may get other shifts. */
static inline uint32_t ldpc_first_free_edge(const ldpc_base_graph *family, uint32_t row)
{
    return family->row_start[row] + family->fixed[row];
}

static inline uint32_t ldpc_core_rows(const ldpc_base_graph *family)
{
    return family->unsent + family->plan->core_parity;
}

static inline uint32_t ldpc_core_columns(const ldpc_base_graph *family)
{
    return family->plan->information + ldpc_core_rows(family);
}

static inline uint32_t ldpc_member_rows(const ldpc_base_graph *family, uint32_t member)
{
    return family->unsent + family->plan->members[member].parity;
}

/* The member of the highest rate that has this row. */
static inline uint32_t ldpc_first_member_with(const ldpc_base_graph *family, uint32_t row)
{
    uint32_t member = 0;
    while (ldpc_member_rows(family, member) <= row) {
        member++;
    }
    return member;
}

/* The rows that the members before this one have between them. */
static inline uint32_t ldpc_rows_before(const ldpc_base_graph *family, uint32_t member)
{
    return member > 0 ? ldpc_member_rows(family, member - 1) : 0;
}

/* Where a search starts that may change this member and those after it. */
static inline uint32_t ldpc_first_free_row(const ldpc_base_graph *family, uint32_t member)
{
    const uint32_t row = ldpc_rows_before(family, member);
    return row > family->given_rows ? row : family->given_rows;
}

/* One member, as the analyses take it. It shares the circulants, and holds until an edge moves. */
ldpc_raptor_like ldpc_base_graph_member(const ldpc_base_graph *family, uint32_t member);

/* Sizes that no base graph of the plan exceeds, without circulants. */
ldpc_raptor_like ldpc_largest_base_graph(const ldpc_plan *plan);

/* With room for all of the plan's rows, and none yet. The caller checks the arena. */
ldpc_base_graph ldpc_base_graph_create(ldpc_arena *arena, const ldpc_plan *plan);

void ldpc_base_graph_copy(ldpc_base_graph *to, const ldpc_base_graph *from);

/* Gives it a plain core that decodes, as the start of a search. At most half of the information is unsent. */
void ldpc_base_graph_start(ldpc_base_graph *family, uint32_t unsent);

/* Makes this row the last, and empty. */
void ldpc_base_graph_open_row(ldpc_base_graph *family, uint32_t row);

/* Changes the degree of a row, at its end, and returns its edges. The caller fills in any new ones. */
ldpc_circulant *ldpc_base_graph_resize_row(ldpc_base_graph *family, uint32_t row, uint32_t degree);

bool ldpc_base_graph_has_edge(const ldpc_base_graph *family, uint32_t row, uint32_t column);

/* Without a shift. */
void ldpc_base_graph_add_edge(ldpc_base_graph *family, uint32_t row, uint32_t column);

/* The row has none but fixed edges so far. */
void ldpc_base_graph_add_fixed_edge(ldpc_base_graph *family, uint32_t row, uint32_t column, uint32_t shift);

#endif
