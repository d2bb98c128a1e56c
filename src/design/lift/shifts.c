/*
 * Shifts by local search. A pass takes each edge out in turn, and puts it back with the shift whose cycles
 * weigh least; the first pass thus grows the graph edge by edge. Cycles below an aimed girth count before all
 * others. The aim rises for as long as a few passes reach it. Under the last aim that was met, further passes
 * then lower the weight of the longer cycles.
 */
#include "design/lift/shifts.h"

#include "base/report.h"

#include <math.h>

enum {
    WITHOUT_4_CYCLES = 3, /* the first aim */
    FIRST_AIM_PASSES = 20,
    HIGHER_AIM_PASSES = 3,
    FINAL_PASSES = 5,
    USUAL_PASSES = 12,
    LEAST_PASSES = 3, /* a large graph has its longer cycles ignored, to leave work for this many */
    USUAL_TRIALS = 2, /* shifts that are weighed in place, for one edge */
    MOST_TRIALS = 16, /* the same, while they close cycles that are too short */
    WEIGHINGS_PER_EDGE = 2 + USUAL_TRIALS
};

/* Among cycles that are too short, each column fewer multiplies the weight by this. */
#define SHORTER_IS_WORSE 1000.0

static const ldpc_cycle_cost IMPOSSIBLE = {INFINITY, INFINITY};

bool ldpc_shift_optimiser_init(ldpc_arena *arena, ldpc_shift_optimiser *optimiser, ldpc_qc *qc,
                               const bool *unsent, bool ignore_ace)
{
    *optimiser = (ldpc_shift_optimiser){.least = LDPC_NEW(arena, ldpc_cycle_cost, qc->lift),
                                        .saved = LDPC_NEW(arena, uint32_t, qc->count)};
    return ldpc_lift_graph_init(arena, &optimiser->graph, qc, unsent, ignore_ace);
}

static double pass_work(const ldpc_qc *qc, uint32_t longest)
{
    return WEIGHINGS_PER_EDGE * (double)qc->count * ldpc_weighing_work(qc, longest);
}

double ldpc_shift_optimiser_work(const ldpc_qc *qc)
{
    return USUAL_PASSES * pass_work(qc, LDPC_LONGEST_CYCLE);
}

static bool is_cheaper(ldpc_cycle_cost a, ldpc_cycle_cost b)
{
    return a.too_short != b.too_short ? a.too_short < b.too_short : a.all < b.all;
}

static double closing_weight(const ldpc_lift_graph *graph, uint32_t length, uint32_t shift)
{
    return graph->closing[(size_t)(length - 1) * graph->qc->lift + shift];
}

static ldpc_cycle_cost cost_of(const ldpc_shift_optimiser *optimiser, uint32_t shift)
{
    /* A cycle through one column is two equal circulants in one block. */
    if (closing_weight(&optimiser->graph, 1, shift) > 0) {
        return IMPOSSIBLE;
    }
    ldpc_cycle_cost cost = {0, 0};
    for (uint32_t length = 2; length <= optimiser->graph.longest; length++) {
        const double weight = closing_weight(&optimiser->graph, length, shift);
        cost.too_short =
            length < optimiser->aim ? cost.too_short * SHORTER_IS_WORSE + weight : cost.too_short;
        cost.all += weight;
    }
    return cost;
}

typedef struct {
    uint32_t shift;
    ldpc_cycle_cost cost;
    uint32_t shortest; /* of the cycles that it closes */
} shift_trial;

static shift_trial try_shift(ldpc_shift_optimiser *optimiser, uint32_t edge, uint32_t shift)
{
    ldpc_lift_graph *graph = &optimiser->graph;
    graph->qc->circulants[edge].shift = shift;
    ldpc_weigh_cycles(graph, edge);
    shift_trial trial = {shift, cost_of(optimiser, shift), 1};
    while (trial.shortest <= graph->longest && closing_weight(graph, trial.shortest, shift) == 0) {
        trial.shortest++;
    }
    optimiser->least[shift] = IMPOSSIBLE;
    return trial;
}

