/*
 * Girth and ACE count a cycle by its length and its degrees. Here it costs the share of a message that comes
 * back round it, at three moments of density evolution at the member's threshold, plus the probability that
 * noise flips it whole. Each of the four is a product along the cycle.
 *
 * So no cycle needs listing. Paths start from bit 0 of the edge's column, and spread through the lifted graph
 * without turning back, like the messages of a decoder. Those that arrive at a check of the edge's row become
 * cycles under the one shift that joins that check to bit 0.
 */
#include "design/family/lifting/cycle_costs.h"

#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

enum { FLOOR_PHASE = LDPC_PHASES - 1 };

ldpc_cycle_costs ldpc_cycle_costs_create(ldpc_arena *arena, const ldpc_plan *plan)
{
    const ldpc_qc largest = ldpc_largest_base_graph(plan).qc;
    const size_t lift = plan->lift;
    return (ldpc_cycle_costs){
        .column_gains = LDPC_NEW(arena, ldpc_by_phase, largest.columns),
        .row_gains = LDPC_NEW(arena, ldpc_by_phase, largest.rows),
        .edge_gains = LDPC_NEW(arena, ldpc_by_phase, largest.count),
        .on_edges = LDPC_NEW(arena, ldpc_by_phase, largest.count * lift),
        .at_columns = LDPC_NEW(arena, ldpc_by_phase, largest.columns * lift),
        .at_columns_next = LDPC_NEW(arena, ldpc_by_phase, largest.columns * lift),
        .at_row = LDPC_NEW(arena, ldpc_by_phase, lift),
    };
}

/* The mean of tanh(LLR / 2) at this Es/N0, within 0.02. */
static double soft_bit(double esn0)
{
    return fmax(1 - exp(-esn0) / sqrt(1 + 2 * esn0 / (1 + 0.2 * esn0)), 1e-6);
}

/*
 * A column passes on the Bhattacharyya parameter of its other inputs, and a check the product of their soft
 * bits. A node's gain takes in all of its inputs, and the gain of an edge takes its own out again.
 */
static void set_decoding_gains(ldpc_cycle_costs *cycles, uint32_t phase, const ldpc_rca *rca)
{
    const ldpc_rca_graph *graph = &rca->graph;
    for (uint32_t row = 0; row < graph->rows; row++) {
        double product = 1;
        for (uint32_t e = graph->row_start[row]; e < graph->row_start[row + 1]; e++) {
            const uint32_t column = graph->edges[e].column;
            const double belief = rca->beliefs[column];
            const double message = rca->messages[e];
            const double soft = soft_bit(belief - message);
            product *= soft;
            cycles->column_gains[column].in[phase] = (float)exp(-belief);
            cycles->edge_gains[e].in[phase] = (float)(exp(message) / soft);
        }
        cycles->row_gains[row].in[phase] = (float)product;
    }
}

/* The probability that noise flips the cycle's sent bits, and outweighs each check that they leave odd. */
static void set_floor_gains(ldpc_cycle_costs *cycles, const ldpc_base_graph *family)
{
    const double esn0 = family->plan->members[cycles->member].esn0;
    const uint32_t rows = ldpc_member_rows(family, cycles->member);
    for (uint32_t column = 0; column < family->plan->information + rows; column++) {
        cycles->column_gains[column].in[FLOOR_PHASE] = column < family->unsent ? 1 : (float)exp(-esn0);
    }
    for (uint32_t row = 0; row < rows; row++) {
        const float gain = (float)exp(esn0 + (row < ldpc_core_rows(family) ? CORE_CHECK_COST : 0));
        cycles->row_gains[row].in[FLOOR_PHASE] = 1;
        for (uint32_t e = family->row_start[row]; e < family->row_start[row + 1]; e++) {
            cycles->column_gains[family->qc.circulants[e].column].in[FLOOR_PHASE] /= gain;
            cycles->edge_gains[e].in[FLOOR_PHASE] = gain;
        }
    }
}

void ldpc_cycle_costs_start(ldpc_cycle_costs *cycles, ldpc_waterfall_estimator *estimator,
                            const ldpc_base_graph *family, uint32_t member)
{
    static const double progress[FLOOR_PHASE] = {PHASE_PROGRESS};
    const uint32_t cap = family->plan->profile.iterations[LDPC_LONG_RUN];
    const double threshold = ldpc_member_threshold(estimator, family, member, cap);
    cycles->member = member;
    for (uint32_t phase = 0; phase < FLOOR_PHASE; phase++) {
        ldpc_rca_iterations(&estimator->rca, threshold, (uint32_t)(progress[phase] * cap));
        set_decoding_gains(cycles, phase, &estimator->rca);
    }
    set_floor_gains(cycles, family);
}

