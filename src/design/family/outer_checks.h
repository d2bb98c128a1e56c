/*
 * A few dense checks on the information, which act as a CRC that the matrix holds itself. They are its first
 * rows, and their parity is the last bits of what the lifted protograph takes for information.
 */
#ifndef LDPC_DESIGN_FAMILY_OUTER_CHECKS_H
#define LDPC_DESIGN_FAMILY_OUTER_CHECKS_H

#include <ldpc/matrix.h>

/* A new matrix, with that many rows more and a K that is less by as many. */
ldpc_matrix *ldpc_add_outer_checks(ldpc_context *ctx, const ldpc_matrix *inner, uint32_t count);

/* How many the matrix begins with. It has more columns than rows. */
uint32_t ldpc_count_outer_checks(const ldpc_matrix *matrix);

/* A new matrix without the first rows. */
ldpc_matrix *ldpc_remove_outer_checks(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t count);

#endif
