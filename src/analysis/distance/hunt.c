/*
 * The random search for light words. A word shows as a sum of one or two rows of a generator matrix when the
 * information set holds only that many of its ones. A run starts from an information set that avoids the
 * columns under suspicion after an error impulse, and then walks on by exchanging single columns, as in
 * Canteaut and Chabaud (1998). For a long code a run keeps to the subcode on the most suspect columns.
 * Runs are independent, and are dealt into 64 samples, whose overlap tells how much is still missing.
 */
#include "analysis/distance/member.h"
#include "analysis/distance/sums.h"
#include "base/parallel.h"
#include "code/recovery.h"

#include <string.h>

enum {
    SAMPLES = 64,
    LOW_LIMIT_MARGIN = 8,
    MOST_RUNS_IN_A_ROUND = 1024,
    LONG_WALKS = 4, /* one run in this many walks for this many times the work of its start */
    SUBCODE_COLUMNS = 4096,
    WORK_OF_A_SUBCODE_COLUMN = 1500,
    WORK_OF_A_RUN = 3000,
    WORK_OF_THE_FIRST_RUN = 200000
};

typedef struct {
    const ldpc_member *member;
    const ldpc_word_hunt *hunt;
    ldpc_word_set *set;
    uint32_t limit;
    uint32_t low_limit; /* for every third run, lest a high limit spend all the work on heavy words */
    _Atomic uint64_t work;
} hunt_round;

typedef struct {
    ldpc_arena arena;
    const ldpc_member *member;
    ldpc_random random;
    ldpc_finder finder;
    ldpc_generator generator;
    uint32_t stop_at;
} run;

/* Takes the columns in order out of the information set, each in exchange for the last possible one. */
static bool steer(run *r, const uint32_t *order)
{
    ldpc_generator *generator = &r->generator;
    const ldpc_bit_matrix *parity = &generator->parity;
    const uint32_t columns = r->member->code->matrix->columns;
    /* 1 + a row of P, or the complement of a column of P; 0 for an unsent column. */
    int32_t *place = LDPC_NEW(&r->arena, int32_t, columns);
    uint32_t *last_first = LDPC_NEW(&r->arena, uint32_t, parity->columns);
    if (r->arena.failed) {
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
        for (uint32_t j = first; at > 0 && j < loose; j++, r->finder.work++) {
            const uint32_t column = last_first[j];
            if (ldpc_bit(ldpc_bit_row(parity, (uint32_t)at - 1), column)) {
                r->finder.work += ldpc_generator_exchange(generator, (uint32_t)at - 1, column);
                memmove(last_first + first + 1, last_first + first, (j - first) * sizeof *last_first);
                first++;
                break;
            }
        }
    }
    return true;
}

