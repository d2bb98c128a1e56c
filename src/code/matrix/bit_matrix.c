/* Elimination by the method of four Russians, on strips of 64 columns. */
#include "code/matrix/bit_matrix.h"

#include "base/report.h"

#include <string.h>

enum {
    MAX_MEGABYTES = 256, /* which also keeps an elimination to about a minute */
    VECTOR_WORDS = 4,    /* loops of a fixed length become vector instructions */
    TILE_WORDS = 32,     /* so that the tables stay in the second-level cache */
    TABLES = 8,
    TABLE_SIZE = 256,
    LEAST_TABLED_ROWS = 64 /* filling the tables costs as much as adding the pivots to this many rows */
};

typedef struct {
    ldpc_bit_matrix *matrix;
    uint32_t word; /* the strip's place in a row */
    uint64_t pivot_bits;
    uint64_t *selectors; /* for each row, the pivots to add to it */
    uint64_t *tables;
} strip;

bool ldpc_bit_matrix_init(ldpc_arena *arena, ldpc_bit_matrix *matrix, uint32_t rows, uint32_t columns,
                          bool with_identity)
{
    const size_t words = ldpc_words_for(columns) + (with_identity ? ldpc_words_for(rows) : 0);
    const size_t stride = (words + VECTOR_WORDS - 1) / VECTOR_WORDS * VECTOR_WORDS;
    const double megabytes = (double)rows * (double)stride * sizeof(uint64_t) / (1 << 20);
    if (megabytes > MAX_MEGABYTES) {
        return LDPC_FAIL(arena->ctx, LDPC_ERROR_LIMIT,
                         "the matrix is too far from triangular: its rank and encoder need a dense %u by %u "
                         "remainder of %.0f MB, and the limit is %d MB; long codes need (nearly) triangular "
                         "last columns",
                         rows, columns, megabytes, MAX_MEGABYTES);
    }
    *matrix =
        (ldpc_bit_matrix){.rows = rows, .columns = columns, .with_identity = with_identity, .stride = stride};
    matrix->words = LDPC_NEW(arena, uint64_t, rows * stride);
    matrix->pivot_row = LDPC_NEW(arena, uint32_t, columns);
    matrix->independent = LDPC_NEW(arena, bool, rows);
    if (arena->failed) {
        return false;
    }
    for (uint32_t column = 0; column < columns; column++) {
        matrix->pivot_row[column] = LDPC_NO_PIVOT;
    }
    for (uint32_t row = 0; with_identity && row < rows; row++) {
        ldpc_bit_row_history(matrix, row)[row / 64] = UINT64_C(1) << row % 64;
    }
    return true;
}

/* The pivot row of the lowest of these bits. */
static uint64_t *pivot_of(const strip *s, uint64_t bits)
{
    return ldpc_bit_row(s->matrix, s->matrix->pivot_row[64 * s->word + (uint32_t)__builtin_ctzll(bits)]);
}

static void add_row(const strip *s, uint64_t *restrict target, const uint64_t *restrict source)
{
    const size_t end = s->matrix->stride;
    for (size_t w = s->word; w < end; w++) {
        target[w] ^= source[w];
    }
}

/* Makes the row a pivot unless the strip's pivots span it. Each pivot stays zero in the others' columns. */
static void try_pivot(strip *s, uint32_t row)
{
    uint64_t *words = ldpc_bit_row(s->matrix, row);
    const uint64_t shared = words[s->word] & s->pivot_bits;
    uint64_t rest = words[s->word];
    for (uint64_t bits = shared; bits != 0; bits &= bits - 1) {
        rest ^= pivot_of(s, bits)[s->word];
    }
    if (rest == 0) {
        return;
    }
    for (uint64_t bits = shared; bits != 0; bits &= bits - 1) {
        add_row(s, words, pivot_of(s, bits));
    }
    const uint32_t bit = (uint32_t)__builtin_ctzll(rest);
    for (uint64_t bits = s->pivot_bits; bits != 0; bits &= bits - 1) {
        if (pivot_of(s, bits)[s->word] >> bit & 1) {
            add_row(s, pivot_of(s, bits), words);
        }
    }
    s->pivot_bits |= UINT64_C(1) << bit;
    s->matrix->pivot_row[64 * s->word + bit] = row;
    s->matrix->independent[row] = true;
    s->matrix->rank++;
}

/* Taking pivots from the top down is what makes `independent` mean what it says. Gives the rows to update. */
static uint32_t choose_pivots(strip *s)
{
    const ldpc_bit_matrix *matrix = s->matrix;
    s->pivot_bits = 0;
    uint32_t to_update = 0;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        const bool old_pivot = matrix->independent[row];
        if (!old_pivot && s->pivot_bits != UINT64_MAX) {
            try_pivot(s, row);
        }
        const bool update = old_pivot ? matrix->with_identity : !matrix->independent[row];
        s->selectors[row] = update ? ldpc_bit_row(matrix, row)[s->word] : 0;
        to_update += s->selectors[row] != 0;
    }
    return to_update;
}

