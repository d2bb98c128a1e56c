#include "design/family/reciprocal.h"

#include <ldpc/capacity.h>

#include <math.h>
#include <string.h>

/* A belief's reciprocal is near its error rate. Decoding has succeeded when their mean is below this. */
#define RESIDUE 1.5e-5

#define LOWEST_DB (-70.0)
#define GRID_STEP_DB 0.2
enum { GRID_POINTS = 416 };

/* The table's index is the exponent of a float and the top of its mantissa. */
enum { DROPPED_BITS = 15, FIRST_STEP = (127 - 20) << 8 };

static inline float reciprocal(const ldpc_reciprocals *table, float esn0)
{
    int32_t bits;
    memcpy(&bits, &esn0, sizeof bits);
    const int32_t least = FIRST_STEP << DROPPED_BITS;
    const int32_t most = ((FIRST_STEP + LDPC_RECIPROCAL_STEPS) << DROPPED_BITS) - 1;
    bits = bits < least ? least : bits;
    bits = bits > most ? most : bits;
    return table->of[(bits >> DROPPED_BITS) - FIRST_STEP];
}

void ldpc_reciprocals_fill(ldpc_reciprocals *table)
{
    /* Taking the reciprocal negates the log-odds of the capacity, which are smooth enough to interpolate. */
    double odds[GRID_POINTS];
    for (uint32_t i = 0; i < GRID_POINTS; i++) {
        const double capacity = ldpc_awgn_capacity(LOWEST_DB + GRID_STEP_DB * i);
        odds[i] = (float)log(capacity / fmax(1 - capacity, 1e-14));
    }
    uint32_t below = GRID_POINTS - 2;
    for (uint32_t step = 0; step < LDPC_RECIPROCAL_STEPS; step++) {
        const uint32_t middle = (2 * (FIRST_STEP + step) + 1) << (DROPPED_BITS - 1);
        float esn0;
        memcpy(&esn0, &middle, sizeof esn0);
        const double place = (10 * log10((double)esn0) - LOWEST_DB) / GRID_STEP_DB;
        const uint32_t i = (uint32_t)place;
        const double wanted = -(odds[i] + (place - i) * (odds[i + 1] - odds[i]));
        while (below > 0 && odds[below] > wanted) {
            below--;
        }
        const double found = below + (wanted - odds[below]) / (odds[below + 1] - odds[below]);
        table->of[step] = (float)pow(10, (LOWEST_DB + GRID_STEP_DB * found) / 10);
    }
}

ldpc_flow ldpc_flow_create(ldpc_arena *arena, const ldpc_plan *plan, const ldpc_reciprocals *table)
{
    ldpc_flow flow = {.table = table};
    flow.channel = LDPC_NEW(arena, float, ldpc_most_columns(plan));
    flow.beliefs = LDPC_NEW(arena, float, ldpc_most_columns(plan));
    flow.next = LDPC_NEW(arena, float, ldpc_most_columns(plan));
    flow.messages = LDPC_NEW(arena, float, ldpc_most_rows(plan) * LDPC_ROW_CAPACITY);
    return flow;
}

static void start(ldpc_flow *flow, const ldpc_blueprint *graph, uint32_t member, float esn0)
{
    const ldpc_plan *plan = graph->plan;
    const uint32_t rows = ldpc_member_rows(graph, member);
    const uint32_t columns = plan->information + rows;
    for (uint32_t column = 0; column < columns; column++) {
        flow->channel[column] = column < graph->unsent ? 0 : esn0;
    }
    const uint32_t whole = plan->k + plan->members[member].parity * plan->lift;
    if (plan->members[member].length < whole) {
        /* Erasing a small share of a block adds about that share to its reciprocal. */
        const float erased = (float)(whole - plan->members[member].length) / (float)plan->lift;
        flow->channel[columns - 1] = reciprocal(flow->table, reciprocal(flow->table, esn0) + erased);
    }
    memcpy(flow->beliefs, flow->channel, columns * sizeof(float));
    size_t edges = 0;
    for (uint32_t row = 0; row < rows; row++) {
        edges += graph->rows[row].degree;
    }
    memset(flow->messages, 0, edges * sizeof(float));
}

static void iterate(ldpc_flow *flow, const ldpc_blueprint *graph, uint32_t rows)
{
    const ldpc_reciprocals *table = flow->table;
    float *beliefs = flow->beliefs;
    float *next = flow->next;
    memcpy(next, flow->channel, (graph->plan->information + rows) * sizeof(float));
    float *messages = flow->messages;
    for (const ldpc_block_row *row = graph->rows; row < graph->rows + rows; row++) {
        float sum = 0;
        for (uint32_t i = 0; i < row->degree; i++) {
            messages[i] = reciprocal(table, beliefs[row->edges[i].column] - messages[i]);
            sum += messages[i];
        }
        for (uint32_t i = 0; i < row->degree; i++) {
            messages[i] = reciprocal(table, sum - messages[i]);
            next[row->edges[i].column] += messages[i];
        }
        messages += row->degree;
    }
    flow->beliefs = next;
    flow->next = beliefs;
}

double ldpc_flow_iterations(ldpc_flow *flow, const ldpc_blueprint *graph, uint32_t member, double esn0_db,
                            uint32_t limit)
{
    const uint32_t information = graph->plan->information;
    const double goal = RESIDUE * information;
    start(flow, graph, member, (float)pow(10, esn0_db / 10));
    double before = information;
    for (uint32_t done = 0; done < limit; done++) {
        iterate(flow, graph, ldpc_member_rows(graph, member));
        float residue = 0;
        for (uint32_t column = 0; column < information; column++) {
            residue += reciprocal(flow->table, flow->beliefs[column]);
        }
        if (residue < goal) {
            return done + log(before / goal) / log(before / residue);
        }
        before = residue;
    }
    return INFINITY;
}

double ldpc_flow_threshold(ldpc_flow *flow, const ldpc_blueprint *graph, uint32_t member, uint32_t iterations)
{
    double fails = -16;
    double decodes = 12;
    while (decodes - fails > 0.002) {
        const double middle = (fails + decodes) / 2;
        if (isinf(ldpc_flow_iterations(flow, graph, member, middle, iterations))) {
            fails = middle;
        } else {
            decodes = middle;
        }
    }
    return decodes;
}
