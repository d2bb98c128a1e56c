/*
 * The reciprocal channel approximation of density evolution (Chung 2000). Each message is taken to be the
 * output of an AWGN channel, so that one Es/N0 describes it. At a column the Es/N0 of the inputs add. At a
 * check their reciprocals add, where the reciprocal r of s is the Es/N0 with capacity C(r) = 1 - C(s). The
 * threshold is found by bisection on whether a run decodes.
 */
#include "analysis/thresholds/reciprocal.h"

#include "base/report.h"

#include <ldpc/capacity.h>

#include <math.h>
#include <string.h>

/* A strong belief's reciprocal is about 3 times its error rate. A run has decoded once their mean is this. */
#define DECODED_RECIPROCAL 1.5e-5

#define TOLERANCE_DB 0.002

/* A run whose beliefs have grown by less than this share in so many iterations is at a fixed point. */
#define STALL_GROWTH 1e-5
enum { STALL_ITERATIONS = 50 };

/* The grid of capacities from which the table is interpolated. */
#define LOWEST_DB (-70.0)
#define GRID_STEP_DB 0.2
enum { GRID_POINTS = 416 };

/* The table's index is the exponent of a float and the top of its mantissa. */
enum { DROPPED_BITS = 15, FIRST_STEP = (127 - 20) << 8 };

enum { STEP = 1 << DROPPED_BITS };

/* The place of an Es/N0 in the table, in units of 1 / STEP of an entry, kept `margin` from both ends. */
static inline int32_t place_of(float esn0, int32_t margin)
{
    int32_t bits;
    memcpy(&bits, &esn0, sizeof bits);
    const int32_t least = FIRST_STEP * STEP + margin;
    const int32_t most = (FIRST_STEP + LDPC_RECIPROCAL_STEPS) * STEP - 1 - margin;
    bits = bits < least ? least : bits;
    bits = bits > most ? most : bits;
    return bits - least;
}

static inline float reciprocal(const ldpc_reciprocals *table, float esn0)
{
    return table->of[place_of(esn0, 0) >> DROPPED_BITS];
}

