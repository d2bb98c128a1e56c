/* Long matrices with the shapes that an encoder meets. The caller destroys them. */
#ifndef TESTS_STRUCTURED_H
#define TESTS_STRUCTURED_H

#include <ldpc/matrix.h>

/* Degree 3 in every column and 6 in nearly every row, for twice as many columns as rows. */
ldpc_matrix *regular_matrix(ldpc_context *ctx, uint32_t rows, uint64_t seed);

/* Rate 1/2: random columns of degree 3, then a staircase. */
ldpc_matrix *staircase_matrix(ldpc_context *ctx, uint32_t rows, uint64_t seed);

/*
 * Adds levels of `size` rows and columns. Each new row has one older column. A level's own part is an
 * identity if size is 1, and otherwise a circulant of weight 3, which is invertible unless 7 divides size.
 */
ldpc_matrix *extended_matrix(ldpc_context *ctx, const ldpc_matrix *mother, uint32_t levels, uint32_t size);

#endif
