/*
 * A quasi-cyclic mother with few blocks is its own model. Any other is condensed: its columns are sorted so
 * that similar ones stand together, and cut into groups of equal size, and so are its checks. The mean number
 * of edges from a check of one group to the columns of another is then rounded to a whole number. Each
 * rounding error is carried on to the next group of columns, which keeps the degrees on both sides.
 */
#include "design/extend/mother_model.h"

#include <math.h>
#include <stdlib.h>

/* A condensed mother has about as many groups of information as a base graph of 5G NR, and 2 of parity. */
enum { INFORMATION_GROUPS = 12, PARITY_GROUPS = 2 };

/* More would make density evolution slow. */
enum { MOST_INFORMATION_GROUPS = 40, MOST_GROUPS = 240, MOST_EDGES = 2000 };

/* A block row or a block column, with what it is sorted by. */
typedef struct {
    uint32_t index;
    uint32_t unsent; /* a column: 1 if it is never sent; a row: its edges to such columns */
    uint32_t degree;
    uint64_t neighbour_degrees; /* their sum */
} node;

static int compare(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int by_rank(const void *first, const void *second)
{
    const node *a = first;
    const node *b = second;
    if (a->unsent != b->unsent) {
        return compare(b->unsent, a->unsent);
    }
    if (a->degree != b->degree) {
        return compare(b->degree, a->degree);
    }
    return a->neighbour_degrees != b->neighbour_degrees ? compare(a->neighbour_degrees, b->neighbour_degrees)
                                                        : compare(a->index, b->index);
}

/* A block counts as never sent if most of it is. Returns how many are. */
static uint32_t mark_unsent(const ldpc_mother_model *model, const ldpc_code *mother, node *columns)
{
    for (uint32_t i = 0; i < mother->pattern.never; i++) {
        const uint32_t column = mother->pattern.order[i];
        columns[ldpc_place_of_column(&model->layout, column) / model->layout.qc.lift].unsent++;
    }
    uint32_t count = 0;
    for (node *column = columns; column < columns + model->layout.qc.columns; column++) {
        column->unsent = 2 * column->unsent > model->layout.qc.lift;
        count += column->unsent;
    }
    return count;
}

static void sort_nodes(const ldpc_qc *blocks, node *rows, node *columns)
{
    const ldpc_circulant *end = blocks->circulants + blocks->count;
    for (const ldpc_circulant *edge = blocks->circulants; edge < end; edge++) {
        rows[edge->row].degree++;
        rows[edge->row].unsent += columns[edge->column].unsent;
        columns[edge->column].degree++;
    }
    for (const ldpc_circulant *edge = blocks->circulants; edge < end; edge++) {
        rows[edge->row].neighbour_degrees += columns[edge->column].degree;
        columns[edge->column].neighbour_degrees += rows[edge->row].degree;
    }
    for (uint32_t row = 0; row < blocks->rows; row++) {
        rows[row].index = row;
    }
    for (uint32_t column = 0; column < blocks->columns; column++) {
        columns[column].index = column;
    }
    qsort(rows, blocks->rows, sizeof *rows, by_rank);
    qsort(columns, blocks->columns, sizeof *columns, by_rank);
}

static uint32_t choose_group_size(double information, double sent)
{
    if (information <= MOST_INFORMATION_GROUPS && sent <= MOST_GROUPS) {
        return 1;
    }
    const double wanted = fmin(information / INFORMATION_GROUPS, (sent - information) / PARITY_GROUPS);
    return (uint32_t)fmax(round(wanted),
                          ceil(fmax(information / MOST_INFORMATION_GROUPS, sent / MOST_GROUPS)));
}

static uint32_t groups_for(const ldpc_mother_model *model, double blocks)
{
    return (uint32_t)lround(blocks / model->group_size);
}

/* Where a group starts, if so many nodes are cut into so many groups. */
static uint32_t start_of(uint32_t group, uint32_t groups, uint32_t nodes)
{
    return (uint32_t)((uint64_t)group * nodes / groups);
}

/* Never-sent blocks that are too few for a group of their own join the first of the others. */
static void cut_columns(ldpc_mother_model *model, uint32_t unsent_blocks)
{
    const uint32_t first_sent = model->unsent > 0 ? unsent_blocks : 0;
    const uint32_t sent = model->graph.columns - model->unsent;
    for (uint32_t group = 0; group < model->unsent; group++) {
        model->group_start[group] = start_of(group, model->unsent, unsent_blocks);
    }
    for (uint32_t group = 0; group <= sent; group++) {
        model->group_start[model->unsent + group] =
            first_sent + start_of(group, sent, model->layout.qc.columns - first_sent);
    }
}

/* For each cell of the protograph, the mean number of edges at one check. NULL on failure. */
static double *mean_edges(ldpc_arena *arena, const ldpc_mother_model *model, const node *rows)
{
    const ldpc_qc *blocks = &model->layout.qc;
    const ldpc_protograph *graph = &model->graph;
    uint32_t *row_group = LDPC_NEW(arena, uint32_t, blocks->rows);
    uint32_t *column_group = LDPC_NEW(arena, uint32_t, blocks->columns);
    uint32_t *sizes = LDPC_NEW(arena, uint32_t, graph->rows);
    double *means = LDPC_NEW(arena, double, (size_t)graph->rows * graph->columns);
    if (arena->failed) {
        return NULL;
    }
    for (uint32_t i = 0; i < blocks->rows; i++) {
        row_group[rows[i].index] = start_of(i, blocks->rows, graph->rows);
        sizes[row_group[rows[i].index]]++;
    }
    for (uint32_t group = 0; group < graph->columns; group++) {
        for (uint32_t i = model->group_start[group]; i < model->group_start[group + 1]; i++) {
            column_group[model->ranked[i]] = group;
        }
    }
    for (const ldpc_circulant *edge = blocks->circulants; edge < blocks->circulants + blocks->count; edge++) {
        const uint32_t row = row_group[edge->row];
        means[(size_t)row * graph->columns + column_group[edge->column]] += 1.0 / sizes[row];
    }
    return means;
}

/* Each edge of a column goes to the row that is owed most. */
static void round_edges(ldpc_protograph *graph, const double *means, double *owed)
{
    double owed_in_all = 0;
    for (uint32_t column = 0; column < graph->columns; column++) {
        for (uint32_t row = 0; row < graph->rows; row++) {
            owed[row] += means[(size_t)row * graph->columns + column];
            owed_in_all += means[(size_t)row * graph->columns + column];
        }
        for (long left = lround(owed_in_all); left > 0; left--) {
            uint32_t most = 0;
            for (uint32_t row = 1; row < graph->rows; row++) {
                most = owed[row] > owed[most] ? row : most;
            }
            graph->edges[(size_t)most * graph->columns + column]++;
            owed[most]--;
            owed_in_all--;
        }
    }
}

static bool fill_protograph(ldpc_arena *arena, ldpc_mother_model *model, const node *rows)
{
    ldpc_protograph *graph = &model->graph;
    graph->edges = LDPC_NEW(arena, uint32_t, (size_t)graph->rows * graph->columns);
    double *owed = LDPC_NEW(arena, double, graph->rows);
    const double *means = mean_edges(arena, model, rows);
    if (means != NULL) {
        round_edges(graph, means, owed);
    }
    return means != NULL;
}

bool ldpc_model_mother(ldpc_arena *arena, const ldpc_code *mother, uint32_t k, ldpc_mother_model *model)
{
    *model = (ldpc_mother_model){0};
    if (!ldpc_find_block_layout(arena->ctx, mother->matrix, &model->layout)) {
        return false;
    }
    const ldpc_qc *blocks = &model->layout.qc;
    node *rows = LDPC_NEW(arena, node, blocks->rows);
    node *columns = LDPC_NEW(arena, node, blocks->columns);
    model->ranked = LDPC_NEW(arena, uint32_t, blocks->columns);
    model->group_start = LDPC_NEW(arena, uint32_t, blocks->columns + 1);
    if (arena->failed) {
        return false;
    }
    const uint32_t unsent_blocks = mark_unsent(model, mother, columns);
    sort_nodes(blocks, rows, columns);
    for (uint32_t i = 0; i < blocks->columns; i++) {
        model->ranked[i] = columns[i].index;
    }
    const double information_blocks =
        (k + model->layout.outer_rows + model->layout.shortened.count) / (double)blocks->lift;
    model->group_size = choose_group_size(information_blocks, blocks->columns - unsent_blocks);
    model->unsent = groups_for(model, unsent_blocks);
    const uint32_t information = groups_for(model, information_blocks);
    const uint32_t sent = groups_for(model, blocks->columns - unsent_blocks);
    if (information == 0 || sent <= information || model->unsent > MOST_GROUPS ||
        blocks->count / model->group_size > MOST_EDGES || model->unsent + sent - information > blocks->rows) {
        return true;
    }
    model->graph.columns = model->unsent + sent;
    model->graph.rows = model->graph.columns - information;
    cut_columns(model, unsent_blocks);
    return fill_protograph(arena, model, rows);
}
