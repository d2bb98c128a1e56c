/*
 * Sparse elimination cannot choose its pivots from the right and stay sparse. So we triangulate the last M
 * columns in any order, and then mend the choice: if they lack d of full rank, d of them leave the parity
 * set and d columns to their left join it. Each of the two takes a dense elimination of only d vectors.
 */
#include "code/encoder/parity_set.h"

#include "code/encoder/triangulation.h"

#include <string.h>

typedef struct {
    ldpc_triangulation square; /* of the last M columns */
    uint32_t first_column;     /* of those */
    uint32_t lack;             /* of rank */
    uint64_t *words;
    bool *is_parity;
} mending;

bool ldpc_find_row_basis(ldpc_context *ctx, const ldpc_matrix *matrix, bool *in_basis)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_triangulation t;
    const bool ok = ldpc_triangulate(&arena, &t, matrix, 0, false);
    for (uint32_t i = 0; ok && i < t.pivot_count; i++) {
        in_basis[t.pivots[i].row] = true;
    }
    for (uint32_t i = 0; ok && i < t.leftover.count; i++) {
        in_basis[t.leftover.items[i]] = t.remainder.pivot_row[i] != LDPC_NO_PIVOT;
    }
    ldpc_arena_free(&arena);
    return ok;
}

/* Sets the words to the next 64 of a basis of the codewords that are zero left of the square. */
static void next_codewords(const mending *m, uint32_t *cursor)
{
    const ldpc_triangulation *t = &m->square;
    for (uint32_t lane = 0; lane < 64 && *cursor < t->deferred.count; ++*cursor) {
        if (!t->remainder.independent[*cursor]) {
            const uint64_t *history = ldpc_bit_row_history(&t->remainder, *cursor);
            for (uint32_t i = 0; i < t->deferred.count; i++) {
                m->words[t->deferred.items[i]] |= ldpc_bit(history, i) << lane;
            }
            lane++;
        }
    }
    ldpc_triangulation_substitute(t, m->words);
}

/* Sets the words to the next 64 of a basis of the sums of checks that are zero within the square. */
static void next_checks(const mending *m, uint32_t *cursor)
{
    const ldpc_triangulation *t = &m->square;
    const uint32_t *pivot_row = t->remainder.pivot_row;
    uint32_t chosen[64];
    uint32_t lanes = 0;
    for (; lanes < 64 && *cursor < t->leftover.count; ++*cursor) {
        if (pivot_row[*cursor] == LDPC_NO_PIVOT) {
            ldpc_add_sparse_row(t->matrix, t->leftover.items[*cursor], UINT64_C(1) << lanes, m->words);
            chosen[lanes++] = *cursor;
        }
    }
    for (uint32_t i = 0; i < t->leftover.count; i++) {
        uint64_t which = 0;
        for (uint32_t lane = 0; pivot_row[i] != LDPC_NO_PIVOT && lane < lanes; lane++) {
            which |= ldpc_bit(ldpc_bit_row(&t->remainder, pivot_row[i]), chosen[lane]) << lane;
        }
        ldpc_add_sparse_row(t->matrix, t->leftover.items[i], which, m->words);
    }
    ldpc_triangulation_cancel(t, m->words);
}

/*
 * Walks away from the square's left edge, and moves the columns at which the vectors gain rank to the other
 * set: a column where a codeword can begin carries information, and one where a check can end is parity.
 */
static bool exchange_columns(ldpc_context *ctx, const mending *m, bool rightward)
{
    const uint32_t columns = m->square.matrix->columns;
    const uint32_t count = rightward ? columns - m->first_column : m->first_column;
    const ptrdiff_t step = rightward ? 1 : -1;
    const ptrdiff_t start = (ptrdiff_t)m->first_column - !rightward;
    ldpc_arena arena = {.ctx = ctx};
    ldpc_bit_matrix vectors;
    bool ok = ldpc_bit_matrix_init(&arena, &vectors, count, m->lack, false);
    uint32_t cursor = 0;
    for (uint32_t word = 0; ok && word < ldpc_words_for(m->lack); word++) {
        memset(m->words, 0, columns * sizeof *m->words);
        (rightward ? next_codewords : next_checks)(m, &cursor);
        for (uint32_t i = 0; i < count; i++) {
            ldpc_bit_row(&vectors, i)[word] = m->words[start + step * (ptrdiff_t)i];
        }
    }
    ok = ok && ldpc_bit_matrix_reduce(ctx, &vectors);
    for (uint32_t i = 0; ok && i < count; i++) {
        m->is_parity[start + step * (ptrdiff_t)i] = vectors.independent[i] != rightward;
    }
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_find_parity_set(ldpc_context *ctx, const ldpc_matrix *matrix, bool *is_parity)
{
    ldpc_arena arena = {.ctx = ctx};
    mending m = {.first_column = matrix->columns - matrix->rows, .is_parity = is_parity};
    m.words = LDPC_NEW(&arena, uint64_t, matrix->columns);
    bool ok = ldpc_triangulate(&arena, &m.square, matrix, m.first_column, true);
    m.lack = m.square.deferred.count - m.square.remainder.rank;
    ok = ok && exchange_columns(ctx, &m, true) && exchange_columns(ctx, &m, false);
    ldpc_arena_free(&arena);
    return ok;
}
