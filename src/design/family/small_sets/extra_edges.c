/*
 * Annealing the shifts removes the lightest sets. The many heavier ones share a few columns of low degree, so
 * an edge from such a column to an extension row lowers the floor of every member that has the row. Each
 * round fits the model of the bound, adds the edges that it says are worth their loss in the waterfall, and
 * lifts them. The gain that an edge must bring falls from round to round, so that the best come first.
 *
 * No edge is moved, which would undo what the selections found: at K=500 that gave much the same floor, and 5
 * to 20% more errors at 1000 and 1200 bits.
 */
#include "design/family/small_sets/extra_edges.h"

#include "design/family/protograph/anneal.h"
#include "design/family/tuning.h"

#include <math.h>

bool ldpc_add_extra_edges(ldpc_designer *designer, ldpc_bound_model *floors, ldpc_shift_chooser *chooser)
{
    const double width = ldpc_waterfall_width(designer->family->plan);
    for (uint32_t round = 0; round < EXTRA_EDGE_ROUNDS; round++) {
        const double least_gain = FIRST_LEAST_GAIN_DB * pow(LAST_LEAST_GAIN_DB / FIRST_LEAST_GAIN_DB,
                                                            round / (EXTRA_EDGE_ROUNDS - 1.0));
        ldpc_bound_model_fit(floors, designer->family);
        if (!ldpc_try_extra_edges(designer, floors, EXTRA_EDGE_MOVES, (float)(least_gain * width))) {
            return false;
        }
        ldpc_shift_new_edges(chooser);
    }
    return true;
}
