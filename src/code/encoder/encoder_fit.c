/* Tells whether an encoder belongs to a matrix. */
#include "base/random.h"
#include "base/report.h"
#include "code/encoder/encoder_program.h"

uint64_t ldpc_matrix_hash(const ldpc_matrix *matrix)
{
    uint64_t hash = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            ldpc_random edge = {(uint64_t)row << 32 | matrix->row_columns[e]};
            hash += ldpc_random_next(&edge);
        }
    }
    return hash;
}

/* 64 random codewords all pass a check that is foreign to their code with a chance of 2^-64. */
static bool passes_checks(const ldpc_encoder *encoder, const ldpc_matrix *matrix, uint64_t *words)
{
    ldpc_random random = ldpc_random_start(0, 0);
    for (uint32_t i = 0; i < encoder->dimension; i++) {
        words[encoder->information_columns[i]] = ldpc_random_next(&random);
    }
    ldpc_encode_sliced(encoder, words);
    uint64_t parity = 0;
    for (uint32_t row = 0; row < matrix->rows && parity == 0; row++) {
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            parity ^= words[matrix->row_columns[e]];
        }
    }
    return parity == 0;
}

bool ldpc_encoder_fits(ldpc_context *ctx, const ldpc_encoder *encoder, const ldpc_matrix *matrix)
{
    if (encoder->columns != matrix->columns) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "the encoder was made for a matrix of %u columns, but this one has %u",
                         encoder->columns, matrix->columns);
    }
    if (encoder->matrix_hash == ldpc_matrix_hash(matrix)) {
        return true;
    }
    /* Other rows may still describe the same code. */
    ldpc_encoder *own = ldpc_encoder_create(ctx, matrix);
    uint64_t *words = own != NULL ? ldpc_allocate(ctx, ldpc_encoder_words(encoder), sizeof *words) : NULL;
    const bool fits =
        words != NULL && ((own->dimension == encoder->dimension && passes_checks(encoder, matrix, words)) ||
                          LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the encoder was made for another matrix"));
    ldpc_free(words);
    ldpc_encoder_destroy(own);
    return fits;
}
