#ifndef LDPC_CODE_RECOVERY_H
#define LDPC_CODE_RECOVERY_H

#include <ldpc/code.h>

/*
 * Warns if any of the order's columns from `first` up to `end` lie in a stopping set of the selected member.
 * The advice ends the warning.
 */
bool ldpc_warn_of_lost_bits(ldpc_context *ctx, const ldpc_code *code, uint32_t first, uint32_t end,
                            const char *advice);

#endif