static void exchange_at_random(run *r, uint32_t exchanges)
{
    const ldpc_bit_matrix *parity = &r->generator.parity;
    /* P may be sparse, or even zero. */
    for (uint32_t tries = 16 * exchanges; exchanges > 0 && tries > 0 && parity->columns > 0; tries--) {
        const uint64_t bits = ldpc_random_next(&r->random);
        const uint32_t row = (uint32_t)((bits >> 32) * parity->rows >> 32);
        const uint32_t column = (uint32_t)((bits & UINT32_MAX) * parity->columns >> 32);
        r->finder.work += 3;
        if (ldpc_bit(ldpc_bit_row(parity, row), column)) {
            r->finder.work += ldpc_generator_exchange(&r->generator, row, column);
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

/* Looks at the pairs of rows, and moves on, until the budget is spent. */
static bool look_and_move(run *r, ldpc_sum_table *table, ldpc_budget *budget)
{
    const ldpc_bit_matrix *parity = &r->generator.parity;
    ldpc_finder *finder = &r->finder;
    /* The first run starts with the single rows, to bring the limit down. */
    ldpc_sum_range pairs = {.head = !finder->is_alone, .tail = 1, .tails_too = true};
    for (;; pairs.head = 1) {
        pairs.window_bits = pairs.head > 0 ? window_bits(parity, finder->limit) : 0;
        pairs.window_start = ldpc_random_below(&r->random, parity->columns - pairs.window_bits + 1);
        if (!ldpc_offer_sums(table, &r->generator, &pairs, finder, budget) ||
            !ldpc_budget_spend(finder->ctx, budget, &finder->work)) {
            return finder->ctx->status == LDPC_ERROR_LIMIT;
        }
        if (finder->is_alone && finder->set->lightest <= r->stop_at) {
            return true;
        }
        /* About as many as it takes to move one of a word's ones. */
        exchange_at_random(r, 1 + parity->columns / (2 * finder->limit));
    }
}

/* Goes on until the run has done this much work. That can cut short a look at which most pairs are light. */
static bool walk(run *r, uint64_t until)
{
    const ldpc_bit_matrix *parity = &r->generator.parity;
    ldpc_sum_table *table = ldpc_sum_table_create(&r->arena, parity, 1, window_bits(parity, UINT32_MAX));
    ldpc_budget budget = {.limit = (double)until, .spent = r->finder.work};
    r->finder.work = 0;
    const bool ok = table != NULL && look_and_move(r, table, &budget);
    r->finder.work += budget.spent;
    return ok;
}

/* Drops each column that is alone in a check, for as long as there are any: no codeword has it. */
static bool peel(run *r, bool *kept, bool *idle_rows)
{
    const ldpc_matrix *matrix = r->member->code->matrix;
    if (!ldpc_peel(r->arena.ctx, matrix, kept, NULL, NULL)) {
        return false;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        idle_rows[row] = true;
        for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
            idle_rows[row] &= !kept[matrix->row_columns[e]];
        }
    }
    r->finder.work += 2 * (uint64_t)matrix->edges;
    return true;
}

/* The generator of the subcode on the first sent columns of the order, and on all unsent ones. */
static bool restrict_to_suspects(run *r, const uint32_t *order)
{
    const ldpc_member *member = r->member;
    const ldpc_matrix *matrix = member->code->matrix;
    bool *kept = LDPC_NEW(&r->arena, bool, matrix->columns);
    bool *idle_rows = LDPC_NEW(&r->arena, bool, matrix->rows);
    uint32_t *columns = LDPC_NEW(&r->arena, uint32_t, matrix->columns);
    for (uint32_t i = 0, taken = 0; !r->arena.failed && i < matrix->columns; i++) {
        kept[order[i]] = !member->sent[order[i]] || taken++ < SUBCODE_COLUMNS;
    }
    if (r->arena.failed || !peel(r, kept, idle_rows)) {
        return false;
    }
    /* The encoder takes its information set from the left, so the most suspect go last. */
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
    const bool ok = sent == 0 || (ldpc_subcode_init(r->arena.ctx, &subcode, member->code, columns, count,
                                                    sent, idle_rows) &&
                                  ldpc_generator_init(&r->arena, &r->generator, &subcode));
    ldpc_subcode_clear(&subcode);
    r->finder.work += (uint64_t)WORK_OF_A_SUBCODE_COLUMN * count;
    return ok;
}

/* Some words of the encoder's, so that a long code always has an upper bound. */
static bool offer_unit_words(run *r)
{
    const ldpc_subcode *whole = &r->member->whole;
    const uint32_t count = whole->dimension < 64 ? whole->dimension : 64;
    ldpc_subcode_encode_units(whole, whole->dimension - count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t weight = ldpc_subcode_read(whole, i, whole->sent, r->finder.word);
        if (weight <= r->finder.limit && !ldpc_offer_word(&r->finder, weight)) {
            return false;
        }
    }
    return true;
}

static bool perform(run *r)
{
    const ldpc_member *member = r->member;
    if (r->finder.is_alone) {
        /* The first run starts from the encoder's own information set, which often is enough. */
        return member->is_short ? ldpc_generator_copy(&r->arena, &r->generator, &member->generator) &&
                                      walk(r, WORK_OF_THE_FIRST_RUN)
                                : offer_unit_words(r);
    }
    const uint32_t *order = ldpc_rank_by_impulse(&r->arena, member, &r->random, &r->finder.work);
    const bool ok = order != NULL &&
                    (member->is_short ? ldpc_generator_copy(&r->arena, &r->generator, &member->generator) &&
                                            steer(r, order)
                                      : restrict_to_suspects(r, order));
    /* Short walks do best on a sparse graph. Long ones do not depend on the decoder's view of it. */
    const uint64_t setup = r->finder.work;
    const uint64_t length = ldpc_random_below(&r->random, LONG_WALKS) == 0 ? LONG_WALKS * setup : setup / 8;
    return ok && (r->generator.parity.rows == 0 || walk(r, setup + length));
}

static bool run_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    hunt_round *round = shared;
    const uint64_t number = round->hunt->runs + index;
    /* The run's own eliminations have no progress worth showing. */
    ldpc_context quiet = ldpc_quiet_context(ctx);
    run r = {.arena = {.ctx = &quiet},
             .member = round->member,
             .random = ldpc_random_start(round->hunt->seed, number),
             .finder = {.ctx = &quiet,
                        .set = round->set,
                        .limit = number % 3 == 1 ? round->low_limit : round->limit,
                        .is_alone = number == 0,
                        .samples = UINT64_C(1) << number % SAMPLES,
                        .work = WORK_OF_A_RUN},
             .stop_at = round->hunt->stop_at};
    r.finder.word = LDPC_NEW(&r.arena, uint32_t, 3 * (size_t)round->member->whole.sent);
    const bool ok = !r.arena.failed && perform(&r);
    ldpc_arena_free(&r.arena);
    atomic_fetch_add(&round->work, r.finder.work);
    return ok || LDPC_FAIL(ctx, quiet.status, "%s", quiet.message);
}

bool ldpc_hunt_words(ldpc_context *ctx, const ldpc_member *member, ldpc_word_hunt *hunt, double until,
                     double most, ldpc_word_set *set)
{
    while (hunt->work < until && set->lightest > hunt->stop_at) {
        /* Rounds grow slowly, so that each starts with a limit that is nearly up to date. */
        const double affordable = (until - hunt->work) * (double)hunt->runs / (hunt->work + 1);
        const size_t runs = 1 + (size_t)fmin(fmin((double)hunt->runs / 2, affordable), MOST_RUNS_IN_A_ROUND);
        hunt_round round = {.member = member, .hunt = hunt, .set = set, .limit = set->limit};
        round.low_limit = (uint32_t)fmin(set->limit, (double)set->lightest + LOW_LIMIT_MARGIN);
        if (!ldpc_parallel_for(ctx, runs, run_task, &round)) {
            return false;
        }
        hunt->runs += runs;
        hunt->work += (double)round.work;
        ldpc_progress(ctx, "searching for light words", fmin(hunt->work / most, 1));
    }
    return true;
}
