/*
 * Builds an encoder. Invertible square blocks are split off the right end of the matrix for as long as there
 * are any, so triangular parts and the levels of an extension cost linear time. Whatever then remains is
 * reduced to one more such block. Blocks are found in the opposite order to that in which they are solved, so
 * the steps of the plan are listed last to first.
 */
#include "code/encoder/encoder_program.h"
#include "code/encoder/parity_set.h"
#include "code/encoder/triangulation.h"

/* In place of a step's row, or of a row's place in the block. */
#define ZERO UINT32_MAX
#define PRODUCT (UINT32_MAX - 1)
#define OUTSIDE UINT32_MAX

/* Sets a word to the sum of the row's other columns. */
typedef struct {
    uint32_t word;
    uint32_t row;
} step;

typedef struct {
    ldpc_context *ctx;
    const ldpc_matrix *matrix;
    ldpc_encoder *encoder;
    bool *row_solved;
    bool *is_parity;
    uint32_t *place;      /* of each row in the block */
    ldpc_index_list rows; /* of the block */
    ldpc_index_list columns;
    step *steps;
    size_t step_count;
} planner;

static void add_step(planner *p, uint32_t word, uint32_t row)
{
    p->steps[p->step_count++] = (step){word, row};
}

/* The block as a matrix of its own. */
static ldpc_matrix *extract_block(const planner *p)
{
    const ldpc_matrix *matrix = p->matrix;
    size_t most = 0;
    for (uint32_t i = 0; i < p->columns.count; i++) {
        most += ldpc_column_degree(matrix, p->columns.items[i]);
    }
    ldpc_edge *edges = ldpc_allocate(p->ctx, most, sizeof *edges);
    if (edges == NULL) {
        return NULL;
    }
    size_t count = 0;
    for (uint32_t i = 0; i < p->columns.count; i++) {
        const uint32_t column = p->columns.items[i];
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            if (p->place[matrix->column_rows[e]] != OUTSIDE) {
                edges[count++] = (ldpc_edge){.row = p->place[matrix->column_rows[e]], .column = i};
            }
        }
    }
    ldpc_matrix *block = ldpc_matrix_create(p->ctx, p->rows.count, p->columns.count, edges, count);
    ldpc_free(edges);
    return block;
}

/* A table entry costs about half of a look-up. */
static uint32_t best_group_bits(uint32_t size)
{
    uint32_t bits = 1;
    while (bits < LDPC_MAX_GROUP_BITS &&
           (2 * size + (2U << bits)) * bits < (2 * size + (1U << bits)) * (bits + 1)) {
        bits++;
    }
    return bits;
}

static bool add_product(planner *p, const ldpc_triangulation *t)
{
    ldpc_encoder *encoder = p->encoder;
    const uint32_t size = t->deferred.count;
    const uint32_t bits = best_group_bits(size);
    const uint32_t round_bits = bits * LDPC_TABLES_AT_ONCE;
    const uint32_t rounds = (size + round_bits - 1) / round_bits;
    ldpc_dense_product *product = LDPC_NEW(&encoder->arena, ldpc_dense_product, 1);
    uint32_t *columns = LDPC_NEW(&encoder->arena, uint32_t, size);
    uint8_t *selectors = LDPC_NEW(&encoder->arena, uint8_t, (size_t)size * rounds * LDPC_TABLES_AT_ONCE);
    if (encoder->arena.failed) {
        return false;
    }
    for (uint32_t syndrome = 0; syndrome < size; syndrome++) {
        const uint64_t *flipped = ldpc_bit_row_history(&t->remainder, t->remainder.pivot_row[syndrome]);
        uint8_t *selector = selectors + (size_t)(syndrome / round_bits) * size * LDPC_TABLES_AT_ONCE +
                            syndrome % round_bits / bits;
        const uint32_t bit = syndrome % bits;
        for (uint32_t i = 0; i < size; i++) {
            selector[i * LDPC_TABLES_AT_ONCE] |= (uint8_t)(ldpc_bit(flipped, i) << bit);
        }
        columns[syndrome] = p->columns.items[t->deferred.items[syndrome]];
    }
    *product = (ldpc_dense_product){0, size, bits, rounds, columns, selectors, encoder->products};
    encoder->products = product;
    if (encoder->syndrome_words < rounds * round_bits) {
        encoder->syndrome_words = rounds * round_bits;
    }
    add_step(p, 0, PRODUCT);
    return true;
}

static void mark_row(const ldpc_matrix *block, uint32_t row, bool *marked)
{
    for (uint32_t e = block->row_start[row]; e < block->row_start[row + 1]; e++) {
        marked[block->row_columns[e]] = true;
    }
}

