/*
 * A shift in an extension row decides which ones of a word meet in a check, and so cancel in the parity. The
 * lowest-weight codewords of a member are those in which many do, and another shift undoes that. Each edge in
 * turn tries the few shifts with the cheapest cycles, and weighs the words through its column again for each.
 */
#include "design/family/codewords/exact_weights.h"

#include "base/report.h"
#include "code/matrix/bit_weight.h"
#include "design/family/codewords/codeword_cost.h"
#include "design/family/tuning.h"

#include <math.h>

void ldpc_exact_weights_init(ldpc_arena *arena, ldpc_exact_weights *words, const ldpc_base_graph *family,
                             uint32_t capacity)
{
    *words = (ldpc_exact_weights){
        .family = family,
        .blocks = LDPC_NEW(arena, uint64_t, (size_t)capacity * family->qc.columns),
        .weights = LDPC_NEW(arena, uint16_t, (size_t)capacity * family->members),
        .rows = LDPC_NEW(arena, uint32_t, family->qc.rows),
        .touched = LDPC_NEW(arena, uint32_t, capacity),
    };
    for (uint32_t member = 0; member < family->members; member++) {
        words->probabilities[member] = ldpc_word_probabilities(arena, family->plan, member, 1);
    }
}

static uint64_t *blocks_of(const ldpc_exact_weights *words, uint32_t word)
{
    return words->blocks + (size_t)word * words->family->qc.columns;
}

static double probability_of(const ldpc_exact_weights *words, uint32_t member, uint32_t weight)
{
    return ldpc_word_probability(words->probabilities[member], weight);
}

void ldpc_exact_weights_add(ldpc_exact_weights *words, const uint32_t *columns, uint32_t count)
{
    const ldpc_base_graph *family = words->family;
    const uint32_t lift = family->qc.lift;
    uint64_t *blocks = blocks_of(words, words->count);
    uint32_t weight = 0;
    for (uint32_t i = 0; i < count; i++) {
        blocks[columns[i] / lift] |= UINT64_C(1) << columns[i] % lift;
        weight += columns[i] >= family->unsent * lift;
    }
    for (uint32_t member = 0; member < family->members; member++) {
        words->weights[(size_t)words->count * family->members + member] = (uint16_t)weight;
    }
    words->count++;
}

/* Each block is rotated by its shift. The left shift is in two steps, since one of 64 is undefined. */
static uint64_t parity_of_row(const ldpc_base_graph *family, const uint64_t *blocks, uint32_t row)
{
    const uint32_t lift = family->qc.lift;
    uint64_t parity = 0;
    for (uint32_t e = family->row_start[row] + 1; e < family->row_start[row + 1]; e++) {
        const ldpc_circulant edge = family->qc.circulants[e];
        parity ^= blocks[edge.column] >> edge.shift | blocks[edge.column] << 1 << (lift - 1 - edge.shift);
    }
    return parity & UINT64_MAX >> (64 - lift);
}

/* Encodes the word again in these rows, which ascend, and renews its weights and the bounds. */
static void weigh(ldpc_exact_weights *words, uint32_t word, const uint32_t *row, const uint32_t *end)
{
    const ldpc_base_graph *family = words->family;
    uint64_t *blocks = blocks_of(words, word);
    uint16_t *weights = words->weights + (size_t)word * family->members;
    uint32_t change = 0; /* modulo 2^32 */
    for (uint32_t member = 0; member < family->members && (row < end || change != 0); member++) {
        for (; row < end && *row < ldpc_member_rows(family, member); row++) {
            uint64_t *parity = &blocks[family->plan->information + *row];
            change -= ldpc_bit_weight(parity, 1);
            *parity = parity_of_row(family, blocks, *row);
            change += ldpc_bit_weight(parity, 1);
        }
        if (change != 0) {
            const uint32_t old = weights[member];
            weights[member] = (uint16_t)(old + change);
            words->bounds[member] +=
                probability_of(words, member, weights[member]) - probability_of(words, member, old);
        }
    }
}

