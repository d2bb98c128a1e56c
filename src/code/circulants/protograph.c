#include <ldpc/protograph.h>

#include "base/memory.h"
#include "base/report.h"

bool ldpc_protograph_init(ldpc_context *ctx, ldpc_protograph *graph, uint32_t rows, uint32_t columns)
{
    *graph = (ldpc_protograph){0};
    if (rows == 0 || columns == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "a protograph needs at least one row and one column");
    }
    if ((uint64_t)rows * columns > LDPC_MAX_PROTOGRAPH_CELLS || columns > LDPC_MAX_COLUMNS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                         "a protograph of %u by %u is beyond the limits of %d cells and %d columns", rows,
                         columns, LDPC_MAX_PROTOGRAPH_CELLS, LDPC_MAX_COLUMNS);
    }
    uint32_t *edges = ldpc_allocate(ctx, (size_t)rows * columns, sizeof *edges);
    if (edges != NULL) {
        *graph = (ldpc_protograph){.rows = rows, .columns = columns, .edges = edges};
    }
    return edges != NULL;
}

void ldpc_protograph_clear(ldpc_protograph *graph)
{
    ldpc_free(graph->edges);
    ldpc_free(graph->pattern.order);
    *graph = (ldpc_protograph){0};
}

bool ldpc_protograph_set_pattern(ldpc_context *ctx, ldpc_protograph *graph, const ldpc_pattern *pattern)
{
    /* A pattern is checked against nothing but the number of columns. */
    ldpc_code holder = {&(ldpc_matrix){.columns = graph->columns}, graph->pattern};
    const bool ok = ldpc_code_set_pattern(ctx, &holder, pattern);
    graph->pattern = holder.pattern;
    return ok;
}

bool ldpc_protograph_of_qc(ldpc_context *ctx, const ldpc_qc *qc, ldpc_protograph *graph)
{
    if (!ldpc_protograph_init(ctx, graph, qc->rows, qc->columns)) {
        return false;
    }
    for (size_t i = 0; i < qc->count; i++) {
        graph->edges[(size_t)qc->circulants[i].row * qc->columns + qc->circulants[i].column]++;
    }
    return true;
}

static bool mark_unsent_blocks(ldpc_context *ctx, const ldpc_code *code, uint32_t lift,
                               ldpc_protograph *graph)
{
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *unsent_bits = LDPC_NEW(&arena, uint32_t, graph->columns);
    uint32_t *order = LDPC_NEW(&arena, uint32_t, graph->columns);
    uint32_t blocks = 0;
    for (uint32_t i = 0; !arena.failed && i < code->pattern.punctured; i++) {
        const uint32_t block = code->pattern.order[i] / lift;
        if (++unsent_bits[block] == lift) {
            order[blocks++] = block;
        }
    }
    const bool ok =
        !arena.failed &&
        (blocks * lift == code->pattern.punctured ||
         LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the unsent columns are not whole blocks of %u", lift)) &&
        ldpc_protograph_set_pattern(ctx, graph, &(ldpc_pattern){order, blocks, blocks, blocks});
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_protograph_of_code(ldpc_context *ctx, const ldpc_code *code, uint32_t lift, ldpc_protograph *graph)
{
    *graph = (ldpc_protograph){0};
    if (lift == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the lift must be at least 1");
    }
    ldpc_qc qc;
    const bool ok = ldpc_qc_detect(ctx, code->matrix, lift, &qc) && ldpc_protograph_of_qc(ctx, &qc, graph) &&
                    mark_unsent_blocks(ctx, code, lift, graph);
    ldpc_qc_clear(&qc);
    if (!ok) {
        ldpc_protograph_clear(graph);
    }
    return ok;
}
