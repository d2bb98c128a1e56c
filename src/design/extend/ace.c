/* ACE extension: the largest mean ACE over the shortest cycles. */
#include "design/extend/levels.h"

static bool has_larger_ace(const ldpc_extend_candidate *candidate, const ldpc_extend_candidate *best)
{
    return candidate->ace_mean > best->ace_mean;
}

ldpc_matrix *ldpc_extend_ace(ldpc_context *ctx, const ldpc_extension *extension)
{
    return ldpc_extend_by_levels(ctx, extension, (ldpc_level_rule){LDPC_PEG_ACE, has_larger_ace});
}
