#include "design/family/base_graph.h"

#include "design/family/tuning.h"

#include "base/invariant.h"

#include <string.h>

ldpc_raptor_like ldpc_base_graph_member(const ldpc_base_graph *family, uint32_t member)
{
    ldpc_raptor_like code = {family->qc, ldpc_core_rows(family), family->unsent};
    code.qc.rows = ldpc_member_rows(family, member);
    code.qc.columns = family->plan->information + code.qc.rows;
    code.qc.count = family->row_start[code.qc.rows];
    return code;
}

ldpc_raptor_like ldpc_largest_base_graph(const ldpc_plan *plan)
{
    const uint32_t unsent = plan->given_unsent > 0 ? plan->given_unsent : plan->information / 2;
    const uint32_t rows = unsent + plan->members[plan->member_count - 1].parity;
    const ldpc_qc qc = {.rows = rows,
                        .columns = plan->information + rows,
                        .lift = plan->lift,
                        .count = plan->given_edges + (size_t)rows * MOST_ROW_DEGREE};
    return (ldpc_raptor_like){qc, unsent + plan->core_parity, unsent};
}

ldpc_base_graph ldpc_base_graph_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    const ldpc_qc largest = ldpc_largest_base_graph(plan).qc;
    return (ldpc_base_graph){
        .plan = plan,
        .weights = plan->profile.weights,
        .qc = {.lift = plan->lift, .circulants = LDPC_NEW(arena, ldpc_circulant, largest.count)},
        .row_start = LDPC_NEW(arena, uint32_t, largest.rows + 1),
        .fixed = LDPC_NEW(arena, uint32_t, largest.rows),
    };
}

void ldpc_base_graph_copy(ldpc_base_graph *to, const ldpc_base_graph *from)
{
    const ldpc_base_graph room = *to;
    const ldpc_qc *qc = &from->qc;
    *to = *from;
    to->qc.circulants = memcpy(room.qc.circulants, qc->circulants, qc->count * sizeof *qc->circulants);
    to->row_start = memcpy(room.row_start, from->row_start, (qc->rows + 1) * sizeof *from->row_start);
    to->fixed = memcpy(room.fixed, from->fixed, qc->rows * sizeof *from->fixed);
}

void ldpc_base_graph_open_row(ldpc_base_graph *family, uint32_t row)
{
    family->qc.rows = row + 1;
    family->qc.columns = family->plan->information + row + 1;
    family->qc.count = family->row_start[row + 1] = family->row_start[row];
    family->fixed[row] = 0;
}

ldpc_circulant *ldpc_base_graph_resize_row(ldpc_base_graph *family, uint32_t row, uint32_t degree)
{
    ldpc_qc *qc = &family->qc;
    const uint32_t old_end = family->row_start[row + 1];
    const uint32_t new_end = family->row_start[row] + degree;
    if (new_end != old_end) {
        memmove(qc->circulants + new_end, qc->circulants + old_end,
                (qc->count - old_end) * sizeof *qc->circulants);
        for (uint32_t later = row + 1; later <= qc->rows; later++) {
            family->row_start[later] = family->row_start[later] - old_end + new_end;
        }
        qc->count = family->row_start[qc->rows];
    }
    return ldpc_base_graph_row(family, row);
}

bool ldpc_base_graph_has_edge(const ldpc_base_graph *family, uint32_t row, uint32_t column)
{
    for (uint32_t e = family->row_start[row]; e < family->row_start[row + 1]; e++) {
        if (family->qc.circulants[e].column == column) {
            return true;
        }
    }
    return false;
}

void ldpc_base_graph_add_edge(ldpc_base_graph *family, uint32_t row, uint32_t column)
{
    const uint32_t degree = ldpc_base_graph_degree(family, row);
    ldpc_base_graph_resize_row(family, row, degree + 1)[degree] =
        (ldpc_circulant){row, column, LDPC_NO_SHIFT};
}

void ldpc_base_graph_add_fixed_edge(ldpc_base_graph *family, uint32_t row, uint32_t column, uint32_t shift)
{
    ldpc_base_graph_add_edge(family, row, column);
    ldpc_base_graph_row(family, row)[family->fixed[row]++].shift = shift;
}

void ldpc_base_graph_start(ldpc_base_graph *family, uint32_t unsent)
{
    family->unsent = unsent;
    family->members = 0;
    const uint32_t core = ldpc_core_rows(family);
    const uint32_t information = family->plan->information;
    for (uint32_t row = 0; row < core; row++) {
        ldpc_base_graph_open_row(family, row);
    }
    /* The sum of the core's rows leaves one circulant of parity, and the other blocks follow in turn. */
    ldpc_base_graph_add_fixed_edge(family, 0, information, 0);
    ldpc_base_graph_add_fixed_edge(family, core / 2, information, 1);
    ldpc_base_graph_add_fixed_edge(family, core - 1, information, 0);
    for (uint32_t row = 1; row < core; row++) {
        ldpc_base_graph_add_fixed_edge(family, row - 1, information + row, 0);
        ldpc_base_graph_add_fixed_edge(family, row, information + row, 0);
    }
    LDPC_INVARIANT(core > unsent);
    /* An unsent column needs a row that no other shares, or decoding cannot start. */
    for (uint32_t column = 0; column < unsent; column++) {
        ldpc_base_graph_add_edge(family, column, column);
        ldpc_base_graph_add_edge(family, unsent + column % (core - unsent), column);
    }
    for (uint32_t edge = unsent * STARTING_CORE_DEGREE; edge < information * STARTING_CORE_DEGREE; edge++) {
        ldpc_base_graph_add_edge(family, edge % core, edge / STARTING_CORE_DEGREE);
    }
}
