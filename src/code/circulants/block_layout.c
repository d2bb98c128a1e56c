/*
 * Each lift is tried, the largest first. The sizes of the matrix say how wide its gaps would have to be, and
 * its last column says which rows were trimmed. In a block of columns, each column is the first one rotated,
 * so the first block in which that fails is the shortened one. A wrong lift fails this test within a few
 * edges. A layout that passes is right if its circulants have no more ones than the matrix.
 */
#include "code/circulants/block_layout.h"

#include "base/invariant.h"
#include "base/memory.h"
#include "code/matrix/edge_list.h"

#include <stdlib.h>

enum {
    MOST_OUTER_ROWS = 32,
    OUTER_ROW_SHARE = 8,  /* an outer row checks at least one in this many information bits */
    FEWEST_BLOCK_ROWS = 2 /* whole ones; with fewer, too many matrices would fit by chance */
};

static bool is_in(ldpc_gap gap, uint32_t place)
{
    return place >= gap.first && place - gap.first < gap.count;
}

static uint32_t close_gap(ldpc_gap gap, uint32_t place)
{
    return is_in(gap, place) ? LDPC_IN_GAP : place < gap.first ? place : place - gap.count;
}

uint32_t ldpc_column_at_place(const ldpc_block_layout *layout, uint32_t place)
{
    return is_in(layout->trimmed_columns, place) ? LDPC_IN_GAP : close_gap(layout->shortened, place);
}

uint32_t ldpc_row_at_place(const ldpc_block_layout *layout, uint32_t place)
{
    const uint32_t inner = close_gap(layout->trimmed_rows, place);
    return inner == LDPC_IN_GAP ? inner : inner + layout->outer_rows;
}

/* Gives false if the one in row z of the circulant lies in a gap. */
static bool find_edge(const ldpc_block_layout *layout, ldpc_circulant block, uint32_t z, ldpc_edge *edge)
{
    const uint32_t lift = layout->qc.lift;
    *edge = (ldpc_edge){close_gap(layout->trimmed_rows, block.row * lift + z),
                        ldpc_column_at_place(layout, block.column * lift + (z + block.shift) % lift)};
    return edge->row != LDPC_IN_GAP && edge->column != LDPC_IN_GAP;
}

ldpc_matrix *ldpc_block_layout_expand(ldpc_context *ctx, const ldpc_block_layout *layout)
{
    const ldpc_qc *qc = &layout->qc;
    ldpc_edge_list edges = {.ctx = ctx};
    for (size_t i = 0; i < qc->count && !edges.failed; i++) {
        for (uint32_t z = 0; z < qc->lift; z++) {
            ldpc_edge edge;
            if (find_edge(layout, qc->circulants[i], z, &edge)) {
                ldpc_edge_list_add(&edges, edge.row, edge.column);
            }
        }
    }
    return ldpc_edge_list_finish(&edges, qc->rows * qc->lift - layout->trimmed_rows.count,
                                 qc->columns * qc->lift - layout->shortened.count -
                                     layout->trimmed_columns.count);
}

static bool is_in_whole_block(const ldpc_block_layout *layout, uint32_t row)
{
    const uint32_t lift = layout->qc.lift;
    return row >= layout->outer_rows &&
           (layout->trimmed_rows.count == 0 ||
            ldpc_place_of_row(layout, row) / lift != layout->trimmed_rows.first / lift);
}

static int by_value(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Whether this column has ones in the whole block rows, and the one `steps` further on has them rotated. */
static bool is_rotated(const ldpc_matrix *matrix, const ldpc_block_layout *layout, uint32_t column,
                       uint32_t steps)
{
    const uint32_t *later = matrix->column_rows + matrix->column_start[column + steps];
    bool has_ones = false;
    for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
        const uint32_t row = matrix->column_rows[e];
        if (is_in_whole_block(layout, row)) {
            const uint32_t place = ldpc_qc_rotate(ldpc_place_of_row(layout, row), layout->qc.lift, steps);
            const uint32_t wanted = ldpc_row_at_place(layout, place);
            if (bsearch(&wanted, later, ldpc_column_degree(matrix, column + steps), sizeof wanted,
                        by_value) == NULL) {
                return false;
            }
            has_ones = true;
        }
    }
    return has_ones;
}

