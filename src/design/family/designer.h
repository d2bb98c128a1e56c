/* What the steps that make one candidate share. Those that return a bool fail only when they are cancelled.
 */
#ifndef LDPC_DESIGN_FAMILY_DESIGNER_H
#define LDPC_DESIGN_FAMILY_DESIGNER_H

#include "base/random.h"
#include "design/family/protograph/estimate.h"

typedef struct {
    ldpc_context *ctx;
    ldpc_base_graph *family; /* which they change */
    ldpc_waterfall_estimator estimator;
    ldpc_random random;
} ldpc_designer;

/* The caller checks the arena. */
static inline void ldpc_designer_init(ldpc_arena *arena, ldpc_designer *designer, ldpc_base_graph *family,
                                      const ldpc_reciprocals *table, ldpc_random random)
{
    *designer = (ldpc_designer){.ctx = arena->ctx, .family = family, .random = random};
    ldpc_waterfall_estimator_init(arena, &designer->estimator, family->plan, table);
}

#endif
