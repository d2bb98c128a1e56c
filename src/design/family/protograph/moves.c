/*
 * The rules that every move keeps: a block has one edge at most, a row has one free edge at least, the core
 * covers each information column twice, and an extension row uses no parity but that
 * of the core and of the first few rows after it. Two edges in a block would gain at most 0.02 dB, and
 * hardware cannot update such a layer at once.
 */
#include "design/family/protograph/moves.h"

#include "design/family/tuning.h"

/* The free edges of a row go to the first this many columns. */
static uint32_t usable_columns(const ldpc_base_graph *family, uint32_t row)
{
    const uint32_t core = ldpc_core_rows(family);
    const uint32_t parity = row < core + REUSED_PARITY ? row : core + REUSED_PARITY;
    return family->plan->information + (row < core ? 0 : parity);
}

/* Good rows draw on columns that have many edges already, so some picks copy an edge of an earlier row. */
static uint32_t pick_column(const ldpc_base_graph *family, uint32_t row, ldpc_random *random)
{
    const uint32_t core = ldpc_core_rows(family);
    const uint32_t kind = ldpc_random_below(random, 10);
    if (kind < COPIED_IN_TEN && row > core) {
        const uint32_t other = core + ldpc_random_below(random, row - core);
        const uint32_t edge = 1 + ldpc_random_below(random, ldpc_base_graph_degree(family, other) - 1);
        return ldpc_base_graph_row(family, other)[edge].column;
    }
    const bool within_core = kind < COPIED_IN_TEN + CORE_COLUMNS_IN_TEN && row > core;
    return ldpc_random_below(random, usable_columns(family, within_core ? core : row));
}

static bool add_edge(ldpc_base_graph *family, uint32_t row, uint32_t column)
{
    if (ldpc_base_graph_degree(family, row) >= MOST_ROW_DEGREE || column >= usable_columns(family, row) ||
        ldpc_base_graph_has_edge(family, row, column)) {
        return false;
    }
    ldpc_base_graph_add_edge(family, row, column);
    return true;
}

/* Returns its column. */
static uint32_t drop_random_edge(ldpc_base_graph *family, uint32_t row, ldpc_random *random)
{
    ldpc_circulant *edges = ldpc_base_graph_row(family, row);
    const uint32_t degree = ldpc_base_graph_degree(family, row);
    const uint32_t i = family->fixed[row] + ldpc_random_below(random, degree - family->fixed[row]);
    const uint32_t column = edges[i].column;
    edges[i] = edges[degree - 1];
    ldpc_base_graph_resize_row(family, row, degree - 1);
    return column;
}

/* Within a row, 2 in 7 moves add, 2 drop and 3 redirect. Between rows, 2 in 7 give and 5 trade. */
static bool mutate(ldpc_base_graph *family, uint32_t row, uint32_t other, ldpc_random *random)
{
    const uint32_t kind = ldpc_random_below(random, 7);
    const uint32_t column = pick_column(family, row, random);
    if (row == other && kind < 2) {
        return add_edge(family, row, column);
    }
    const uint32_t dropped = drop_random_edge(family, row, random);
    if (row == other) {
        return kind < 4 || (column != dropped && add_edge(family, row, column));
    }
    if (kind < 2) {
        return add_edge(family, other, dropped);
    }
    const uint32_t traded = drop_random_edge(family, other, random);
    return traded != dropped && add_edge(family, row, traded) && add_edge(family, other, dropped);
}

static bool core_covers_information(const ldpc_base_graph *family)
{
    for (uint32_t column = 0; column < family->plan->information; column++) {
        uint32_t degree = 0;
        for (uint32_t row = 0; row < ldpc_core_rows(family) && degree < LEAST_CORE_DEGREE; row++) {
            degree += ldpc_base_graph_has_edge(family, row, column);
        }
        if (degree < LEAST_CORE_DEGREE) {
            return false;
        }
    }
    return true;
}

static bool keeps_the_rules(const ldpc_base_graph *family, uint32_t row)
{
    return ldpc_base_graph_degree(family, row) > family->fixed[row] &&
           (row >= ldpc_core_rows(family) || core_covers_information(family));
}

bool ldpc_move_edges(ldpc_base_graph *family, uint32_t row, uint32_t other, ldpc_random *random)
{
    return mutate(family, row, other, random) && keeps_the_rules(family, row) &&
           keeps_the_rules(family, other);
}

bool ldpc_move_add_edge(ldpc_base_graph *family, uint32_t row, ldpc_random *random)
{
    return add_edge(family, row, ldpc_random_below(random, ldpc_core_columns(family)));
}

void ldpc_append_random_row(ldpc_base_graph *family, uint32_t row, ldpc_random *random)
{
    const uint32_t information = family->plan->information;
    const uint32_t degree = row < information ? STARTING_DEGREE_HIGH_RATE : STARTING_DEGREE_LOW_RATE;
    ldpc_base_graph_open_row(family, row);
    ldpc_base_graph_add_fixed_edge(family, row, information + row, 0);
    add_edge(family, row, family->unsent > 0 ? row % family->unsent : 0);
    while (ldpc_base_graph_degree(family, row) < degree &&
           ldpc_base_graph_degree(family, row) <= usable_columns(family, row)) {
        add_edge(family, row, pick_column(family, row, random));
    }
}