/* Entry i of table t is the sum of the pivots that byte t of a selector names when it is i. */
static void fill_tables(const strip *s, size_t first, size_t width)
{
    for (uint32_t t = 0; t < TABLES; t++) {
        uint64_t *table = s->tables + t * TABLE_SIZE * width;
        memset(table, 0, width * sizeof *table);
        for (uint32_t bit = 0; bit < 8; bit++) {
            const uint64_t pivot_bit = s->pivot_bits & UINT64_C(1) << (8 * t + bit);
            const uint64_t *pivot = pivot_bit != 0 ? pivot_of(s, pivot_bit) + first : table;
            const size_t filled = width << bit;
            for (size_t entry = 0; entry < filled; entry += width) {
                for (size_t w = 0; w < width; w++) {
                    table[filled + entry + w] = table[entry + w] ^ pivot[w];
                }
            }
        }
    }
}

static void add_entries(uint64_t *restrict target, const uint64_t *restrict tables, uint64_t selector,
                        size_t width)
{
    const uint64_t *entry[TABLES];
    for (uint32_t t = 0; t < TABLES; t++) {
        entry[t] = tables + (t * TABLE_SIZE + (selector >> 8 * t & 255)) * width;
    }
    for (size_t vector = 0; vector < width; vector += VECTOR_WORDS) {
        for (size_t i = 0; i < VECTOR_WORDS; i++) {
            const size_t w = vector + i;
            target[w] ^= entry[0][w] ^ entry[1][w] ^ entry[2][w] ^ entry[3][w] ^ entry[4][w] ^ entry[5][w] ^
                         entry[6][w] ^ entry[7][w];
        }
    }
}

static void update_rows_one_by_one(const strip *s)
{
    for (uint32_t row = 0; row < s->matrix->rows; row++) {
        for (uint64_t bits = s->selectors[row] & s->pivot_bits; bits != 0; bits &= bits - 1) {
            add_row(s, ldpc_bit_row(s->matrix, row), pivot_of(s, bits));
        }
    }
}

static void update_rows_by_tables(const strip *s)
{
    const ldpc_bit_matrix *matrix = s->matrix;
    for (size_t first = s->word - s->word % VECTOR_WORDS; first < matrix->stride; first += TILE_WORDS) {
        const size_t width = matrix->stride - first < TILE_WORDS ? matrix->stride - first : TILE_WORDS;
        fill_tables(s, first, width);
        for (uint32_t row = 0; row < matrix->rows; row++) {
            if (s->selectors[row] != 0) {
                add_entries(ldpc_bit_row(matrix, row) + first, s->tables, s->selectors[row], width);
            }
        }
    }
}

bool ldpc_bit_matrix_reduce(ldpc_context *ctx, ldpc_bit_matrix *matrix)
{
    ldpc_arena arena = {.ctx = ctx};
    const size_t widest = matrix->stride < TILE_WORDS ? matrix->stride : TILE_WORDS;
    strip s = {.matrix = matrix};
    s.selectors = LDPC_NEW(&arena, uint64_t, matrix->rows);
    s.tables =
        LDPC_NEW(&arena, uint64_t, matrix->rows < LEAST_TABLED_ROWS ? 0 : widest * TABLES * TABLE_SIZE);
    bool ok = !arena.failed;
    const uint32_t strips = ldpc_words_for(matrix->columns);
    for (; ok && s.word < strips && matrix->rank < matrix->rows; s.word++) {
        if (choose_pivots(&s) < LEAST_TABLED_ROWS) {
            update_rows_one_by_one(&s);
        } else {
            update_rows_by_tables(&s);
        }
        ok = ldpc_may_continue(ctx);
        if (s.word >= TILE_WORDS) {
            ldpc_progress(ctx, "eliminating", (double)s.word / strips);
        }
    }
    ldpc_arena_free(&arena);
    return ok;
}

void ldpc_bit_row_add(uint64_t *restrict target, const uint64_t *restrict source, size_t stride)
{
    for (size_t vector = 0; vector < stride; vector += VECTOR_WORDS) {
        for (size_t i = 0; i < VECTOR_WORDS; i++) {
            target[vector + i] ^= source[vector + i];
        }
    }
}

void ldpc_bit_matrix_exchange(const ldpc_bit_matrix *matrix, uint32_t row, uint32_t column)
{
    const size_t stride = matrix->stride;
    uint64_t *pivot = ldpc_bit_row(matrix, row);
    /* Without that bit the pivot is not added to itself, and leaves the column as it should be. */
    pivot[column / 64] ^= UINT64_C(1) << column % 64;
    for (uint32_t first = 0; first < matrix->rows; first += 64) {
        /* Gathering the rows first saves a branch that could not be predicted. */
        uint64_t *block = ldpc_bit_row(matrix, first);
        uint64_t ones = 0;
        for (uint32_t i = matrix->rows - first < 64 ? matrix->rows - first : 64; i-- > 0;) {
            ones = 2 * ones + ldpc_bit(block + i * stride, column);
        }
        for (; ones != 0; ones &= ones - 1) {
            ldpc_bit_row_add(block + (size_t)__builtin_ctzll(ones) * stride, pivot, stride);
        }
    }
    pivot[column / 64] ^= UINT64_C(1) << column % 64;
}
