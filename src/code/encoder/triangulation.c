#include "code/encoder/triangulation.h"

#include "base/report.h"

#include <string.h>

#define NO_ROW UINT32_MAX
#define MAX_EDGE_VISITS 0x1p34

/* The rows, in a doubly linked list for each number of unknown columns. */
typedef struct {
    const ldpc_matrix *matrix;
    bool *unknown; /* for each column */
    uint32_t *unknowns;
    uint32_t *next;
    uint32_t *previous;
    uint32_t *first;
    uint32_t fewest; /* no list from 1 up to this holds a row */
    uint32_t open_rows;
} row_queue;

static void link_row(row_queue *queue, uint32_t row)
{
    const uint32_t unknowns = queue->unknowns[row];
    if (unknowns == 0) {
        return;
    }
    queue->previous[row] = NO_ROW;
    queue->next[row] = queue->first[unknowns];
    if (queue->next[row] != NO_ROW) {
        queue->previous[queue->next[row]] = row;
    }
    queue->first[unknowns] = row;
    queue->fewest = unknowns < queue->fewest ? unknowns : queue->fewest;
    queue->open_rows++;
}

static void unlink_row(row_queue *queue, uint32_t row)
{
    const uint32_t previous = queue->previous[row];
    const uint32_t next = queue->next[row];
    *(previous != NO_ROW ? &queue->next[previous] : &queue->first[queue->unknowns[row]]) = next;
    if (next != NO_ROW) {
        queue->previous[next] = previous;
    }
    queue->open_rows--;
}

static bool start_queue(ldpc_arena *arena, row_queue *queue, const ldpc_matrix *matrix, uint32_t first_column)
{
    *queue = (row_queue){.matrix = matrix, .fewest = 1};
    queue->unknown = LDPC_NEW(arena, bool, matrix->columns);
    queue->unknowns = LDPC_NEW(arena, uint32_t, matrix->rows);
    queue->next = LDPC_NEW(arena, uint32_t, matrix->rows);
    queue->previous = LDPC_NEW(arena, uint32_t, matrix->rows);
    queue->first = LDPC_NEW(arena, uint32_t, matrix->columns + 1);
    if (arena->failed) {
        return false;
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        queue->unknown[column] = column >= first_column;
        queue->first[column + 1] = NO_ROW;
    }
    for (uint32_t e = matrix->column_start[first_column]; e < matrix->edges; e++) {
        queue->unknowns[matrix->column_rows[e]]++;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        link_row(queue, row);
    }
    return true;
}

static void settle_column(row_queue *queue, uint32_t column)
{
    const ldpc_matrix *matrix = queue->matrix;
    queue->unknown[column] = false;
    for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
        const uint32_t row = matrix->column_rows[e];
        unlink_row(queue, row);
        queue->unknowns[row]--;
        link_row(queue, row);
    }
}

/* A row with the fewest unknown columns solves one of them, and the others are deferred. */
static uint32_t take_pivot(ldpc_triangulation *t, row_queue *queue)
{
    while (queue->first[queue->fewest] == NO_ROW) {
        queue->fewest++;
    }
    const uint32_t row = queue->first[queue->fewest];
    for (uint32_t e = t->matrix->row_start[row]; queue->unknowns[row] > 0; e++) {
        const uint32_t column = t->matrix->row_columns[e];
        if (!queue->unknown[column]) {
            continue;
        }
        if (queue->unknowns[row] > 1) {
            t->deferred.items[t->deferred.count++] = column;
        } else {
            t->pivots[t->pivot_count++] = (ldpc_edge){.row = row, .column = column};
        }
        settle_column(queue, column);
    }
    return row;
}

