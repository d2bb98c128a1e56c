/*
 * A row with one unknown column gives that column. When no row has just one, a block of columns is taken from
 * the generator matrix, and the rows go on from there. A dual-diagonal core needs one such block. The rows
 * are swept in order, so that the solutions of a quasi-cyclic code come in whole blocks.
 */
#include "export/encoding.h"

typedef struct {
    const ldpc_matrix *matrix;
    bool *known;
    uint32_t *unknown; /* columns in each row */
    ldpc_encoding *encoding;
} solver;

static void make_known(solver *s, uint32_t column)
{
    s->known[column] = true;
    for (uint32_t e = s->matrix->column_start[column]; e < s->matrix->column_start[column + 1]; e++) {
        s->unknown[s->matrix->column_rows[e]]--;
    }
}

static void solve(solver *s, uint32_t column, uint32_t row)
{
    s->encoding->solutions[s->encoding->count++] = (ldpc_solution){.column = column, .row = row};
    make_known(s, column);
}

/* The unknown column with the most checks, since knowing it helps the most rows. */
static uint32_t best_unknown(const solver *s, uint32_t row)
{
    uint32_t best = 0;
    uint32_t best_degree = 0;
    for (uint32_t e = s->matrix->row_start[row]; e < s->matrix->row_start[row + 1]; e++) {
        const uint32_t column = s->matrix->row_columns[e];
        if (!s->known[column] && ldpc_column_degree(s->matrix, column) > best_degree) {
            best = column;
            best_degree = ldpc_column_degree(s->matrix, column);
        }
    }
    return best;
}

/* Returns the row that is left with the fewest unknown columns, or the number of rows if none has any. */
static uint32_t sweep(solver *s)
{
    const uint32_t rows = s->matrix->rows;
    for (uint32_t row = 0; row < rows; row++) {
        if (s->unknown[row] == 1) {
            solve(s, best_unknown(s, row), row);
        }
    }
    uint32_t nearest = rows;
    for (uint32_t row = 0; row < rows; row++) {
        if (s->unknown[row] > 0 && (nearest == rows || s->unknown[row] < s->unknown[nearest])) {
            nearest = row;
        }
    }
    return nearest;
}

static void solve_block_from_generator(solver *s, const ldpc_block_layout *layout, uint32_t column)
{
    const uint32_t lift = layout->qc.lift;
    const uint32_t first = ldpc_place_of_column(layout, column) / lift * lift;
    for (uint32_t place = first; place < first + lift; place++) {
        const uint32_t other = ldpc_column_at_place(layout, place);
        if (other != LDPC_IN_GAP && !s->known[other]) {
            solve(s, other, LDPC_FROM_GENERATOR);
        }
    }
}

/* A column is needed as soon as it is sent, or helps to solve one that is needed. */
static void keep_needed(ldpc_encoding *encoding, const ldpc_matrix *matrix, uint32_t *needed_from)
{
    for (uint32_t i = encoding->count; i-- > 0;) {
        ldpc_solution *solution = &encoding->solutions[i];
        solution->needed_from = needed_from[solution->column];
        if (solution->row == LDPC_FROM_GENERATOR) {
            continue;
        }
        for (uint32_t e = matrix->row_start[solution->row]; e < matrix->row_start[solution->row + 1]; e++) {
            uint32_t *other = &needed_from[matrix->row_columns[e]];
            *other = solution->needed_from < *other ? solution->needed_from : *other;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < encoding->count; i++) {
        if (encoding->solutions[i].needed_from != LDPC_UNUSED) {
            encoding->solutions[kept++] = encoding->solutions[i];
        }
    }
    encoding->count = kept;
}

bool ldpc_plan_encoding(ldpc_arena *arena, ldpc_encoding *encoding, const ldpc_link *link,
                        const ldpc_block_layout *layout, const ldpc_members *members)
{
    const ldpc_matrix *matrix = link->code->matrix;
    *encoding = (ldpc_encoding){.solutions = LDPC_NEW(arena, ldpc_solution, matrix->columns)};
    solver s = {matrix, LDPC_NEW(arena, bool, matrix->columns), LDPC_NEW(arena, uint32_t, matrix->rows),
                encoding};
    uint32_t *needed_from = LDPC_NEW(arena, uint32_t, matrix->columns);
    if (arena->failed) {
        return false;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        s.unknown[row] = ldpc_row_degree(matrix, row);
    }
    for (uint32_t i = 0; i < ldpc_encoder_dimension(link->encoder); i++) {
        make_known(&s, ldpc_encoder_information_columns(link->encoder)[i]);
    }
    for (uint32_t row = sweep(&s); row < matrix->rows; row = sweep(&s)) {
        if (s.unknown[row] > 1) {
            solve_block_from_generator(&s, layout, best_unknown(&s, row));
        }
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        needed_from[column] = members->column_sent_from[column];
    }
    keep_needed(encoding, matrix, needed_from);
    return true;
}
