/* Merges the nodes of a graph that density evolution cannot tell apart. */
#ifndef LDPC_ANALYSIS_THRESHOLDS_COLLAPSE_H
#define LDPC_ANALYSIS_THRESHOLDS_COLLAPSE_H

#include "analysis/thresholds/reciprocal.h"

/*
 * Every edge of `whole` weighs 1, and every column is watched and is sent wholly or not at all. `collapsed`
 * is empty, with as much room, and gets the same threshold.
 */
bool ldpc_rca_graph_collapse(ldpc_context *ctx, const ldpc_rca_graph *whole, ldpc_rca_graph *collapsed);

#endif
