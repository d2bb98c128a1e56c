/* Greedy triangulation: the check with the fewest unknown columns recovers one of them, and the others are
 * sent. */
#include "design/puncture/peelable.h"

#include "base/ranking.h"

#include <math.h>

typedef struct {
    const ldpc_matrix *matrix;
    const bool *silent;
    const bool *candidate;
    bool *unknown;
    ldpc_ranking rows;
} peeling;

/* Gives the column to recover too: one that is punctured already, or else the one in the fewest checks. */
static double cost_of_row(const peeling *s, uint32_t row, uint32_t *choice)
{
    uint32_t unknown = 0;
    uint32_t punctured = 0;
    uint32_t least = UINT32_MAX;
    for (uint32_t e = s->matrix->row_start[row]; e < s->matrix->row_start[row + 1]; e++) {
        const uint32_t column = s->matrix->row_columns[e];
        if (s->unknown[column]) {
            const uint32_t key = s->candidate[column] ? ldpc_column_degree(s->matrix, column) : 0;
            *choice = key < least ? column : *choice;
            least = key < least ? key : least;
            unknown++;
            punctured += !s->candidate[column];
        }
    }
    return s->silent[row] || unknown == 0 || punctured > 1 ? INFINITY : unknown - 0.5 * punctured;
}

static void settle(peeling *s, uint32_t column)
{
    s->unknown[column] = false;
    for (uint32_t e = s->matrix->column_start[column]; e < s->matrix->column_start[column + 1]; e++) {
        const uint32_t row = s->matrix->column_rows[e];
        ldpc_ranking_set(&s->rows, row, cost_of_row(s, row, &(uint32_t){0}));
    }
}

bool ldpc_find_peelable(ldpc_puncturing *p, const bool *silent, uint32_t *columns, uint32_t *count)
{
    const ldpc_matrix *matrix = p->code.matrix;
    peeling s = {matrix, silent, p->candidate, LDPC_NEW(&p->arena, bool, matrix->columns),
                 ldpc_ranking_create(&p->arena, matrix->rows)};
    if (p->arena.failed) {
        return false;
    }
    ldpc_code_mark_sent(&p->code, s.unknown);
    for (uint32_t column = 0; column < matrix->columns; column++) {
        s.unknown[column] = p->candidate[column] || !s.unknown[column];
    }
    uint32_t choice = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        ldpc_ranking_set(&s.rows, row, cost_of_row(&s, row, &choice));
    }
    *count = 0;
    for (uint32_t row; ldpc_ranking_best(&s.rows, &row);) {
        cost_of_row(&s, row, &choice);
        if (p->candidate[choice]) {
            columns[(*count)++] = choice;
        }
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            if (s.unknown[matrix->row_columns[e]]) {
                settle(&s, matrix->row_columns[e]);
            }
        }
    }
    return true;
}
