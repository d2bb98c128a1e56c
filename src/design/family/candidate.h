/* Makes one candidate of a stage. */
#ifndef LDPC_DESIGN_FAMILY_CANDIDATE_H
#define LDPC_DESIGN_FAMILY_CANDIDATE_H

#include "analysis/thresholds/reciprocal.h"
#include "design/family/base_graph.h"
#include "design/family/stages.h"

typedef struct {
    ldpc_base_graph family;
    double floor_penalty; /* a factor on its simulated error rates, for the floor that they cannot show */
} ldpc_family_candidate;

typedef struct {
    const ldpc_reciprocals *table;
    const ldpc_design_stage *stage;
    const ldpc_base_graph *best; /* so far */
    bool quick;
    uint64_t seed;
} ldpc_candidate_settings;

/* The candidate's base graph has been created. Each index has its own random numbers. */
bool ldpc_make_candidate(ldpc_context *ctx, const ldpc_candidate_settings *settings, size_t index,
                         ldpc_family_candidate *candidate);

#endif
