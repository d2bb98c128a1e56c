/* The search for the trapping sets of one size. */
#ifndef LDPC_ANALYSIS_TRAPPING_SETS_H
#define LDPC_ANALYSIS_TRAPPING_SETS_H

#include <ldpc/trapping.h>

#include "analysis/budget.h"

/* One set, which stands for its rotations by 0 to orbit - 1 steps. */
typedef struct {
    const uint32_t *columns; /* ascending */
    uint32_t odd_checks;
    uint32_t orbit;
    ldpc_absorption absorption;
} ldpc_set_orbit;

typedef struct {
    const ldpc_matrix *graph;
    uint32_t lift;
    uint32_t size;
    uint32_t max_odd_checks;
    /* Is called once for each orbit, in no particular order, and by one thread at a time. */
    bool (*found)(ldpc_context *ctx, const ldpc_set_orbit *orbit, void *user);
    void *user;
} ldpc_set_search;

bool ldpc_search_sets(ldpc_context *ctx, const ldpc_set_search *search, ldpc_budget *budget);

#endif
