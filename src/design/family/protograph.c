#include "design/family/protograph.h"

#include "code/edge_list.h"

#include <string.h>

enum { STARTING_DEGREE = 3 };

uint32_t ldpc_most_rows(const ldpc_plan *plan)
{
    return plan->information / 2 + plan->members[plan->member_count - 1].parity;
}

uint32_t ldpc_most_columns(const ldpc_plan *plan)
{
    return plan->information + ldpc_most_rows(plan);
}

bool ldpc_row_has(const ldpc_block_row *row, uint32_t column)
{
    for (uint32_t i = 0; i < row->degree; i++) {
        if (row->edges[i].column == column) {
            return true;
        }
    }
    return false;
}

void ldpc_row_add(ldpc_block_row *row, uint32_t column)
{
    row->edges[row->degree++] = (ldpc_circulant){(uint16_t)column, LDPC_NO_SHIFT};
}

static void fix_edge(ldpc_block_row *row, uint32_t column, uint16_t shift)
{
    row->edges[row->degree++] = (ldpc_circulant){(uint16_t)column, shift};
    row->fixed = row->degree;
}

void ldpc_protograph_start(ldpc_protograph *graph, uint32_t unsent)
{
    graph->unsent = unsent;
    graph->members = 0;
    ldpc_block_row *rows = graph->rows;
    const uint32_t core = ldpc_core_rows(graph);
    const uint32_t information = graph->plan->information;
    memset(rows, 0, core * sizeof *rows);
    /* The sum of the core's rows leaves one circulant of parity, and the other blocks follow in turn. */
    fix_edge(&rows[0], information, 0);
    fix_edge(&rows[core / 2], information, 1);
    fix_edge(&rows[core - 1], information, 0);
    for (uint32_t row = 1; row < core; row++) {
        fix_edge(&rows[row - 1], information + row, 0);
        fix_edge(&rows[row], information + row, 0);
    }
    /* An unsent column needs a row that no other shares, or decoding cannot start. */
    for (uint32_t column = 0; column < unsent; column++) {
        ldpc_row_add(&rows[column], column);
        ldpc_row_add(&rows[unsent + column % (core - unsent)], column);
    }
    for (uint32_t edge = unsent * STARTING_DEGREE; edge < information * STARTING_DEGREE; edge++) {
        ldpc_row_add(&rows[edge % core], edge / STARTING_DEGREE);
    }
}

void ldpc_protograph_start_row(ldpc_protograph *graph, uint32_t row)
{
    graph->rows[row].degree = 0;
    fix_edge(&graph->rows[row], graph->plan->information + row, 0);
}

void ldpc_protograph_copy(ldpc_protograph *to, const ldpc_protograph *from)
{
    *to = (ldpc_protograph){from->plan, from->unsent, from->members, to->rows};
    memcpy(to->rows, from->rows, ldpc_rows_before(from, from->members) * sizeof *to->rows);
}

static ldpc_matrix *expand_matrix(ldpc_context *ctx, const ldpc_protograph *graph)
{
    const ldpc_plan *plan = graph->plan;
    const uint32_t lift = plan->lift;
    const uint32_t rows = ldpc_rows_before(graph, graph->members);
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

bool ldpc_protograph_expand(ldpc_context *ctx, const ldpc_protograph *graph, ldpc_code *code)
{
    code->matrix = expand_matrix(ctx, graph);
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
