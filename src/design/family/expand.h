/* From a lifted protograph to a code. */
#ifndef LDPC_DESIGN_FAMILY_EXPAND_H
#define LDPC_DESIGN_FAMILY_EXPAND_H

#include "design/family/protograph.h"

ldpc_matrix *ldpc_protograph_matrix(ldpc_context *ctx, const ldpc_blueprint *graph);

/* Fills a zeroed code, and selects its longest member. The caller clears it, also on failure. */
bool ldpc_protograph_expand(ldpc_context *ctx, const ldpc_blueprint *graph, ldpc_code *code);

#endif
