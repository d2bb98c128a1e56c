#include "design/family/walks.h"

#include <math.h>
#include <string.h>

/* Cycles through up to this many columns count. Long ones matter where all of their degrees are low. */
enum { DEPTH = 7 };

/* In the floor, an odd check of the core costs this much more, in nats, than a sent bit. */
#define CORE_CHECK_COST 0.3

ldpc_walks ldpc_walks_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    const size_t edges = ldpc_most_rows(plan) * LDPC_ROW_CAPACITY;
    ldpc_walks walks = {0};
    for (uint32_t region = 0; region < LDPC_REGIONS; region++) {
        walks.gains[region].columns = LDPC_NEW(arena, float, ldpc_most_columns(plan));
        walks.gains[region].rows = LDPC_NEW(arena, float, ldpc_most_rows(plan));
        walks.gains[region].edges = LDPC_NEW(arena, float, edges);
    }
    walks.on_edges = LDPC_NEW(arena, float, edges * plan->lift);
    walks.at_columns = LDPC_NEW(arena, float, ldpc_most_columns(plan) * plan->lift);
    walks.at_columns_next = LDPC_NEW(arena, float, ldpc_most_columns(plan) * plan->lift);
    walks.at_row = LDPC_NEW(arena, float, plan->lift);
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
static void weigh_waterfall(const ldpc_gains *gains, ldpc_estimator *estimator, const ldpc_protograph *graph,
                            uint32_t member)
{
    ldpc_flow *flow = &estimator->flow;
    const uint32_t cap = estimator->iterations[LDPC_LONG_RUN];
    ldpc_flow_iterations(flow, graph, member, ldpc_flow_threshold(flow, graph, member, cap), cap * 6 / 10);
    const float *message = flow->messages;
    for (uint32_t r = 0; r < ldpc_member_rows(graph, member); r++) {
        double product = 1;
        for (uint32_t i = 0; i < graph->rows[r].degree; i++, message++) {
            const uint32_t column = graph->rows[r].edges[i].column;
            const double belief = flow->beliefs[column];
            const double soft = soft_bit(belief - *message);
            product *= soft;
            gains->columns[column] = (float)exp(-belief);
            gains->edges[r * LDPC_ROW_CAPACITY + i] = (float)(exp((double)*message) / soft);
        }
        gains->rows[r] = (float)product;
    }
}

/* The chance that noise flips the cycle's sent bits, and outweighs each check that they leave odd. */
static void weigh_floor(const ldpc_gains *gains, const ldpc_protograph *graph, uint32_t member)
{
    const double esn0 = graph->plan->members[member].esn0;
    const uint32_t rows = ldpc_member_rows(graph, member);
    for (uint32_t column = 0; column < graph->plan->information + rows; column++) {
        gains->columns[column] = column < graph->unsent ? 1 : (float)exp(-esn0);
    }
    for (uint32_t r = 0; r < rows; r++) {
        const float gain = (float)exp(esn0 + (r < ldpc_core_rows(graph) ? CORE_CHECK_COST : 0));
        gains->rows[r] = 1;
        for (uint32_t i = 0; i < graph->rows[r].degree; i++) {
            gains->columns[graph->rows[r].edges[i].column] /= gain;
            gains->edges[r * LDPC_ROW_CAPACITY + i] = gain;
        }
    }
}

void ldpc_walks_weigh(ldpc_walks *walks, ldpc_estimator *estimator, const ldpc_protograph *graph,
                      uint32_t member)
{
    walks->member = member;
    weigh_waterfall(&walks->gains[LDPC_WATERFALL], estimator, graph, member);
    weigh_floor(&walks->gains[LDPC_FLOOR], graph, member);
}

/* What reached a node by its other edges goes on along this one, and is added up at the far end. */
static void pass(const float *restrict near, float *restrict edge, float *restrict far, float gain,
                 size_t count)
{
    enum { GROUP = 4 }; /* a fixed count lets compilers use vectors at -O2 */
    size_t z = 0;
    for (; z + GROUP <= count; z += GROUP) {
        for (size_t j = 0; j < GROUP; j++) {
            edge[z + j] = gain * (near[z + j] - edge[z + j]);
            far[z + j] += edge[z + j];
        }
    }
    for (; z < count; z++) {
        edge[z] = gain * (near[z] - edge[z]);
        far[z] += edge[z];
    }
}

/* Takes the walks from the columns through one row and back, leaving in at_row those that reached it. */
static void cross_row(ldpc_walks *walks, const ldpc_gains *gains, const ldpc_protograph *graph, uint32_t r,
                      float *on_edges)
{
    const size_t lift = graph->plan->lift;
    const ldpc_block_row *row = &graph->rows[r];
    const float *edge_gains = &gains->edges[r * LDPC_ROW_CAPACITY];
    float *at_row = memset(walks->at_row, 0, lift * sizeof(float));
    for (uint32_t i = 0; i < row->degree; i++) {
        const size_t shift = row->edges[i].shift;
        if (shift != LDPC_NO_SHIFT) {
            const float *column = walks->at_columns + row->edges[i].column * lift;
            const float gain = gains->columns[row->edges[i].column] * edge_gains[i];
            pass(column + shift, on_edges + i * lift, at_row, gain, lift - shift);
            pass(column, on_edges + i * lift + lift - shift, at_row + lift - shift, gain, shift);
        }
    }
    for (uint32_t i = 0; i < row->degree; i++) {
        const size_t shift = row->edges[i].shift;
        if (shift != LDPC_NO_SHIFT) {
            float *column = walks->at_columns_next + row->edges[i].column * lift;
            const float gain = gains->rows[r] * edge_gains[i];
            pass(at_row, on_edges + i * lift, column + shift, gain, lift - shift);
            pass(at_row + lift - shift, on_edges + i * lift + lift - shift, column, gain, shift);
        }
    }
}

static void add_region(ldpc_walks *walks, const ldpc_gains *gains, const ldpc_protograph *graph, uint32_t row,
                       uint32_t edge, float *harm)
{
    const size_t lift = graph->plan->lift;
    const uint32_t rows = ldpc_member_rows(graph, walks->member);
    const size_t column_bytes = (graph->plan->information + rows) * lift * sizeof(float);
    const float gain = gains->edges[row * LDPC_ROW_CAPACITY + edge];
    memset(walks->at_columns, 0, column_bytes);
    walks->at_columns[graph->rows[row].edges[edge].column * lift] = gain * gain * gains->rows[row];
    for (uint32_t step = 0; step < DEPTH; step++) {
        memset(walks->at_columns_next, 0, column_bytes);
        float *on_edges = walks->on_edges;
        for (uint32_t r = 0; r < rows; r++) {
            if (step == 0) {
                memset(on_edges, 0, graph->rows[r].degree * lift * sizeof(float));
            }
            cross_row(walks, gains, graph, r, on_edges);
            on_edges += graph->rows[r].degree * lift;
            for (size_t shift = 0; r == row && shift < lift; shift++) {
                harm[shift] += walks->at_row[shift > 0 ? lift - shift : 0];
            }
        }
        float *reached = walks->at_columns_next;
        walks->at_columns_next = walks->at_columns;
        walks->at_columns = reached;
    }
}

void ldpc_walks_add_harm(ldpc_walks *walks, const ldpc_protograph *graph, uint32_t row, uint32_t edge,
                         float *harm)
{
    for (uint32_t region = 0; region < LDPC_REGIONS; region++) {
        add_region(walks, &walks->gains[region], graph, row, edge, harm);
    }
}
