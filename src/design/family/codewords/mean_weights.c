/*
 * The core fixes which words there are, and each extension row adds some parity to their weights: a bit for
 * each one that a word has in the row's columns, less two for each pair that meets in a check. Which pairs
 * meet depends on shifts that are still to be chosen, so every pair is charged its mean. A word is then no
 * more than its number of ones in each column, and thousands can be weighed again after each move of an edge.
 *
 * Exact weights would mislead. The words were found because the present shifts make them light, so any other
 * edge would look better than the one in place.
 */
#include "design/family/codewords/mean_weights.h"

#include "base/random.h"
#include "design/family/codewords/codeword_cost.h"
#include "design/family/tuning.h"

#include <math.h>
#include <string.h>

/* The words are weighed in groups of a fixed size, which the compiler turns into vectors. */
enum { GROUP = 32 };

/* A weight has this many units to a bit, and the loss by a pair so many more. */
enum { UNITS = 8, FINE_UNITS = 16 };

/* A word is taken to have no more ones in a block, nor pairs in a row, so that 16 bits hold every product. */
enum { MOST_ONES = 15, MOST_PAIRS = 255 };

void ldpc_mean_weights_init(ldpc_arena *arena, ldpc_mean_weights *words, const ldpc_base_graph *family,
                            uint32_t capacity)
{
    const size_t room = ((size_t)capacity + GROUP - 1) / GROUP * GROUP;
    *words = (ldpc_mean_weights){
        .family = family,
        .capacity = (uint32_t)room,
        .ones = LDPC_NEW(arena, uint8_t, room * family->qc.columns),
        .row_weights = LDPC_NEW(arena, uint16_t, room * family->qc.rows),
        .weights = LDPC_NEW(arena, uint16_t, room * family->members),
        .row_prints = LDPC_NEW(arena, uint64_t, family->qc.rows),
    };
    for (uint32_t member = 0; member < family->members; member++) {
        words->probabilities[member] = ldpc_word_probabilities(arena, family->plan, member, UNITS);
    }
}

static uint8_t *ones_in(const ldpc_mean_weights *words, uint32_t column)
{
    return words->ones + (size_t)column * words->capacity;
}

static uint16_t *weights_in(const ldpc_mean_weights *words, uint32_t member)
{
    return words->weights + (size_t)member * words->capacity;
}

void ldpc_mean_weights_add(ldpc_mean_weights *words, const uint32_t *columns, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        uint8_t *ones = ones_in(words, columns[i] / words->family->qc.lift) + words->count;
        *ones = *ones < MOST_ONES ? (uint8_t)(*ones + 1) : MOST_ONES;
    }
    words->count++;
}

/* Leaves each member with the weights of the core alone. */
static void weigh_core(ldpc_mean_weights *words)
{
    const ldpc_base_graph *family = words->family;
    const size_t rows = family->qc.rows;
    uint16_t *weights = memset(words->weights, 0, words->capacity * sizeof *weights);
    for (uint32_t column = family->unsent; column < ldpc_core_columns(family); column++) {
        for (uint32_t word = 0; word < words->count; word++) {
            weights[word] += (uint16_t)(UNITS * ones_in(words, column)[word]);
        }
    }
    for (uint32_t word = words->count; word < words->capacity; word++) {
        weights[word] = LDPC_HEAVY_WORD;
    }
    for (uint32_t member = 1; member < family->members; member++) {
        memcpy(weights_in(words, member), weights, words->capacity * sizeof *weights);
    }
    memset(words->row_weights, 0, rows * words->capacity * sizeof *words->row_weights);
    memset(words->row_prints, 0, rows * sizeof *words->row_prints);
    words->weighed_count = words->count;
}

static void add_group(uint16_t *restrict sums, const uint16_t *restrict terms)
{
    for (size_t i = 0; i < GROUP; i++) {
        sums[i] += terms[i];
    }
}

