/*
 * Simulated annealing of a protograph. Its cost is a weighted sum, over the members, of the Es/N0 that
 * estimate.c expects each to need. A move of moves.c is kept if it raises that by no more than an allowance,
 * which is drawn beforehand as the Metropolis rule has it. Knowing the allowance lets most moves be turned
 * down after a look at the first member or two.
 */
#include "design/family/protograph/anneal.h"

#include "base/invariant.h"
#include "base/report.h"
#include "design/family/codewords/codeword_cost.h"
#include "design/family/protograph/moves.h"
#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

typedef struct {
    ldpc_designer *designer;
    ldpc_bound_model *floors; /* if given, they count too, and edges are only added */
    ldpc_mean_weights *words; /* if given, they count too */
    uint32_t first_row;
    double least_gain;
    double db[LDPC_PLAN_MAX_MEMBERS]; /* the estimates of the protograph as it stands */
} annealer;

static double member_weight(uint32_t member)
{
    return member > 0 && member < CROWDED_MEMBERS ? CROWDED_MEMBER_WEIGHT : 1;
}

static ldpc_waterfall_estimate estimate(const annealer *a, uint32_t member)
{
    ldpc_waterfall_estimate result =
        ldpc_estimate_waterfall(&a->designer->estimator, a->designer->family, member);
    result.db += a->floors != NULL ? ldpc_bound_model_db(a->floors, a->designer->family, member) : 0;
    if (a->words != NULL) {
        const ldpc_plan *plan = a->designer->family->plan;
        result.db += plan->profile.db_per_nat_of_fer * ldpc_waterfall_width(plan) *
                     ldpc_cost_of_words(plan, ldpc_mean_word_bound(a->words, member));
    }
    return result;
}

static void renew_reference(annealer *a, uint32_t member)
{
    ldpc_set_reference(&a->designer->estimator, a->designer->family, member);
    a->db[member] = estimate(a, member).db;
}

/* Gives up as soon as the members still to come are unlikely to make up for the loss so far. */
static bool accept(annealer *a, uint32_t changed_row, double allowance)
{
    const uint32_t first = ldpc_first_member_with(a->designer->family, changed_row);
    const uint32_t end = a->designer->family->members;
    const double usual_gain = USUAL_GAIN_DB / (USUAL_GAIN_ROWS + changed_row);
    ldpc_waterfall_estimate estimates[LDPC_PLAN_MAX_MEMBERS];
    double loss = 0;
    for (uint32_t member = first; member < end; member++) {
        estimates[member] = estimate(a, member);
        const double change = member_weight(member) * (estimates[member].db - a->db[member]);
        /* Each later member might gain what this one did, and a little more. The first tells least. */
        const double possible_gain =
            member == first ? RARE_GAIN_FACTOR * usual_gain : fmax(0, -change) + usual_gain;
        loss += change;
        if (isinf(estimates[member].db) || loss > allowance + (end - 1 - member) * possible_gain) {
            return false;
        }
    }
    if (loss > allowance - a->least_gain) {
        return false;
    }
    for (uint32_t member = first; member < end; member++) {
        a->db[member] = estimates[member].db;
        if (estimates[member].stale) {
            renew_reference(a, member);
        }
    }
    return true;
}

/* Each member's own rows get the same attention, however many they are, and the core twice that. */
static uint32_t pick_row(const annealer *a)
{
    const ldpc_base_graph *family = a->designer->family;
    ldpc_random *random = &a->designer->random;
    const uint32_t first = ldpc_first_member_with(family, a->first_row);
    LDPC_INVARIANT(first < family->members);
    const uint32_t draw = ldpc_random_below(random, family->members - first + (a->first_row == 0));
    const uint32_t member = first + draw % (family->members - first);
    const uint32_t start = member == first ? a->first_row : ldpc_rows_before(family, member);
    return start + ldpc_random_below(random, ldpc_member_rows(family, member) - start);
}

/* A row nearby, or more often the row itself. */
static uint32_t pick_partner(const annealer *a, uint32_t row)
{
    ldpc_random *random = &a->designer->random;
    const uint32_t span = PARTNER_ROWS + row / ROWS_PER_FURTHER_PARTNER;
    const uint32_t other = row + ldpc_random_below(random, 2 * span + 1) - span;
    const bool exists = other >= a->first_row && other < a->designer->family->qc.rows;
    return exists && ldpc_random_below(random, 3) == 0 ? other : row;
}