/* Among equals, each is as likely. */
static uint32_t most_promising(ldpc_shift_optimiser *optimiser)
{
    uint32_t best = 0;
    for (uint32_t shift = 1, equals = 1; shift < optimiser->graph.qc->lift; shift++) {
        if (is_cheaper(optimiser->least[shift], optimiser->least[best])) {
            best = shift;
            equals = 1;
        } else if (!is_cheaper(optimiser->least[best], optimiser->least[shift]) &&
                   ldpc_random_below(&optimiser->random, ++equals) == 0) {
            best = shift;
        }
    }
    return best;
}

/*
 * One weighing without the edge bounds the cost of every shift from below. The most promising are then
 * weighed in place, which adds the cycles that pass through several copies of the edge.
 */
static shift_trial place_edge(ldpc_shift_optimiser *optimiser, uint32_t edge, bool may_stay)
{
    ldpc_circulant *block = &optimiser->graph.qc->circulants[edge];
    shift_trial best = {block->shift, IMPOSSIBLE, 0};
    block->shift = LDPC_UNPLACED;
    ldpc_weigh_cycles(&optimiser->graph, edge);
    for (uint32_t shift = 0; shift < optimiser->graph.qc->lift; shift++) {
        optimiser->least[shift] = cost_of(optimiser, shift);
    }
    if (best.shift != LDPC_UNPLACED && may_stay) {
        best = try_shift(optimiser, edge, best.shift);
    } else if (best.shift != LDPC_UNPLACED) {
        /* A random half is barred as well, so that a second change of this edge may give another shift. */
        for (uint32_t shift = 0; shift < optimiser->graph.qc->lift; shift++) {
            if (shift == best.shift || ldpc_random_below(&optimiser->random, 2) == 0) {
                optimiser->least[shift] = IMPOSSIBLE;
            }
        }
    }
    for (uint32_t trials = 0; trials < MOST_TRIALS; trials++) {
        const uint32_t shift = most_promising(optimiser);
        const ldpc_cycle_cost least = optimiser->least[shift];
        if (!is_cheaper(least, best.cost) ||
            (trials >= USUAL_TRIALS && best.cost.too_short <= least.too_short)) {
            break;
        }
        const shift_trial trial = try_shift(optimiser, edge, shift);
        best = is_cheaper(trial.cost, best.cost) ? trial : best;
    }
    block->shift = best.shift;
    return best;
}

uint32_t ldpc_change_shift(ldpc_shift_optimiser *optimiser, uint32_t edge)
{
    return place_edge(optimiser, edge, false).shortest;
}

/*
 * Every cycle is seen when the last of its edges is placed, so the graph has none below `shortest`. The
 * columns go from right to left, where the lowest degrees usually are.
 */
static bool run_pass(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, bool *changed)
{
    const ldpc_lift_graph *graph = &optimiser->graph;
    optimiser->shortest = UINT32_MAX;
    optimiser->cost = 0;
    *changed = false;
    for (size_t left = graph->qc->count; left > 0; left--) {
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
        const uint32_t edge = graph->columns.edges[left - 1];
        const uint32_t before = graph->qc->circulants[edge].shift;
        const shift_trial placed = place_edge(optimiser, edge, true);
        optimiser->shortest = placed.shortest < optimiser->shortest ? placed.shortest : optimiser->shortest;
        optimiser->cost += placed.cost.all;
        *changed |= placed.shift != before;
    }
    return true;
}

/* Stops early when nothing changes, when the work is spent, or if asked once the aim is met. */
static bool run_passes(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, uint32_t passes,
                       double allowed_work, bool until_aim)
{
    bool go_on = true;
    for (uint32_t pass = 0; go_on && pass < passes && optimiser->graph.work <= allowed_work; pass++) {
        if (!run_pass(ctx, optimiser, &go_on)) {
            return false;
        }
        go_on = go_on && !(until_aim && optimiser->shortest >= optimiser->aim);
    }
    return true;
}

