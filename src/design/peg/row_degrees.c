/*
 * Edge growth leaves a few rows with an edge too many, and a few with one too few. Forbidding full rows would
 * force short cycles on the last columns. Instead, a surplus edge moves to a row that lacks one, if that
 * closes no cycle below the girth. If not, it moves to a full row, which then passes on one of its own. Only
 * when that walk has long failed is a shorter cycle accepted.
 */
#include "design/peg/row_degrees.h"

#include "base/report.h"

/* Cycles are measured by their columns. A large graph is not held to a girth that it had by chance. */
enum { MOVES_BEFORE_SHORTER_CYCLES = 1000, SHORTEST_CYCLE = 2, LONG_ENOUGH_CYCLE = 8 };

#define NO_ROW UINT32_MAX

/* One of the farthest rows below this degree, if it is at least `least_distance` away. */
static uint32_t farthest_row(ldpc_peg_graph *g, uint32_t below_degree, uint32_t least_distance,
                             uint32_t except)
{
    uint32_t count = 0;
    for (uint32_t row = 0; row < g->rows; row++) {
        const uint32_t distance = g->distance[row] == 0 ? UINT32_MAX : g->distance[row];
        if (row != except && g->row_degree[row] < below_degree && distance >= least_distance) {
            count = distance > least_distance ? 0 : count;
            least_distance = distance;
            g->candidates[count++] = row;
        }
    }
    return count > 0 ? g->candidates[ldpc_random_below(&g->random, count)] : NO_ROW;
}

/* Moves a random edge of the row, and returns the row that has it afterwards. */
static uint32_t move_edge(ldpc_peg_graph *g, uint32_t row, uint32_t degree, uint32_t shortest,
                          bool any_column)
{
    const uint32_t column = ldpc_peg_graph_columns(g, row)[ldpc_random_below(&g->random, g->row_degree[row])];
    /* Columns of degree 2 could close a cycle among themselves, which is a codeword. */
    if (g->column_fill[column] == 2 && !any_column) {
        return row;
    }
    ldpc_peg_graph_disconnect(g, column, row);
    ldpc_peg_graph_search(g, column);
    uint32_t target = farthest_row(g, degree, shortest, row);
    target = target != NO_ROW ? target : farthest_row(g, degree + 1, shortest, row);
    target = target != NO_ROW ? target : row;
    return ldpc_peg_graph_connect(g, column, target) ? target : NO_ROW;
}

/* Takes one edge from a row that has too many. */
static bool pass_on_surplus(ldpc_peg_graph *g, uint32_t row, uint32_t degree)
{
    uint32_t shortest = g->shortest_cycle < LONG_ENOUGH_CYCLE ? g->shortest_cycle : LONG_ENOUGH_CYCLE;
    bool any_column = g->column_start[g->columns] - g->column_start[g->columns - 1] <= 2;
    for (uint32_t moves = 1; g->row_degree[row] > degree; moves++) {
        row = ldpc_may_continue(g->arena->ctx) ? move_edge(g, row, degree, shortest, any_column) : NO_ROW;
        if (row == NO_ROW) {
            return false;
        }
        if (moves % MOVES_BEFORE_SHORTER_CYCLES == 0) {
            shortest -= any_column && shortest > SHORTEST_CYCLE;
            any_column = true;
        }
    }
    return true;
}

bool ldpc_level_row_degrees(ldpc_peg_graph *g)
{
    const uint32_t degree = g->column_start[g->columns] / g->rows;
    for (uint32_t row = 0; row < g->rows; row++) {
        while (g->row_degree[row] > degree) {
            if (!pass_on_surplus(g, row, degree)) {
                return false;
            }
        }
    }
    return true;
}