/* The last column goes first, since it is the likeliest to show a wrong lift. */
static bool is_block(const ldpc_matrix *matrix, const ldpc_block_layout *layout, uint32_t first,
                     uint32_t width)
{
    uint32_t steps = width - 1;
    while (steps > 0 && is_rotated(matrix, layout, first, steps)) {
        steps--;
    }
    return steps == 0;
}

/* For a last block of `kept` columns. */
static bool find_trimmed_rows(const ldpc_matrix *matrix, uint32_t kept, ldpc_block_layout *layout)
{
    const uint32_t last = matrix->columns - 1;
    if (ldpc_column_degree(matrix, last) != 1) {
        return false;
    }
    const uint32_t end = matrix->column_rows[matrix->column_start[last]] + 1;
    if (end < layout->outer_rows + kept || (end - layout->outer_rows - kept) % layout->qc.lift != 0) {
        return false;
    }
    layout->trimmed_rows = (ldpc_gap){end - layout->outer_rows, layout->qc.lift - kept};
    return true;
}

/* Among the first `columns`. Any lone column would pass for a first block, and so would any matrix without a
 * whole one. */
static bool find_shortened_columns(const ldpc_matrix *matrix, uint32_t columns, ldpc_block_layout *layout)
{
    const uint32_t lift = layout->qc.lift;
    const uint32_t kept = columns % lift;
    for (uint32_t first = 0; first < columns;) {
        if (columns - first >= lift && is_block(matrix, layout, first, lift)) {
            first += lift;
        } else if ((first > 0 ? kept > 0 : kept > 1 && columns > 2 * lift) && layout->shortened.count == 0 &&
                   is_block(matrix, layout, first, kept)) {
            first += kept;
            layout->shortened = (ldpc_gap){first, lift - kept};
        } else {
            return false;
        }
    }
    return true;
}

/* For a layout that has its lift and its outer rows. */
static bool find_gaps(const ldpc_matrix *matrix, ldpc_block_layout *layout)
{
    ldpc_qc *qc = &layout->qc;
    const uint32_t rows = matrix->rows - layout->outer_rows;
    LDPC_INVARIANT(qc->lift > 1);
    const uint32_t kept = rows % qc->lift;
    if (matrix->columns < qc->lift + kept || (kept > 0 && !find_trimmed_rows(matrix, kept, layout)) ||
        !find_shortened_columns(matrix, matrix->columns - kept, layout)) {
        return false;
    }
    const uint32_t end = matrix->columns + layout->shortened.count;
    layout->trimmed_columns = (ldpc_gap){kept > 0 ? end : 0, layout->trimmed_rows.count};
    qc->rows = (rows + layout->trimmed_rows.count) / qc->lift;
    qc->columns = (end + layout->trimmed_columns.count) / qc->lift;
    return true;
}

static uint32_t count_ones(const ldpc_block_layout *layout, ldpc_circulant circulant)
{
    uint32_t ones = 0;
    for (uint32_t z = 0; z < layout->qc.lift; z++) {
        ones += find_edge(layout, circulant, z, &(ldpc_edge){0});
    }
    return ones;
}

/*
 * Finds the circulant that each edge lies on, and adds it to `qc` unless that is NULL. The layout fits if
 * there are some, and they have no further ones.
 */
