/* The parity columns of any matrix: those that are no sum of columns to their right. */
#ifndef LDPC_CODE_ENCODER_PARITY_SET_H
#define LDPC_CODE_ENCODER_PARITY_SET_H

#include <ldpc/matrix.h>

/* Sets a flag for each row: whether it belongs to a basis of the rows. */
bool ldpc_find_row_basis(ldpc_context *ctx, const ldpc_matrix *matrix, bool *in_basis);

/* Sets a flag for each column. The rows must be independent. */
bool ldpc_find_parity_set(ldpc_context *ctx, const ldpc_matrix *matrix, bool *is_parity);

#endif