static bool find_pivots(ldpc_context *ctx, ldpc_triangulation *t, uint32_t first_column)
{
    ldpc_arena arena = {.ctx = ctx};
    bool *solves = LDPC_NEW(&arena, bool, t->matrix->rows);
    row_queue queue;
    const bool ok = start_queue(&arena, &queue, t->matrix, first_column);
    while (ok && queue.open_rows > 0) {
        solves[take_pivot(t, &queue)] = true;
    }
    for (uint32_t column = first_column; ok && column < t->matrix->columns; column++) {
        if (queue.unknown[column]) {
            t->deferred.items[t->deferred.count++] = column;
        }
    }
    for (uint32_t row = 0; ok && row < t->matrix->rows; row++) {
        if (!solves[row]) {
            t->leftover.items[t->leftover.count++] = row;
        }
    }
    ldpc_arena_free(&arena);
    return ok;
}

/* Every 64 leftover rows cost a pass through the pivot rows. */
static bool check_cost(ldpc_context *ctx, const ldpc_triangulation *t)
{
    double visits = t->matrix->columns;
    for (uint32_t i = 0; i < t->pivot_count; i++) {
        visits += ldpc_row_degree(t->matrix, t->pivots[i].row);
    }
    return visits * ldpc_words_for(t->leftover.count) <= MAX_EDGE_VISITS ||
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                     "the matrix is too far from triangular: %u of its rows are redundant or need dense "
                     "elimination, which is too many for %u edges",
                     t->leftover.count, t->matrix->edges);
}

static void fill_remainder(const ldpc_triangulation *t, uint64_t *words)
{
    for (uint32_t first = 0; first < t->leftover.count; first += 64) {
        memset(words, 0, t->matrix->columns * sizeof *words);
        for (uint32_t i = first; i < t->leftover.count && i < first + 64; i++) {
            ldpc_add_sparse_row(t->matrix, t->leftover.items[i], UINT64_C(1) << i % 64, words);
        }
        ldpc_triangulation_cancel(t, words);
        for (uint32_t i = 0; i < t->deferred.count; i++) {
            ldpc_bit_row(&t->remainder, i)[first / 64] = words[t->deferred.items[i]];
        }
    }
}

bool ldpc_triangulate(ldpc_arena *arena, ldpc_triangulation *triangulation, const ldpc_matrix *matrix,
                      uint32_t first_column, bool with_identity)
{
    ldpc_triangulation *t = triangulation;
    *t = (ldpc_triangulation){.matrix = matrix};
    t->pivots = LDPC_NEW(arena, ldpc_edge, matrix->rows);
    t->deferred.items = LDPC_NEW(arena, uint32_t, matrix->columns);
    t->leftover.items = LDPC_NEW(arena, uint32_t, matrix->rows);
    uint64_t *words = LDPC_NEW(arena, uint64_t, matrix->columns);
    if (arena->failed || !find_pivots(arena->ctx, t, first_column) ||
        !ldpc_bit_matrix_init(arena, &t->remainder, t->deferred.count, t->leftover.count, with_identity) ||
        !check_cost(arena->ctx, t)) {
        return false;
    }
    fill_remainder(t, words);
    return ldpc_bit_matrix_reduce(arena->ctx, &t->remainder);
}

void ldpc_triangulation_substitute(const ldpc_triangulation *triangulation, uint64_t *words)
{
    const ldpc_matrix *matrix = triangulation->matrix;
    for (uint32_t i = 0; i < triangulation->pivot_count; i++) {
        const ldpc_edge pivot = triangulation->pivots[i];
        uint64_t parity = 0;
        for (uint32_t e = matrix->row_start[pivot.row]; e < matrix->row_start[pivot.row + 1]; e++) {
            parity ^= words[matrix->row_columns[e]];
        }
        words[pivot.column] ^= parity;
    }
}

void ldpc_add_sparse_row(const ldpc_matrix *matrix, uint32_t row, uint64_t which, uint64_t *words)
{
    for (uint32_t e = matrix->row_start[row]; which != 0 && e < matrix->row_start[row + 1]; e++) {
        words[matrix->row_columns[e]] ^= which;
    }
}

void ldpc_triangulation_cancel(const ldpc_triangulation *triangulation, uint64_t *words)
{
    for (uint32_t i = triangulation->pivot_count; i-- > 0;) {
        const ldpc_edge pivot = triangulation->pivots[i];
        ldpc_add_sparse_row(triangulation->matrix, pivot.row, words[pivot.column], words);
    }
}
