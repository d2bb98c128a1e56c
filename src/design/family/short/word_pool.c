/*
 * Sums of one or two rows of a systematic generator are the words with that few ones in its information set
 * (Lee and Brickell 1988). The set wanders towards columns of high degree, which light words avoid. Unlike
 * ldpc_find_light_words, this search wants thousands of words and no proof, and carries its generator and its
 * finds from one member to the next.
 */
#include "design/family/short/word_pool.h"

#include "base/fingerprints.h"
#include "base/report.h"
#include "code/bit_weight.h"
#include "code/crc.h"

#include <string.h>

/* One column in this many is exchanged between two information sets. */
enum { COLUMNS_PER_EXCHANGE = 4 };

/* Of the hash table, for each word that the pool keeps. */
enum { SLOTS_PER_WORD = 4 };

static uint64_t *generator_row(const ldpc_word_pool *pool, uint32_t row)
{
    return pool->generator + row * pool->stride;
}

static void flip(uint64_t *word, uint32_t column)
{
    word[column / 64] ^= UINT64_C(1) << column % 64;
}

static void start_generator(ldpc_arena *arena, ldpc_word_pool *pool)
{
    const ldpc_plan *plan = pool->layout->plan;
    uint64_t *bits = LDPC_NEW(arena, uint64_t, plan->k);
    if (arena->failed) {
        return;
    }
    for (uint32_t column = 0; column < plan->k; column++) {
        pool->ends[pool->end_count++] = column;
        flip(pool->counted, column);
    }
    for (uint32_t row = 0; row < pool->dimension; row++) {
        memset(bits, 0, sizeof *bits * plan->k);
        bits[row] = 1;
        ldpc_crc_append(plan->crc, bits, pool->ends, pool->dimension);
        for (uint32_t column = 0; column < plan->k; column++) {
            generator_row(pool, row)[column / 64] |= bits[column] << column % 64;
        }
    }
}

