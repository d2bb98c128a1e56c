#include "design/family/anneal.h"

#include <math.h>

#define COOLING 0.05
#define FITTING_TEMPERATURE 0.01

enum {
    LEAST_CORE_DEGREE = 2,
    REUSED_PARITY = 10, /* how many blocks after the core later rows may use */
    FITTING_MOVES_PER_ROW = 400,
    MOST_FITTING_MOVES = 2400
};

typedef struct {
    ldpc_estimator *estimator;
    ldpc_floors *floors; /* if given, they count too, and edges are only added */
    ldpc_blueprint *graph;
    ldpc_random *random;
    uint32_t first_row;
    double toll; /* what a move must gain */
    double db[LDPC_PLAN_MAX_MEMBERS];
} annealer;

static uint32_t usable_columns(const ldpc_blueprint *graph, uint32_t row)
{
    const uint32_t core = ldpc_core_rows(graph);
    const uint32_t parity = row < core + REUSED_PARITY ? row : core + REUSED_PARITY;
    return graph->plan->information + (row < core ? 0 : parity);
}

/* Good rows draw on columns that have many edges already, so some picks copy another edge. */
static uint32_t pick_column(const ldpc_blueprint *graph, uint32_t row, ldpc_random *random)
{
    const uint32_t core = ldpc_core_rows(graph);
    const uint32_t kind = ldpc_random_below(random, 10);
    if (kind < 3 && row > core) {
        const ldpc_block_row *other = &graph->rows[core + ldpc_random_below(random, row - core)];
        return other->edges[1 + ldpc_random_below(random, other->degree - 1)].column;
    }
    return ldpc_random_below(random, usable_columns(graph, kind < 8 && row > core ? core : row));
}

static bool put(ldpc_blueprint *graph, uint32_t r, uint32_t column)
{
    ldpc_block_row *row = &graph->rows[r];
    if (row->degree == LDPC_ROW_CAPACITY || column >= usable_columns(graph, r) || ldpc_row_has(row, column)) {
        return false;
    }
    ldpc_row_add(row, column);
    return true;
}

static uint32_t take(ldpc_block_row *row, ldpc_random *random)
{
    const uint32_t i = row->fixed + ldpc_random_below(random, row->degree - row->fixed);
    const uint32_t column = row->edges[i].column;
    row->edges[i] = row->edges[--row->degree];
    return column;
}

/* Adds, drops or redirects an edge of the row, or gives one to the other row, or trades one with it. */
static bool mutate(ldpc_blueprint *graph, uint32_t row, uint32_t other, ldpc_random *random)
{
    const uint32_t kind = ldpc_random_below(random, 7);
    const uint32_t column = pick_column(graph, row, random);
    if (row == other && kind < 2) {
        return put(graph, row, column);
    }
    const uint32_t taken = take(&graph->rows[row], random);
    if (row == other) {
        return kind < 4 || (column != taken && put(graph, row, column));
    }
    if (kind < 2) {
        return put(graph, other, taken);
    }
    const uint32_t traded = take(&graph->rows[other], random);
    return traded != taken && put(graph, row, traded) && put(graph, other, taken);
}

static bool core_covers_information(const ldpc_blueprint *graph)
{
    for (uint32_t column = 0; column < graph->plan->information; column++) {
        uint32_t degree = 0;
        for (uint32_t row = 0; row < ldpc_core_rows(graph) && degree < LEAST_CORE_DEGREE; row++) {
            degree += ldpc_row_has(&graph->rows[row], column);
        }
        if (degree < LEAST_CORE_DEGREE) {
            return false;
        }
    }
    return true;
}

static bool is_sound(const ldpc_blueprint *graph, uint32_t row)
{
    return graph->rows[row].degree > graph->rows[row].fixed &&
           (row >= ldpc_core_rows(graph) || core_covers_information(graph));
}

static uint32_t first_member_with(const ldpc_blueprint *graph, uint32_t row)
{
    uint32_t member = 0;
    while (ldpc_member_rows(graph, member) <= row) {
        member++;
    }
    return member;
}

/* The rates just below the highest lie close together, and would otherwise outvote the rest. */
static double member_weight(uint32_t member)
{
    return member > 0 && member < 8 ? 0.5 : 1;
}

static ldpc_estimate estimate(const annealer *a, uint32_t member)
{
    ldpc_estimate result = ldpc_estimate_member(a->estimator, a->graph, member);
    result.db += a->floors != NULL ? ldpc_floor_db(a->floors, a->graph, member) : 0;
    return result;
}

static void anchor(annealer *a, uint32_t member)
{
    ldpc_estimator_anchor(a->estimator, a->graph, member);
    a->db[member] = estimate(a, member).db;
}

