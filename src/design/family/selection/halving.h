/* The choice among finished candidates, by simulation. */
#ifndef LDPC_DESIGN_FAMILY_SELECTION_HALVING_H
#define LDPC_DESIGN_FAMILY_SELECTION_HALVING_H

#include "design/family/candidate.h"
#include "design/family/selection/biased_trial.h"

typedef struct {
    ldpc_member_range members; /* a few of which are simulated */
    uint32_t frames;           /* for each candidate and member in the first round */
    uint64_t seed;
    double progress_from;
    double progress_to;
} ldpc_halving;

/* Gives the numbers of the `kept` best candidates, the best first. */
bool ldpc_select_by_halving(ldpc_context *ctx, const ldpc_halving *halving,
                            const ldpc_family_candidate *candidates, uint32_t count, uint32_t kept,
                            uint32_t *winners);

/* ldpc_run_biased_trial on the member that sends this many bits. */
bool ldpc_try_member(ldpc_context *ctx, const ldpc_base_graph *family, uint32_t length,
                     const ldpc_biased_trial *trial, double *errors);

#endif
