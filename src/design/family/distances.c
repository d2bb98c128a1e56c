#include "design/family/distances.h"

#include <math.h>

/*
 * For each further check of a column on the way. A few words get by for less and are missed, but the search
 * is twenty times as quick as with a true lower bound.
 */
#define BRANCH_PRICE 3.0F

enum { PASSES = 3 };

ldpc_distances ldpc_distances_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    const size_t rows = ldpc_most_core_rows(plan);
    ldpc_distances distances = {.lift = plan->lift};
    distances.of = LDPC_NEW(arena, float, plan->lift *rows *rows);
    distances.at_column = LDPC_NEW(arena, float, plan->lift);
    return distances;
}

static void lower(float *restrict to, const float *restrict from, float toll, size_t count)
{
    for (size_t z = 0; z < count; z++) {
        to[z] = ldpc_least(to[z], from[z] + toll);
    }
}

static void relax_column(const ldpc_distances *all, const ldpc_block_column *column, float price,
                         float *distances)
{
    const size_t lift = all->lift;
    const ldpc_column_edge *edges = column->edges;
    const uint32_t degree = column->core_degree;
    const float toll = (price + BRANCH_PRICE * ((float)degree - 2)) / 2;
    float *at_column = all->at_column;
    for (size_t z = 0; z < lift; z++) {
        at_column[z] = INFINITY;
    }
    for (const ldpc_column_edge *edge = edges; edge < edges + degree; edge++) {
        const size_t shift = *edge->shift;
        lower(at_column + shift, distances + edge->row * lift, toll, lift - shift);
        lower(at_column, distances + edge->row * lift + lift - shift, toll, shift);
    }
    for (const ldpc_column_edge *edge = edges; edge < edges + degree; edge++) {
        const size_t shift = *edge->shift;
        lower(distances + edge->row * lift, at_column + shift, 0, lift - shift);
        lower(distances + edge->row * lift + lift - shift, at_column, 0, shift);
    }
}

void ldpc_distances_fill(ldpc_distances *distances, const ldpc_blueprint *graph,
                         const ldpc_block_columns *columns, const float *prices, uint32_t left_out)
{
    distances->rows = ldpc_core_rows(graph);
    const uint32_t checks = distances->rows * distances->lift;
    for (uint32_t row = 0; row < distances->rows; row++) {
        float *from_row = distances->of + row * checks;
        for (uint32_t check = 0; check < checks; check++) {
            from_row[check] = check == row * distances->lift ? 0 : LDPC_ODD_CHECK_PRICE;
        }
        for (uint32_t step = 0; step < PASSES * ldpc_core_columns(graph); step++) {
            const uint32_t column = step % ldpc_core_columns(graph);
            if (column != left_out) {
                relax_column(distances, &columns->of[column], prices[column], from_row);
            }
        }
    }
}
