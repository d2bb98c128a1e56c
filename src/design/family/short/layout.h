/*
 * The shape of a short family. Rows and columns count blocks, which are single bits unless a lift is asked
 * for. Row r makes column `information + r` as a sum of earlier ones, so the matrix is lower triangular.
 *
 *                  information   state   dense parity   sparse parity
 *     state rows  [  x  x  x  |  x  1  |              |               ]   never sent
 *     dense rows  [  X  X  X  |  X  X  |     X  1     |               ]   the highest rates
 *     sparse rows [  x  x  x  |  x  x  |     x  x     |    x  1  1    ]   ever lighter
 */
#ifndef LDPC_DESIGN_FAMILY_SHORT_LAYOUT_H
#define LDPC_DESIGN_FAMILY_SHORT_LAYOUT_H

#include "design/family/plan.h"

typedef struct {
    const ldpc_plan *plan;
    uint32_t information;
    uint32_t state;
    uint32_t dense;
    uint32_t rows;   /* of all three kinds */
    uint32_t reused; /* later rows draw on this many of the first columns */
} ldpc_short_layout;

/* What one row is to be. The degrees leave out its own column. */
typedef struct {
    bool dense; /* it may have any degree */
    uint32_t state_degree;
    uint32_t sent_degree;
    double esn0; /* as a ratio: where its member's low-weight codewords are weighed */
} ldpc_row_shape;

/* How many orders of ordered statistics the decoder has to spare for a payload of this size. */
double ldpc_decoder_strength(const ldpc_plan *plan);

/* For a plan whose decoder has a strength of 0 or more. */
ldpc_short_layout ldpc_lay_out_short_family(const ldpc_plan *plan);

ldpc_row_shape ldpc_shape_of_row(const ldpc_short_layout *layout, uint32_t row);

static inline bool ldpc_is_state(const ldpc_short_layout *layout, uint32_t column)
{
    return column >= layout->information && column < layout->information + layout->state;
}

#endif
