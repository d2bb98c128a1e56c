/* Extension by the family designer, for a code that it made. */
#include "design/extend/extension.h"

#include "design/family/family.h"

ldpc_matrix *ldpc_extend_family(ldpc_context *ctx, const ldpc_extension *extension)
{
    const ldpc_extend_settings *given = extension->settings;
    const ldpc_family_settings settings = {
        .effort = given->effort, .seed = given->seed, .decoder = given->decoder, .crc = given->crc};
    return ldpc_continue_family(ctx, extension->mother, extension->added_bits, &settings);
}
