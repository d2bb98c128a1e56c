/*
 * Grouping and sorting (Ha, Kim, Klinc and McLaughlin 2006). Group k holds columns that iteration k recovers,
 * each through a check whose other columns are sent or in earlier groups. Every group is made as large as it
 * can be.
 */
#include "design/puncture/methods.h"

#include "base/ranking.h"

#include <math.h>

#define UNDECIDED UINT32_MAX

typedef struct {
    ldpc_puncturing *p;
    const ldpc_matrix *matrix;
    uint32_t *group;     /* of each column; 0 is sent */
    uint32_t *row_level; /* the first group that the row can serve */
    bool *row_punctured;
    ldpc_ranking rows;
    ldpc_ranking columns;
} grouping;

static uint32_t open_rows(const grouping *g, uint32_t column, uint32_t level)
{
    uint32_t count = 0;
    for (uint32_t e = g->matrix->column_start[column]; e < g->matrix->column_start[column + 1]; e++) {
        count += g->row_level[g->matrix->column_rows[e]] <= level;
    }
    return count;
}

/* The best row costs the fewest undecided columns, and the best of those closes the fewest rows. */
static double cost_of_row(const grouping *g, uint32_t row, uint32_t level, uint32_t *choice)
{
    uint32_t undecided = 0;
    uint32_t fewest = UINT32_MAX;
    for (uint32_t e = g->matrix->row_start[row]; e < g->matrix->row_start[row + 1]; e++) {
        const uint32_t column = g->matrix->row_columns[e];
        if (g->group[column] == UNDECIDED) {
            const uint32_t closed = open_rows(g, column, level);
            *choice = closed < fewest ? column : *choice;
            fewest = closed < fewest ? closed : fewest;
            undecided++;
        }
    }
    return undecided > 0 && g->row_level[row] <= level ? undecided + (double)fewest / (g->matrix->rows + 1)
                                                       : INFINITY;
}

static void rank_rows_of(grouping *g, uint32_t column, uint32_t level)
{
    for (uint32_t e = g->matrix->column_start[column]; e < g->matrix->column_start[column + 1]; e++) {
        const uint32_t row = g->matrix->column_rows[e];
        ldpc_ranking_set(&g->rows, row, cost_of_row(g, row, level, &(uint32_t){0}));
    }
}

/* The rows of a column of group k can serve the groups after k only. */
static void assign(grouping *g, uint32_t column, uint32_t group)
{
    g->group[column] = group;
    for (uint32_t e = g->matrix->column_start[column]; e < g->matrix->column_start[column + 1]; e++) {
        uint32_t *level = &g->row_level[g->matrix->column_rows[e]];
        *level = *level > group ? *level : group + 1;
    }
}

static void form_group(grouping *g, uint32_t level)
{
    const ldpc_matrix *matrix = g->matrix;
    uint32_t choice = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        ldpc_ranking_set(&g->rows, row, cost_of_row(g, row, level, &choice));
    }
    for (uint32_t row; ldpc_ranking_best(&g->rows, &row);) {
        cost_of_row(g, row, level, &choice);
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            if (g->group[matrix->row_columns[e]] == UNDECIDED) {
                assign(g, matrix->row_columns[e], matrix->row_columns[e] == choice ? level : 0);
            }
        }
        for (uint32_t i = matrix->column_start[choice]; i < matrix->column_start[choice + 1]; i++) {
            const uint32_t closed = matrix->column_rows[i];
            for (uint32_t e = matrix->row_start[closed]; e < matrix->row_start[closed + 1]; e++) {
                rank_rows_of(g, matrix->row_columns[e], level);
            }
        }
    }
}

/* First the column with the most checks that have no punctured column yet, then that of the lowest degree. */
static double cost_of_column(const grouping *g, uint32_t column)
{
    double cost = (double)ldpc_column_degree(g->matrix, column) / (g->matrix->rows + 1);
    for (uint32_t e = g->matrix->column_start[column]; e < g->matrix->column_start[column + 1]; e++) {
        cost -= !g->row_punctured[g->matrix->column_rows[e]];
    }
    return cost;
}

static void sort_group(grouping *g, uint32_t level)
{
    const ldpc_matrix *matrix = g->matrix;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        if (g->group[column] == level && g->p->candidate[column]) {
            ldpc_ranking_set(&g->columns, column, cost_of_column(g, column));
        }
    }
    for (uint32_t column; !ldpc_puncturing_done(g->p) && ldpc_ranking_best(&g->columns, &column);) {
        /* Costs only rise, so they can be brought up to date when they come to the top. */
        const double cost = cost_of_column(g, column);
        const bool current = cost == g->columns.cost[column];
        ldpc_ranking_set(&g->columns, column, current ? INFINITY : cost);
        for (uint32_t e = matrix->column_start[column]; current && e < matrix->column_start[column + 1];
             e++) {
            g->row_punctured[matrix->column_rows[e]] = true;
        }
        if (current) {
            ldpc_puncturing_take(g->p, column);
        }
    }
}

bool ldpc_puncture_ha(ldpc_puncturing *p)
{
    const ldpc_matrix *matrix = p->code.matrix;
    ldpc_arena *arena = &p->arena;
    grouping g = {p,
                  matrix,
                  LDPC_NEW(arena, uint32_t, matrix->columns),
                  LDPC_NEW(arena, uint32_t, matrix->rows),
                  LDPC_NEW(arena, bool, matrix->rows),
                  ldpc_ranking_create(arena, matrix->rows),
                  ldpc_ranking_create(arena, matrix->columns)};
    if (arena->failed) {
        return false;
    }
    /* The groups are formed as on the whole code, so that continuing an order gives the order made at once.
     */
    for (uint32_t column = 0; column < matrix->columns; column++) {
        g.group[column] = p->candidate[column] ? UNDECIDED : 0;
    }
    for (uint32_t i = 0; i < p->code.pattern.length; i++) {
        const uint32_t column = p->code.pattern.order[i];
        g.group[column] = UNDECIDED;
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            g.row_punctured[matrix->column_rows[e]] = true;
        }
    }
    bool has_rows = true;
    for (uint32_t level = 1; has_rows && ldpc_puncturing_goes_on(p); level++) {
        form_group(&g, level);
        sort_group(&g, level);
        has_rows = false;
        for (uint32_t row = 0; row < matrix->rows; row++) {
            has_rows = has_rows || g.row_level[row] > level;
        }
    }
    return true;
}
