/*
 * A cycle of a lifted graph is a closed walk in the protograph that never turns straight back, and whose
 * shifts add up to zero (Fossorier 2004). Such walks are counted by message passing: each edge holds a number
 * for each of its copies, and a node sends along an edge the sum of what came in along its others.
 *
 * Each column multiplies the walks through it by a weight that falls with its degree. So a cycle weighs the
 * more, the shorter it is and the lower its ACE (Tian, Jones, Villasenor and Wesel 2004).
 */
#include "design/lift/cycle_weights.h"

#include <math.h>
#include <string.h>

/*
 * Each unit of ACE multiplies a column's weight by WEIGHT_PER_ACE, down to LEAST_WEIGHT. All weights are then
 * scaled so that the walks of each length weigh about the same together. These were the best of a few
 * settings, by error rate and distance, on the protograph of WiFi's code of length 648 and rate 1/2.
 */
#define WEIGHT_PER_ACE 0.5
#define LEAST_WEIGHT 0.002
/* Not fitted: an unsent column gets no help from the channel, and a longer cycle must weigh less. */
#define UNSENT_WEIGHT 2.0
#define LARGEST_SCALE 0.5

static void list_edges(ldpc_arena *arena, ldpc_lift_side *side, const ldpc_qc *qc, bool of_rows)
{
    const uint32_t nodes = of_rows ? qc->rows : qc->columns;
    *side = (ldpc_lift_side){.start = LDPC_NEW(arena, uint32_t, nodes + 2),
                             .edges = LDPC_NEW(arena, uint32_t, qc->count),
                             .is_reached = LDPC_NEW(arena, bool, nodes),
                             .reached = LDPC_NEW(arena, uint32_t, nodes)};
    if (arena->failed) {
        return;
    }
    for (uint32_t e = 0; e < qc->count; e++) {
        side->start[(of_rows ? qc->circulants[e].row : qc->circulants[e].column) + 2]++;
    }
    for (uint32_t node = 0; node < nodes; node++) {
        side->start[node + 2] += side->start[node + 1];
    }
    for (uint32_t e = 0; e < qc->count; e++) {
        side->edges[side->start[(of_rows ? qc->circulants[e].row : qc->circulants[e].column) + 1]++] = e;
    }
}

static void set_column_weights(ldpc_lift_graph *graph, const bool *unsent, bool ignore_ace)
{
    const ldpc_qc *qc = graph->qc;
    double through_rows = 0;
    double through_columns = 0;
    for (uint32_t row = 0; row < qc->rows; row++) {
        const double degree = ldpc_side_degree(&graph->rows, row);
        through_rows += degree * (degree - 1) / (double)qc->count;
    }
    for (uint32_t column = 0; column < qc->columns; column++) {
        const uint32_t degree = ldpc_side_degree(&graph->columns, column);
        double weight = unsent[column] && !ignore_ace ? UNSENT_WEIGHT : 1;
        for (uint32_t ace = 2; ace < degree && !ignore_ace; ace++) {
            weight = fmax(weight * WEIGHT_PER_ACE, LEAST_WEIGHT);
        }
        graph->column_weight[column] = weight;
        through_columns += weight * degree * (degree - 1.0) / (double)qc->count;
    }
    const double scale = 1 / fmax(through_rows * through_columns, 1 / LARGEST_SCALE);
    for (uint32_t column = 0; column < qc->columns; column++) {
        graph->column_weight[column] *= scale;
    }
}

bool ldpc_lift_graph_init(ldpc_arena *arena, ldpc_lift_graph *graph, ldpc_qc *qc, const bool *unsent,
                          bool ignore_ace)
{
    *graph = (ldpc_lift_graph){.qc = qc,
                               .column_weight = LDPC_NEW(arena, double, qc->columns),
                               .longest = LDPC_LONGEST_CYCLE,
                               .closing = LDPC_NEW(arena, double, (size_t)LDPC_LONGEST_CYCLE * qc->lift),
                               .walks = LDPC_NEW(arena, double, qc->count * qc->lift),
                               .sum = LDPC_NEW(arena, double, qc->lift)};
    list_edges(arena, &graph->rows, qc, true);
    list_edges(arena, &graph->columns, qc, false);
    if (!arena->failed) {
        set_column_weights(graph, unsent, ignore_ace);
    }
    return !arena->failed;
}

/* The cost of one edge at one node: an addition and a subtraction for each copy, and the loops' own. */
static double edge_work(const ldpc_qc *qc)
{
    return 2.0 * qc->lift + 24;
}

