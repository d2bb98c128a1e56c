/*
 * The checks as the sent bits see them. A punctured column is solved from one check, its pivot, whose other
 * columns then take its place in its remaining checks. With degree 2 that simply merges two checks. Entries
 * count paths, so a count of 2 is a short cycle through punctured columns.
 *
 * A column that has a pivot, a check with exactly one path to it, is recovered by belief propagation.
 * Eliminating only such columns therefore never punctures a stopping set.
 */
#ifndef LDPC_DESIGN_MERGED_GRAPH_H
#define LDPC_DESIGN_MERGED_GRAPH_H

#include "base/memory.h"

#include <ldpc/matrix.h>

#define LDPC_NO_PIVOT UINT32_MAX

typedef struct {
    uint32_t index;
    float paths;
} ldpc_merged_entry;

typedef struct {
    ldpc_merged_entry *entries;
    uint32_t count;
    uint32_t capacity;
    double paths; /* of all the entries */
} ldpc_merged_list;

typedef struct {
    ldpc_arena *arena;
    ldpc_merged_list *rows;
    ldpc_merged_list *columns;
    size_t entries;
} ldpc_merged_graph;

/* All memory comes from the arena, which the caller checks, after each change too. */
ldpc_merged_graph ldpc_merged_graph_create(ldpc_arena *arena, const ldpc_matrix *matrix);

/* The lightest, or LDPC_NO_PIVOT. */
uint32_t ldpc_merged_pivot(const ldpc_merged_graph *graph, uint32_t column);

void ldpc_merged_eliminate(ldpc_merged_graph *graph, uint32_t column, uint32_t pivot);
void ldpc_merged_drop_row(ldpc_merged_graph *graph, uint32_t row);

#endif
