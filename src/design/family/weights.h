/* Tunes the never-sent share and the weights of the estimate for one design. */
#ifndef LDPC_DESIGN_FAMILY_WEIGHTS_H
#define LDPC_DESIGN_FAMILY_WEIGHTS_H

#include "design/family/selection/halving.h"

/*
 * Makes and simulates the drafts of a stage of the kind LDPC_STAGE_WEIGHTS, in `drafts`, and gives the mean
 * weights of the best. `making->best` is empty, and has the weights to start from.
 */
bool ldpc_tune_weights(ldpc_context *ctx, const ldpc_candidate_settings *making, const ldpc_halving *halving,
                       ldpc_family_candidate *drafts, ldpc_design_weights *tuned);

#endif
