#include "support/brute_cycles.h"

typedef struct {
    const ldpc_matrix *matrix;
    uint32_t half;
    uint32_t path_columns[BRUTE_LONGEST_CYCLE / 2];
    uint32_t path_rows[BRUTE_LONGEST_CYCLE / 2];
    ldpc_cycle_count total;
    ldpc_cycle_count *columns;
    uint64_t *histogram;
} walk;

static bool contains(const uint32_t *items, uint32_t count, uint32_t item)
{
    while (count > 0 && items[count - 1] != item) {
        count--;
    }
    return count > 0;
}

static void tally(ldpc_cycle_count *count, uint32_t ace)
{
    count->ace_min = count->cycles == 0 || ace < count->ace_min ? ace : count->ace_min;
    count->ace_sum += ace;
    count->cycles++;
}

static void record(walk *w)
{
    uint32_t ace = 0;
    for (uint32_t i = 0; i < w->half; i++) {
        ace += ldpc_column_degree(w->matrix, w->path_columns[i]) - 2;
    }
    tally(&w->total, ace);
    for (uint32_t i = 0; w->columns != NULL && i < w->half; i++) {
        tally(&w->columns[w->path_columns[i]], ace);
    }
    if (w->histogram != NULL) {
        w->histogram[ace]++;
    }
}

/* A cycle is recorded from its lowest column, in the direction that starts with the lower row. */
static void extend(walk *w, uint32_t depth, uint32_t column)
{
    const ldpc_matrix *m = w->matrix;
    w->path_columns[depth] = column;
    for (uint32_t i = m->column_start[column]; i < m->column_start[column + 1]; i++) {
        const uint32_t row = m->column_rows[i];
        if (contains(w->path_rows, depth, row)) {
            continue;
        }
        w->path_rows[depth] = row;
        for (uint32_t e = m->row_start[row]; e < m->row_start[row + 1]; e++) {
            const uint32_t next = m->row_columns[e];
            if (depth + 1 == w->half) {
                if (next == w->path_columns[0] && w->path_rows[0] < row) {
                    record(w);
                }
            } else if (next > w->path_columns[0] && !contains(w->path_columns, depth + 1, next)) {
                extend(w, depth + 1, next);
            }
        }
    }
}

ldpc_cycle_count brute_force_cycles(const ldpc_matrix *matrix, uint32_t length, ldpc_cycle_count *columns,
                                    uint64_t *histogram)
{
    walk w = {.matrix = matrix, .half = length / 2, .columns = columns, .histogram = histogram};
    for (uint32_t column = 0; column < matrix->columns; column++) {
        extend(&w, 0, column);
    }
    return w.total;
}