static bool raise_girth(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, double allowed_work)
{
    const ldpc_qc *qc = optimiser->graph.qc;
    while (optimiser->shortest >= optimiser->aim && optimiser->shortest <= optimiser->graph.longest) {
        const ldpc_shift_optimiser before = *optimiser;
        for (size_t edge = 0; edge < qc->count; edge++) {
            optimiser->saved[edge] = qc->circulants[edge].shift;
        }
        optimiser->aim = optimiser->shortest + 1;
        if (!run_passes(ctx, optimiser, HIGHER_AIM_PASSES, allowed_work, true)) {
            return false;
        }
        if (optimiser->shortest < optimiser->aim) {
            for (size_t edge = 0; edge < qc->count; edge++) {
                qc->circulants[edge].shift = optimiser->saved[edge];
            }
            optimiser->aim = optimiser->shortest = before.shortest;
            optimiser->cost = before.cost;
            break;
        }
    }
    return true;
}

bool ldpc_choose_shifts(ldpc_context *ctx, ldpc_shift_optimiser *optimiser, double allowed_work)
{
    ldpc_lift_graph *graph = &optimiser->graph;
    while (graph->longest > WITHOUT_4_CYCLES &&
           LEAST_PASSES * pass_work(graph->qc, graph->longest) > allowed_work) {
        graph->longest--;
    }
    for (size_t edge = 0; edge < graph->qc->count; edge++) {
        graph->qc->circulants[edge].shift = LDPC_UNPLACED;
    }
    optimiser->aim = WITHOUT_4_CYCLES;
    return run_passes(ctx, optimiser, FIRST_AIM_PASSES, allowed_work, true) &&
           raise_girth(ctx, optimiser, allowed_work) &&
           run_passes(ctx, optimiser, FINAL_PASSES, allowed_work, false);
}

/* Rotates the rows that columns of degree 2 join to this one, until each such column has equal shifts. */
static void turn_staircase(const ldpc_lift_graph *graph, uint32_t first_row, uint32_t *turn, uint32_t *stack)
{
    const ldpc_qc *qc = graph->qc;
    turn[first_row] = 0;
    stack[0] = first_row;
    for (uint32_t height = 1; height > 0;) {
        const uint32_t row = stack[--height];
        for (uint32_t i = graph->rows.start[row]; i < graph->rows.start[row + 1]; i++) {
            const ldpc_circulant near = qc->circulants[graph->rows.edges[i]];
            if (ldpc_side_degree(&graph->columns, near.column) != 2) {
                continue;
            }
            const uint32_t *pair = graph->columns.edges + graph->columns.start[near.column];
            const ldpc_circulant far = qc->circulants[pair[pair[0] == graph->rows.edges[i]]];
            if (turn[far.row] == LDPC_UNPLACED) {
                turn[far.row] = (turn[row] + near.shift + qc->lift - far.shift) % qc->lift;
                stack[height++] = far.row;
            }
        }
    }
}

bool ldpc_normalise_shifts(ldpc_context *ctx, const ldpc_lift_graph *graph)
{
    const ldpc_qc *qc = graph->qc;
    uint32_t *turn = ldpc_allocate(ctx, 2 * (size_t)qc->rows, sizeof *turn);
    if (turn == NULL) {
        return false;
    }
    for (uint32_t row = 0; row < qc->rows; row++) {
        turn[row] = LDPC_UNPLACED;
    }
    for (uint32_t row = 0; row < qc->rows; row++) {
        if (turn[row] == LDPC_UNPLACED) {
            turn_staircase(graph, row, turn, turn + qc->rows);
        }
    }
    for (uint32_t column = 0; column < qc->columns; column++) {
        const uint32_t *edges = graph->columns.edges + graph->columns.start[column];
        const ldpc_circulant first = qc->circulants[edges[0]];
        for (uint32_t i = 0; i < ldpc_side_degree(&graph->columns, column); i++) {
            ldpc_circulant *block = &qc->circulants[edges[i]];
            block->shift =
                (block->shift + turn[block->row] + 2 * qc->lift - first.shift - turn[first.row]) % qc->lift;
        }
    }
    ldpc_free(turn);
    return true;
}
