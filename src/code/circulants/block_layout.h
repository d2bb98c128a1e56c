/*
 * Where a matrix lies in a table of circulants. Most quasi-cyclic codes in use are not the whole table:
 * shortening takes the end off a block of columns, and trimming takes the end off the last block of columns
 * and off the block of rows that defines it. A "place" is the number of a row or column in the whole table.
 */
#ifndef LDPC_CODE_CIRCULANTS_BLOCK_LAYOUT_H
#define LDPC_CODE_CIRCULANTS_BLOCK_LAYOUT_H

#include <ldpc/qc.h>

/* Consecutive places that the matrix lacks. They reach to the end of a block. Zeroed, there are none. */
typedef struct {
    uint32_t first;
    uint32_t count;
} ldpc_gap;

typedef struct {
    ldpc_qc qc;               /* ordered by row, column and shift; a block may hold several circulants */
    ldpc_gap shortened;       /* columns: known zeros */
    ldpc_gap trimmed_columns; /* the end of the last block, which is an identity in one block row */
    ldpc_gap trimmed_rows;    /* the end of that block row, which need not be the last */
    uint32_t outer_rows;      /* dense first rows of the matrix, such as outer checks, that are in no block */
} ldpc_block_layout;

/*
 * Finds the layout with the largest lift, preferring one without gaps. It depends on the matrix alone, so
 * every member of a family has the same, also one that sends only a part of its last block. A matrix without
 * circulants gets the lift 1, with a circulant for each edge. The caller frees it with ldpc_qc_clear on `qc`.
 */
bool ldpc_find_block_layout(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_block_layout *layout);

/* The same without the list of circulants, so that there is nothing to free. It uses only arenas. */
bool ldpc_find_block_shape(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_block_layout *layout);

/* The matrix, without any outer rows. The caller destroys it. */
ldpc_matrix *ldpc_block_layout_expand(ldpc_context *ctx, const ldpc_block_layout *layout);

/* Whether the matrix is the whole table. Only then does rotating every block map it onto itself. */
static inline bool ldpc_layout_is_whole(const ldpc_block_layout *layout)
{
    return layout->shortened.count == 0 && layout->trimmed_rows.count == 0 && layout->outer_rows == 0;
}

static inline uint32_t ldpc_place_of_column(const ldpc_block_layout *layout, uint32_t column)
{
    return column < layout->shortened.first ? column : column + layout->shortened.count;
}

/* For a row that is not an outer one. */
static inline uint32_t ldpc_place_of_row(const ldpc_block_layout *layout, uint32_t row)
{
    const uint32_t inner = row - layout->outer_rows;
    return inner < layout->trimmed_rows.first ? inner : inner + layout->trimmed_rows.count;
}

#define LDPC_IN_GAP UINT32_MAX

/* The ways back: the column or row of the matrix at a place, or LDPC_IN_GAP. */
uint32_t ldpc_column_at_place(const ldpc_block_layout *layout, uint32_t place);
uint32_t ldpc_row_at_place(const ldpc_block_layout *layout, uint32_t place);

#endif
