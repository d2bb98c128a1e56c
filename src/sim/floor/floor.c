/*
 * The estimate has three stages: a search for events with impulses; a small climb of the ladder, which adds
 * the events that it meets; and the climbs that count, on fresh noise and with the catalogue fixed.
 *
 * Failures of one lineage are correlated, but lineages are nearly independent. So the variance of an estimate
 * is the sum of the squares of their weights (Chan and Lai 2013).
 */
#include <ldpc/floor.h>

#include "base/report.h"
#include "sim/floor/search.h"
#include "sim/floor/shares.h"

#include <stdlib.h>

/* Chains times edges: about a second for a step of the ladder, with 100 iterations of sum-product. */
#define STEP_WORK 1.3e7
enum { LEAST_CHAINS = 1024, MOST_CHAINS = 16384, IMPULSES_PER_CHAIN = 4, CHAINS_PER_LEARNING_CHAIN = 6 };

#define MOST_EFFORT 1e4

/* The limits of the verdicts. */
#define WATERFALL_FER 1e-3
#define LEAST_EFFECTIVE_SAMPLES 20.0
#define MOST_UNLISTED_SHARE 0.3

static const ldpc_choice verdicts[] = {
    {LDPC_FLOOR_TRUSTED, "none", NULL},
    {LDPC_FLOOR_WATERFALL, "waterfall", "this is the waterfall, which is better simulated"},
    {LDPC_FLOOR_FEW_WEIGHTS, "few-weights", "a few samples carry the estimate; more effort may help"},
    {LDPC_FLOOR_NEW_EVENTS, "new-events", "new events keep turning up, so the estimate may be too low"},
};

const ldpc_choices ldpc_floor_verdicts = LDPC_CHOICES("verdict", verdicts);

/* The sums over the climbs for one point. Powers are of the lineages' weights, in units of `unit`. */
typedef struct {
    ldpc_floor_point *point;
    double esn0_db;
    double unit;
    double squares;
    double fourth_powers;
    double listed_weight;
    bool incomplete;
} tally;

typedef struct {
    const ldpc_floor_settings *settings;
    ldpc_testbed testbed;
    ldpc_catalogue catalogue;
    tally *tallies; /* by rising SNR */
    size_t chains;
    uint32_t climbs;
    double foot_db;
    double top_db;
    ldpc_random random;
} estimation;

static int by_snr(const void *left, const void *right)
{
    const double a = ((const tally *)left)->esn0_db;
    const double b = ((const tally *)right)->esn0_db;
    return (a > b) - (a < b);
}

static double chains_for(const ldpc_testbed *testbed)
{
    const ldpc_decoder_settings *decoder = testbed->decoder;
    const double speed = decoder->precision == LDPC_INT8 ? 2 : 1;
    const double cost = (testbed->graph.edges + 1.0) * (decoder->iterations + 50.0) / 150 / speed;
    return fmin(fmax(STEP_WORK / cost, LEAST_CHAINS), MOST_CHAINS);
}

static ldpc_ladder ladder_for(estimation *e, size_t chains, const char *stage)
{
    return (ldpc_ladder){
        .testbed = &e->testbed,
        .catalogue = &e->catalogue,
        .chains = chains,
        .random = {ldpc_random_next(&e->random)},
        .stage = stage,
        .top_db = e->top_db,
        .foot_db = e->foot_db,
    };
}

static bool find_events(ldpc_context *ctx, estimation *e)
{
    if (e->top_db <= e->foot_db) {
        return true;
    }
    /* Far above the waterfall a decoder meets its own limits, and no longer the graph's events. */
    const double sigma = ldpc_sigma_at(fmin(e->top_db, e->foot_db + 3));
    ldpc_ladder ladder = ladder_for(e, e->chains / CHAINS_PER_LEARNING_CHAIN, "learning the events");
    ladder.learning = true;
    bool ok = ldpc_search_codewords(ctx, &e->testbed, &e->catalogue,
                                    (double)e->chains * e->climbs * e->testbed.graph.edges / STEP_WORK, sigma,
                                    ldpc_random_next(&e->random));
    for (uint32_t climb = 0; ok && climb * climb < e->climbs; climb++) {
        ok = ldpc_search_impulses(ctx, &e->testbed, &e->catalogue, e->chains * IMPULSES_PER_CHAIN, sigma,
                                  ldpc_random_next(&e->random)) &&
             ldpc_ladder_start(ctx, &ladder, e->foot_db, ldpc_ladder_foot_frames(&ladder)) &&
             ldpc_ladder_climb(ctx, &ladder, e->top_db);
    }
    ldpc_failures_clear(&ladder.failures);
    return ok;
}

static void add_climb(const ldpc_ladder *ladder, tally *t)
{
    const ldpc_failures *failures = &ladder->failures;
    t->unit = t->unit > 0 ? t->unit : ladder->fer;
    t->point->fer += ladder->fer;
    t->listed_weight += ladder->fer * ladder->listed_share;
    t->incomplete |= !ladder->splitting && ladder->unlisted_share > MOST_UNLISTED_SHARE;
    double lineage = 0;
    for (size_t i = 0; i < failures->count && ladder->fer > 0; i++) {
        const ldpc_failure *failure = failures->items[i];
        t->point->ber += failure->weight * failure->bit_errors / ladder->testbed->payload;
        lineage += failure->weight / t->unit;
        if (i + 1 == failures->count || failures->items[i + 1]->lineage != failure->lineage) {
            t->squares += lineage * lineage;
            t->fourth_powers += pow(lineage, 4);
            lineage = 0;
        }
    }
}

