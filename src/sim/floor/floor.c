/*
 * Plans an estimate. Searches and a small climb of the ladder fill a catalogue of events. Then come the
 * climbs that count, each on fresh noise and with the catalogue frozen, so that none is biased. What a climb
 * and a further search add to the catalogue shows whether it was complete. Climbs follow one another until
 * every point is precise and no event of weight is new, or until the allowed work is spent.
 *
 * A climb raises the SNR in steps, from the foot, where 1% of the frames fail, through the requested points.
 * Its size is its number of chains: the Markov chains of failures that splitting runs at each step. A lineage
 * is all the failures that descend from one independent frame.
 */
#include <ldpc/floor.h>

#include "base/report.h"
#include "sim/floor/search.h"
#include "sim/floor/shares.h"
#include "sim/floor/tally.h"

#include <stdlib.h>

/* At an effort of 1: an interval of about 17% either way. */
#define WANTED_SAMPLES 150.0

/*
 * The chains of all climbs times their cost, at an effort of 1: about a second for each step of the ladder.
 * A ladder of more than PLAIN_STEPS gets more, because its lineages die out on the way.
 */
#define ALLOWED_WORK 7e6
#define PLAIN_STEPS 12.0

/* The first climb has a third of the allowed chains, within these limits. */
#define LEAST_CHAINS 256.0
#define MOST_FIRST_CHAINS 1536.0

/* Chains times columns in one climb, which holds its memory to some 300 MB. */
#define MOST_CHAIN_COLUMNS 2e7

/*
 * A climb has missed events if new ones are expected to add this part to its estimate, or if the mixture
 * left this part to splitting, and splitting has died out since.
 */
#define MISSED_SHARE 0.3

#define MOST_EFFORT 1e4

typedef struct {
    ldpc_floor_point *point;
    double esn0_db;
    ldpc_tally tally;
    double listed_share; /* in the last climb */
} station;

typedef struct {
    const ldpc_floor_settings *settings;
    double effort;
    ldpc_testbed testbed;
    ldpc_catalogue catalogue;
    ldpc_catalogue frozen;
    station *stations; /* by rising SNR */
    station *end;
    double foot_db;
    double top_db;
    uint32_t steps; /* of splitting, from the foot to the top */
    ldpc_random random;
} estimation;

static int by_snr(const void *left, const void *right)
{
    const double a = ((const station *)left)->esn0_db;
    const double b = ((const station *)right)->esn0_db;
    return (a > b) - (a < b);
}

/* Roughly what a failed frame costs, at 1 for each edge with the default decoder. Terms are iterations. */
static double cost_of_chain(const ldpc_testbed *testbed)
{
    const ldpc_decoder_settings *decoder = testbed->decoder;
    const double iterations = decoder->iterations / (decoder->precision == LDPC_FLOAT ? 1.0 : 4.0);
    const double later_stages = 6.0 * decoder->search + (decoder->osd ? 100 * pow(3, decoder->osd_order) : 0);
    const double noise = 30;
    return (testbed->graph.edges + 1.0) * (iterations + later_stages + noise) / (100 + noise);
}

static ldpc_ladder ladder_for(estimation *e, double chains)
{
    return (ldpc_ladder){
        .testbed = &e->testbed,
        .catalogue = &e->catalogue,
        .chains = (size_t)chains,
        .random = {ldpc_random_next(&e->random)},
        .top_db = e->top_db,
        .foot_db = e->foot_db,
    };
}

static bool search(ldpc_context *ctx, estimation *e, double chains)
{
    /* Far above the waterfall a decoder meets its own limits, and no longer the graph's events. */
    const double sigma = ldpc_sigma_at(fmin(e->top_db, e->foot_db + 3));
    return e->top_db <= e->foot_db || ldpc_search_events(ctx, &e->testbed, &e->catalogue, (size_t)chains,
                                                         sigma, ldpc_random_next(&e->random));
}

/* This climb samples what it has just learnt from the same failures, so its own estimates are of no use. */
static bool learn_events(ldpc_context *ctx, estimation *e, double chains)
{
    ldpc_ladder ladder = ladder_for(e, chains / 3);
    ladder.sampled = &e->catalogue;
    ladder.stage = "learning the events";
    const bool ok = search(ctx, e, 2 * chains) && ldpc_ladder_climb(ctx, &ladder, e->top_db);
    e->steps = ladder.steps;
    ldpc_failures_clear(&ladder.failures);
    return ok;
}