/* Gives up as soon as the members still to come are unlikely to make up for the loss so far. */
static bool accept(annealer *a, uint32_t changed_row, double allowance)
{
    const uint32_t first = first_member_with(a->graph, changed_row);
    const uint32_t end = a->graph->members;
    const double usual_gain = 0.01 / (5 + changed_row);
    ldpc_estimate estimates[LDPC_PLAN_MAX_MEMBERS];
    double loss = 0;
    for (uint32_t member = first; member < end; member++) {
        estimates[member] = estimate(a, member);
        const double change = member_weight(member) * (estimates[member].db - a->db[member]);
        const double hope = member == first ? 10 * usual_gain : fmax(0, -change) + usual_gain;
        loss += change;
        if (isinf(estimates[member].db) || loss > allowance + (end - 1 - member) * hope) {
            return false;
        }
    }
    if (loss > allowance - a->toll) {
        return false;
    }
    for (uint32_t member = first; member < end; member++) {
        a->db[member] = estimates[member].db;
        if (estimates[member].stale) {
            anchor(a, member);
        }
    }
    return true;
}

/* Each member's own rows get the same attention, however many they are. */
static uint32_t pick_row(const annealer *a)
{
    const uint32_t first = first_member_with(a->graph, a->first_row);
    const uint32_t draw = ldpc_random_below(a->random, a->graph->members - first + (a->first_row == 0));
    const uint32_t member = first + draw % (a->graph->members - first);
    const uint32_t start = member == first ? a->first_row : ldpc_rows_before(a->graph, member);
    return start + ldpc_random_below(a->random, ldpc_member_rows(a->graph, member) - start);
}

/* A row nearby, or more often the row itself. */
static uint32_t pick_partner(const annealer *a, uint32_t row)
{
    const uint32_t reach = 3 + row / 3;
    const uint32_t other = row + ldpc_random_below(a->random, 2 * reach + 1) - reach;
    const bool exists = other >= a->first_row && other < ldpc_rows_before(a->graph, a->graph->members);
    return exists && ldpc_random_below(a->random, 3) == 0 ? other : row;
}

static void try_move(annealer *a, double temperature)
{
    ldpc_blueprint *graph = a->graph;
    const uint32_t row = pick_row(a);
    const uint32_t other = pick_partner(a, row);
    const ldpc_block_row saved[] = {graph->rows[row], graph->rows[other]};
    /* One edge matters less the more rows there are. */
    const double allowance = -temperature * fmin(1, 8.0 / (row + 1)) * log(1 - ldpc_random_unit(a->random));
    const bool moved = a->floors != NULL
                           ? put(graph, row, ldpc_random_below(a->random, ldpc_core_columns(graph)))
                           : mutate(graph, row, other, a->random);
    if (!moved || !is_sound(graph, row) || !is_sound(graph, other) ||
        !accept(a, row < other ? row : other, allowance)) {
        graph->rows[row] = saved[0];
        graph->rows[other] = saved[1];
    }
}

static void run(annealer *a, uint32_t moves, double temperature)
{
    const ldpc_blueprint *graph = a->graph;
    if (a->first_row == ldpc_rows_before(graph, graph->members)) {
        return;
    }
    for (uint32_t member = first_member_with(graph, a->first_row); member < graph->members; member++) {
        anchor(a, member);
    }
    for (uint32_t move = 0; move < moves; move++) {
        try_move(a, temperature * pow(COOLING, move / (double)moves));
    }
}

void ldpc_anneal(ldpc_estimator *estimator, ldpc_blueprint *graph, uint32_t first_row, uint32_t moves,
                 double temperature, ldpc_random *random)
{
    run(&(annealer){estimator, NULL, graph, random, first_row, 0, {0}}, moves, temperature);
}

void ldpc_reinforce(ldpc_estimator *estimator, ldpc_floors *floors, ldpc_blueprint *graph, uint32_t moves,
                    double toll, ldpc_random *random)
{
    const uint32_t first_row = graph->given_rows > 0 ? graph->given_rows : ldpc_core_rows(graph);
    run(&(annealer){estimator, floors, graph, random, first_row, toll, {0}}, moves, 0);
}

void ldpc_add_member(ldpc_estimator *estimator, ldpc_blueprint *graph, ldpc_random *random)
{
    const uint32_t first = ldpc_first_free_row(graph, graph->members);
    const uint32_t end = ldpc_member_rows(graph, graph->members++);
    for (uint32_t row = first > 0 ? first : ldpc_core_rows(graph); row < end; row++) {
        ldpc_blueprint_start_row(graph, row);
        put(graph, row, row % graph->unsent);
        while (graph->rows[row].degree < (row < graph->plan->information ? 5 : 4)) {
            put(graph, row, pick_column(graph, row, random));
        }
    }
    const uint32_t moves = (uint32_t)fmin((end - first) * FITTING_MOVES_PER_ROW, MOST_FITTING_MOVES);
    ldpc_anneal(estimator, graph, first, moves, FITTING_TEMPERATURE, random);
}
