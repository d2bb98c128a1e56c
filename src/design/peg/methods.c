#include "design/peg/methods.h"

/*
 * Each block pairs off the rows that are left, and leaves the second of each pair to the next block.
 * Puncturing block k thus costs k iterations. A column of degree 1 takes the last row.
 */
static bool place_e2rc_part(ldpc_peg_graph *growth, const ldpc_degrees *counts)
{
    const uint32_t ones = (uint32_t)ldpc_degrees_weight(counts, 1);
    uint32_t left = (uint32_t)ldpc_degrees_weight(counts, 2);
    /* Columns are written in reverse, so this order becomes left to right. */
    bool ok = ones == 0 || ldpc_peg_graph_connect(growth, 0, growth->rows - 1);
    for (uint32_t row = 0; left > 0;) {
        const uint32_t block = (growth->rows - row) / 2;
        for (const uint32_t end = row + block; row < end && left > 0; row++) {
            const uint32_t column = ones + --left;
            ok = ok && ldpc_peg_graph_connect(growth, column, row) &&
                 ldpc_peg_graph_connect(growth, column, row + block);
        }
    }
    return ok;
}

static const ldpc_peg_row METHODS[] = {
    {{LDPC_PEG_ACE, "ace", "ties go to the cycles of the largest ACE"}, true, NULL},
    {{LDPC_PEG_PLAIN, "peg", "ties are broken at random"}, false, NULL},
    {{LDPC_PEG_E2RC, "e2rc", "ace, around the degree-2 part for E2RC puncturing"}, true, place_e2rc_part},
};

const ldpc_choices ldpc_peg_methods = LDPC_CHOICES("construction method", METHODS);

const ldpc_peg_row *ldpc_peg_row_of(ldpc_context *ctx, ldpc_peg_method method)
{
    return (const ldpc_peg_row *)ldpc_choice_find(ctx, &ldpc_peg_methods, (int)method);
}