static bool read_circulants(ldpc_context *ctx, const ldpc_matrix *matrix, const ldpc_block_layout *layout,
                            ldpc_qc *qc, bool *fits)
{
    const uint32_t lift = layout->qc.lift;
    const uint32_t edges = matrix->edges - matrix->row_start[layout->outer_rows];
    ldpc_arena arena = {.ctx = ctx};
    /* For each block column and shift: the last block row that had it, counted from 1. */
    uint32_t *seen = LDPC_NEW(&arena, uint32_t, (size_t)layout->qc.columns * lift);
    bool ok = seen != NULL;
    uint64_t ones = 0;
    for (uint32_t row = layout->outer_rows; ok && ones <= edges && row < matrix->rows; row++) {
        const uint32_t row_place = ldpc_place_of_row(layout, row);
        for (uint32_t e = matrix->row_start[row]; ok && e < matrix->row_start[row + 1]; e++) {
            const uint32_t place = ldpc_place_of_column(layout, matrix->row_columns[e]);
            const uint32_t unrotated = ldpc_qc_rotate(place, lift, lift - row_place % lift);
            if (seen[unrotated] != row_place / lift + 1) {
                seen[unrotated] = row_place / lift + 1;
                const ldpc_circulant found = {row_place / lift, unrotated / lift, unrotated % lift};
                ones += count_ones(layout, found);
                ok = qc == NULL || ldpc_qc_add(ctx, qc, found.row, found.column, found.shift);
            }
        }
    }
    ldpc_arena_free(&arena);
    *fits = ones > 0 && ones == edges;
    return ok;
}

static int by_place(const void *left, const void *right)
{
    const ldpc_circulant *a = left;
    const ldpc_circulant *b = right;
    return a->row != b->row         ? by_value(&a->row, &b->row)
           : a->column != b->column ? by_value(&a->column, &b->column)
                                    : by_value(&a->shift, &b->shift);
}

/* Leaves the layout zeroed where no lift fits. */
static bool try_lifts(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t outer_rows,
                      ldpc_block_layout *layout)
{
    for (uint32_t lift = (matrix->rows - outer_rows) / FEWEST_BLOCK_ROWS; lift > 1; lift--) {
        *layout = (ldpc_block_layout){.qc.lift = lift, .outer_rows = outer_rows};
        bool fits = false;
        const bool ok = !find_gaps(matrix, layout) || read_circulants(ctx, matrix, layout, NULL, &fits);
        if (!ok || fits) {
            return ok;
        }
    }
    *layout = (ldpc_block_layout){0};
    return true;
}

/* How many of the first rows could be outer ones. They are few beside the others. */
static uint32_t count_dense_rows(const ldpc_matrix *matrix)
{
    uint32_t count = 0;
    while (count < MOST_OUTER_ROWS && count < matrix->rows / 4 && ldpc_row_degree(matrix, count) > 0 &&
           ldpc_row_degree(matrix, count) * OUTER_ROW_SHARE + matrix->rows >= matrix->columns) {
        count++;
    }
    return count;
}

bool ldpc_find_block_shape(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_block_layout *layout)
{
    *layout = (ldpc_block_layout){0};
    const uint32_t lift = ldpc_matrix_lift(matrix);
    const uint32_t dense_rows = count_dense_rows(matrix);
    for (uint32_t outer_rows = 0; lift == 1 && outer_rows <= dense_rows; outer_rows++) {
        if (!try_lifts(ctx, matrix, outer_rows, layout)) {
            return false;
        }
        if (layout->qc.lift > 0) {
            return true;
        }
    }
    layout->qc = (ldpc_qc){.rows = matrix->rows / lift, .columns = matrix->columns / lift, .lift = lift};
    return true;
}

bool ldpc_find_block_layout(ldpc_context *ctx, const ldpc_matrix *matrix, ldpc_block_layout *layout)
{
    if (!ldpc_find_block_shape(ctx, matrix, layout) ||
        !read_circulants(ctx, matrix, layout, &layout->qc, &(bool){false})) {
        ldpc_qc_clear(&layout->qc);
        return false;
    }
    if (layout->qc.count > 0) {
        qsort(layout->qc.circulants, layout->qc.count, sizeof *layout->qc.circulants, by_place);
    }
    return true;
}

bool ldpc_matrix_block_size(ldpc_context *ctx, const ldpc_matrix *matrix, uint32_t *lift)
{
    ldpc_block_layout layout;
    const bool ok = ldpc_find_block_shape(ctx, matrix, &layout);
    *lift = layout.qc.lift;
    return ok;
}
