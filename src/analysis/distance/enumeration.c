/*
 * The proof of Brouwer and Zimmermann, for short codes. If all sums of up to p rows of a generator matrix
 * have been tried, a word that is still missing has more than p ones in that information set. With several
 * sets that hardly overlap, these bounds add up to more than the weight that is sought.
 *
 * Every rotation of an information set is one too, and costs nothing, since words are kept by orbit. So the
 * sets are spread evenly over the blocks, and what counts is how often each block is covered.
 *
 * A sum with at most t ones in P is zero in one of any t + 1 disjoint windows, and each window passes only a
 * small part of all sums.
 */
#include "analysis/distance/searches.h"
#include "analysis/distance/sums.h"
#include "base/parallel.h"

enum { MOST_SETS = 16, MOST_TAILS = 1 << 20, WORK_OF_A_SHARE = 100000000, MOST_SHARES = 32 };

struct ldpc_information_sets {
    uint32_t lift;
    uint32_t count;
    ldpc_generator generators[MOST_SETS];
    /* For the first 1, 2, ... sets: how many blocks have each number of columns in them. */
    uint32_t *blocks_by_cover[MOST_SETS];
};

/* How the sums of one number of rows are gone through. The windows follow each other from column 0. */
typedef struct {
    ldpc_sum_range range;
    uint32_t windows;
    double work;
} level;

/* Set i has its sums of up to (rows + sets - 1 - i) / sets rows tried: `rows` in all. */
typedef struct {
    uint32_t sets;
    uint32_t rows;
    double work;
} plan;

typedef struct {
    const ldpc_generator *generator;
    level level;
    ldpc_budget *budget;
    ldpc_word_set *set;
    uint32_t limit;
} level_job;

/* Exchanges information columns for those of less covered blocks, for as long as that is possible. */
static void spread(ldpc_generator *generator, uint32_t lift, uint32_t *cover)
{
    const ldpc_bit_matrix *parity = &generator->parity;
    for (uint32_t row = 0; row < parity->rows; row++) {
        cover[generator->information[row] / lift]++;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t row = 0; row < parity->rows; row++) {
            uint32_t *own = &cover[generator->information[row] / lift];
            uint32_t *least = own;
            uint32_t best = 0;
            for (uint32_t column = 0; *own > 1 && column < parity->columns; column++) {
                if (ldpc_bit(ldpc_bit_row(parity, row), column) &&
                    cover[generator->redundancy[column] / lift] < *least) {
                    least = &cover[generator->redundancy[column] / lift];
                    best = column;
                }
            }
            if (*least + 1 < *own) {
                --*own;
                ++*least;
                ldpc_generator_exchange(generator, row, best);
                changed = true;
            }
        }
    }
}

ldpc_information_sets *ldpc_information_sets_create(ldpc_arena *arena, const ldpc_searched_code *member)
{
    const uint32_t lift = member->lift;
    const uint32_t blocks = member->code->matrix->columns / lift;
    ldpc_information_sets *sets = LDPC_NEW(arena, ldpc_information_sets, 1);
    uint32_t *cover = LDPC_NEW(arena, uint32_t, blocks);
    if (arena->failed) {
        return NULL;
    }
    const uint32_t useful = (member->whole.sent - 1) / member->whole.dimension + 1;
    sets->lift = lift;
    sets->count = useful < MOST_SETS ? useful : MOST_SETS;
    for (uint32_t i = 0; i < sets->count; i++) {
        sets->blocks_by_cover[i] = LDPC_NEW(arena, uint32_t, (i + 1) * lift + 1);
        if (!ldpc_generator_copy(arena, &sets->generators[i], &member->generator)) {
            return NULL;
        }
        spread(&sets->generators[i], lift, cover);
        for (uint32_t block = 0; block < blocks; block++) {
            sets->blocks_by_cover[i][cover[block]]++;
        }
    }
    return sets;
}

/* The most ones that a word can have in the first sets: a mean over its rotations, rounded down. */
static uint32_t most_ones(const ldpc_information_sets *sets, uint32_t count, uint32_t weight)
{
    uint64_t ones = 0;
    uint32_t cover = count * sets->lift;
    do {
        const uint32_t columns = sets->blocks_by_cover[count - 1][cover] * sets->lift;
        const uint32_t taken = columns < weight ? columns : weight;
        ones += (uint64_t)taken * cover;
        weight -= taken;
    } while (--cover > 0);
    return (uint32_t)(ones / sets->lift);
}

