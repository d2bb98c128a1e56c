/*
 * Sums of one or two rows of a systematic generator are the words with that few ones in its information set
 * (Lee and Brickell 1988). The set wanders towards columns of high degree, which low-weight codewords avoid.
 * Unlike ldpc_find_light_words, this search wants thousands of words and no proof, and carries its generator
 * and its finds from one member to the next.
 */
#include "design/family/short/codeword_list.h"

#include "base/fingerprints.h"
#include "base/report.h"
#include "code/crc/crc.h"
#include "code/matrix/bit_weight.h"

#include <string.h>

/* One column in this many is exchanged between two information sets. */
enum { COLUMNS_PER_EXCHANGE = 4 };

/* Of the hash table, for each word that the list keeps. */
enum { SLOTS_PER_WORD = 4 };

static uint64_t *generator_row(const ldpc_codeword_list *list, uint32_t row)
{
    return list->generator + row * list->stride;
}

static void flip(uint64_t *word, uint32_t column)
{
    word[column / 64] ^= UINT64_C(1) << column % 64;
}

static void start_generator(ldpc_arena *arena, ldpc_codeword_list *list)
{
    const ldpc_plan *plan = list->layout->plan;
    uint64_t *bits = LDPC_NEW(arena, uint64_t, plan->k);
    if (arena->failed) {
        return;
    }
    for (uint32_t column = 0; column < plan->k; column++) {
        list->ends[list->end_count++] = column;
        flip(list->counted, column);
    }
    for (uint32_t row = 0; row < list->dimension; row++) {
        memset(bits, 0, sizeof *bits * plan->k);
        bits[row] = 1;
        ldpc_crc_append(ldpc_crc_linear(plan->crc), bits, list->ends, list->dimension);
        for (uint32_t column = 0; column < plan->k; column++) {
            generator_row(list, row)[column / 64] |= bits[column] << column % 64;
        }
    }
}

void ldpc_codeword_list_init(ldpc_arena *arena, ldpc_codeword_list *list, const ldpc_short_layout *layout,
                             uint32_t size)
{
    const ldpc_plan *plan = layout->plan;
    const size_t stride = ldpc_words_for((layout->information + layout->rows) * plan->lift);
    const size_t most_edges = ((size_t)layout->rows * plan->lift + 1) * (layout->reused * plan->lift + 1);
    *list = (ldpc_codeword_list){
        .layout = layout,
        .columns = layout->information * plan->lift,
        .stride = stride,
        .counted = LDPC_NEW(arena, uint64_t, stride),
        .generator = LDPC_NEW(arena, uint64_t, (plan->k + 1) * stride),
        .dimension = plan->k - plan->crc.bits,
        .ends = LDPC_NEW(arena, uint32_t, most_edges),
        .words = LDPC_NEW(arena, uint64_t, 2 * stride * size),
        .weights = LDPC_NEW(arena, uint32_t, 2 * (size_t)size),
        .size = size,
        .seen = LDPC_NEW(arena, uint64_t, (size_t)SLOTS_PER_WORD * size),
        .spare_words = LDPC_NEW(arena, uint64_t, 2 * stride * size),
        .places = LDPC_NEW(arena, uint32_t, 64 * stride + 2),
        .sum = LDPC_NEW(arena, uint64_t, stride),
    };
    start_generator(arena, list);
}

static uint32_t append_sum(uint64_t *word, uint32_t column, const uint32_t *columns, uint32_t count)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        sum ^= ldpc_bit(word, columns[i]);
    }
    word[column / 64] |= sum << column % 64;
    return (uint32_t)sum;
}

/* Until many checks meet it, the state is as often 1 in a low-weight codeword as in any other. */
static void add_end(ldpc_codeword_list *list, uint32_t column)
{
    const ldpc_short_layout *layout = list->layout;
    const uint32_t lift = layout->plan->lift;
    const bool early = list->columns < (layout->information + layout->state) * lift + layout->plan->k / 2;
    if (!early || !ldpc_is_state(layout, column / lift)) {
        list->ends[list->end_count++] = column;
    }
}

void ldpc_codeword_list_add_column(ldpc_codeword_list *list, const uint32_t *columns, uint32_t count)
{
    for (uint32_t row = 0; row < list->dimension; row++) {
        append_sum(generator_row(list, row), list->columns, columns, count);
    }
    for (uint32_t i = 0; i < list->count; i++) {
        list->weights[i] += append_sum(ldpc_pool_word(list, i), list->columns, columns, count);
    }
    for (uint32_t i = 0; i < count; i++) {
        add_end(list, columns[i]);
    }
    add_end(list, list->columns);
    flip(list->counted, list->columns++);
}

