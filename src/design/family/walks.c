#include "design/family/walks.h"

#include <math.h>
#include <string.h>

/* Cycles through up to this many columns count. Long ones matter where all of their degrees are low. */
enum { DEPTH = 7 };

/* In the floor, an odd check of the core costs this much more, in nats, than a sent bit. */
#define CORE_CHECK_COST 0.3

enum { FLOOR = LDPC_PHASES - 1 };

/* How far density evolution has come in each of the other phases. */
static const double progress[FLOOR] = {0.3, 0.6, 0.85};

ldpc_walks ldpc_walks_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    const size_t edges = ldpc_most_rows(plan) * LDPC_ROW_CAPACITY;
    ldpc_walks walks = {0};
    walks.column_gains = LDPC_NEW(arena, ldpc_phased, ldpc_most_columns(plan));
    walks.row_gains = LDPC_NEW(arena, ldpc_phased, ldpc_most_rows(plan));
    walks.edge_gains = LDPC_NEW(arena, ldpc_phased, edges);
    walks.on_edges = LDPC_NEW(arena, ldpc_phased, edges * plan->lift);
    walks.at_columns = LDPC_NEW(arena, ldpc_phased, ldpc_most_columns(plan) * plan->lift);
    walks.at_columns_next = LDPC_NEW(arena, ldpc_phased, ldpc_most_columns(plan) * plan->lift);
    walks.at_row = LDPC_NEW(arena, ldpc_phased, plan->lift);
    return walks;
}

/* The mean of tanh(LLR / 2) at this Es/N0, within 0.02. */
static double soft_bit(double esn0)
{
    return fmax(1 - exp(-esn0) / sqrt(1 + 2 * esn0 / (1 + 0.2 * esn0)), 1e-6);
}

/*
 * How much of a message comes back round a cycle while the decoder struggles: a column passes the
 * Bhattacharyya parameter of its other inputs, and a check the product of their soft bits.
 */
static void weigh_flow(ldpc_walks *walks, uint32_t phase, const ldpc_flow *flow, const ldpc_blueprint *graph)
{
    const float *message = flow->messages;
    for (uint32_t r = 0; r < ldpc_member_rows(graph, walks->member); r++) {
        double product = 1;
        for (uint32_t i = 0; i < graph->rows[r].degree; i++, message++) {
            const uint32_t column = graph->rows[r].edges[i].column;
            const double belief = flow->beliefs[column];
            const double soft = soft_bit(belief - *message);
            product *= soft;
            walks->column_gains[column].in[phase] = (float)exp(-belief);
            walks->edge_gains[r * LDPC_ROW_CAPACITY + i].in[phase] = (float)(exp((double)*message) / soft);
        }
        walks->row_gains[r].in[phase] = (float)product;
    }
}

/* The chance that noise flips the cycle's sent bits, and outweighs each check that they leave odd. */
static void weigh_floor(ldpc_walks *walks, const ldpc_blueprint *graph)
{
    const double esn0 = graph->plan->members[walks->member].esn0;
    const uint32_t rows = ldpc_member_rows(graph, walks->member);
    for (uint32_t column = 0; column < graph->plan->information + rows; column++) {
        walks->column_gains[column].in[FLOOR] = column < graph->unsent ? 1 : (float)exp(-esn0);
    }
    for (uint32_t r = 0; r < rows; r++) {
        const float gain = (float)exp(esn0 + (r < ldpc_core_rows(graph) ? CORE_CHECK_COST : 0));
        walks->row_gains[r].in[FLOOR] = 1;
        for (uint32_t i = 0; i < graph->rows[r].degree; i++) {
            walks->column_gains[graph->rows[r].edges[i].column].in[FLOOR] /= gain;
            walks->edge_gains[r * LDPC_ROW_CAPACITY + i].in[FLOOR] = gain;
        }
    }
}

void ldpc_walks_weigh(ldpc_walks *walks, ldpc_estimator *estimator, const ldpc_blueprint *graph,
                      uint32_t member)
{
    const uint32_t cap = estimator->iterations[LDPC_LONG_RUN];
    const double threshold = ldpc_flow_threshold(&estimator->flow, graph, member, cap);
    walks->member = member;
    for (uint32_t phase = 0; phase < FLOOR; phase++) {
        ldpc_flow_iterations(&estimator->flow, graph, member, threshold, (uint32_t)(progress[phase] * cap));
        weigh_flow(walks, phase, &estimator->flow, graph);
    }
    weigh_floor(walks, graph);
}

