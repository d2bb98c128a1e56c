#include "design/family/expand.h"

#include "code/circulants/shortened_qc.h"
#include "design/family/outer_checks.h"
#include "design/family/row_order.h"

static ldpc_matrix *sparse_matrix(ldpc_context *ctx, const ldpc_base_graph *family)
{
    if (!family->plan->sorted_rows) {
        return ldpc_shortened_qc_expand(ctx, &family->qc, family->plan->k);
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_base_graph sorted = ldpc_base_graph_create(&arena, family->plan);
    ldpc_row_key *keys = LDPC_NEW(&arena, ldpc_row_key, family->qc.rows);
    ldpc_matrix *matrix = NULL;
    if (!arena.failed) {
        ldpc_base_graph_copy(&sorted, family);
        ldpc_sort_layers(family, family->qc.rows, keys);
        matrix = ldpc_reorder_rows(&arena, &sorted.qc, keys)
                     ? ldpc_shortened_qc_expand(ctx, &sorted.qc, family->plan->k)
                     : NULL;
    }
    ldpc_arena_free(&arena);
    return matrix;
}

ldpc_matrix *ldpc_base_graph_matrix(ldpc_context *ctx, const ldpc_base_graph *family)
{
    ldpc_matrix *sparse = sparse_matrix(ctx, family);
    if (sparse == NULL || family->plan->outer_checks == 0) {
        return sparse;
    }
    ldpc_matrix *whole = ldpc_add_outer_checks(ctx, sparse, family->plan->outer_checks);
    ldpc_matrix_destroy(sparse);
    return whole;
}

bool ldpc_base_graph_expand(ldpc_context *ctx, const ldpc_base_graph *family, ldpc_code *code)
{
    code->matrix = ldpc_base_graph_matrix(ctx, family);
    if (code->matrix == NULL) {
        return false;
    }
    const uint32_t columns = code->matrix->columns;
    const uint32_t never = family->unsent * family->plan->lift;
    const uint32_t length = columns - family->plan->shortest;
    uint32_t *order = ldpc_allocate(ctx, length, sizeof *order);
    if (order == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < length; i++) {
        order[i] = ldpc_family_order(i, never, columns);
    }
    code->pattern = (ldpc_pattern){.order = order, .length = length, .punctured = never, .never = never};
    return true;
}
