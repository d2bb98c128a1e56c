/* The length of the shortest cycle. */
#ifndef LDPC_ANALYSIS_GIRTH_H
#define LDPC_ANALYSIS_GIRTH_H

#include <ldpc/matrix.h>

/* Gives 0 for a graph without cycles. */
bool ldpc_matrix_girth(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t *girth);

#endif
