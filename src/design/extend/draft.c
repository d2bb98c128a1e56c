#include "design/extend/draft.h"

#include "base/report.h"

static void add_link(ldpc_draft *draft, uint32_t row, uint32_t column)
{
    const uint32_t edge = ++draft->edges;
    draft->links[edge] = (ldpc_draft_link){row, column, draft->row_head[row], draft->column_head[column]};
    draft->row_head[row] = edge;
    draft->column_head[column] = edge;
    draft->column_degree[column]++;
}

bool ldpc_draft_start(ldpc_arena *arena, ldpc_draft *draft, const ldpc_matrix *mother, uint32_t added,
                      uint64_t max_new_edges)
{
    const uint32_t rows = mother->rows + added;
    const uint32_t columns = mother->columns + added;
    if (max_new_edges > LDPC_MAX_EDGES - mother->edges) {
        return LDPC_FAIL(arena->ctx, LDPC_ERROR_LIMIT, "%u more rows could pass the limit of %d edges", added,
                         LDPC_MAX_EDGES);
    }
    *draft = (ldpc_draft){
        .rows = rows,
        .columns = columns,
        .links = LDPC_NEW(arena, ldpc_draft_link, mother->edges + (size_t)max_new_edges + 1),
        .row_head = LDPC_NEW(arena, uint32_t, rows),
        .column_head = LDPC_NEW(arena, uint32_t, columns),
        .column_degree = LDPC_NEW(arena, uint32_t, columns),
        .touched = LDPC_NEW(arena, uint32_t, columns),
    };
    if (arena->failed) {
        return false;
    }
    for (uint32_t row = 0; row < mother->rows; row++) {
        for (uint32_t e = mother->row_start[row]; e < mother->row_start[row + 1]; e++) {
            add_link(draft, row, mother->row_columns[e]);
        }
    }
    return true;
}

static void touch_neighbours(ldpc_draft *draft, uint32_t column)
{
    const ldpc_draft_link *links = draft->links;
    for (uint32_t up = draft->column_head[column]; up != 0; up = links[up].next_in_column) {
        for (uint32_t along = draft->row_head[links[up].row]; along != 0; along = links[along].next_in_row) {
            draft->touched[links[along].column] = draft->visit;
        }
    }
}

void ldpc_draft_open_row(ldpc_draft *draft, uint32_t row)
{
    draft->open_row = row;
    draft->visit++;
    for (uint32_t along = draft->row_head[row]; along != 0; along = draft->links[along].next_in_row) {
        touch_neighbours(draft, draft->links[along].column);
    }
}

void ldpc_draft_join(ldpc_draft *draft, uint32_t column)
{
    add_link(draft, draft->open_row, column);
    touch_neighbours(draft, column);
}

double ldpc_draft_cycle_cost(const ldpc_draft *draft, uint32_t column, double enough)
{
    const ldpc_draft_link *links = draft->links;
    double cost = 0;
    for (uint32_t up = draft->column_head[column]; up != 0 && cost <= enough; up = links[up].next_in_column) {
        for (uint32_t along = draft->row_head[links[up].row]; along != 0; along = links[along].next_in_row) {
            if (!ldpc_draft_fits(draft, links[along].column)) {
                const double degree = draft->column_degree[links[along].column];
                cost += 1 / (degree * degree);
            }
        }
    }
    return cost;
}

ldpc_matrix *ldpc_draft_finish(ldpc_context *ctx, const ldpc_draft *draft)
{
    ldpc_edge *edges = ldpc_allocate(ctx, draft->edges, sizeof *edges);
    if (edges == NULL) {
        return NULL;
    }
    for (uint32_t i = 0; i < draft->edges; i++) {
        edges[i] = (ldpc_edge){draft->links[i + 1].row, draft->links[i + 1].column};
    }
    ldpc_matrix *matrix = ldpc_matrix_create(ctx, draft->rows, draft->columns, edges, draft->edges);
    ldpc_free(edges);
    return matrix;
}