static level plan_level(const ldpc_bit_matrix *parity, uint32_t rows, uint32_t weight)
{
    const uint32_t k = parity->rows;
    const double sums = ldpc_binomial(k, rows) * ldpc_sum_work(parity, weight - rows);
    const uint32_t windows = weight - rows + 1;
    const uint32_t widest = parity->columns / windows;
    level best = {.range = {.tail = 1, .tails_too = true}, .windows = 1, .work = rows == 1 ? sums : INFINITY};
    for (uint32_t tail = 1; tail < rows && tail <= LDPC_MAX_TAIL && ldpc_binomial(k, tail) <= MOST_TAILS;
         tail++) {
        const double table = LDPC_WORK_OF_A_TAIL * ldpc_binomial(k, tail);
        const double heads = LDPC_WORK_OF_A_HEAD * ldpc_binomial(k - tail, rows - tail);
        for (uint32_t bits = 0; bits <= widest && bits <= LDPC_MAX_WINDOW; bits++) {
            level option = {
                {.head = rows - tail, .tail = tail, .window_bits = bits}, bits > 0 ? windows : 1, 0};
            const double walk = heads + sums / (1 << bits);
            option.range.shares = (uint32_t)fmin(1 + walk / WORK_OF_A_SHARE, MOST_SHARES);
            option.work = option.windows * (option.range.shares * (table + (1 << bits)) + walk);
            best = option.work < best.work ? option : best;
        }
    }
    return best;
}

static uint32_t rows_of_set(plan p, uint32_t set)
{
    return (p.rows + p.sets - 1 - set) / p.sets;
}

static plan plan_proof(const ldpc_information_sets *sets, uint32_t weight)
{
    const ldpc_bit_matrix *parity = &sets->generators[0].parity;
    double work_to[LDPC_MAX_HEAD + 1] = {0};
    uint32_t known = 0;
    plan best = {.work = INFINITY};
    for (uint32_t count = 1; count <= sets->count; count++) {
        /* A missing word would have at least rows + count ones in the sets. */
        const uint32_t ones = most_ones(sets, count, weight);
        plan p = {count, ones >= count ? ones + 1 - count : 0, 0};
        const uint32_t deepest = rows_of_set(p, 0);
        if (deepest > LDPC_MAX_HEAD) {
            continue;
        }
        for (; known < deepest; known++) {
            work_to[known + 1] = work_to[known] + plan_level(parity, known + 1, weight).work;
        }
        for (uint32_t set = 0; set < count; set++) {
            p.work += work_to[rows_of_set(p, set)];
        }
        best = p.work < best.work ? p : best;
    }
    return best;
}

double ldpc_enumeration_work(const ldpc_information_sets *sets, uint32_t weight)
{
    return plan_proof(sets, weight).work;
}

static bool sum_share(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const level_job *job = shared;
    ldpc_sum_range range = job->level.range;
    range.window_start = (uint32_t)(index % job->level.windows) * range.window_bits;
    range.share = (uint32_t)(index / job->level.windows);
    ldpc_arena arena = {.ctx = ctx};
    ldpc_collector collector = {.ctx = ctx, .set = job->set, .limit = job->limit};
    collector.word = LDPC_NEW(&arena, uint32_t, 3 * (size_t)job->limit);
    ldpc_sum_table *table =
        ldpc_sum_table_create(&arena, &job->generator->parity, range.tail, range.window_bits);
    const bool ok = !arena.failed &&
                    ldpc_offer_sums(table, job->generator, &range, &collector, job->budget) &&
                    ldpc_budget_spend(ctx, job->budget, &collector.work);
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_enumerate_words(ldpc_context *ctx, const ldpc_information_sets *sets, ldpc_budget *budget,
                          ldpc_word_set *set)
{
    const uint32_t weight = set->limit;
    const plan p = plan_proof(sets, weight);
    for (uint32_t i = 0; i < p.sets; i++) {
        const ldpc_generator *generator = &sets->generators[i];
        for (uint32_t rows = 1; rows <= rows_of_set(p, i); rows++) {
            level_job job = {generator, plan_level(&generator->parity, rows, weight), budget, set, weight};
            const size_t shares = rows > 1 ? job.level.range.shares : 1;
            if (!ldpc_parallel_for(ctx, job.level.windows * shares, sum_share, &job)) {
                return false;
            }
        }
    }
    return true;
}