static bool climb(ldpc_context *ctx, estimation *e, double chains, bool with_events)
{
    ldpc_ladder ladder = ladder_for(e, chains);
    ladder.sampled = &e->frozen;
    ladder.stage = "estimating";
    bool ok = ldpc_catalogue_freeze(ctx, &e->catalogue, &e->frozen);
    for (station *s = e->stations; ok && s < e->end; s++) {
        ok = ldpc_ladder_climb(ctx, &ladder, s->esn0_db) &&
             (!with_events || ldpc_list_shares(ctx, &ladder, s->point));
        if (ok) {
            ldpc_tally_add(&s->tally, &ladder);
            s->listed_share = ladder.listed_share;
            s->tally.missed_events |= !ladder.splitting && ladder.unlisted_share > MISSED_SHARE;
        }
    }
    ldpc_failures_clear(&ladder.failures);
    ok = ok && search(ctx, e, chains / 2);
    for (station *s = e->stations; ok && s < e->end; s++) {
        const double growth = ldpc_catalogue_growth(&e->catalogue, &e->frozen, ldpc_sigma_at(s->esn0_db));
        s->tally.missed_events |= growth * s->listed_share > MISSED_SHARE;
        ldpc_tally_conclude(&s->tally, s->point);
    }
    return ok;
}

/* The further chains that the neediest point wants. A small climb is a poor guide to a much larger one. */
static double chains_wanted(const estimation *e)
{
    double wanted = 0;
    for (const station *s = e->stations; s < e->end; s++) {
        const double shortfall = WANTED_SAMPLES * e->effort / fmax(s->point->effective_samples, 1);
        if (s->point->verdict == LDPC_FLOOR_NEW_EVENTS) {
            wanted = fmax(wanted, s->tally.chains * fmin(fmax(shortfall, 1), 2));
        } else if (s->point->verdict != LDPC_FLOOR_WATERFALL && s->point->verdict != LDPC_FLOOR_TOO_DEEP &&
                   shortfall > 1) {
            wanted = fmax(wanted, s->tally.chains * fmin(1.2 * shortfall - 1, 4));
        }
    }
    return wanted;
}

/* Climbs that missed events are likely to be too low. They go, if the next can take their place. */
static void drop_doubtful_climbs(estimation *e, double next_chains)
{
    for (station *s = e->stations; s < e->end; s++) {
        if (s->tally.missed_events && 2 * next_chains >= s->tally.chains) {
            s->tally = (ldpc_tally){0};
        }
    }
}

static bool run_climbs(ldpc_context *ctx, estimation *e)
{
    const double plain = ALLOWED_WORK / cost_of_chain(&e->testbed);
    const double most = fmax(MOST_CHAIN_COLUMNS / (e->testbed.length + 1000.0), LEAST_CHAINS);
    const double first = fmin(fmax(fmin(plain / 3, MOST_FIRST_CHAINS) * e->effort, LEAST_CHAINS), most);
    bool ok = e->top_db <= e->foot_db || learn_events(ctx, e, first);
    double left = fmax(plain * e->effort * pow(fmax(e->steps / PLAIN_STEPS, 1), 2), 2 * first);
    const double least = fmax(first / 2, LEAST_CHAINS);
    double largest = 0;
    for (double chains = first; ok && chains >= least;) {
        drop_doubtful_climbs(e, chains);
        ok = climb(ctx, e, floor(chains), e->settings->events && chains > largest);
        largest = fmax(largest, chains);
        left -= chains;
        const double wanted = chains_wanted(e);
        chains = wanted > 0 ? fmin(fmax(wanted, least), fmin(left, most)) : 0;
    }
    return ok;
}

static bool estimate(ldpc_context *ctx, estimation *e, ldpc_floor_point *points)
{
    const uint32_t count = e->settings->point_count;
    for (uint32_t i = 0; i < count; i++) {
        points[i].ebn0_db = e->settings->ebn0_db[i];
        e->stations[i] =
            (station){.point = &points[i], .esn0_db = ldpc_link_esn0(e->testbed.link, points[i].ebn0_db)};
    }
    qsort(e->stations, count, sizeof *e->stations, by_snr);
    e->end = e->stations + count;
    e->top_db = e->end[-1].esn0_db;
    return ldpc_ladder_find_foot(ctx, &e->testbed, e->top_db, ldpc_random_next(&e->random), &e->foot_db) &&
           run_climbs(ctx, e);
}

static bool check_settings(ldpc_context *ctx, const ldpc_link *link, const ldpc_floor_settings *settings)
{
    if (link->modulation != LDPC_BPSK) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_ARGUMENT,
            "a floor is estimated for BPSK only, whose error rates are also those of QPSK at the same Eb/N0");
    }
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
    if (!check_settings(ctx, link, settings) || !ldpc_decoder_check_settings(ctx, decoder) ||
        !ldpc_link_check(ctx, link)) {
        return false;
    }
    ldpc_arena arena = {.ctx = ctx};
    estimation e = {
        .settings = settings,
        .effort = settings->effort > 0 ? settings->effort : 1,
        .stations = LDPC_NEW(&arena, station, settings->point_count),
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
    ldpc_catalogue_clear(&e.frozen);
    ldpc_arena_free(&arena);
    return ok;
}

void ldpc_floor_clear(ldpc_floor *result)
{
    for (uint32_t i = 0; i < result->point_count; i++) {
        ldpc_clear_shares(&result->points[i]);
    }
    ldpc_free(result->points);
    *result = (ldpc_floor){0};
}
