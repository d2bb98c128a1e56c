/* A new code from some of the rows and columns of another. */
#ifndef LDPC_CODE_MEMBER_SELECTION_H
#define LDPC_CODE_MEMBER_SELECTION_H

#include <ldpc/code.h>

/*
 * New column i is the old columns[i]. The rows keep their order, less those flagged in `dropped_rows`, which
 * may be NULL. The pattern follows its columns. After a failure the new code is zeroed.
 */
bool ldpc_code_from_columns(ldpc_context *ctx, const ldpc_code *code, const uint32_t *columns, uint32_t count,
                            const bool *dropped_rows, ldpc_code *result);

#endif
