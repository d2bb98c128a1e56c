/*
 * A check can tell a bit something only once its other bits are known, and the fewer they are, the more it
 * tells. So the layers with the fewest unsent columns go first, and among them those of least degree. A layer
 * is a block row of a quasi-cyclic matrix, also of a shortened or trimmed one, and otherwise a single row.
 */
#include <ldpc/layers.h>

#include "base/memory.h"
#include "base/sort.h"
#include "code/circulants/block_layout.h"
#include "code/member/silent_checks.h"

#include <math.h>

/* The means are over the rows that the member uses. */
typedef struct {
    uint32_t first_row;
    uint32_t rows;
    double unsent;
    double degree;
} layer;

static layer describe_layer(const ldpc_matrix *matrix, const bool *sent, const bool *silent,
                            uint32_t first_row, uint32_t rows)
{
    uint32_t used = 0;
    double unsent = 0;
    double edges = 0;
    for (uint32_t row = first_row; row < first_row + rows; row++) {
        if (silent[row]) {
            continue;
        }
        used++;
        edges += ldpc_row_degree(matrix, row);
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            unsent += !sent[matrix->row_columns[e]];
        }
    }
    return used > 0 ? (layer){first_row, rows, unsent / used, edges / used}
                    : (layer){first_row, rows, INFINITY, 0};
}

static int by_readiness(const void *left, const void *right)
{
    const layer *a = left;
    const layer *b = right;
    if (a->unsent != b->unsent) {
        return a->unsent < b->unsent ? -1 : 1;
    }
    if (a->degree != b->degree) {
        return a->degree < b->degree ? -1 : 1;
    }
    return a->first_row < b->first_row ? -1 : 1;
}

static uint32_t rows_of_layer(const ldpc_block_layout *layout, uint32_t first_row)
{
    if (first_row < layout->outer_rows) {
        return 1;
    }
    const uint32_t lift = layout->qc.lift;
    const bool is_trimmed = ldpc_place_of_row(layout, first_row) / lift == layout->trimmed_rows.first / lift;
    return is_trimmed ? lift - layout->trimmed_rows.count : lift;
}

bool ldpc_best_layer_order(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                           uint32_t *rows)
{
    const ldpc_matrix *matrix = code->matrix;
    ldpc_block_layout layout;
    if (!ldpc_find_block_shape(ctx, matrix, &layout)) {
        return false;
    }
    const uint32_t count = layout.outer_rows + layout.qc.rows;
    ldpc_arena arena = {.ctx = ctx};
    bool *sent = LDPC_NEW(&arena, bool, matrix->columns);
    bool *silent = LDPC_NEW(&arena, bool, matrix->rows);
    layer *layers = LDPC_NEW(&arena, layer, count);
    const bool ok = !arena.failed && ldpc_encoder_fits(ctx, encoder, matrix) &&
                    ldpc_mark_silent_checks(ctx, code, encoder, silent);
    if (ok) {
        ldpc_code_mark_sent(code, sent);
        for (uint32_t i = 0, row = 0; i < count; row += layers[i++].rows) {
            layers[i] = describe_layer(matrix, sent, silent, row, rows_of_layer(&layout, row));
        }
        ldpc_sort(layers, count, sizeof *layers, by_readiness);
        for (uint32_t i = 0; i < count; i++) {
            for (uint32_t z = 0; z < layers[i].rows; z++) {
                *rows++ = layers[i].first_row + z;
            }
        }
    }
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_code_order_layers(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                            ldpc_code *ordered)
{
    const ldpc_matrix *matrix = code->matrix;
    *ordered = (ldpc_code){0};
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *rows = LDPC_NEW(&arena, uint32_t, matrix->rows);
    ldpc_edge *edges = LDPC_NEW(&arena, ldpc_edge, matrix->edges);
    if (!arena.failed && ldpc_best_layer_order(ctx, code, encoder, rows)) {
        size_t count = 0;
        for (uint32_t i = 0; i < matrix->rows; i++) {
            for (uint32_t e = matrix->row_start[rows[i]]; e < matrix->row_start[rows[i] + 1]; e++) {
                edges[count++] = (ldpc_edge){i, matrix->row_columns[e]};
            }
        }
        ordered->matrix = ldpc_matrix_create(ctx, matrix->rows, matrix->columns, edges, count);
    }
    ldpc_arena_free(&arena);
    if (ordered->matrix == NULL || !ldpc_code_set_pattern(ctx, ordered, &code->pattern)) {
        ldpc_code_clear(ordered);
        return false;
    }
    return true;
}
