/*
 * Quasi-cyclic matrices. Such a matrix consists of square blocks, whose size is the lift. Each block is zero,
 * or a sum of circulants: identity matrices that are shifted cyclically.
 */
#ifndef LDPC_QC_H
#define LDPC_QC_H

#include <ldpc/code.h>

LDPC_BEGIN_DECLARATIONS

/* Row z of the block at this row and column has a one in its column (z + shift) mod lift. */
typedef struct {
    uint32_t row;
    uint32_t column;
    uint32_t shift;
} ldpc_circulant;

/* Start from {.rows = ..., .columns = ..., .lift = ...}. Rows and columns count blocks. */
typedef struct {
    uint32_t rows;
    uint32_t columns;
    uint32_t lift;
    ldpc_circulant *circulants; /* in any order; a block may have several, with different shifts */
    size_t count;
    size_t capacity;
} ldpc_qc;

/* Refuses a block outside the matrix, and a shift that is not below the lift. */
bool ldpc_qc_add(ldpc_context *ctx, ldpc_qc *qc, uint32_t row, uint32_t column, uint32_t shift);

/* Frees the circulants, and zeroes the rest. */
void ldpc_qc_clear(ldpc_qc *qc);

/* The matrix, which the caller destroys. A circulant that is given twice is an error. */
ldpc_matrix *ldpc_qc_expand(ldpc_context *ctx, const ldpc_qc *qc);

/* Whether the matrix, with its rows and columns as they stand, is quasi-cyclic with this lift. */
bool ldpc_matrix_has_lift(const ldpc_matrix *matrix, uint32_t lift);

/* The largest such lift. Every matrix has the lift 1. */
uint32_t ldpc_matrix_lift(const ldpc_matrix *matrix);

/*
 * The size of the matrix's circulants, also where shortening or trimming has cut off the end of a block, or a
 * few dense rows come first. Rotation is then no symmetry, and ldpc_matrix_lift gives 1.
 */
bool ldpc_matrix_block_size(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t *lift);

/*
 * The symmetry of the selected member: the lift of its matrix if the member sends each block of columns whole
 * or not at all, and 1 otherwise. Rotating the blocks of a codeword then gives another of the same weight.
 */
bool ldpc_code_lift(ldpc_context *ctx, const ldpc_code *code, uint32_t *lift);

/*
 * Fills `qc` with the circulants of a matrix, ordered by row, column and shift. A lift of 0 takes the
 * largest; one that the matrix lacks is LDPC_ERROR_DATA. After a failure `qc` is zeroed.
 */
bool ldpc_qc_detect(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t lift, ldpc_qc *qc);

/* The row or column that takes the place of this one when every block is rotated by `steps`. */
static inline uint32_t ldpc_qc_rotate(uint32_t index, uint32_t lift, uint32_t steps)
{
    return index - index % lift + (index % lift + steps % lift) % lift;
}

/* The same for an ascending set of them. The result is ascending too, and must not overlap the set. */
void ldpc_qc_rotate_set(const uint32_t *set, uint32_t count, uint32_t lift, uint32_t steps,
                        uint32_t *rotated);

LDPC_END_DECLARATIONS

#endif
