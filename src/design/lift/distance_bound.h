/* A limit on the minimum distance that no choice of circulants escapes. */
#ifndef LDPC_DESIGN_LIFT_DISTANCE_BOUND_H
#define LDPC_DESIGN_LIFT_DISTANCE_BOUND_H

#include <ldpc/protograph.h>

/* `unsent` has a flag for each column. The bound is INFINITY where the columns are too many to try. */
bool ldpc_circulant_distance_bound(ldpc_context *ctx, const ldpc_protograph *graph, const bool *unsent,
                                   double *bound);

#endif