static ldpc_phased times(ldpc_phased a, ldpc_phased b)
{
    for (uint32_t phase = 0; phase < LDPC_PHASES; phase++) {
        a.in[phase] *= b.in[phase];
    }
    return a;
}

/* What reached a node by its other edges goes on along this one, and is added up at the far end. */
static void pass(const ldpc_phased *restrict near, ldpc_phased *restrict edge, ldpc_phased *restrict far,
                 ldpc_phased gain, size_t count)
{
    for (size_t z = 0; z < count; z++) {
        for (size_t phase = 0; phase < LDPC_PHASES; phase++) {
            edge[z].in[phase] = gain.in[phase] * (near[z].in[phase] - edge[z].in[phase]);
            far[z].in[phase] += edge[z].in[phase];
        }
    }
}

/* Takes the walks from the columns through one row and back, leaving in at_row those that reached it. */
static void cross_row(ldpc_walks *walks, const ldpc_blueprint *graph, uint32_t r, ldpc_phased *on_edges)
{
    const size_t lift = graph->plan->lift;
    const ldpc_block_row *row = &graph->rows[r];
    const ldpc_phased *edge_gains = &walks->edge_gains[r * LDPC_ROW_CAPACITY];
    ldpc_phased *at_row = memset(walks->at_row, 0, lift * sizeof *at_row);
    for (uint32_t i = 0; i < row->degree; i++) {
        const size_t shift = row->edges[i].shift;
        if (shift != LDPC_NO_SHIFT) {
            const ldpc_phased *column = walks->at_columns + row->edges[i].column * lift;
            const ldpc_phased gain = times(walks->column_gains[row->edges[i].column], edge_gains[i]);
            pass(column + shift, on_edges + i * lift, at_row, gain, lift - shift);
            pass(column, on_edges + i * lift + lift - shift, at_row + lift - shift, gain, shift);
        }
    }
    for (uint32_t i = 0; i < row->degree; i++) {
        const size_t shift = row->edges[i].shift;
        if (shift != LDPC_NO_SHIFT) {
            ldpc_phased *column = walks->at_columns_next + row->edges[i].column * lift;
            const ldpc_phased gain = times(walks->row_gains[r], edge_gains[i]);
            pass(at_row, on_edges + i * lift, column + shift, gain, lift - shift);
            pass(at_row + lift - shift, on_edges + i * lift + lift - shift, column, gain, shift);
        }
    }
}

static void add_arrivals(const ldpc_phased *at_row, size_t lift, float *harm)
{
    for (size_t shift = 0; shift < lift; shift++) {
        for (uint32_t phase = 0; phase < LDPC_PHASES; phase++) {
            harm[shift] += at_row[shift > 0 ? lift - shift : 0].in[phase];
        }
    }
}

void ldpc_walks_add_harm(ldpc_walks *walks, const ldpc_blueprint *graph, uint32_t row, uint32_t edge,
                         float *harm)
{
    const size_t lift = graph->plan->lift;
    const uint32_t rows = ldpc_member_rows(graph, walks->member);
    const size_t column_bytes = (graph->plan->information + rows) * lift * sizeof(ldpc_phased);
    const ldpc_phased gain = walks->edge_gains[row * LDPC_ROW_CAPACITY + edge];
    memset(walks->at_columns, 0, column_bytes);
    walks->at_columns[graph->rows[row].edges[edge].column * lift] =
        times(times(gain, gain), walks->row_gains[row]);
    for (uint32_t step = 0; step < DEPTH; step++) {
        memset(walks->at_columns_next, 0, column_bytes);
        ldpc_phased *on_edges = walks->on_edges;
        for (uint32_t r = 0; r < rows; r++) {
            if (step == 0) {
                memset(on_edges, 0, graph->rows[r].degree * lift * sizeof *on_edges);
            }
            cross_row(walks, graph, r, on_edges);
            on_edges += graph->rows[r].degree * lift;
            if (r == row) {
                add_arrivals(walks->at_row, lift, harm);
            }
        }
        ldpc_phased *reached = walks->at_columns_next;
        walks->at_columns_next = walks->at_columns;
        walks->at_columns = reached;
    }
}
