/* The variants of progressive edge growth. */
#ifndef LDPC_DESIGN_PEG_METHODS_H
#define LDPC_DESIGN_PEG_METHODS_H

#include "design/peg/growth.h"

#include <ldpc/peg.h>

typedef struct {
    ldpc_choice choice;
    bool by_ace;
    /* Unless NULL, it places the columns of degree 1 and 2 as a triangle, before the others grow. */
    bool (*place_triangle)(ldpc_peg_graph *growth, const ldpc_degrees *counts);
} ldpc_peg_row;

/* NULL, with the error set, for an unknown method. */
const ldpc_peg_row *ldpc_peg_row_of(ldpc_context *ctx, ldpc_peg_method method);

#endif
