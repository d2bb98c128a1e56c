#include "design/puncture/merged_graph.h"

#include <math.h>
#include <string.h>

/* Far beyond any useful check, and far from overflow. */
#define MOST_PATHS 1e6F

static uint32_t find(const ldpc_merged_list *list, uint32_t index)
{
    uint32_t at = 0;
    while (at < list->count && list->entries[at].index != index) {
        at++;
    }
    return at;
}

static void add_paths(ldpc_arena *arena, ldpc_merged_list *list, uint32_t index, float paths)
{
    const uint32_t at = find(list, index);
    if (at == list->capacity) {
        ldpc_merged_entry *entries = LDPC_NEW(arena, ldpc_merged_entry, 2 * at + 2);
        if (entries == NULL) {
            return;
        }
        list->entries = memcpy(entries, list->entries, at * sizeof *entries);
        list->capacity = 2 * at + 2;
    }
    if (at == list->count) {
        list->entries[list->count++] = (ldpc_merged_entry){index, 0};
    }
    const float added = fminf(paths, MOST_PATHS - list->entries[at].paths);
    list->entries[at].paths += added;
    list->paths += added;
}

static void remove_entry(ldpc_merged_list *list, uint32_t index)
{
    const uint32_t at = find(list, index);
    if (at < list->count) {
        list->paths -= list->entries[at].paths;
        list->entries[at] = list->entries[--list->count];
    }
}

static ldpc_merged_list *copy_lists(ldpc_arena *arena, uint32_t count, const uint32_t *start,
                                    const uint32_t *indices)
{
    ldpc_merged_list *lists = LDPC_NEW(arena, ldpc_merged_list, count);
    ldpc_merged_entry *entries = LDPC_NEW(arena, ldpc_merged_entry, start[count]);
    for (uint32_t i = 0; !arena->failed && i < count; i++) {
        const uint32_t degree = start[i + 1] - start[i];
        lists[i] = (ldpc_merged_list){entries + start[i], degree, degree, degree};
        for (uint32_t e = start[i]; e < start[i + 1]; e++) {
            entries[e] = (ldpc_merged_entry){indices[e], 1};
        }
    }
    return lists;
}

ldpc_merged_graph ldpc_merged_graph_create(ldpc_arena *arena, const ldpc_matrix *matrix)
{
    return (ldpc_merged_graph){arena, copy_lists(arena, matrix->rows, matrix->row_start, matrix->row_columns),
                               copy_lists(arena, matrix->columns, matrix->column_start, matrix->column_rows),
                               matrix->edges};
}

uint32_t ldpc_merged_pivot(const ldpc_merged_graph *graph, uint32_t column)
{
    const ldpc_merged_list *checks = &graph->columns[column];
    uint32_t pivot = LDPC_NO_PIVOT;
    for (uint32_t i = 0; i < checks->count; i++) {
        const uint32_t row = checks->entries[i].index;
        if (checks->entries[i].paths == 1 &&
            (pivot == LDPC_NO_PIVOT || graph->rows[row].paths < graph->rows[pivot].paths)) {
            pivot = row;
        }
    }
    return pivot;
}

void ldpc_merged_drop_row(ldpc_merged_graph *graph, uint32_t row)
{
    ldpc_merged_list *list = &graph->rows[row];
    for (uint32_t i = 0; i < list->count; i++) {
        remove_entry(&graph->columns[list->entries[i].index], row);
    }
    graph->entries -= list->count;
    list->count = 0;
    list->paths = 0;
}

void ldpc_merged_eliminate(ldpc_merged_graph *graph, uint32_t column, uint32_t pivot)
{
    ldpc_merged_list *checks = &graph->columns[column];
    const ldpc_merged_list *solution = &graph->rows[pivot];
    for (uint32_t i = 0; i < checks->count; i++) {
        const ldpc_merged_entry check = checks->entries[i];
        ldpc_merged_list *row = &graph->rows[check.index];
        graph->entries -= row->count;
        remove_entry(row, column);
        for (uint32_t j = 0; check.index != pivot && j < solution->count; j++) {
            const ldpc_merged_entry term = solution->entries[j];
            if (term.index != column) {
                add_paths(graph->arena, row, term.index, check.paths * term.paths);
                add_paths(graph->arena, &graph->columns[term.index], check.index, check.paths * term.paths);
            }
        }
        graph->entries += row->count;
    }
    checks->count = 0;
    ldpc_merged_drop_row(graph, pivot);
}
