/* GF(2) rank, the information set and a systematic encoder, for any matrix. */
#ifndef LDPC_ENCODER_H
#define LDPC_ENCODER_H

#include <ldpc/matrix.h>

LDPC_BEGIN_DECLARATIONS

/* Read-only once created, so threads may share one. It keeps no reference to the matrix. */
typedef struct ldpc_encoder ldpc_encoder;

/* Fails with LDPC_ERROR_LIMIT where sparse elimination leaves a dense remainder of over 256 MB. */
ldpc_encoder *ldpc_encoder_create(ldpc_context *ctx, const ldpc_matrix *matrix);
void ldpc_encoder_destroy(ldpc_encoder *encoder);

/*
 * Whether the encoder makes the codewords of this matrix; if not, the error is LDPC_ERROR_ARGUMENT. Every
 * function that takes both asks this first.
 */
bool ldpc_encoder_fits(ldpc_context *ctx, const ldpc_encoder *encoder, const ldpc_matrix *matrix);

/* K: the number of columns less the rank. It may be 0. */
uint32_t ldpc_encoder_dimension(const ldpc_encoder *encoder);

/*
 * The K information columns, ascending: each is a sum of columns to its right, and no other column is. So
 * they are 0 to K-1 wherever those can be, and neither extension nor a change of the rows' basis moves them.
 */
const uint32_t *ldpc_encoder_information_columns(const ldpc_encoder *encoder);

/* How many words ldpc_encode_sliced works in: one for each column, then scratch space. */
size_t ldpc_encoder_words(const ldpc_encoder *encoder);

/*
 * Encodes 64 frames at once: bit f of words[c] is column c of frame f. The caller sets the words of the
 * information columns, and gets those of all the others.
 */
void ldpc_encode_sliced(const ldpc_encoder *encoder, uint64_t *words);

/* Encodes messages of K bytes (0 or 1) each into codewords of a byte for each column. */
bool ldpc_encode(ldpc_context *ctx, const ldpc_encoder *encoder, size_t frames, const uint8_t *messages,
                 uint8_t *codewords);

LDPC_END_DECLARATIONS

#endif