/* Gives the group's words their parity in this row, and sets the change of their weights, modulo 2^16. */
static void weigh_group(ldpc_mean_weights *words, uint32_t row, size_t first, uint16_t *change)
{
    const ldpc_base_graph *family = words->family;
    const ldpc_circulant *edges = ldpc_base_graph_row(family, row);
    uint16_t total[GROUP] = {0};
    uint16_t pairs[GROUP] = {0};
    for (uint32_t e = 1; e < ldpc_base_graph_degree(family, row); e++) {
        const uint8_t *ones = ones_in(words, edges[e].column) + first;
        for (size_t i = 0; i < GROUP; i++) {
            pairs[i] += (uint16_t)(total[i] * ones[i]);
            total[i] += ones[i];
        }
    }
    uint16_t weights[GROUP];
    uint8_t parity[GROUP];
    const uint16_t pair_loss =
        (uint16_t)fmin(FINE_UNITS * UNITS * PAIR_LOSS / family->qc.lift, UINT16_MAX / MOST_PAIRS);
    for (size_t i = 0; i < GROUP; i++) {
        const uint16_t ones = total[i] < MOST_ONES ? total[i] : MOST_ONES;
        const uint16_t whole = (uint16_t)(UNITS * ones);
        const uint16_t loss =
            (uint16_t)((pairs[i] < MOST_PAIRS ? pairs[i] : MOST_PAIRS) * pair_loss) / FINE_UNITS;
        parity[i] = (uint8_t)ones;
        weights[i] = (uint16_t)(whole - (loss < whole / 2 ? loss : whole / 2));
    }
    uint16_t *old = words->row_weights + (size_t)row * words->capacity + first;
    for (size_t i = 0; i < GROUP; i++) {
        change[i] = (uint16_t)(weights[i] - old[i]);
    }
    memcpy(old, weights, sizeof weights);
    memcpy(ones_in(words, edges[0].column) + first, parity, sizeof parity);
}

static void weigh_row(ldpc_mean_weights *words, uint32_t row)
{
    const ldpc_base_graph *family = words->family;
    const uint32_t first_member = ldpc_first_member_with(family, row);
    for (size_t first = 0; first < words->count; first += GROUP) {
        uint16_t change[GROUP];
        weigh_group(words, row, first, change);
        for (uint32_t member = first_member; member < family->members; member++) {
            add_group(weights_in(words, member) + first, change);
        }
    }
}

/* It changes with the row's columns, and with the rows whose parity is among them. */
static uint64_t print_of_row(const ldpc_mean_weights *words, uint32_t row)
{
    const ldpc_base_graph *family = words->family;
    uint64_t print = 1;
    for (uint32_t e = family->row_start[row] + 1; e < family->row_start[row + 1]; e++) {
        const uint32_t column = family->qc.circulants[e].column;
        const bool is_parity = column >= family->plan->information;
        print += ldpc_hash(column, is_parity ? words->row_prints[column - family->plan->information] : 0);
    }
    return print;
}

double ldpc_mean_word_bound(ldpc_mean_weights *words, uint32_t member)
{
    const ldpc_base_graph *family = words->family;
    if (words->weighed_count != words->count) {
        weigh_core(words);
    }
    for (uint32_t row = ldpc_core_rows(family); row < ldpc_member_rows(family, member); row++) {
        const uint64_t print = print_of_row(words, row);
        if (print != words->row_prints[row]) {
            words->row_prints[row] = print;
            weigh_row(words, row);
        }
    }
    const uint16_t *weights = weights_in(words, member);
    const float *probabilities = words->probabilities[member];
    /* Four sums do not wait for each other. The places after the last word hold a heavy one. */
    float sums[4] = {0};
    for (uint32_t word = 0; word < words->count; word += 4) {
        for (uint32_t i = 0; i < 4; i++) {
            sums[i] += ldpc_word_probability(probabilities, weights[word + i]);
        }
    }
    return (double)sums[0] + sums[1] + sums[2] + sums[3];
}