typedef struct {
    uint32_t row;
    uint32_t degree;
    ldpc_circulant edges[MOST_ROW_DEGREE];
} saved_row;

static void save_row(const ldpc_base_graph *family, uint32_t row, saved_row *saved)
{
    saved->row = row;
    saved->degree = ldpc_base_graph_degree(family, row);
    memcpy(saved->edges, ldpc_base_graph_row(family, row), saved->degree * sizeof *saved->edges);
}

static void restore_row(ldpc_base_graph *family, const saved_row *saved)
{
    memcpy(ldpc_base_graph_resize_row(family, saved->row, saved->degree), saved->edges,
           saved->degree * sizeof *saved->edges);
}

static void try_move(annealer *a, double temperature)
{
    ldpc_base_graph *family = a->designer->family;
    ldpc_random *random = &a->designer->random;
    const uint32_t row = pick_row(a);
    const uint32_t other = pick_partner(a, row);
    saved_row saved[2];
    save_row(family, row, &saved[0]);
    save_row(family, other, &saved[1]);
    const double allowance =
        -temperature * fmin(1, FULL_TEMPERATURE_ROWS / (row + 1)) * log(1 - ldpc_random_unit(random));
    const bool moved = a->floors != NULL ? ldpc_move_add_edge(family, row, random)
                                         : ldpc_move_edges(family, row, other, random);
    if (!moved || !accept(a, row < other ? row : other, allowance)) {
        restore_row(family, &saved[0]);
        restore_row(family, &saved[1]);
    }
}

static bool run(annealer *a, uint32_t moves, double temperature)
{
    const ldpc_base_graph *family = a->designer->family;
    if (a->first_row == family->qc.rows) {
        return true;
    }
    for (uint32_t member = ldpc_first_member_with(family, a->first_row); member < family->members; member++) {
        renew_reference(a, member);
    }
    for (uint32_t move = 0; move < moves; move++) {
        if (!ldpc_may_continue(a->designer->ctx)) {
            return false;
        }
        try_move(a, temperature * pow(COOLING, move / (double)moves));
    }
    return true;
}

bool ldpc_anneal_edges(ldpc_designer *designer, uint32_t first_row, uint32_t moves, double temperature)
{
    return run(&(annealer){.designer = designer, .first_row = first_row}, moves, temperature);
}

bool ldpc_anneal_edges_against_words(ldpc_designer *designer, ldpc_mean_weights *words, uint32_t first_row,
                                     uint32_t moves, double temperature)
{
    return run(&(annealer){.designer = designer, .words = words, .first_row = first_row}, moves, temperature);
}

bool ldpc_try_extra_edges(ldpc_designer *designer, ldpc_bound_model *floors, uint32_t moves,
                          double least_gain)
{
    const ldpc_base_graph *family = designer->family;
    const uint32_t first_row = family->given_rows > 0 ? family->given_rows : ldpc_core_rows(family);
    return run(&(annealer){designer, floors, NULL, first_row, least_gain, {0}}, moves, 0);
}

bool ldpc_add_member(ldpc_designer *designer)
{
    ldpc_base_graph *family = designer->family;
    const uint32_t first = ldpc_first_free_row(family, family->members);
    const uint32_t end = ldpc_member_rows(family, family->members++);
    for (uint32_t row = first > 0 ? first : ldpc_core_rows(family); row < end; row++) {
        ldpc_append_random_row(family, row, &designer->random);
    }
    const uint32_t moves = (uint32_t)fmin((end - first) * FITTING_MOVES_PER_ROW, MOST_FITTING_MOVES);
    return ldpc_anneal_edges(designer, first, moves, FITTING_TEMPERATURE);
}

bool ldpc_add_members(ldpc_designer *designer, uint32_t members)
{
    bool ok = true;
    while (ok && designer->family->members < members) {
        ok = ldpc_add_member(designer);
    }
    return ok;
}

/* The half of the members with the higher rates is annealed first, so that the core suits them. */
bool ldpc_draft_protograph(ldpc_designer *designer, uint32_t members, uint32_t moves)
{
    ldpc_base_graph *family = designer->family;
    ldpc_base_graph_start(family, ldpc_unsent_blocks(family->plan, family->weights.unsent_share));
    return ldpc_add_members(designer, (members + 1) / 2) && ldpc_anneal_edges(designer, 0, moves, HOT_DB) &&
           ldpc_add_members(designer, members) && ldpc_anneal_edges(designer, 0, moves, REHEATED_DB);
}
