/* The baseline, which stands in for Yazdani and Banihashemi 2004: one PEG submatrix, unselected. */
#include "design/extend/levels.h"

ldpc_matrix *ldpc_extend_plain(ldpc_context *ctx, const ldpc_extension *extension)
{
    return ldpc_extend_by_levels(ctx, extension, (ldpc_level_rule){LDPC_PEG_PLAIN, NULL});
}
