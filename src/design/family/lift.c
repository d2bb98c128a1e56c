#include "design/family/lift.h"

#include <math.h>
#include <string.h>

/* Noise on the harms, as a share of the least, lets early passes and repairs leave a local minimum. */
#define PASS_NOISE 0.3
#define REPAIR_NOISE 0.5

enum { CORE_PASSES = 12, MEMBERS_BETWEEN_JUDGES = 3 };

void ldpc_lifter_init(ldpc_arena *arena, ldpc_lifter *lifter, const ldpc_plan *plan,
                      ldpc_estimator *estimator)
{
    lifter->estimator = estimator;
    for (uint32_t i = 0; i < LDPC_LIFT_JUDGES; i++) {
        lifter->judges[i] = ldpc_walks_create(arena, plan);
    }
    lifter->harm = LDPC_NEW(arena, float, plan->lift);
    lifter->shares = LDPC_NEW(arena, double, LDPC_MAX_WORDS);
}

static void appoint_judges(ldpc_lifter *lifter, const ldpc_protograph *graph, uint32_t member, uint32_t most)
{
    lifter->judge_count = 0;
    for (; member < graph->members && lifter->judge_count < most; member += MEMBERS_BETWEEN_JUDGES) {
        ldpc_walks_weigh(&lifter->judges[lifter->judge_count++], lifter->estimator, graph, member);
    }
}

static void choose_shift(ldpc_lifter *lifter, ldpc_protograph *graph, uint32_t row, uint32_t edge,
                         double noise, uint32_t forbidden, ldpc_random *random)
{
    const uint32_t lift = graph->plan->lift;
    uint16_t *chosen = &graph->rows[row].edges[edge].shift;
    *chosen = LDPC_NO_SHIFT;
    float *harm = memset(lifter->harm, 0, lift * sizeof(float));
    for (uint32_t i = 0; i < lifter->judge_count; i++) {
        ldpc_walks_add_harm(&lifter->judges[i], graph, row, edge, harm);
    }
    double least = INFINITY;
    for (uint32_t shift = 0; shift < lift; shift++) {
        least = fmin(least, harm[shift]);
    }
    const double spread = noise * fabs(least) + 1e-20;
    double best = INFINITY;
    for (uint32_t shift = 0; shift < lift; shift++) {
        const double cost = harm[shift] + spread * ldpc_random_unit(random);
        if (shift != forbidden && (*chosen == LDPC_NO_SHIFT || cost < best)) {
            best = cost;
            *chosen = (uint16_t)shift;
        }
    }
}

static void sweep(ldpc_lifter *lifter, ldpc_protograph *graph, uint32_t first_row, uint32_t end_row,
                  uint32_t passes, ldpc_random *random)
{
    for (uint32_t left = passes; left-- > 0;) {
        const double noise = left > 1 ? PASS_NOISE * (left - 1) / passes : 0;
        for (uint32_t row = first_row; row < end_row; row++) {
            for (uint32_t edge = graph->rows[row].fixed; edge < graph->rows[row].degree; edge++) {
                choose_shift(lifter, graph, row, edge, noise, LDPC_NO_SHIFT, random);
            }
        }
    }
}

static void clear_shifts(ldpc_protograph *graph, uint32_t first_row)
{
    for (uint32_t r = first_row; r < ldpc_rows_before(graph, graph->members); r++) {
        for (uint32_t edge = graph->rows[r].fixed; edge < graph->rows[r].degree; edge++) {
            graph->rows[r].edges[edge].shift = LDPC_NO_SHIFT;
        }
    }
}

static double weigh_words(ldpc_lifter *lifter, const ldpc_protograph *graph)
{
    ldpc_words *words = &lifter->estimator->words;
    ldpc_words_find(words, graph);
    double sum = 0;
    for (uint32_t member = 0; member < graph->members; member++) {
        sum += ldpc_words_harm(words, graph, member);
    }
    return sum;
}

/* Draws a word by its share in the bound of some member. There must be one. */
static ldpc_word draw_word(ldpc_lifter *lifter, const ldpc_protograph *graph, ldpc_random *random)
{
    ldpc_words *words = &lifter->estimator->words;
    const uint32_t member = ldpc_random_below(random, graph->members);
    memset(lifter->shares, 0, words->count * sizeof *lifter->shares);
    double left = ldpc_words_bound(words, graph, member, lifter->shares);
    left *= ldpc_random_unit(random);
    uint32_t w = 0;
    for (; w + 1 < words->count && left > lifter->shares[w]; w++) {
        left -= lifter->shares[w];
    }
    return words->list[w];
}

/* Every word has an information bit, and so a free edge in the core. */
static void draw_edge(const ldpc_protograph *graph, const ldpc_word *word, ldpc_random *random, uint32_t *row,
                      uint32_t *edge)
{
    do {
        *row = ldpc_random_below(random, ldpc_core_rows(graph));
        const ldpc_block_row *drawn = &graph->rows[*row];
        *edge = drawn->fixed + ldpc_random_below(random, drawn->degree - drawn->fixed);
    } while (graph->rows[*row].edges[*edge].column != word->columns[ldpc_random_below(random, word->size)]);
}

static void repair(ldpc_lifter *lifter, ldpc_protograph *graph, uint32_t tries, ldpc_random *random)
{
    enum { TRIES_PER_WORD = 4 };
    ldpc_words *words = &lifter->estimator->words;
    words->budget = 0;
    double cost = weigh_words(lifter, graph);
    for (uint32_t done = 0; done < tries && words->count > 0;) {
        const ldpc_word word = draw_word(lifter, graph, random);
        bool better = false;
        for (uint32_t i = 0; i < TRIES_PER_WORD && !better; i++, done++) {
            uint32_t row;
            uint32_t edge;
            draw_edge(graph, &word, random, &row, &edge);
            const uint16_t before = graph->rows[row].edges[edge].shift;
            choose_shift(lifter, graph, row, edge, REPAIR_NOISE, before, random);
            const double changed = weigh_words(lifter, graph);
            better = changed < cost;
            if (better) {
                cost = changed;
            } else {
                graph->rows[row].edges[edge].shift = before;
            }
        }
        if (!better) {
            ldpc_words_find(words, graph);
        }
    }
}

void ldpc_lift_core(ldpc_lifter *lifter, ldpc_protograph *graph, uint32_t repairs, ldpc_random *random)
{
    clear_shifts(graph, 0);
    appoint_judges(lifter, graph, 0, LDPC_LIFT_JUDGES);
    sweep(lifter, graph, 0, ldpc_core_rows(graph), CORE_PASSES, random);
    repair(lifter, graph, repairs, random);
}

void ldpc_lift_rows(ldpc_lifter *lifter, ldpc_protograph *graph, uint32_t first_row, ldpc_random *random)
{
    clear_shifts(graph, first_row);
    for (uint32_t member = 0; member < graph->members; member++) {
        const uint32_t end_row = ldpc_member_rows(graph, member);
        if (end_row > first_row) {
            /* At low rates the choice matters little, and costs most. */
            const bool high_rate = graph->plan->members[member].parity <= graph->plan->information;
            appoint_judges(lifter, graph, member, high_rate ? 2 : 1);
            sweep(lifter, graph, first_row, end_row, high_rate ? 5 : 2, random);
            first_row = end_row;
        }
    }
}
