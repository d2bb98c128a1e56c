/* A small dense linear program: maximise c x, where A x <= b, x >= 0, and b >= 0 so that x = 0 is feasible.
 */
#ifndef LDPC_DEGREES_SIMPLEX_H
#define LDPC_DEGREES_SIMPLEX_H

#include <stdint.h>

enum { LDPC_SIMPLEX_VARIABLES = 160, LDPC_SIMPLEX_CONSTRAINTS = 320 };

typedef struct {
    double coefficient[LDPC_SIMPLEX_VARIABLES];
    double bound;
} ldpc_constraint;

typedef struct {
    uint32_t variables;
    uint32_t constraints;
    ldpc_constraint rows[LDPC_SIMPLEX_CONSTRAINTS];
    ldpc_constraint objective; /* c; the bound is unused */
} ldpc_linear_program;

/* Overwrites the program. The solution is feasible even if it is unbounded, or if the pivots run out. */
void ldpc_simplex_solve(ldpc_linear_program *program, double *solution);

#endif
