/*
 * The collision step of Stern (1989). A sum of rows is split into its head, the earlier rows, and its tail.
 * Tails go into buckets by their bits in the window, and a head meets only the bucket with the same bits.
 * Going through the rows backward keeps in the buckets just the tails that start after the head ends, so no
 * sum is met twice. Each row is folded into 64 bits, which can only lower a weight, and only the few sums
 * with a fold of low weight are formed in full.
 */
#include "analysis/distance/sums.h"

#include "code/matrix/bit_weight.h"

#include <string.h>

typedef struct {
    uint64_t fold;
    uint32_t key; /* the bits in the window */
} digest;

struct ldpc_sum_table {
    digest *rows;
    uint32_t *start, *end; /* of each bucket */
    uint64_t *folds;       /* of the tails */
    uint64_t *tail_rows;   /* 16 bits for each */
    uint64_t *sum;
    /* Of the current call. */
    const ldpc_generator *generator;
    const ldpc_sum_range *range;
    ldpc_collector *collector;
    ldpc_budget *budget;
    uint32_t chosen[LDPC_MAX_HEAD + LDPC_MAX_TAIL]; /* the tail's rows, then the head's */
};

enum { FOLDS_IN_A_UNIT = 4 };

double ldpc_binomial(uint32_t n, uint32_t k)
{
    double ways = k <= n;
    for (uint32_t i = 0; i < k && i < n; i++) {
        ways = ways * (n - i) / (i + 1);
    }
    return ways;
}

static uint64_t work_of_a_full_sum(const ldpc_bit_matrix *parity)
{
    return 20 + parity->stride;
}

double ldpc_sum_work(const ldpc_bit_matrix *parity, uint32_t limit)
{
    const uint32_t bits = parity->columns < 64 ? parity->columns : 64;
    double passing = 0;
    double chance = ldexp(1, -(int)bits);
    for (uint32_t weight = 0; weight <= limit && weight <= bits; weight++) {
        passing += chance;
        chance *= (double)(bits - weight) / (weight + 1);
    }
    return 1.0 / FOLDS_IN_A_UNIT + passing * (double)work_of_a_full_sum(parity);
}

ldpc_sum_table *ldpc_sum_table_create(ldpc_arena *arena, const ldpc_bit_matrix *parity, uint32_t tail,
                                      uint32_t window_bits)
{
    const size_t tails = (size_t)ldpc_binomial(parity->rows, tail) + 1;
    const ldpc_sum_table parts = {.rows = LDPC_NEW(arena, digest, parity->rows),
                                  .start = LDPC_NEW(arena, uint32_t, (size_t)1 << window_bits),
                                  .end = LDPC_NEW(arena, uint32_t, (size_t)1 << window_bits),
                                  .folds = LDPC_NEW(arena, uint64_t, tails),
                                  .tail_rows = LDPC_NEW(arena, uint64_t, tails),
                                  .sum = LDPC_NEW(arena, uint64_t, parity->stride)};
    ldpc_sum_table *table = LDPC_NEW(arena, ldpc_sum_table, 1);
    if (table != NULL) {
        *table = parts;
    }
    return table;
}

static digest plus(digest a, digest b)
{
    return (digest){a.fold ^ b.fold, a.key ^ b.key};
}

static void digest_rows(ldpc_sum_table *t)
{
    const ldpc_bit_matrix *parity = &t->generator->parity;
    const uint32_t first = t->range->window_start;
    const uint32_t bits = t->range->window_bits;
    const uint32_t used = ldpc_words_for(parity->columns);
    for (uint32_t row = 0; row < parity->rows; row++) {
        const uint64_t *words = ldpc_bit_row(parity, row);
        uint64_t fold = 0;
        for (uint32_t w = 0; w < used; w++) {
            fold ^= words[w];
        }
        uint64_t window = bits > 0 ? words[first / 64] >> first % 64 : 0;
        if (first % 64 + bits > 64) {
            window |= words[first / 64 + 1] << (64 - first % 64);
        }
        t->rows[row] = (digest){fold, (uint32_t)window & ((1U << bits) - 1)};
    }
    t->collector->work += parity->rows * (2 + used / 4);
}

