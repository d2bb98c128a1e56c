/*
 * Raptor-like extension (Chen, Vakilinia, Divsalar and Wesel 2015). Most edges of the new checks go to a few
 * favoured columns, which the decoder therefore learns first. What is left of each check then helps its other
 * columns directly.
 */
#include "design/extend/codeword_risks.h"
#include "design/extend/draft.h"
#include "design/extend/extension.h"

#include "base/random.h"
#include "base/report.h"

#include <math.h>
#include <stdlib.h>

/* The mean numbers of old columns in a check that is added at this rate. */
typedef struct {
    double rate, favoured, others;
} row_profile;

/* Both were found by simulation at K=500, on regular and irregular mothers of rates 0.5 to 0.9. */
static const double FAVOURED_PER_INFORMATION_BIT = 0.388;
static const row_profile PROFILES[] = {
    {1, 8, 5},         {0.7, 6, 2.1},       {0.55, 4.7, 1.15}, {0.5, 4.4, 1}, {0.357, 2.8, 1},
    {0.25, 1.7, 1.03}, {0.167, 1.25, 1.13}, {0.1, 1.05, 1.13}, {0, 1, 1.1},
};

/* How many fitting columns compete for an edge, and how many columns are tried in search of them. */
enum { CONTENDERS = 16, MAX_TRIES = 4096 };

/*
 * For a low floor, all columns of a mother up to this length compete, lest those of the low-weight codewords
 * be overlooked. That takes quadratic time. So in a longer one, only the columns of those codewords are added
 * to the contest, as many for each edge as hold this many of their ones.
 */
enum { LONGEST_FULL_CONTEST = 4096, RISKY_ONES_FOR_AN_EDGE = 1024 };

/* What all the risk of the low-weight codewords is worth in cycles. On one mother of K=500, 1 did about as
 * well. */
#define RISK_COST 30.0

/* Columns that are used in rounds: each once, before any is used again. */
typedef struct {
    uint32_t *columns;
    uint32_t count;
    uint32_t used;   /* in this round; they stand first */
    uint32_t *place; /* in `columns`, or in the other pool's, for each column of the mother */
    double owed;     /* edges, so that a fractional mean comes out right */
} pool;

typedef struct {
    ldpc_draft draft;
    ldpc_random random;
    ldpc_codeword_risks words;
    bool is_long;
    uint32_t next_risky; /* in words.columns */
    pool favoured, others;
} raptor;

static row_profile profile_at(double rate)
{
    size_t below = 1;
    while (PROFILES[below].rate > rate) {
        below++;
    }
    const row_profile low = PROFILES[below];
    const row_profile high = PROFILES[below - 1];
    const double share = (fmin(rate, 1) - low.rate) / (high.rate - low.rate);
    return (row_profile){rate, low.favoured + share * (high.favoured - low.favoured),
                         low.others + share * (high.others - low.others)};
}

static int by_descending_key(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a < b) - (a > b);
}

/*
 * The favoured columns are those that are never sent, then those of highest degree. Columns of degree 1 stay
 * so where K others remain, because a decoder can drop their checks when they are not sent.
 */
static bool fill_pools(ldpc_arena *arena, raptor *r, const ldpc_extension *extension)
{
    const ldpc_code *mother = extension->mother;
    const uint32_t columns = mother->matrix->columns;
    uint64_t *keys = LDPC_NEW(arena, uint64_t, columns);
    uint32_t *ranked = LDPC_NEW(arena, uint32_t, columns);
    uint32_t *places = LDPC_NEW(arena, uint32_t, columns);
    if (arena->failed) {
        return false;
    }
    uint32_t usable = 0;
    for (uint32_t column = 0; column < columns; column++) {
        const uint32_t degree = ldpc_column_degree(mother->matrix, column);
        keys[column] = (uint64_t)degree << 32 | ~column;
        usable += degree != 1;
    }
    for (uint32_t i = 0; i < mother->pattern.never; i++) {
        keys[mother->pattern.order[i]] |= UINT64_C(1) << 63;
    }
    qsort(keys, columns, sizeof *keys, by_descending_key);
    uint32_t count = 0;
    for (uint32_t i = 0; i < columns; i++) {
        const uint32_t column = ~(uint32_t)keys[i];
        if (usable < extension->k || ldpc_column_degree(mother->matrix, column) != 1) {
            ranked[count++] = column;
        }
    }
    const uint32_t favoured = (uint32_t)lround(FAVOURED_PER_INFORMATION_BIT * extension->k);
    r->favoured = (pool){ranked, favoured, favoured, places, 0.5};
    r->others = (pool){ranked + favoured, count - favoured, count - favoured, places, 0.5};
    return true;
}

/* It stops counting beyond `enough`. */
static double cost_of(const raptor *r, uint32_t column, double enough)
{
    const double risk_left =
        r->words.total > 0 ? RISK_COST * (1 - ldpc_codeword_risks_share(&r->words, column)) : 0;
    return risk_left + ldpc_draft_cycle_cost(&r->draft, column, enough - risk_left);
}

typedef struct {
    uint32_t contenders;
    uint32_t best; /* in the pool */
    double least_cost;
} contest;

