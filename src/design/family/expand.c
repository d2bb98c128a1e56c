#include "design/family/expand.h"

#include "code/edge_list.h"

ldpc_matrix *ldpc_protograph_matrix(ldpc_context *ctx, const ldpc_blueprint *graph)
{
    const ldpc_plan *plan = graph->plan;
    const uint32_t lift = plan->lift;
    const uint32_t rows = ldpc_first_free_row(graph, graph->members);
    const uint32_t shortened = plan->information * lift - plan->k;
    ldpc_edge_list list = {.ctx = ctx};
    for (uint32_t check = 0; check < rows * lift; check++) {
        const ldpc_block_row *row = &graph->rows[check / lift];
        for (uint32_t i = 0; i < row->degree; i++) {
            const uint32_t bit = row->edges[i].column * lift + (check + row->edges[i].shift) % lift;
            if (bit < plan->k) {
                ldpc_edge_list_add(&list, check, bit);
            } else if (bit >= plan->k + shortened) {
                ldpc_edge_list_add(&list, check, bit - shortened);
            }
        }
    }
    return ldpc_edge_list_finish(&list, rows * lift, plan->k + rows * lift);
}

bool ldpc_protograph_expand(ldpc_context *ctx, const ldpc_blueprint *graph, ldpc_code *code)
{
    code->matrix = ldpc_protograph_matrix(ctx, graph);
    if (code->matrix == NULL) {
        return false;
    }
    const uint32_t columns = code->matrix->columns;
    const uint32_t never = graph->unsent * graph->plan->lift;
    const uint32_t length = columns - graph->plan->shortest;
    uint32_t *order = ldpc_allocate(ctx, length, sizeof *order);
    if (order == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < length; i++) {
        order[i] = i < never ? i : columns - 1 - (i - never);
    }
    code->pattern = (ldpc_pattern){.order = order, .length = length, .punctured = never, .never = never};
    return true;
}