/* Extends a tail by `left` rows, the first of them from `from` up to `to`. It counts them, or stores them. */
static void place_tails(ldpc_sum_table *t, uint32_t from, uint32_t to, uint32_t left, digest sum,
                        uint64_t rows, bool store)
{
    for (uint32_t row = from; row < to; row++) {
        const digest longer = plus(sum, t->rows[row]);
        if (left > 1) {
            place_tails(t, row + 1, t->generator->parity.rows, left - 1, longer, rows << 16 | row, store);
            continue;
        }
        const uint32_t at = t->end[longer.key]++;
        if (store) {
            t->folds[at] = longer.fold;
            t->tail_rows[at] = rows << 16 | row;
        }
    }
}

static bool offer_sum(ldpc_sum_table *t, uint64_t tail_rows, uint32_t count)
{
    const ldpc_generator *generator = t->generator;
    const ldpc_bit_matrix *parity = &generator->parity;
    for (uint32_t i = 0; i < t->range->tail; i++) {
        t->chosen[i] = tail_rows >> 16 * i & 0xffff;
    }
    memcpy(t->sum, ldpc_bit_row(parity, t->chosen[0]), parity->stride * sizeof *t->sum);
    for (uint32_t i = 1; i < count; i++) {
        ldpc_bit_row_add(t->sum, ldpc_bit_row(parity, t->chosen[i]), parity->stride);
    }
    t->collector->work += work_of_a_full_sum(parity);
    if (count + ldpc_bit_weight(t->sum, parity->stride) > t->collector->limit) {
        return true;
    }
    uint32_t weight = 0;
    for (; weight < count; weight++) {
        t->collector->word[weight] = generator->information[t->chosen[weight]];
    }
    for (uint32_t w = 0; w < parity->stride; w++) {
        for (uint64_t ones = t->sum[w]; ones != 0; ones &= ones - 1) {
            t->collector->word[weight++] = generator->redundancy[64 * w + (uint32_t)__builtin_ctzll(ones)];
        }
    }
    return ldpc_offer_word(t->collector, weight);
}

/* `count` is the number of rows in the whole sum. */
static bool meet_tails(ldpc_sum_table *t, digest head, uint32_t count)
{
    const uint64_t *at = t->folds + t->start[head.key];
    const uint64_t *end = t->folds + t->end[head.key];
    const int radius = (int)t->collector->limit - (int)count;
    t->collector->work += LDPC_WORK_OF_A_HEAD + (uint64_t)(end - at) / FOLDS_IN_A_UNIT;
    for (; at < end && (at = ldpc_next_within(at, end, head.fold, radius)) < end; at++) {
        if (!offer_sum(t, t->tail_rows[at - t->folds], count)) {
            return false;
        }
    }
    return t->collector->work < LDPC_BUDGET_INSTALMENT ||
           ldpc_budget_spend(t->collector->ctx, t->budget, &t->collector->work);
}

/* Adds this row to a head, and then all choices of `left` earlier ones. */
static bool try_heads(ldpc_sum_table *t, uint32_t row, uint32_t left, digest sum)
{
    sum = plus(sum, t->rows[row]);
    t->chosen[t->range->tail + left] = row;
    if (left == 0) {
        return meet_tails(t, sum, t->range->tail + t->range->head);
    }
    for (uint32_t earlier = left - 1; earlier < row; earlier++) {
        if (!try_heads(t, earlier, left - 1, sum)) {
            return false;
        }
    }
    return true;
}

bool ldpc_offer_sums(ldpc_sum_table *table, const ldpc_generator *generator, const ldpc_sum_range *range,
                     ldpc_collector *collector, ldpc_budget *budget)
{
    table->generator = generator;
    table->range = range;
    table->collector = collector;
    table->budget = budget;
    digest_rows(table);
    const uint32_t k = generator->parity.rows;
    const uint32_t buckets = 1U << range->window_bits;
    const digest zero = {0};
    memset(table->end, 0, buckets * sizeof *table->end);
    place_tails(table, 0, k, range->tail, zero, 0, false);
    uint32_t tails = 0;
    for (uint32_t key = 0; key < buckets; key++) {
        table->start[key] = tails;
        tails += table->end[key];
        table->end[key] = table->start[key];
    }
    collector->work += buckets + (uint64_t)LDPC_WORK_OF_A_TAIL * tails;
    for (uint32_t row = k; row-- > 0;) {
        const bool ours = range->head > 0 && (range->shares <= 1 || row % range->shares == range->share);
        if (ours && row + range->tail < k && !try_heads(table, row, range->head - 1, zero)) {
            return false;
        }
        place_tails(table, row, row + 1, range->tail, zero, 0, true);
    }
    return !range->tails_too || meet_tails(table, zero, range->tail);
}