static uint32_t weight_of_sum(const ldpc_codeword_list *list, const uint64_t *a, const uint64_t *b)
{
    const size_t used = ldpc_words_for(list->columns);
    for (size_t w = 0; w < used; w++) {
        list->sum[w] = (a[w] ^ b[w]) & list->counted[w];
    }
    return ldpc_bit_weight(list->sum, used);
}

void ldpc_codeword_list_hide_state(ldpc_codeword_list *list)
{
    const uint32_t lift = list->layout->plan->lift;
    for (uint32_t bit = 0; bit < list->layout->state * lift; bit++) {
        const uint32_t column = list->layout->information * lift + bit;
        flip(list->counted, column);
        for (uint32_t i = 0; i < list->count; i++) {
            list->weights[i] -= (uint32_t)ldpc_bit(ldpc_pool_word(list, i), column);
        }
    }
}

/* Returns whether the word was new. Its payload determines it. */
static bool remember(ldpc_codeword_list *list, const uint64_t *word)
{
    uint64_t hash = ldpc_hash(0, word[list->dimension / 64] & ((UINT64_C(1) << list->dimension % 64) - 1));
    for (uint32_t w = 0; w < list->dimension / 64; w++) {
        hash = ldpc_hash(hash, word[w]);
    }
    return ldpc_remember_fingerprint(list->seen, (size_t)SLOTS_PER_WORD * list->size, hash);
}

/* A counting sort, which keeps words of equal weight in their order. */
static void keep_lightest(ldpc_codeword_list *list)
{
    uint32_t *next = list->places;
    memset(next, 0, sizeof *next * (list->columns + 2));
    for (uint32_t i = 0; i < list->count; i++) {
        next[list->weights[i] + 1]++;
    }
    for (uint32_t weight = 0; weight <= list->columns; weight++) {
        next[weight + 1] += next[weight];
    }
    uint64_t *sorted = list->spare_words;
    for (uint32_t i = 0; i < list->count; i++) {
        memcpy(sorted + next[list->weights[i]]++ * list->stride, ldpc_pool_word(list, i),
               sizeof *sorted * list->stride);
    }
    list->spare_words = list->words;
    list->words = sorted;
    list->count = list->count < list->size ? list->count : list->size;
    memset(list->seen, 0, sizeof *list->seen * SLOTS_PER_WORD * list->size);
    for (uint32_t i = 0, weight = 0; i < list->count; i++) {
        while (next[weight] <= i) {
            weight++;
        }
        list->weights[i] = weight;
        remember(list, ldpc_pool_word(list, i));
    }
    list->bar = list->count < list->size ? UINT32_MAX : list->weights[list->count - 1];
}

static void offer_sum(ldpc_codeword_list *list, const uint64_t *a, const uint64_t *b)
{
    const uint32_t weight = weight_of_sum(list, a, b);
    if (weight >= list->bar) {
        return;
    }
    uint64_t *word = ldpc_pool_word(list, list->count);
    for (size_t w = 0; w < list->stride; w++) {
        word[w] = a[w] ^ b[w];
    }
    if (remember(list, word)) {
        list->weights[list->count++] = weight;
    }
    if (list->count == 2 * list->size) {
        keep_lightest(list);
    }
}

static void exchange_column(ldpc_codeword_list *list, ldpc_random *random)
{
    const uint32_t column = list->ends[ldpc_random_below(random, list->end_count)];
    const uint32_t first = ldpc_random_below(random, list->dimension);
    const uint64_t *pivot = NULL;
    for (uint32_t i = 0; i < list->dimension; i++) {
        uint64_t *row = generator_row(list, (first + i) % list->dimension);
        if (ldpc_bit(row, column) == 0) {
            continue;
        }
        if (pivot == NULL) {
            pivot = row;
        } else {
            for (size_t w = 0; w < ldpc_words_for(list->columns); w++) {
                row[w] ^= pivot[w];
            }
        }
    }
}

bool ldpc_codeword_list_search(ldpc_context *ctx, ldpc_codeword_list *list, uint32_t sets,
                               ldpc_random *random)
{
    keep_lightest(list);
    for (uint32_t set = 0; set < sets; set++) {
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
        for (uint32_t i = 0; i < list->dimension / COLUMNS_PER_EXCHANGE; i++) {
            exchange_column(list, random);
        }
        /* The row after the last is 0, and gives the single rows. */
        for (uint32_t a = 0; a < list->dimension; a++) {
            for (uint32_t b = a + 1; b <= list->dimension; b++) {
                offer_sum(list, generator_row(list, a), generator_row(list, b));
            }
        }
    }
    keep_lightest(list);
    return true;
}
