/* Codes and matrices that follow from a code. The caller clears or destroys them. */
#ifndef LDPC_DERIVE_H
#define LDPC_DERIVE_H

#include <ldpc/code.h>
#include <ldpc/crc.h>
#include <ldpc/encoder.h>

LDPC_BEGIN_DECLARATIONS

/*
 * The decoding graph of the selected member, as a code: the checks that say nothing go, with the unsent
 * columns that only they hold. Other unsent columns stay, with their pattern, and so do the codewords on the
 * columns that stay, and the information bits. For that, a stopping set of unsent columns keeps its checks if
 * they may constrain other columns. Unless `columns` is NULL, it gets the old number of each new column; give
 * it room for all the old ones. After a failure, here and below, the new code is zeroed.
 */
bool ldpc_code_trim(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, ldpc_code *trimmed,
                    uint32_t *columns);

/* The code whose last `bits` information bits are known zeros, without their columns. */
bool ldpc_code_shorten(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, uint32_t bits,
                       ldpc_code *shortened);

/*
 * The codewords whose information bits end with a right CRC: the matrix gains a dense row for each of its
 * bits. A CRC with an initial value or a final XOR is refused. Pass ldpc_crc_linear(crc) for the differences
 * between its words, which have the same weights.
 */
bool ldpc_code_add_crc(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, ldpc_crc crc,
                       ldpc_code *checked);

/* The same code with its information columns first. Both parts keep their order. */
bool ldpc_code_systematic(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                          ldpc_code *systematic);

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
