/* What the steps that make one candidate share. Those that return a bool fail only when they are cancelled.
 */
#ifndef LDPC_DESIGN_FAMILY_SEARCH_H
#define LDPC_DESIGN_FAMILY_SEARCH_H

#include "base/random.h"
#include "design/family/protograph/estimate.h"

typedef struct {
    ldpc_context *ctx;
    ldpc_blueprint *family; /* which they change */
    ldpc_waterfall_estimator estimator;
    ldpc_random random;
} ldpc_design_search;

/* The caller checks the arena. */
static inline void ldpc_design_search_init(ldpc_arena *arena, ldpc_design_search *search,
                                           ldpc_blueprint *family, const ldpc_reciprocals *table,
                                           ldpc_random random)
{
    *search = (ldpc_design_search){.ctx = arena->ctx, .family = family, .random = random};
    ldpc_waterfall_estimator_init(arena, &search->estimator, family->plan, table);
}

#endif
