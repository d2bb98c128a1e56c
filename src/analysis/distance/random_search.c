/*
 * The random search for low-weight codewords, by information-set decoding. A codeword is a sum of one or two
 * rows of a generator matrix if the information set holds only that many of its ones.
 *
 * The search consists of independent walks. A walk decodes an error impulse (impulse.c), and starts from an
 * information set that avoids the least reliable columns. It tries all pairs of rows, exchanges a few
 * columns of the information set, and tries again, as in Canteaut and Chabaud (1998). For a long code it
 * keeps to the subcode on the least reliable columns. The walks are divided into 64 samples, and the overlap
 * of their finds tells how many codewords are still missing (spectrum.c).
 */
#include "analysis/distance/searches.h"
#include "analysis/distance/sums.h"
#include "base/parallel.h"
#include "code/member/recovery.h"

#include <string.h>

enum {
    SAMPLES = 64,
    LOW_LIMIT_MARGIN = 8,
    MOST_WALKS_IN_A_ROUND = 1024,
    LONG_WALKS = 4, /* one walk in this many goes on for this many times the work of its start */
    SUBCODE_COLUMNS = 4096,
    WORK_OF_A_SUBCODE_COLUMN = 1500,
    WORK_OF_A_WALK = 3000,
    WORK_OF_THE_FIRST_WALK = 200000
};

typedef struct {
    const ldpc_searched_code *member;
    const ldpc_random_search *search;
    ldpc_word_set *set;
    uint32_t limit;
    uint32_t low_limit; /* for every third walk, lest a high limit spend all the work on heavy words */
    _Atomic uint64_t work;
} search_round;

typedef struct {
    ldpc_arena arena;
    const ldpc_searched_code *member;
    ldpc_random random;
    ldpc_collector collector;
    ldpc_generator generator;
    uint32_t stop_at;
} walk;

/* Takes the columns in order out of the information set, each in exchange for the last possible one. */
static bool choose_information_set(walk *w, const uint32_t *order)
{
    ldpc_generator *generator = &w->generator;
    const ldpc_bit_matrix *parity = &generator->parity;
    const uint32_t columns = w->member->code->matrix->columns;
    /* 1 + a row of P, or the complement of a column of P; 0 for an unsent column. */
    int32_t *place = LDPC_NEW(&w->arena, int32_t, columns);
    uint32_t *last_first = LDPC_NEW(&w->arena, uint32_t, parity->columns);
    if (w->arena.failed) {
        return false;
    }
    for (uint32_t row = 0; row < parity->rows; row++) {
        place[generator->information[row]] = (int32_t)row + 1;
    }
    for (uint32_t column = 0; column < parity->columns; column++) {
        place[generator->redundancy[column]] = ~(int32_t)column;
    }
    uint32_t loose = 0;
    for (uint32_t i = columns; i-- > 0;) {
        if (place[order[i]] < 0) {
            last_first[loose++] = (uint32_t)~place[order[i]];
        }
    }
    /* The columns of P from `first` up to `loose` come later in the order, and have not been exchanged. */
    for (uint32_t i = 0, first = 0; i < columns && first < loose; i++) {
        const int32_t at = place[order[i]];
        loose -= at < 0 && last_first[loose - 1] == (uint32_t)~at;
        for (uint32_t j = first; at > 0 && j < loose; j++, w->collector.work++) {
            const uint32_t column = last_first[j];
            if (ldpc_bit(ldpc_bit_row(parity, (uint32_t)at - 1), column)) {
                w->collector.work += ldpc_generator_exchange(generator, (uint32_t)at - 1, column);
                memmove(last_first + first + 1, last_first + first, (j - first) * sizeof *last_first);
                first++;
                break;
            }
        }
    }
    return true;
}

static void exchange_at_random(walk *w, uint32_t exchanges)
{
    const ldpc_bit_matrix *parity = &w->generator.parity;
    /* P may be sparse, or even zero. */
    for (uint32_t tries = 16 * exchanges; exchanges > 0 && tries > 0 && parity->columns > 0; tries--) {
        const uint64_t bits = ldpc_random_next(&w->random);
        const uint32_t row = (uint32_t)((bits >> 32) * parity->rows >> 32);
        const uint32_t column = (uint32_t)((bits & UINT32_MAX) * parity->columns >> 32);
        w->collector.work += 3;
        if (ldpc_bit(ldpc_bit_row(parity, row), column)) {
            w->collector.work += ldpc_generator_exchange(&w->generator, row, column);
            exchanges--;
        }
    }
}

