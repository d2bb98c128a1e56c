/* Counting-cycle extension: the largest girth, then the fewest cycles of that length. */
#include "design/extend/levels.h"

static bool has_fewer_short_cycles(const ldpc_extend_candidate *candidate, const ldpc_extend_candidate *best)
{
    return candidate->girth != best->girth ? candidate->girth > best->girth
                                           : candidate->cycles < best->cycles;
}

ldpc_matrix *ldpc_extend_cc(ldpc_context *ctx, const ldpc_extension *extension)
{
    return ldpc_extend_by_levels(ctx, extension, (ldpc_level_rule){LDPC_PEG_ACE, has_fewer_short_cycles});
}
