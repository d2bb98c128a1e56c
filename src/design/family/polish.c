#include "design/family/polish.h"

#include <math.h>
#include <string.h>

/* A lift costs the sum over the critics of the cost of its floor and of its weighted cycles. */
#define CYCLE_WEIGHT 1.5

/* A search that is cut short finds few words, which must not pass for a low floor. */
#define COST_PER_MISSING_DEPTH 0.7

/* Each critic has this many times the parity of the one before, down to a rate of 1/5. */
#define CRITIC_SPACING 1.45
enum { MOST_PARITY_PER_INFORMATION = 4 };

/* The share of a column's cost that a critic, before it is asked, might see a new shift save. */
#define HOPE 0.5

/* How many shifts are tried. Outside the core they only decide which bits of a word cancel. */
enum { CORE_TRIES = 12, LATER_TRIES = 3, SWEEPS_PER_FULL_SWEEP = 4 };

void ldpc_polisher_init(ldpc_arena *arena, ldpc_polisher *polisher, const ldpc_plan *plan,
                        ldpc_estimator *estimator)
{
    polisher->estimator = estimator;
    for (uint32_t i = 0; i < LDPC_CRITICS; i++) {
        polisher->critics[i].words = ldpc_words_create(arena, plan);
        polisher->critics[i].walks = ldpc_walks_create(arena, plan);
    }
    polisher->harm = LDPC_NEW(arena, float, plan->lift);
}

/* Returns what the words that are too deep for them are likely to cost. */
static double appoint_critics(ldpc_polisher *polisher, const ldpc_blueprint *graph, double depth)
{
    const ldpc_plan *plan = graph->plan;
    polisher->critic_count = 0;
    uint32_t last_parity = 0;
    double shortfall = 0;
    for (uint32_t member = 0; member < graph->members && polisher->critic_count < LDPC_CRITICS; member++) {
        const uint32_t parity = plan->members[member].parity;
        if (member == 0 || (parity > CRITIC_SPACING * last_parity &&
                            parity <= MOST_PARITY_PER_INFORMATION * plan->information)) {
            ldpc_critic *critic = &polisher->critics[polisher->critic_count++];
            shortfall += ldpc_words_start(critic->words, graph, member, depth);
            ldpc_walks_weigh(&critic->walks, polisher->estimator, graph, member);
            last_parity = parity;
        }
    }
    return COST_PER_MISSING_DEPTH * shortfall;
}

static double bound_with(const ldpc_critic *critic, double in_focus)
{
    return fmax(critic->bound - critic->in_focus, 0) + in_focus;
}

static double cost_with(const ldpc_critic *critic, double in_focus)
{
    return ldpc_floor_cost(bound_with(critic, in_focus));
}

static double hope_of(const ldpc_critic *critic)
{
    return HOPE * (cost_with(critic, critic->in_focus) - cost_with(critic, 0));
}

/* Whether the shift that is in place raises the cost of the words by no more than the allowance. */
static bool critics_accept(ldpc_critic *first, ldpc_critic *end, double allowance)
{
    double found[LDPC_CRITICS];
    for (const ldpc_critic *critic = first; critic < end; critic++) {
        allowance += hope_of(critic);
    }
    for (const ldpc_critic *critic = first; critic < end; critic++) {
        allowance += cost_with(critic, critic->in_focus) - hope_of(critic);
        const double limit = (float)(LDPC_NEGLIGIBLE_FER * expm1(allowance)) - bound_with(critic, 0);
        found[critic - first] = ldpc_words_bound_in_focus(critic->words, limit);
        if (found[critic - first] > limit) {
            return false;
        }
        allowance -= cost_with(critic, found[critic - first]);
    }
    for (ldpc_critic *critic = first; critic < end; critic++) {
        critic->bound = bound_with(critic, found[critic - first]);
        critic->in_focus = found[critic - first];
    }
    return true;
}