/* Each entry is the value at the middle of its step. */
static inline float interpolated_reciprocal(const ldpc_reciprocals *table, float esn0)
{
    const int32_t place = place_of(esn0, STEP / 2);
    const float *below = &table->of[place >> DROPPED_BITS];
    return below[0] + (below[1] - below[0]) * ((float)(place & (STEP - 1)) / STEP);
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

ldpc_rca_graph ldpc_rca_graph_create(ldpc_arena *arena, uint32_t rows, uint32_t columns, size_t edges)
{
    const ldpc_rca_graph graph = {.row_start = LDPC_NEW(arena, uint32_t, (size_t)rows + 1),
                                  .edges = LDPC_NEW(arena, ldpc_rca_edge, edges),
                                  .erased = LDPC_NEW(arena, float, columns),
                                  .watch_weights = LDPC_NEW(arena, float, columns)};
    for (uint32_t column = 0; column < columns && !arena->failed; column++) {
        graph.watch_weights[column] = 1;
    }
    return graph;
}

void ldpc_rca_graph_load(ldpc_rca_graph *graph, const ldpc_qc *qc)
{
    graph->rows = qc->rows;
    graph->columns = qc->columns;
    uint32_t edge = 0;
    for (uint32_t row = 0; row < qc->rows; row++) {
        for (; edge < qc->count && qc->circulants[edge].row == row; edge++) {
            graph->edges[edge] = (ldpc_rca_edge){qc->circulants[edge].column, 1};
        }
        graph->row_start[row + 1] = edge;
    }
}

ldpc_rca ldpc_rca_create(ldpc_arena *arena, const ldpc_reciprocals *table, uint32_t rows, uint32_t columns,
                         size_t edges)
{
    ldpc_rca rca = {.ctx = arena->ctx, .table = table, .goal = DECODED_RECIPROCAL};
    rca.graph = ldpc_rca_graph_create(arena, rows, columns, edges);
    rca.channel = LDPC_NEW(arena, float, columns);
    rca.beliefs = LDPC_NEW(arena, float, columns);
    rca.next = LDPC_NEW(arena, float, columns);
    rca.messages = LDPC_NEW(arena, float, edges);
    rca.inputs = LDPC_NEW(arena, float, edges);
    return rca;
}

static float channel_of(const ldpc_reciprocals *table, float esn0, float erased)
{
    if (erased == 0) {
        return esn0;
    }
    /* Erasing a small share of a column adds about that share to its reciprocal. */
    return erased < 1 ? reciprocal(table, reciprocal(table, esn0) + erased) : 0;
}

static void start(ldpc_rca *rca, float esn0)
{
    const ldpc_rca_graph *graph = &rca->graph;
    for (uint32_t column = 0; column < graph->columns; column++) {
        rca->channel[column] = channel_of(rca->table, esn0, graph->erased[column]);
    }
    memcpy(rca->beliefs, rca->channel, graph->columns * sizeof(float));
    memset(rca->messages, 0, graph->row_start[graph->rows] * sizeof(float));
}

/* Inline, so that each way of reading the table gets a loop of its own. */
static inline void iterate(ldpc_rca *rca, float (*reciprocal_of)(const ldpc_reciprocals *, float))
{
    const ldpc_reciprocals *table = rca->table;
    const ldpc_rca_graph graph = rca->graph;
    float *beliefs = rca->beliefs;
    float *messages = rca->messages;
    float *next = memcpy(rca->next, rca->channel, graph.columns * sizeof(float));
    for (uint32_t row = 0; row < graph.rows; row++) {
        const size_t first = graph.row_start[row];
        const size_t end = graph.row_start[row + 1];
        float sum = 0;
        for (size_t e = first; e < end; e++) {
            messages[e] = reciprocal_of(table, beliefs[graph.edges[e].column] - messages[e]);
            sum += messages[e];
        }
        for (size_t e = first; e < end; e++) {
            const float message = reciprocal_of(table, sum - messages[e]);
            messages[e] = message;
            next[graph.edges[e].column] += graph.edges[e].weight * message;
        }
    }
    rca->beliefs = next;
    rca->next = beliefs;
}

static void iterate_by_layers(ldpc_rca *rca)
{
    const ldpc_rca_graph graph = rca->graph;
    float *beliefs = rca->beliefs;
    float *messages = rca->messages;
    for (uint32_t i = 0; i < graph.rows; i++) {
        const size_t first = graph.row_start[rca->layers[i]];
        const size_t end = graph.row_start[rca->layers[i] + 1];
        float sum = 0;
        for (size_t e = first; e < end; e++) {
            rca->inputs[e] = reciprocal(rca->table, beliefs[graph.edges[e].column] - messages[e]);
            sum += rca->inputs[e];
        }
        for (size_t e = first; e < end; e++) {
            const float message = reciprocal(rca->table, sum - rca->inputs[e]);
            beliefs[graph.edges[e].column] += graph.edges[e].weight * (message - messages[e]);
            messages[e] = message;
        }
    }
}

static void run_iteration(ldpc_rca *rca)
{
    if (rca->interpolate) {
        iterate(rca, interpolated_reciprocal);
    } else if (rca->layers != NULL) {
        iterate_by_layers(rca);
    } else {
        iterate(rca, reciprocal);
    }
}

static double sum_of(const float *values, uint32_t count)
{
    double sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum;
}

static float watched_reciprocals(const ldpc_rca *rca)
{
    float sum = 0;
    for (uint32_t column = 0; column < rca->graph.watched; column++) {
        sum += rca->graph.watch_weights[column] * reciprocal(rca->table, rca->beliefs[column]);
    }
    return sum;
}

double ldpc_rca_iterations(ldpc_rca *rca, double esn0_db, uint32_t limit)
{
    const double total_weight = sum_of(rca->graph.watch_weights, rca->graph.watched);
    const double goal = rca->goal * total_weight;
    start(rca, (float)pow(10, esn0_db / 10));
    double before = total_weight;
    double earlier_beliefs = 0;
    for (uint32_t done = 0; done < limit; done++) {
        run_iteration(rca);
        const float after = watched_reciprocals(rca);
        if (after < goal) {
            return done + log(before / goal) / log(before / after);
        }
        before = after;
        if ((done + 1) % STALL_ITERATIONS == 0) {
            const double beliefs = sum_of(rca->beliefs, rca->graph.columns);
            if (beliefs <= earlier_beliefs * (1 + STALL_GROWTH) || !ldpc_may_continue(rca->ctx)) {
                break;
            }
            earlier_beliefs = beliefs;
        }
    }
    return INFINITY;
}

double ldpc_rca_errors_over_goal(const ldpc_rca *rca)
{
    return watched_reciprocals(rca) / sum_of(rca->graph.watch_weights, rca->graph.watched) / rca->goal;
}

double ldpc_rca_errors_after(ldpc_rca *rca, double esn0_db, uint32_t iterations)
{
    start(rca, (float)pow(10, esn0_db / 10));
    for (uint32_t done = 0; done < iterations; done++) {
        run_iteration(rca);
    }
    return ldpc_rca_errors_over_goal(rca);
}

double ldpc_rca_threshold(ldpc_rca *rca, double low_db, double high_db, uint32_t iterations)
{
    while (high_db - low_db > TOLERANCE_DB) {
        const double middle = (low_db + high_db) / 2;
        if (isinf(ldpc_rca_iterations(rca, middle, iterations))) {
            low_db = middle;
        } else {
            high_db = middle;
        }
    }
    return high_db;
}
