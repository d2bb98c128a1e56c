#include "design/family/protograph.h"

#include <string.h>

enum { STARTING_DEGREE = 3 };

uint32_t ldpc_most_core_rows(const ldpc_plan *plan)
{
    return plan->information / 2 + plan->core_parity;
}

uint32_t ldpc_most_core_columns(const ldpc_plan *plan)
{
    return plan->information + ldpc_most_core_rows(plan);
}

uint32_t ldpc_most_rows(const ldpc_plan *plan)
{
    return plan->information / 2 + plan->members[plan->member_count - 1].parity;
}

uint32_t ldpc_most_columns(const ldpc_plan *plan)
{
    return plan->information + ldpc_most_rows(plan);
}

ldpc_blueprint ldpc_blueprint_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    return (ldpc_blueprint){.plan = plan, .rows = LDPC_NEW(arena, ldpc_block_row, ldpc_most_rows(plan))};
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
    row->edges[row->degree++] = (ldpc_block_edge){(uint16_t)column, LDPC_NO_SHIFT};
}

void ldpc_row_fix(ldpc_block_row *row, uint32_t column, uint32_t shift)
{
    row->edges[row->degree++] = (ldpc_block_edge){(uint16_t)column, (uint16_t)shift};
    row->fixed = row->degree;
}

void ldpc_blueprint_start(ldpc_blueprint *graph, uint32_t unsent)
{
    graph->unsent = unsent;
    graph->members = 0;
    ldpc_block_row *rows = graph->rows;
    const uint32_t core = ldpc_core_rows(graph);
    const uint32_t information = graph->plan->information;
    memset(rows, 0, core * sizeof *rows);
    /* The sum of the core's rows leaves one circulant of parity, and the other blocks follow in turn. */
    ldpc_row_fix(&rows[0], information, 0);
    ldpc_row_fix(&rows[core / 2], information, 1);
    ldpc_row_fix(&rows[core - 1], information, 0);
    for (uint32_t row = 1; row < core; row++) {
        ldpc_row_fix(&rows[row - 1], information + row, 0);
        ldpc_row_fix(&rows[row], information + row, 0);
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

void ldpc_blueprint_start_row(ldpc_blueprint *graph, uint32_t row)
{
    graph->rows[row].degree = 0;
    ldpc_row_fix(&graph->rows[row], graph->plan->information + row, 0);
}

void ldpc_blueprint_copy(ldpc_blueprint *to, const ldpc_blueprint *from)
{
    *to = (ldpc_blueprint){from->plan, from->unsent, from->members, from->given_rows, to->rows};
    memcpy(to->rows, from->rows, ldpc_first_free_row(from, from->members) * sizeof *to->rows);
}
