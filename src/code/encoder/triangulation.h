/* Approximate triangulation (Richardson and Urbanke 2001): most checks each solve one column, in turn. */
#ifndef LDPC_CODE_ENCODER_TRIANGULATION_H
#define LDPC_CODE_ENCODER_TRIANGULATION_H

#include "code/matrix/bit_matrix.h"

#include <ldpc/matrix.h>

typedef struct {
    uint32_t *items;
    uint32_t count;
} ldpc_index_list;

typedef struct {
    const ldpc_matrix *matrix;
    ldpc_edge *pivots; /* each row solves its column, given the deferred columns and the earlier pivots */
    uint32_t pivot_count;
    ldpc_index_list deferred; /* the columns that no row solves */
    ldpc_index_list leftover; /* the rows that solve no column */
    /* Reduced. Its row i began as what deferred column i, with the pivots it flips, does to the leftover
     * rows. */
    ldpc_bit_matrix remainder;
} ldpc_triangulation;

/* Solves for the columns from first_column on. Everything lives in the arena. */
bool ldpc_triangulate(ldpc_arena *arena, ldpc_triangulation *triangulation, const ldpc_matrix *matrix,
                      uint32_t first_column, bool with_identity);

/* The rest work on 64 vectors at once, with a word for each column. */

/* Sets the pivot columns so that their rows hold. */
void ldpc_triangulation_substitute(const ldpc_triangulation *triangulation, uint64_t *words);

/* Adds a row of the matrix to the vectors that `which` selects. */
void ldpc_add_sparse_row(const ldpc_matrix *matrix, uint32_t row, uint64_t which, uint64_t *words);

/* Adds pivot rows to sums of rows until they are zero in the pivot columns. */
void ldpc_triangulation_cancel(const ldpc_triangulation *triangulation, uint64_t *words);

#endif