static bool climb(ldpc_context *ctx, estimation *e, bool with_events)
{
    ldpc_ladder ladder = ladder_for(e, e->chains, "estimating");
    bool ok = true;
    bool climbing = false;
    for (tally *t = e->tallies; ok && t < e->tallies + e->settings->point_count; t++) {
        if (t->esn0_db <= e->foot_db) {
            ok = ldpc_ladder_start(ctx, &ladder, t->esn0_db, 2 * e->chains);
        } else {
            ok =
                (climbing || ldpc_ladder_start(ctx, &ladder, e->foot_db, ldpc_ladder_foot_frames(&ladder))) &&
                ldpc_ladder_climb(ctx, &ladder, t->esn0_db);
            climbing = true;
        }
        ok = ok && (!with_events || ldpc_list_shares(ctx, &ladder, t->point));
        add_climb(&ladder, t);
    }
    ldpc_failures_clear(&ladder.failures);
    return ok;
}

static void conclude(const tally *t, uint32_t climbs)
{
    ldpc_floor_point *point = t->point;
    if (point->fer == 0) {
        point->fer_interval.high = 1;
        point->verdict = LDPC_FLOOR_FEW_WEIGHTS;
        return;
    }
    point->listed_share = t->listed_weight / point->fer;
    point->effective_samples = pow(point->fer / t->unit, 2) / t->squares;
    point->fer /= climbs;
    point->ber /= climbs;
    /* Student's quantile, for the few lineages that the variance itself may rest on. */
    const double freedom = t->squares * t->squares / t->fourth_powers;
    const double factor = exp((1.96 + 2.5 / freedom) / sqrt(point->effective_samples));
    point->fer_interval = (ldpc_interval){point->fer / factor, fmin(point->fer * factor, 1)};
    if (point->fer > WATERFALL_FER) {
        point->verdict = LDPC_FLOOR_WATERFALL;
    } else if (t->incomplete) {
        point->verdict = LDPC_FLOOR_NEW_EVENTS;
    } else if (point->effective_samples < LEAST_EFFECTIVE_SAMPLES) {
        point->verdict = LDPC_FLOOR_FEW_WEIGHTS;
    }
}

static bool estimate(ldpc_context *ctx, estimation *e, ldpc_floor_point *points)
{
    const uint32_t count = e->settings->point_count;
    for (uint32_t i = 0; i < count; i++) {
        points[i].ebn0_db = e->settings->ebn0_db[i];
        e->tallies[i] =
            (tally){.point = &points[i], .esn0_db = ldpc_link_esn0(e->testbed.link, points[i].ebn0_db)};
    }
    qsort(e->tallies, count, sizeof *e->tallies, by_snr);
    e->top_db = e->tallies[count - 1].esn0_db;
    const double effort = e->settings->effort > 0 ? e->settings->effort : 1;
    e->climbs = (uint32_t)ceil(effort);
    e->chains = (size_t)fmax(chains_for(&e->testbed) * effort / e->climbs, LEAST_CHAINS / 2.0);
    bool ok = ldpc_ladder_find_foot(ctx, &e->testbed, e->top_db, ldpc_random_next(&e->random), &e->foot_db) &&
              find_events(ctx, e);
    for (uint32_t i = 0; ok && i < e->climbs; i++) {
        ok = climb(ctx, e, i == 0 && e->settings->events);
    }
    for (uint32_t i = 0; ok && i < count; i++) {
        conclude(&e->tallies[i], e->climbs);
    }
    return ok;
}

static bool check_settings(ldpc_context *ctx, const ldpc_floor_settings *settings)
{
    for (uint32_t i = 0; i < settings->point_count; i++) {
        if (!(settings->ebn0_db[i] >= -30 && settings->ebn0_db[i] <= 40)) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "a floor is estimated at an Eb/N0 from -30 to 40 dB, not %g",
                             settings->ebn0_db[i]);
        }
    }
    if (!(settings->effort >= 0 && settings->effort <= MOST_EFFORT)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the effort is from 0 to %g, not %g", MOST_EFFORT,
                         settings->effort);
    }
    return settings->point_count > 0 || LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "no Eb/N0 is given");
}

bool ldpc_floor_estimate(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *decoder,
                         const ldpc_floor_settings *settings, ldpc_floor *result)
{
    *result = (ldpc_floor){0};
    if (!check_settings(ctx, settings) || !ldpc_decoder_check_settings(ctx, decoder) ||
        !ldpc_link_check(ctx, link)) {
        return false;
    }
    ldpc_arena arena = {.ctx = ctx};
    estimation e = {
        .settings = settings,
        .tallies = LDPC_NEW(&arena, tally, settings->point_count),
        .random = ldpc_random_start(settings->seed, 0),
    };
    bool ok =
        !arena.failed && ldpc_testbed_init(&arena, &e.testbed, link, decoder, ldpc_random_next(&e.random));
    result->points = ok ? ldpc_allocate(ctx, settings->point_count, sizeof *result->points) : NULL;
    result->point_count = result->points != NULL ? settings->point_count : 0;
    ok = result->points != NULL && estimate(ctx, &e, result->points);
    if (!ok) {
        ldpc_floor_clear(result);
    }
    ldpc_catalogue_clear(&e.catalogue);
    ldpc_arena_free(&arena);
    return ok;
}

void ldpc_floor_clear(ldpc_floor *result)
{
    for (ldpc_floor_point *point = result->points; result->point_count > 0; result->point_count--, point++) {
        for (uint32_t i = 0; i < point->event_count; i++) {
            ldpc_free(point->events[i].columns);
        }
        ldpc_free(point->events);
    }
    ldpc_free(result->points);
    *result = (ldpc_floor){0};
}