static ldpc_by_phase times(ldpc_by_phase a, ldpc_by_phase b)
{
    for (uint32_t phase = 0; phase < LDPC_PHASES; phase++) {
        a.in[phase] *= b.in[phase];
    }
    return a;
}

/* What reached a node by its other edges goes on along this one, and is added up at the far end. */
static void pass(const ldpc_by_phase *restrict near, ldpc_by_phase *restrict edge,
                 ldpc_by_phase *restrict far, ldpc_by_phase gain, size_t count)
{
    for (size_t z = 0; z < count; z++) {
        for (size_t phase = 0; phase < LDPC_PHASES; phase++) {
            edge[z].in[phase] = gain.in[phase] * (near[z].in[phase] - edge[z].in[phase]);
            far[z].in[phase] += edge[z].in[phase];
        }
    }
}

/* Takes the paths from the columns through one row and back, leaving in at_row those that reached it. */
static void cross_row(ldpc_cycle_costs *cycles, const ldpc_base_graph *family, uint32_t row)
{
    const size_t lift = family->qc.lift;
    const ldpc_circulant *edges = family->qc.circulants;
    const size_t first = family->row_start[row];
    const size_t end = family->row_start[row + 1];
    ldpc_by_phase *at_row = memset(cycles->at_row, 0, lift * sizeof *at_row);
    for (size_t e = first; e < end; e++) {
        const size_t shift = edges[e].shift;
        if (shift != LDPC_NO_SHIFT) {
            const ldpc_by_phase *at_column = cycles->at_columns + edges[e].column * lift;
            const ldpc_by_phase gain = times(cycles->column_gains[edges[e].column], cycles->edge_gains[e]);
            ldpc_by_phase *on_edge = cycles->on_edges + e * lift;
            pass(at_column + shift, on_edge, at_row, gain, lift - shift);
            pass(at_column, on_edge + lift - shift, at_row + lift - shift, gain, shift);
        }
    }
    for (size_t e = first; e < end; e++) {
        const size_t shift = edges[e].shift;
        if (shift != LDPC_NO_SHIFT) {
            ldpc_by_phase *at_column = cycles->at_columns_next + edges[e].column * lift;
            const ldpc_by_phase gain = times(cycles->row_gains[row], cycles->edge_gains[e]);
            ldpc_by_phase *on_edge = cycles->on_edges + e * lift;
            pass(at_row, on_edge, at_column + shift, gain, lift - shift);
            pass(at_row + lift - shift, on_edge + lift - shift, at_column, gain, shift);
        }
    }
}

static void add_arrivals(const ldpc_by_phase *at_row, size_t lift, float *costs)
{
    for (size_t shift = 0; shift < lift; shift++) {
        for (uint32_t phase = 0; phase < LDPC_PHASES; phase++) {
            costs[shift] += at_row[shift > 0 ? lift - shift : 0].in[phase];
        }
    }
}

void ldpc_cycle_costs_add(ldpc_cycle_costs *cycles, const ldpc_base_graph *family, uint32_t edge,
                          float *costs)
{
    const ldpc_qc qc = ldpc_base_graph_member(family, cycles->member).qc;
    const size_t lift = qc.lift;
    const size_t column_bytes = qc.columns * lift * sizeof(ldpc_by_phase);
    const ldpc_circulant closing = qc.circulants[edge];
    const ldpc_by_phase gain = cycles->edge_gains[edge];
    memset(cycles->on_edges, 0, qc.count * lift * sizeof(ldpc_by_phase));
    memset(cycles->at_columns, 0, column_bytes);
    cycles->at_columns[closing.column * lift] = times(times(gain, gain), cycles->row_gains[closing.row]);
    for (uint32_t step = 0; step < LONGEST_CYCLE_COLUMNS; step++) {
        memset(cycles->at_columns_next, 0, column_bytes);
        for (uint32_t row = 0; row < qc.rows; row++) {
            cross_row(cycles, family, row);
            if (row == closing.row) {
                add_arrivals(cycles->at_row, lift, costs);
            }
        }
        ldpc_by_phase *reached = cycles->at_columns_next;
        cycles->at_columns_next = cycles->at_columns;
        cycles->at_columns = reached;
    }
}
