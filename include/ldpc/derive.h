/* Matrices that other programs want of a code. The caller destroys them. */
#ifndef LDPC_DERIVE_H
#define LDPC_DERIVE_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

LDPC_BEGIN_DECLARATIONS

/*
 * A parity-check matrix of the selected member alone, whose columns are the sent bits in their order. Each
 * unsent column is eliminated by adding one of its checks to its others, so those of high degree make it
 * denser.
 */
ldpc_matrix *ldpc_member_matrix(ldpc_context *ctx, const ldpc_code *code);

/* The systematic generator: row i is the codeword of information bit i, on the columns that the member sends.
 */
ldpc_matrix *ldpc_generator_matrix(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder);

LDPC_END_DECLARATIONS

#endif