static void add_pivot_step(planner *p, ldpc_edge pivot)
{
    add_step(p, p->columns.items[pivot.column], p->rows.items[pivot.row]);
}

/*
 * A trial with the deferred columns at zero gives the syndromes of the leftover rows, and those give the
 * deferred columns. The trial skips the pivots that no leftover row needs.
 */
static bool add_trial(planner *p, ldpc_arena *arena, const ldpc_triangulation *t)
{
    bool *needed = LDPC_NEW(arena, bool, p->columns.count);
    if (needed == NULL || !add_product(p, t)) {
        return false;
    }
    for (uint32_t i = 0; i < t->leftover.count; i++) {
        add_step(p, p->matrix->columns + i, p->rows.items[t->leftover.items[i]]);
        mark_row(t->matrix, t->leftover.items[i], needed);
    }
    for (uint32_t i = t->pivot_count; i-- > 0;) {
        if (needed[t->pivots[i].column]) {
            add_pivot_step(p, t->pivots[i]);
            mark_row(t->matrix, t->pivots[i].row, needed);
        }
    }
    for (uint32_t i = 0; i < t->deferred.count; i++) {
        add_step(p, p->columns.items[t->deferred.items[i]], ZERO);
    }
    return true;
}

/* Plans the solution of a square block, unless it is singular. */
static bool plan_block(planner *p, bool *invertible)
{
    *invertible = true;
    if (p->columns.count == 1) {
        add_pivot_step(p, (ldpc_edge){0, 0});
        return true;
    }
    ldpc_arena arena = {.ctx = p->ctx};
    ldpc_matrix *block = extract_block(p);
    ldpc_triangulation t;
    bool ok = block != NULL && ldpc_triangulate(&arena, &t, block, 0, true);
    *invertible = ok && t.remainder.rank == t.deferred.count;
    if (*invertible) {
        for (uint32_t i = t.pivot_count; i-- > 0;) {
            add_pivot_step(p, t.pivots[i]);
        }
        ok = t.deferred.count == 0 || add_trial(p, &arena, &t);
    }
    ldpc_matrix_destroy(block);
    ldpc_arena_free(&arena);
    return ok;
}

static void close_block(planner *p)
{
    for (uint32_t i = 0; i < p->rows.count; i++) {
        p->row_solved[p->rows.items[i]] = true;
        p->place[p->rows.items[i]] = OUTSIDE;
        p->is_parity[p->columns.items[i]] = true;
    }
    p->rows.count = 0;
    p->columns.count = 0;
}

/* Adds a column to the block, with its unsolved rows. One that has none carries information. */
static void widen_block(planner *p, uint32_t column)
{
    const ldpc_matrix *matrix = p->matrix;
    bool checked = false;
    for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
        const uint32_t row = matrix->column_rows[e];
        checked |= !p->row_solved[row];
        if (!p->row_solved[row] && p->place[row] == OUTSIDE) {
            p->place[row] = p->rows.count;
            p->rows.items[p->rows.count++] = row;
        }
    }
    if (checked) {
        p->columns.items[p->columns.count++] = column;
    }
}