static void compete(const raptor *r, const pool *from, uint32_t at, contest *c)
{
    if (ldpc_draft_fits(&r->draft, from->columns[at])) {
        const double cost = cost_of(r, from->columns[at], c->least_cost);
        c->best = cost < c->least_cost ? at : c->best;
        c->least_cost = fmin(cost, c->least_cost);
        c->contenders++;
    }
}

/* They take turns, and only those compete that this round has not used. */
static void add_risky_contenders(raptor *r, const pool *from, contest *c)
{
    const ldpc_codeword_risks *words = &r->words;
    for (uint32_t i = 0, ones = 0; i < words->column_count && ones < RISKY_ONES_FOR_AN_EDGE; i++) {
        const uint32_t column = words->columns[r->next_risky];
        r->next_risky = (r->next_risky + 1) % words->column_count;
        const uint32_t at = from->place[column];
        const bool is_free = at >= from->used && at < from->count && from->columns[at] == column;
        if (is_free) {
            compete(r, from, at, c);
        }
        ones += is_free ? words->column_start[column + 1] - words->column_start[column] : 1;
    }
}

static void start_round(raptor *r, pool *from)
{
    ldpc_random_shuffle(&r->random, from->columns, from->count);
    from->used = 0;
    for (uint32_t at = 0; at < from->count; at++) {
        from->place[from->columns[at]] = at;
    }
}

/* Joins the open row to a column of the pool: one not yet used in this round, if any of those fits. */
static bool join_from(raptor *r, pool *from)
{
    if (from->used == from->count) {
        start_round(r, from);
    }
    const bool has_risks = r->words.total > 0;
    const uint32_t most = has_risks && !r->is_long ? MAX_TRIES : CONTENDERS;
    contest c = {.least_cost = INFINITY};
    for (uint32_t i = 0; i < from->count && i < MAX_TRIES && c.contenders < most && c.least_cost > 0; i++) {
        const uint32_t at = (from->used + i) % from->count;
        if (at == 0 && c.contenders > 0) {
            break;
        }
        compete(r, from, at, &c);
    }
    if (has_risks && r->is_long) {
        add_risky_contenders(r, from, &c);
    }
    if (c.contenders == 0) {
        return false;
    }
    const uint32_t column = from->columns[c.best];
    if (c.best >= from->used) {
        from->columns[c.best] = from->columns[from->used];
        from->place[from->columns[c.best]] = c.best;
        from->place[column] = from->used;
        from->columns[from->used++] = column;
    }
    ldpc_draft_join(&r->draft, column);
    ldpc_codeword_risks_join(&r->words, column, r->draft.open_row);
    return true;
}

static uint32_t edges_due(pool *from, double mean)
{
    const uint32_t edges = (uint32_t)(from->owed + mean);
    from->owed += mean - edges;
    return edges;
}

static void add_check(raptor *r, uint32_t row, uint32_t own_column, row_profile profile)
{
    ldpc_draft_open_row(&r->draft, row);
    for (uint32_t left = edges_due(&r->favoured, profile.favoured); left > 0; left--) {
        if (!join_from(r, &r->favoured)) {
            join_from(r, &r->others);
        }
    }
    for (uint32_t left = edges_due(&r->others, profile.others); left > 0; left--) {
        join_from(r, &r->others);
    }
    ldpc_draft_join(&r->draft, own_column);
}

static row_profile profile_of_row(const ldpc_extension *extension, uint32_t index)
{
    const uint32_t sent = extension->mother->matrix->columns - extension->mother->pattern.never;
    return profile_at((double)extension->k / (sent + index + 1));
}

/* Of the longest member, which the new checks go on from. */
static bool find_words(ldpc_arena *arena, raptor *r, const ldpc_extension *extension)
{
    ldpc_code longest = *extension->mother;
    longest.pattern.punctured = longest.pattern.never;
    return ldpc_codeword_risks_find(arena, &r->words, &longest, extension->settings->seed);
}

ldpc_matrix *ldpc_extend_raptor(ldpc_context *ctx, const ldpc_extension *extension)
{
    const ldpc_matrix *mother = extension->mother->matrix;
    double edges = 2; /* for the rounding of the two pools */
    for (uint32_t i = 0; i < extension->added_bits; i++) {
        const row_profile profile = profile_of_row(extension, i);
        edges += profile.favoured + profile.others + 1;
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_matrix *extended = NULL;
    raptor r = {.random = ldpc_random_start(extension->settings->seed, 0),
                .is_long = mother->columns > LONGEST_FULL_CONTEST};
    if (ldpc_draft_start(&arena, &r.draft, mother, extension->added_bits, (uint64_t)edges) &&
        fill_pools(&arena, &r, extension) &&
        (!extension->settings->low_floor || find_words(&arena, &r, extension))) {
        uint32_t i = 0;
        for (; i < extension->added_bits && ldpc_may_continue(ctx); i++) {
            ldpc_progress(ctx, "adding checks", (double)i / extension->added_bits);
            add_check(&r, mother->rows + i, mother->columns + i, profile_of_row(extension, i));
        }
        extended = i == extension->added_bits ? ldpc_draft_finish(ctx, &r.draft) : NULL;
    }
    ldpc_arena_free(&arena);
    return extended;
}