/* Wide enough that a row's bucket costs about as much as reaching it. A wider one would lose words. */
static uint32_t window_bits(const ldpc_bit_matrix *parity, uint32_t limit)
{
    const double work = parity->rows * ldpc_sum_work(parity, limit) / 2;
    uint32_t bits = 0;
    while (bits < LDPC_MAX_WINDOW && bits < parity->columns / 8 && work > LDPC_WORK_OF_A_HEAD << bits) {
        bits++;
    }
    return bits;
}

/* Tries the pairs of rows, and exchanges columns, until the budget is spent. */
static bool try_pairs_and_exchange(walk *w, ldpc_sum_table *table, ldpc_budget *budget)
{
    const ldpc_bit_matrix *parity = &w->generator.parity;
    ldpc_collector *collector = &w->collector;
    /* The first walk starts with the single rows, to bring the limit down. */
    ldpc_sum_range pairs = {.head = !collector->is_alone, .tail = 1, .tails_too = true};
    for (;; pairs.head = 1) {
        pairs.window_bits = pairs.head > 0 ? window_bits(parity, collector->limit) : 0;
        pairs.window_start = ldpc_random_below(&w->random, parity->columns - pairs.window_bits + 1);
        if (!ldpc_offer_sums(table, &w->generator, &pairs, collector, budget) ||
            !ldpc_budget_spend(collector->ctx, budget, &collector->work)) {
            return collector->ctx->status == LDPC_ERROR_LIMIT;
        }
        if (collector->is_alone && collector->set->least_weight <= w->stop_at) {
            return true;
        }
        /* About as many as it takes to move one of a word's ones. */
        exchange_at_random(w, 1 + parity->columns / (2 * collector->limit));
    }
}

/*
 * Goes on until the walk has done this much work. That can cut short a pass in which most pairs have a low
 * weight.
 */
static bool continue_walk(walk *w, uint64_t until)
{
    const ldpc_bit_matrix *parity = &w->generator.parity;
    ldpc_sum_table *table = ldpc_sum_table_create(&w->arena, parity, 1, window_bits(parity, UINT32_MAX));
    ldpc_budget budget = {.limit = (double)until, .spent = w->collector.work};
    w->collector.work = 0;
    const bool ok = table != NULL && try_pairs_and_exchange(w, table, &budget);
    w->collector.work += budget.spent;
    return ok;
}

/* Drops each column that is alone in a check, for as long as there are any: no codeword has it. */
static bool peel(walk *w, bool *kept, bool *idle_rows)
{
    const ldpc_matrix *matrix = w->member->code->matrix;
    if (!ldpc_peel(w->arena.ctx, matrix, kept, NULL, NULL)) {
        return false;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        idle_rows[row] = true;
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            idle_rows[row] &= !kept[matrix->row_columns[e]];
        }
    }
    w->collector.work += 2 * (uint64_t)matrix->edges;
    return true;
}

/* The generator of the subcode on the first sent columns of the order, and on all unsent ones. */
static bool restrict_to_unreliable(walk *w, const uint32_t *order)
{
    const ldpc_searched_code *member = w->member;
    const ldpc_matrix *matrix = member->code->matrix;
    bool *kept = LDPC_NEW(&w->arena, bool, matrix->columns);
    bool *idle_rows = LDPC_NEW(&w->arena, bool, matrix->rows);
    uint32_t *columns = LDPC_NEW(&w->arena, uint32_t, matrix->columns);
    for (uint32_t i = 0, taken = 0; !w->arena.failed && i < matrix->columns; i++) {
        kept[order[i]] = !member->sent[order[i]] || taken++ < SUBCODE_COLUMNS;
    }
    if (w->arena.failed || !peel(w, kept, idle_rows)) {
        return false;
    }
    /* The encoder takes its information set from the left, so the least reliable go last. */
    uint32_t sent = 0;
    for (uint32_t i = matrix->columns; i-- > 0;) {
        if (kept[order[i]] && member->sent[order[i]]) {
            columns[sent++] = order[i];
        }
    }
    uint32_t count = sent;
    for (uint32_t i = member->whole.sent; i < matrix->columns; i++) {
        if (kept[member->whole.columns[i]]) {
            columns[count++] = member->whole.columns[i];
        }
    }
    ldpc_subcode subcode = {0};
    const bool ok = sent == 0 || (ldpc_subcode_init(w->arena.ctx, &subcode, member->code, columns, count,
                                                    sent, idle_rows) &&
                                  ldpc_generator_init(&w->arena, &w->generator, &subcode));
    ldpc_subcode_clear(&subcode);
    w->collector.work += (uint64_t)WORK_OF_A_SUBCODE_COLUMN * count;
    return ok;
}

