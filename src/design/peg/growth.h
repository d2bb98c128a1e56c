/* A Tanner graph that grows one edge at a time. */
#ifndef LDPC_DESIGN_GROWTH_H
#define LDPC_DESIGN_GROWTH_H

#include "base/memory.h"
#include "base/random.h"

#include <ldpc/matrix.h>

typedef struct {
    uint32_t rows;
    uint32_t columns;
    bool by_ace;
    ldpc_random random;
    uint32_t shortest_cycle; /* the fewest columns in a cycle that ldpc_peg_graph_complete has closed */
    /* A column's rows lie at column_rows[column_start[c]]; a row's columns at row_columns[r * row_room]. */
    const uint32_t *column_start;
    uint32_t *column_rows;
    uint32_t *column_fill;
    uint32_t *row_columns;
    uint32_t *row_degree;
    uint32_t row_room;
    /* The search from one column. */
    uint32_t *distance; /* of each row, in rows along the path; 0 where it was not reached */
    uint32_t *queue;
    uint32_t *column_visit;
    uint32_t visit;
    uint32_t *path_ace; /* one more than the least ACE of a shortest path to each row; 0 until it is known */
    uint32_t *candidates;
    ldpc_arena *arena;
} ldpc_peg_graph;

/* Column c will have column_start[c + 1] - column_start[c] edges. All memory comes from the arena. */
bool ldpc_peg_graph_init(ldpc_arena *arena, ldpc_peg_graph *growth, uint32_t rows, uint32_t columns,
                         const uint32_t *column_start);

bool ldpc_peg_graph_connect(ldpc_peg_graph *growth, uint32_t column, uint32_t row);
void ldpc_peg_graph_disconnect(ldpc_peg_graph *growth, uint32_t column, uint32_t row);

static inline uint32_t *ldpc_peg_graph_columns(const ldpc_peg_graph *growth, uint32_t row)
{
    return growth->row_columns + (size_t)row * growth->row_room;
}

/* Fills `distance` breadth first, and returns that of the farthest rows: 0 if some were not reached. */
uint32_t ldpc_peg_graph_search(ldpc_peg_graph *growth, uint32_t column);

/* Gives the column all the edges that it still lacks. */
bool ldpc_peg_graph_complete(ldpc_peg_graph *growth, uint32_t column);

#endif
