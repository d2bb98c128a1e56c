/*
 * Shortest paths between the checks of the core, by a few passes of Bellman and Ford's relaxation. A path
 * pays for each bit on it, and for each further check that such a bit opens.
 */
#include "design/family/small_sets/closing_costs.h"

#include "design/family/small_sets/union_bound_tuning.h"

#include <math.h>

ldpc_closing_costs ldpc_closing_costs_create(ldpc_arena *arena, const ldpc_raptor_like *largest)
{
    const size_t checks = (size_t)largest->core_rows * largest->qc.lift;
    return (ldpc_closing_costs){.of = LDPC_NEW(arena, float, checks * largest->core_rows),
                                .at_column = LDPC_NEW(arena, float, largest->qc.lift)};
}

static void relax(float *restrict to, const float *restrict from, float step, size_t count)
{
    for (size_t z = 0; z < count; z++) {
        to[z] = ldpc_lesser_cost(to[z], from[z] + step);
    }
}

/* Lets the paths go on through each bit of one column. */
static void relax_column(const ldpc_closing_costs *costs, const ldpc_block_column *column, float bit_cost,
                         float *to_checks)
{
    const size_t lift = costs->lift;
    const uint32_t degree = column->core_degree;
    const float step = (bit_cost + SIDE_CHECK_COST * ((float)degree - 2)) / 2;
    float *at_column = costs->at_column;
    for (size_t z = 0; z < lift; z++) {
        at_column[z] = INFINITY;
    }
    for (uint32_t i = 0; i < degree; i++) {
        const size_t shift = column->edges[i]->shift;
        const float *at_row = to_checks + column->edges[i]->row * lift;
        relax(at_column + shift, at_row, step, lift - shift);
        relax(at_column, at_row + lift - shift, step, shift);
    }
    for (uint32_t i = 0; i < degree; i++) {
        const size_t shift = column->edges[i]->shift;
        float *at_row = to_checks + column->edges[i]->row * lift;
        relax(at_row, at_column + shift, 0, lift - shift);
        relax(at_row + lift - shift, at_column, 0, shift);
    }
}

void ldpc_closing_costs_fill(ldpc_closing_costs *costs, const ldpc_block_columns *columns,
                             const float *bit_costs, uint32_t left_out)
{
    const uint32_t core_columns = ldpc_columns_in_core(&columns->code);
    costs->lift = columns->code.qc.lift;
    costs->rows = columns->code.core_rows;
    const uint32_t checks = costs->rows * costs->lift;
    for (uint32_t row = 0; row < costs->rows; row++) {
        float *from_row = costs->of + row * checks;
        for (uint32_t check = 0; check < checks; check++) {
            from_row[check] = check == row * costs->lift ? 0 : ODD_CHECK_COST;
        }
        for (uint32_t step = 0; step < RELAXATION_PASSES * core_columns; step++) {
            const uint32_t column = step % core_columns;
            if (column != left_out) {
                relax_column(costs, &columns->of[column], bit_costs[column], from_row);
            }
        }
    }
}