/* Some words of the encoder's, so that a long code always has an upper bound. */
static bool offer_unit_words(walk *w)
{
    const ldpc_subcode *whole = &w->member->whole;
    const uint32_t count = whole->dimension < 64 ? whole->dimension : 64;
    ldpc_subcode_encode_units(whole, whole->dimension - count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t weight = ldpc_subcode_read(whole, i, whole->sent, w->collector.word);
        if (weight <= w->collector.limit && !ldpc_offer_word(&w->collector, weight)) {
            return false;
        }
    }
    return true;
}

static bool do_walk(walk *w)
{
    const ldpc_searched_code *member = w->member;
    if (w->collector.is_alone) {
        /* The first walk starts from the encoder's own information set, which often is enough. */
        return member->has_generator ? ldpc_generator_copy(&w->arena, &w->generator, &member->generator) &&
                                           continue_walk(w, WORK_OF_THE_FIRST_WALK)
                                     : offer_unit_words(w);
    }
    const uint32_t *order = ldpc_rank_by_impulse(&w->arena, member, &w->random, &w->collector.work);
    const bool ok = order != NULL && (member->has_generator ? ldpc_generator_copy(&w->arena, &w->generator,
                                                                                  &member->generator) &&
                                                                  choose_information_set(w, order)
                                                            : restrict_to_unreliable(w, order));
    /* Short walks do best on a sparse graph. Long ones do not depend on the decoder's view of it. */
    const uint64_t setup = w->collector.work;
    const uint64_t length = ldpc_random_below(&w->random, LONG_WALKS) == 0 ? LONG_WALKS * setup : setup / 8;
    return ok && (w->generator.parity.rows == 0 || continue_walk(w, setup + length));
}

static bool run_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    search_round *round = shared;
    const uint64_t number = round->search->walks + index;
    /* The walk's own eliminations have no progress worth showing. */
    ldpc_context quiet = ldpc_quiet_context(ctx);
    walk w = {.arena = {.ctx = &quiet},
              .member = round->member,
              .random = ldpc_random_start(round->search->seed, number),
              .collector = {.ctx = &quiet,
                            .set = round->set,
                            .limit = number % 3 == 1 ? round->low_limit : round->limit,
                            .is_alone = number == 0,
                            .samples = UINT64_C(1) << number % SAMPLES,
                            .work = WORK_OF_A_WALK},
              .stop_at = round->search->stop_at};
    w.collector.word = LDPC_NEW(&w.arena, uint32_t, 3 * (size_t)round->member->whole.sent);
    const bool ok = !w.arena.failed && do_walk(&w);
    ldpc_arena_free(&w.arena);
    atomic_fetch_add(&round->work, w.collector.work);
    return ok || LDPC_FAIL(ctx, quiet.status, "%s", quiet.message);
}

bool ldpc_search_at_random(ldpc_context *ctx, const ldpc_searched_code *member, ldpc_random_search *search,
                           double until, double most, ldpc_word_set *set)
{
    while (search->work < until && set->least_weight > search->stop_at) {
        /* Rounds grow slowly, so that each starts with a limit that is nearly up to date. */
        const double affordable = (until - search->work) * (double)search->walks / (search->work + 1);
        const size_t walks =
            1 + (size_t)fmin(fmin((double)search->walks / 2, affordable), MOST_WALKS_IN_A_ROUND);
        search_round round = {.member = member, .search = search, .set = set, .limit = set->limit};
        round.low_limit = (uint32_t)fmin(set->limit, (double)set->least_weight + LOW_LIMIT_MARGIN);
        if (!ldpc_parallel_for(ctx, walks, run_task, &round)) {
            return false;
        }
        search->walks += walks;
        search->work += (double)round.work;
        ldpc_progress(ctx, "searching for low-weight codewords", fmin(search->work / most, 1));
    }
    return true;
}
