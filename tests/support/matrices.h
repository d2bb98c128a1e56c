/* Matrices for tests. The caller destroys them; a failure to build one ends the test. */
#ifndef TESTS_MATRICES_H
#define TESTS_MATRICES_H

#include <ldpc/matrix.h>

/* From rows of 0 and 1 with spaces between, such as "110 011 101". */
ldpc_matrix *matrix_from_rows(ldpc_context *ctx, const char *rows);

/* Each column gets a degree from min_degree to max_degree, and that many distinct random rows. */
ldpc_matrix *random_matrix(ldpc_context *ctx, uint32_t rows, uint32_t columns, uint32_t min_degree,
                           uint32_t max_degree, uint64_t seed);

/* Whether the word, a byte for each column, satisfies every check. */
bool is_codeword(const ldpc_matrix *matrix, const uint8_t *word);

#endif
