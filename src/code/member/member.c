/* Sparse Gaussian elimination of the unsent columns. */
#include <ldpc/derive.h>

#include "base/memory.h"
#include "base/report.h"
#include "code/matrix/edge_list.h"

typedef struct {
    uint32_t *items; /* ascending */
    uint32_t count;
    size_t capacity;
} index_set;

typedef struct {
    ldpc_context *ctx;
    index_set *rows;
    index_set *columns; /* kept for the unsent ones only */
    bool *sent;
    uint64_t ones;
} elimination;

/* Adds the item, or removes it if it is there. */
static bool toggle(ldpc_context *ctx, index_set *set, uint32_t item)
{
    uint32_t at = set->count;
    while (at > 0 && set->items[at - 1] > item) {
        at--;
    }
    if (at > 0 && set->items[at - 1] == item) {
        for (set->count--; at <= set->count; at++) {
            set->items[at - 1] = set->items[at];
        }
        return true;
    }
    uint32_t *items = ldpc_grow(ctx, set->items, &set->capacity, set->count + 1, sizeof *items);
    if (items == NULL) {
        return false;
    }
    for (uint32_t i = set->count++; i > at; i--) {
        items[i] = items[i - 1];
    }
    items[at] = item;
    set->items = items;
    return true;
}

static bool toggle_one(elimination *e, uint32_t row, uint32_t column)
{
    e->ones -= e->rows[row].count;
    const bool ok = toggle(e->ctx, &e->rows[row], column) &&
                    (e->sent[column] || toggle(e->ctx, &e->columns[column], row));
    e->ones += e->rows[row].count;
    return ok && (e->ones <= LDPC_MAX_EDGES ||
                  LDPC_FAIL(e->ctx, LDPC_ERROR_LIMIT,
                            "without its unsent columns the matrix is beyond the limit of %d edges",
                            LDPC_MAX_EDGES));
}

/* Adds the column's lightest check to each of its others, and last to itself. */
static bool eliminate(elimination *e, uint32_t column)
{
    const index_set *checks = &e->columns[column];
    uint32_t pivot = checks->count > 0 ? checks->items[0] : 0;
    for (uint32_t i = 1; i < checks->count; i++) {
        pivot = e->rows[checks->items[i]].count < e->rows[pivot].count ? checks->items[i] : pivot;
    }
    bool ok = true;
    while (ok && checks->count > 0) {
        const uint32_t row = checks->items[checks->count > 1 && checks->items[0] == pivot];
        for (uint32_t i = e->rows[pivot].count; ok && i-- > 0;) {
            ok = toggle_one(e, row, e->rows[pivot].items[i]);
        }
    }
    return ok;
}

static ldpc_matrix *collect(const elimination *e, const ldpc_code *code, uint32_t *position)
{
    for (uint32_t column = 1; column < code->matrix->columns; column++) {
        position[column] = position[column - 1] + e->sent[column - 1];
    }
    ldpc_edge_list edges = {.ctx = e->ctx};
    uint32_t rows = 0;
    for (const index_set *row = e->rows; row<e->rows + code->matrix->rows; rows += row++->count> 0) {
        for (uint32_t i = 0; i < row->count; i++) {
            ldpc_edge_list_add(&edges, rows, position[row->items[i]]);
        }
    }
    if (rows == 0) {
        edges.failed =
            !LDPC_FAIL(e->ctx, LDPC_ERROR_DATA, "the sent bits of this member satisfy no check at all");
    }
    return ldpc_edge_list_finish(&edges, rows, ldpc_code_sent(code));
}

ldpc_matrix *ldpc_member_matrix(ldpc_context *ctx, const ldpc_code *code)
{
    const ldpc_matrix *matrix = code->matrix;
    const ldpc_pattern *pattern = &code->pattern;
    ldpc_arena arena = {.ctx = ctx};
    index_set *sets = LDPC_NEW(&arena, index_set, matrix->rows + matrix->columns);
    bool *sent = LDPC_NEW(&arena, bool, matrix->columns);
    uint32_t *position = LDPC_NEW(&arena, uint32_t, matrix->columns);
    if (arena.failed) {
        ldpc_arena_free(&arena);
        return NULL;
    }
    ldpc_code_mark_sent(code, sent);
    elimination e = {.ctx = ctx, .rows = sets, .columns = sets + matrix->rows, .sent = sent};
    bool ok = true;
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t i = matrix->row_start[row]; ok && i < matrix->row_start[row + 1]; i++) {
            ok = toggle_one(&e, row, matrix->row_columns[i]);
        }
    }
    /* The never-sent columns have the highest degrees, so they go last, when the fewest checks are left. */
    for (uint32_t i = 0; ok && i < pattern->punctured; i++) {
        ok = eliminate(&e, pattern->order[(pattern->never + i) % pattern->punctured]);
    }
    ldpc_matrix *member = ok ? collect(&e, code, position) : NULL;
    for (uint32_t i = 0; i < matrix->rows + matrix->columns; i++) {
        ldpc_free(sets[i].items);
    }
    ldpc_arena_free(&arena);
    return member;
}
