#include "design/degrees/simplex.h"

enum { NONE = LDPC_SIMPLEX_VARIABLES + LDPC_SIMPLEX_CONSTRAINTS, MAX_PIVOTS = 2000 };

static const double NEGLIGIBLE = 1e-9;

static uint32_t entering_column(const ldpc_linear_program *program)
{
    uint32_t best = NONE;
    double steepest = NEGLIGIBLE;
    for (uint32_t column = 0; column < program->variables; column++) {
        if (program->objective.coefficient[column] > steepest) {
            steepest = program->objective.coefficient[column];
            best = column;
        }
    }
    return best;
}

static uint32_t leaving_row(const ldpc_linear_program *program, uint32_t column)
{
    uint32_t best = NONE;
    double tightest = 0;
    for (uint32_t row = 0; row < program->constraints; row++) {
        const double slope = program->rows[row].coefficient[column];
        if (slope > NEGLIGIBLE && (best == NONE || program->rows[row].bound < tightest * slope)) {
            tightest = program->rows[row].bound / slope;
            best = row;
        }
    }
    return best;
}

static void eliminate(ldpc_constraint *row, const ldpc_constraint *pivot_row, uint32_t column,
                      uint32_t variables)
{
    const double factor = row->coefficient[column];
    row->coefficient[column] = 0;
    for (uint32_t i = 0; i < variables; i++) {
        row->coefficient[i] -= factor * pivot_row->coefficient[i];
    }
    row->bound -= factor * pivot_row->bound;
}

/* Exchanges the basic variable of a row with the free one of a column. */
static void pivot(ldpc_linear_program *program, uint32_t row, uint32_t column)
{
    ldpc_constraint *pivot_row = &program->rows[row];
    const double slope = pivot_row->coefficient[column];
    pivot_row->coefficient[column] = 1;
    for (uint32_t i = 0; i < program->variables; i++) {
        pivot_row->coefficient[i] /= slope;
    }
    pivot_row->bound /= slope;
    for (uint32_t other = 0; other < program->constraints; other++) {
        if (other != row) {
            eliminate(&program->rows[other], pivot_row, column, program->variables);
        }
    }
    eliminate(&program->objective, pivot_row, column, program->variables);
}

void ldpc_simplex_solve(ldpc_linear_program *program, double *solution)
{
    /* The variable that each column and each row stands for. Slack variables need no name. */
    uint32_t in_column[LDPC_SIMPLEX_VARIABLES];
    uint32_t in_row[LDPC_SIMPLEX_CONSTRAINTS];
    for (uint32_t column = 0; column < program->variables; column++) {
        in_column[column] = column;
        solution[column] = 0;
    }
    for (uint32_t row = 0; row < program->constraints; row++) {
        in_row[row] = NONE;
    }
    for (uint32_t pivots = 0; pivots < MAX_PIVOTS; pivots++) {
        const uint32_t column = entering_column(program);
        const uint32_t row = column != NONE ? leaving_row(program, column) : NONE;
        if (row == NONE) {
            break;
        }
        pivot(program, row, column);
        const uint32_t leaving = in_row[row];
        in_row[row] = in_column[column];
        in_column[column] = leaving;
    }
    for (uint32_t row = 0; row < program->constraints; row++) {
        if (in_row[row] != NONE) {
            solution[in_row[row]] = program->rows[row].bound;
        }
    }
}