/* Keeps the items of one of the block's lists that `choose` flags. */
static bool filter_block(planner *p, ldpc_index_list *list,
                         bool (*choose)(ldpc_context *, const ldpc_matrix *, bool *))
{
    ldpc_matrix *block = extract_block(p);
    bool *keep = block != NULL ? ldpc_allocate(p->ctx, list->count, sizeof *keep) : NULL;
    const bool ok = keep != NULL && choose(p->ctx, block, keep);
    uint32_t kept = 0;
    for (uint32_t i = 0; ok && i < list->count; i++) {
        if (keep[i]) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
    ldpc_free(keep);
    ldpc_matrix_destroy(block);
    return ok;
}

static void reverse(ldpc_index_list *list)
{
    for (uint32_t i = 0; i < list->count / 2; i++) {
        const uint32_t item = list->items[i];
        list->items[i] = list->items[list->count - 1 - i];
        list->items[list->count - 1 - i] = item;
    }
}

/* The block holds all unsolved rows. Without the redundant ones and the information columns it is invertible.
 */
static bool plan_last_block(planner *p)
{
    reverse(&p->columns);
    if (!filter_block(p, &p->rows, ldpc_find_row_basis)) {
        return false;
    }
    for (uint32_t row = 0; row < p->matrix->rows; row++) {
        p->place[row] = OUTSIDE;
    }
    for (uint32_t i = 0; i < p->rows.count; i++) {
        p->place[p->rows.items[i]] = i;
    }
    bool invertible = true;
    if (!filter_block(p, &p->columns, ldpc_find_parity_set) || !plan_block(p, &invertible)) {
        return false;
    }
    close_block(p);
    return true;
}

/* A block that is too large may owe that to redundant rows, so it counts as singular. */
static bool try_to_split(planner *p, bool *split)
{
    if (!plan_block(p, split)) {
        if (p->ctx->status != LDPC_ERROR_LIMIT) {
            return false;
        }
        p->ctx->status = LDPC_OK;
        p->ctx->message[0] = '\0';
    } else if (*split) {
        close_block(p);
    }
    return true;
}

static bool plan(planner *p)
{
    bool splitting = true;
    for (uint32_t column = p->matrix->columns; column-- > 0;) {
        widen_block(p, column);
        const bool square = p->rows.count > 0 && p->rows.count == p->columns.count;
        if (splitting && square && !try_to_split(p, &splitting)) {
            return false;
        }
    }
    return p->rows.count == 0 || plan_last_block(p);
}

static uint32_t *write_sum(const ldpc_matrix *matrix, step s, uint32_t *sum)
{
    uint32_t count = 0;
    for (uint32_t i = 0; s.row != ZERO && i < ldpc_row_degree(matrix, s.row); i++) {
        const uint32_t column = matrix->row_columns[matrix->row_start[s.row] + i];
        if (column != s.word) {
            sum[2 + count++] = column;
        }
    }
    sum[0] = count;
    sum[1] = s.word;
    return sum + 2 + count;
}

static bool write_program(const planner *p)
{
    ldpc_encoder *encoder = p->encoder;
    size_t most = 0;
    for (size_t i = 0; i < p->step_count; i++) {
        most += 2 + (p->steps[i].row < PRODUCT ? ldpc_row_degree(p->matrix, p->steps[i].row) : 0);
    }
    encoder->program = LDPC_NEW(&encoder->arena, uint32_t, most);
    if (encoder->program == NULL) {
        return false;
    }
    uint32_t *end = encoder->program;
    ldpc_dense_product *product = encoder->products;
    for (size_t i = p->step_count; i-- > 0;) {
        if (p->steps[i].row != PRODUCT) {
            end = write_sum(p->matrix, p->steps[i], end);
        } else {
            product->position = (size_t)(end - encoder->program);
            product = product->next;
        }
    }
    encoder->program_length = (size_t)(end - encoder->program);
    return true;
}

static bool build(ldpc_arena *scratch, const ldpc_matrix *matrix, ldpc_encoder *encoder)
{
    planner p = {.ctx = scratch->ctx, .matrix = matrix, .encoder = encoder};
    p.row_solved = LDPC_NEW(scratch, bool, matrix->rows);
    p.is_parity = LDPC_NEW(scratch, bool, matrix->columns);
    p.place = LDPC_NEW(scratch, uint32_t, matrix->rows);
    p.rows.items = LDPC_NEW(scratch, uint32_t, matrix->rows);
    p.columns.items = LDPC_NEW(scratch, uint32_t, matrix->columns);
    /* A row takes at most two steps, and a block with a product, which has several rows, one more. */
    p.steps = LDPC_NEW(scratch, step, 3 * (size_t)matrix->rows);
    if (scratch->failed) {
        return false;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        p.place[row] = OUTSIDE;
    }
    encoder->matrix_hash = ldpc_matrix_hash(matrix);
    encoder->columns = matrix->columns;
    encoder->information_columns = LDPC_NEW(&encoder->arena, uint32_t, matrix->columns);
    if (encoder->arena.failed || !plan(&p)) {
        return false;
    }
    for (uint32_t column = 0; column < matrix->columns; column++) {
        if (!p.is_parity[column]) {
            encoder->information_columns[encoder->dimension++] = column;
        }
    }
    return write_program(&p);
}

ldpc_encoder *ldpc_encoder_create(ldpc_context *ctx, const ldpc_matrix *matrix)
{
    ldpc_encoder *encoder = ldpc_allocate(ctx, 1, sizeof *encoder);
    if (encoder == NULL) {
        return NULL;
    }
    encoder->arena.ctx = ctx;
    ldpc_arena scratch = {.ctx = ctx};
    const bool ok = build(&scratch, matrix, encoder);
    ldpc_arena_free(&scratch);
    if (!ok) {
        ldpc_encoder_destroy(encoder);
        return NULL;
    }
    return encoder;
}

void ldpc_encoder_destroy(ldpc_encoder *encoder)
{
    if (encoder != NULL) {
        ldpc_arena_free(&encoder->arena);
        ldpc_free(encoder);
    }
}

uint32_t ldpc_encoder_dimension(const ldpc_encoder *encoder)
{
    return encoder->dimension;
}

const uint32_t *ldpc_encoder_information_columns(const ldpc_encoder *encoder)
{
    return encoder->information_columns;
}