static uint16_t least_harmful(const float *harm, uint32_t lift)
{
    uint32_t best = 0;
    for (uint32_t shift = 1; shift < lift; shift++) {
        best = harm[shift] < harm[best] ? shift : best;
    }
    return (uint16_t)best;
}

/* The least cost after Gumbel noise is a draw from the Boltzmann distribution. */
static void polish_edge(ldpc_polisher *polisher, ldpc_blueprint *graph, uint32_t row, uint32_t edge,
                        double temperature, ldpc_random *random)
{
    const uint32_t lift = graph->plan->lift;
    ldpc_critic *first = polisher->critics;
    ldpc_critic *end = first + polisher->critic_count;
    while (ldpc_member_rows(graph, first->walks.member) <= row) {
        first++;
    }
    uint16_t *shift = &graph->rows[row].edges[edge].shift;
    uint16_t best = *shift;
    *shift = LDPC_NO_SHIFT;
    float *harm = memset(polisher->harm, 0, lift * sizeof(float));
    for (ldpc_critic *critic = first; critic < end; critic++) {
        ldpc_walks_add_harm(&critic->walks, graph, row, edge, harm);
    }
    for (uint32_t s = 0; s < lift; s++) {
        harm[s] =
            (float)(CYCLE_WEIGHT * harm[s] + temperature * log(1e-20 - log(1 - ldpc_random_unit(random))));
    }
    float best_harm = harm[best];
    harm[best] = INFINITY;
    const uint32_t most_tries = row < ldpc_core_rows(graph) ? CORE_TRIES : LATER_TRIES;
    for (uint32_t tries = 0; tries < most_tries && tries + 1 < lift; tries++) {
        *shift = least_harmful(harm, lift);
        if (critics_accept(first, end, best_harm - harm[*shift])) {
            best = *shift;
            best_harm = harm[best];
        }
        harm[*shift] = INFINITY;
    }
    *shift = best;
}

static void polish_column(ldpc_polisher *polisher, ldpc_blueprint *graph, uint32_t column, uint32_t rows,
                          double temperature, ldpc_random *random)
{
    for (uint32_t i = 0; i < polisher->critic_count; i++) {
        ldpc_critic *critic = &polisher->critics[i];
        ldpc_words_focus(critic->words, column);
        critic->in_focus = ldpc_words_bound_in_focus(critic->words, INFINITY);
    }
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t edge = graph->rows[row].fixed; edge < graph->rows[row].degree; edge++) {
            if (graph->rows[row].edges[edge].column == column) {
                polish_edge(polisher, graph, row, edge, temperature, random);
            }
        }
    }
}

/* A search from one column finds slightly other words than a full one, so the bounds drift between these. */
static double renew_bounds(ldpc_polisher *polisher)
{
    double cost = 0;
    for (uint32_t i = 0; i < polisher->critic_count; i++) {
        ldpc_critic *critic = &polisher->critics[i];
        critic->bound = ldpc_words_bound(critic->words);
        critic->in_focus = 0;
        cost += cost_with(critic, 0);
    }
    return cost;
}

double ldpc_polish(ldpc_polisher *polisher, ldpc_blueprint *graph, ldpc_polishing polishing,
                   ldpc_random *random)
{
    const double unseen = appoint_critics(polisher, graph, polishing.depth);
    const uint32_t count = polisher->critic_count;
    for (uint32_t left = polishing.sweeps; left-- > 0;) {
        renew_bounds(polisher);
        /* Most sweeps leave out the rows of the lower rates, which are many and matter least. */
        const ldpc_critic *last =
            &polisher->critics[left % SWEEPS_PER_FULL_SWEEP == 0 ? count - 1 : count / 2];
        const uint32_t rows = ldpc_member_rows(graph, last->walks.member);
        for (uint32_t column = 0; column < ldpc_core_columns(graph); column++) {
            polish_column(polisher, graph, column, rows, polishing.temperature * left / polishing.sweeps,
                          random);
        }
    }
    return exp((renew_bounds(polisher) + unseen) / count);
}