void ldpc_word_pool_init(ldpc_arena *arena, ldpc_word_pool *pool, const ldpc_short_layout *layout,
                         uint32_t size)
{
    const ldpc_plan *plan = layout->plan;
    const size_t stride = ldpc_words_for((layout->information + layout->rows) * plan->lift);
    const size_t most_edges = ((size_t)layout->rows * plan->lift + 1) * (layout->reused * plan->lift + 1);
    *pool = (ldpc_word_pool){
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
    start_generator(arena, pool);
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

/* Until many checks meet it, the state is as often 1 in a light word as in any other. */
static void add_end(ldpc_word_pool *pool, uint32_t column)
{
    const ldpc_short_layout *layout = pool->layout;
    const uint32_t lift = layout->plan->lift;
    const bool early = pool->columns < (layout->information + layout->state) * lift + layout->plan->k / 2;
    if (!early || !ldpc_is_state(layout, column / lift)) {
        pool->ends[pool->end_count++] = column;
    }
}

void ldpc_word_pool_add_column(ldpc_word_pool *pool, const uint32_t *columns, uint32_t count)
{
    for (uint32_t row = 0; row < pool->dimension; row++) {
        append_sum(generator_row(pool, row), pool->columns, columns, count);
    }
    for (uint32_t i = 0; i < pool->count; i++) {
        pool->weights[i] += append_sum(ldpc_pool_word(pool, i), pool->columns, columns, count);
    }
    for (uint32_t i = 0; i < count; i++) {
        add_end(pool, columns[i]);
    }
    add_end(pool, pool->columns);
    flip(pool->counted, pool->columns++);
}

static uint32_t weight_of_sum(const ldpc_word_pool *pool, const uint64_t *a, const uint64_t *b)
{
    const size_t used = ldpc_words_for(pool->columns);
    for (size_t w = 0; w < used; w++) {
        pool->sum[w] = (a[w] ^ b[w]) & pool->counted[w];
    }
    return ldpc_bit_weight(pool->sum, used);
}

void ldpc_word_pool_hide_state(ldpc_word_pool *pool)
{
    const uint32_t lift = pool->layout->plan->lift;
    for (uint32_t bit = 0; bit < pool->layout->state * lift; bit++) {
        const uint32_t column = pool->layout->information * lift + bit;
        flip(pool->counted, column);
        for (uint32_t i = 0; i < pool->count; i++) {
            pool->weights[i] -= (uint32_t)ldpc_bit(ldpc_pool_word(pool, i), column);
        }
    }
}

/* Returns whether the word was new. Its payload determines it. */
static bool remember(ldpc_word_pool *pool, const uint64_t *word)
{
    uint64_t hash = ldpc_hash(0, word[pool->dimension / 64] & ((UINT64_C(1) << pool->dimension % 64) - 1));
    for (uint32_t w = 0; w < pool->dimension / 64; w++) {
        hash = ldpc_hash(hash, word[w]);
    }
    return ldpc_remember_fingerprint(pool->seen, (size_t)SLOTS_PER_WORD * pool->size, hash);
}

/* A counting sort, which keeps words of equal weight in their order. */
static void keep_lightest(ldpc_word_pool *pool)
{
    uint32_t *next = pool->places;
    memset(next, 0, sizeof *next * (pool->columns + 2));
    for (uint32_t i = 0; i < pool->count; i++) {
        next[pool->weights[i] + 1]++;
    }
    for (uint32_t weight = 0; weight <= pool->columns; weight++) {
        next[weight + 1] += next[weight];
    }
    uint64_t *sorted = pool->spare_words;
    for (uint32_t i = 0; i < pool->count; i++) {
        memcpy(sorted + next[pool->weights[i]]++ * pool->stride, ldpc_pool_word(pool, i),
               sizeof *sorted * pool->stride);
    }
    pool->spare_words = pool->words;
    pool->words = sorted;
    pool->count = pool->count < pool->size ? pool->count : pool->size;
    memset(pool->seen, 0, sizeof *pool->seen * SLOTS_PER_WORD * pool->size);
    for (uint32_t i = 0, weight = 0; i < pool->count; i++) {
        while (next[weight] <= i) {
            weight++;
        }
        pool->weights[i] = weight;
        remember(pool, ldpc_pool_word(pool, i));
    }
    pool->bar = pool->count < pool->size ? UINT32_MAX : pool->weights[pool->count - 1];
}

static void offer_sum(ldpc_word_pool *pool, const uint64_t *a, const uint64_t *b)
{
    const uint32_t weight = weight_of_sum(pool, a, b);
    if (weight >= pool->bar) {
        return;
    }
    uint64_t *word = ldpc_pool_word(pool, pool->count);
    for (size_t w = 0; w < pool->stride; w++) {
        word[w] = a[w] ^ b[w];
    }
    if (remember(pool, word)) {
        pool->weights[pool->count++] = weight;
    }
    if (pool->count == 2 * pool->size) {
        keep_lightest(pool);
    }
}

static void exchange_column(ldpc_word_pool *pool, ldpc_random *random)
{
    const uint32_t column = pool->ends[ldpc_random_below(random, pool->end_count)];
    const uint32_t first = ldpc_random_below(random, pool->dimension);
    const uint64_t *pivot = NULL;
    for (uint32_t i = 0; i < pool->dimension; i++) {
        uint64_t *row = generator_row(pool, (first + i) % pool->dimension);
        if (ldpc_bit(row, column) == 0) {
            continue;
        }
        if (pivot == NULL) {
            pivot = row;
        } else {
            for (size_t w = 0; w < ldpc_words_for(pool->columns); w++) {
                row[w] ^= pivot[w];
            }
        }
    }
}

bool ldpc_word_pool_search(ldpc_context *ctx, ldpc_word_pool *pool, uint32_t sets, ldpc_random *random)
{
    keep_lightest(pool);
    for (uint32_t set = 0; set < sets; set++) {
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
        for (uint32_t i = 0; i < pool->dimension / COLUMNS_PER_EXCHANGE; i++) {
            exchange_column(pool, random);
        }
        /* The row after the last is 0, and gives the single rows. */
        for (uint32_t a = 0; a < pool->dimension; a++) {
            for (uint32_t b = a + 1; b <= pool->dimension; b++) {
                offer_sum(pool, generator_row(pool, a), generator_row(pool, b));
            }
        }
    }
    keep_lightest(pool);
    return true;
}