void ldpc_weigh_exactly(ldpc_exact_weights *words)
{
    const ldpc_base_graph *family = words->family;
    uint32_t *end = words->rows;
    for (uint32_t row = ldpc_core_rows(family); row < family->qc.rows; row++) {
        *end++ = row;
    }
    for (uint32_t word = 0; word < words->count; word++) {
        weigh(words, word, words->rows, end);
    }
    /* New words are not in the running sums yet. */
    for (uint32_t member = 0; member < family->members; member++) {
        words->bounds[member] = 0;
        for (size_t word = 0; word < words->count; word++) {
            words->bounds[member] +=
                probability_of(words, member, words->weights[word * family->members + member]);
        }
    }
}

/* Lists the row, and those that use the parity of one in the list. Returns the end of the list. */
static const uint32_t *list_dependent_rows(ldpc_exact_weights *words, uint32_t first)
{
    const ldpc_base_graph *family = words->family;
    uint32_t *end = words->rows;
    *end++ = first;
    for (uint32_t row = first + 1; row < family->qc.rows; row++) {
        bool depends = false;
        for (const uint32_t *earlier = words->rows; earlier < end && !depends; earlier++) {
            depends = ldpc_base_graph_has_edge(family, row, family->plan->information + *earlier);
        }
        if (depends) {
            *end++ = row;
        }
    }
    return end;
}

/* Even a bound that hardly adds to the FER counts here, since it makes the floor and costs little to lower.
 */
static double cost_of_bounds(const ldpc_exact_weights *words)
{
    double cost = 0;
    for (uint32_t member = 0; member < words->family->members; member++) {
        cost += (float)log1p(fmax(words->bounds[member], 0) / NEGLIGIBLE_WORD_BOUND);
    }
    return WORD_WEIGHT * cost / words->family->members;
}

static void shift_edge(ldpc_shift_chooser *chooser, ldpc_exact_weights *words, uint32_t edge)
{
    ldpc_circulant *circulant = &chooser->designer->family->qc.circulants[edge];
    const uint32_t lift = words->family->qc.lift;
    const uint32_t *end = list_dependent_rows(words, circulant->row);
    uint32_t touched = 0;
    for (uint32_t word = 0; word < words->count; word++) {
        words->touched[touched] = word;
        touched += blocks_of(words, word)[circulant->column] != 0;
    }
    uint32_t best = circulant->shift;
    float *costs = ldpc_cost_shifts(chooser, edge);
    /* A change must be worth the risk of words that are not known. */
    double least = costs[best] + cost_of_bounds(words) - LEAST_SHIFT_GAIN;
    costs[best] = INFINITY;
    const uint32_t tries = lift - 1 < SHIFT_TRIES ? lift - 1 : SHIFT_TRIES;
    /* The last pass leaves the words as the best shift has them. */
    for (uint32_t pass = 0; pass <= tries; pass++) {
        circulant->shift = pass < tries ? ldpc_cheapest_shift(costs, lift) : best;
        for (uint32_t i = 0; i < touched; i++) {
            weigh(words, words->touched[i], words->rows, end);
        }
        const double cost = costs[circulant->shift] + cost_of_bounds(words);
        if (cost < least) {
            least = cost;
            best = circulant->shift;
        }
        costs[circulant->shift] = INFINITY;
    }
}

bool ldpc_shift_against_words(ldpc_shift_chooser *chooser, ldpc_exact_weights *words, uint32_t first_row)
{
    const ldpc_base_graph *family = words->family;
    ldpc_weigh_exactly(words);
    for (uint32_t row = first_row; row < family->qc.rows; row++) {
        if (!ldpc_may_continue(chooser->designer->ctx)) {
            return false;
        }
        const uint32_t member = ldpc_first_member_with(family, row);
        if (row == first_row || row == ldpc_rows_before(family, member)) {
            ldpc_count_cycles_from(chooser, member, 2);
        }
        for (uint32_t edge = ldpc_first_free_edge(family, row); edge < family->row_start[row + 1]; edge++) {
            shift_edge(chooser, words, edge);
        }
    }
    return true;
}
