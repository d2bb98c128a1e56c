#ifndef LDPC_CODE_MEMBER_RECOVERY_H
#define LDPC_CODE_MEMBER_RECOVERY_H

#include <ldpc/code.h>

/*
 * Erasure decoding by peeling. It clears the flag of each unknown column that it recovers, which leaves those
 * of a stopping set. Unless `order` is NULL, it lists each such column with the row that gave it, earliest
 * flooding iteration first, and sets `count`.
 */
bool ldpc_peel(ldpc_context *ctx, const ldpc_matrix *matrix, bool *is_unknown, ldpc_edge *order,
               uint32_t *count);

/*
 * Warns if any of the order's columns from `first` up to `end` lie in a stopping set of the selected member.
 * The advice ends the warning.
 */
bool ldpc_warn_of_lost_bits(ldpc_context *ctx, const ldpc_code *code, uint32_t first, uint32_t end,
                            const char *advice);

#endif
