/* Dense matrices over GF(2): for what sparse elimination leaves over, and for information sets. */
#ifndef LDPC_CODE_MATRIX_BIT_MATRIX_H
#define LDPC_CODE_MATRIX_BIT_MATRIX_H

#include "base/memory.h"

#define LDPC_NO_PIVOT UINT32_MAX

typedef struct {
    uint32_t rows;
    uint32_t columns; /* those that may hold a pivot; an identity may follow them */
    bool with_identity;
    size_t stride; /* words in a row */
    uint64_t *words;
    /* Filled in by ldpc_bit_matrix_reduce. */
    uint32_t rank;
    uint32_t *pivot_row; /* for each column, or LDPC_NO_PIVOT */
    bool *independent;   /* for each row: whether it is no sum of rows above it */
} ldpc_bit_matrix;

/* All zero. An identity beside it records the row operations. One that is too large is refused. */
bool ldpc_bit_matrix_init(ldpc_arena *arena, ldpc_bit_matrix *matrix, uint32_t rows, uint32_t columns,
                          bool with_identity);

/* Gaussian elimination that moves no row. With an identity it goes on to the reduced echelon form. */
bool ldpc_bit_matrix_reduce(ldpc_context *ctx, ldpc_bit_matrix *matrix);

/*
 * Takes the matrix for the part P of a systematic matrix [I P], and lets the row's column of I and this
 * column of P change places. The bit where they cross must be 1.
 */
void ldpc_bit_matrix_exchange(const ldpc_bit_matrix *matrix, uint32_t row, uint32_t column);

/* Adds a row of a matrix with this stride to another. */
void ldpc_bit_row_add(uint64_t *restrict target, const uint64_t *restrict source, size_t stride);

static inline uint32_t ldpc_words_for(uint32_t bits)
{
    return (bits + 63) / 64;
}

static inline uint64_t *ldpc_bit_row(const ldpc_bit_matrix *matrix, uint32_t row)
{
    return matrix->words + row * matrix->stride;
}

/* The part of a row that began as the identity: which of the original rows it is the sum of. */
static inline uint64_t *ldpc_bit_row_history(const ldpc_bit_matrix *matrix, uint32_t row)
{
    return ldpc_bit_row(matrix, row) + ldpc_words_for(matrix->columns);
}

static inline uint64_t ldpc_bit(const uint64_t *words, uint32_t index)
{
    return words[index / 64] >> index % 64 & 1;
}

#endif