double ldpc_weighing_work(const ldpc_qc *qc, uint32_t longest)
{
    const double edges = (double)qc->count;
    double work = 0;
    double reached = edges / qc->rows;
    for (uint32_t step = 0; step < 2 * (longest - 1); step++) {
        reached = fmin(edges, reached * edges / (step % 2 == 0 ? qc->columns : qc->rows));
        work += reached * edge_work(qc);
    }
    return work;
}

static void reach(ldpc_lift_side *side, uint32_t node)
{
    if (!side->is_reached[node]) {
        side->is_reached[node] = true;
        side->reached[side->reached_count++] = node;
    }
}

static double *walks_on(const ldpc_lift_graph *graph, uint32_t edge)
{
    return graph->walks + (size_t)edge * graph->qc->lift;
}

static void add(double *restrict sum, const double *restrict walks, size_t count)
{
    for (size_t z = 0; z < count; z++) {
        sum[z] += walks[z];
    }
}

static void send_others(double *restrict walks, const double *restrict sum, double weight, size_t count)
{
    for (size_t z = 0; z < count; z++) {
        walks[z] = weight * (sum[z] - walks[z]);
    }
}

/* Sums what comes in on a node's placed edges but `except`. At a column, the shifts line the copies up. */
static void gather(const ldpc_lift_graph *graph, const ldpc_lift_side *side, uint32_t node, uint32_t except,
                   double *sum)
{
    const uint32_t lift = graph->qc->lift;
    memset(sum, 0, lift * sizeof *sum);
    for (uint32_t i = side->start[node]; i < side->start[node + 1]; i++) {
        const uint32_t edge = side->edges[i];
        const uint32_t shift = graph->qc->circulants[edge].shift;
        if (shift != LDPC_UNPLACED && edge != except) {
            const uint32_t turn = side == &graph->columns ? shift : 0;
            add(sum + turn, walks_on(graph, edge), lift - turn);
            add(sum, walks_on(graph, edge) + lift - turn, turn);
        }
    }
}

static void pass_through(ldpc_lift_graph *graph, const ldpc_lift_side *side, ldpc_lift_side *next)
{
    const bool at_columns = side == &graph->columns;
    const uint32_t lift = graph->qc->lift;
    for (uint32_t n = 0; n < side->reached_count; n++) {
        const uint32_t node = side->reached[n];
        const double weight = at_columns ? graph->column_weight[node] : 1;
        gather(graph, side, node, UINT32_MAX, graph->sum);
        for (uint32_t i = side->start[node]; i < side->start[node + 1]; i++) {
            const ldpc_circulant block = graph->qc->circulants[side->edges[i]];
            if (block.shift != LDPC_UNPLACED) {
                const uint32_t turn = at_columns ? block.shift : 0;
                double *walks = walks_on(graph, side->edges[i]);
                send_others(walks, graph->sum + turn, weight, lift - turn);
                send_others(walks + lift - turn, graph->sum, weight, turn);
                reach(next, at_columns ? block.row : block.column);
                graph->work += edge_work(graph->qc);
            }
        }
    }
}

/* The last step left walks only on the edges of the rows that were reached. */
static void forget_walks(ldpc_lift_graph *graph)
{
    ldpc_lift_side *rows = &graph->rows;
    while (rows->reached_count > 0) {
        const uint32_t row = rows->reached[--rows->reached_count];
        rows->is_reached[row] = false;
        for (uint32_t i = rows->start[row]; i < rows->start[row + 1]; i++) {
            memset(walks_on(graph, rows->edges[i]), 0, graph->qc->lift * sizeof *graph->walks);
        }
    }
    while (graph->columns.reached_count > 0) {
        graph->columns.is_reached[graph->columns.reached[--graph->columns.reached_count]] = false;
    }
}

void ldpc_weigh_cycles(ldpc_lift_graph *graph, uint32_t edge)
{
    const ldpc_qc *qc = graph->qc;
    const ldpc_circulant block = qc->circulants[edge];
    reach(&graph->rows, block.row);
    for (uint32_t i = graph->rows.start[block.row]; i < graph->rows.start[block.row + 1]; i++) {
        const uint32_t other = graph->rows.edges[i];
        if (other != edge && qc->circulants[other].shift != LDPC_UNPLACED) {
            walks_on(graph, other)[0] = 1;
            reach(&graph->columns, qc->circulants[other].column);
        }
    }
    for (uint32_t length = 1; length <= graph->longest; length++) {
        if (length > 1) {
            pass_through(graph, &graph->columns, &graph->rows);
            pass_through(graph, &graph->rows, &graph->columns);
        }
        double *closing = graph->closing + (size_t)(length - 1) * qc->lift;
        gather(graph, &graph->columns, block.column, edge, closing);
        for (uint32_t shift = 0; shift < qc->lift; shift++) {
            closing[shift] *= graph->column_weight[block.column];
        }
    }
    forget_walks(graph);
}
