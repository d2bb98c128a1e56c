/*
 * Estimates frame error rates that are too low to simulate. This file plans the work, and is the place to
 * start.
 *
 * Failures are common at a low SNR, so the estimate starts where 1% of the frames fail, and raises the SNR
 * in small steps through the requested points. At each step it holds a sample of weighted failures, whose
 * weights add up to the FER. It gets them in two ways: by importance sampling, which shifts the noise toward
 * known error events (mixture.c), and by multilevel splitting, which varies the failures of the step before
 * along Markov chains (splitting.c). One such pass through the SNRs is a replicate (replicate.c), and its
 * size is its number of chains.
 *
 * An error event is a low-weight codeword or a trapping set (events.c). A search (find_events.c) and a small
 * pilot replicate make the first list of them. Each replicate that counts then has fresh noise and a frozen
 * copy of the list, so that it is unbiased. The events that it meets, and those of a further search, show
 * whether the list was complete. Replicates are pooled (tally.c) until every point is precise and no
 * important event is new, or until the allowed work is spent.
 */
#include <ldpc/floor.h>

#include "base/report.h"
#include "sim/floor/find_events.h"
#include "sim/floor/shares.h"
#include "sim/floor/tally.h"

#include <stdlib.h>

/* The effective samples wanted at an effort of 1. They give an interval of about 17% either way. */
#define WANTED_SAMPLES 150.0

/*
 * The chains of all replicates times their cost, at an effort of 1: about a second for each step of the SNR.
 * More steps than USUAL_STEPS get more, because the failures come to descend from ever fewer frames.
 */
#define ALLOWED_WORK 7e6
#define USUAL_STEPS 12.0

/* The first replicate has a third of the allowed chains, within these limits. */
#define LEAST_CHAINS 256.0
#define MOST_FIRST_CHAINS 1536.0

/* Chains times columns in one replicate, which holds its memory to some 300 MB. */
#define MOST_CHAIN_COLUMNS 2e7

/*
 * A replicate has missed events if new ones are expected to add this share to its estimate, or if splitting
 * accounted for this share before its last chain died.
 */
#define MISSED_SHARE 0.3

#define MOST_EFFORT 1e4

typedef struct {
    ldpc_floor_point *point;
    double esn0_db;
    ldpc_tally tally;
    double mixture_share; /* in the last replicate */
    bool is_concluded;    /* the point holds the result of at least one whole replicate */
} point_state;

typedef struct {
    const ldpc_floor_settings *settings;
    double effort;
    ldpc_floor_setup setup;
    ldpc_event_list event_list;
    ldpc_event_list frozen; /* the list as it was when the present replicate began */
    point_state *states;    /* by rising SNR */
    point_state *end;
    double start_db; /* the Es/N0 at which 1% of the frames fail */
    double highest_db;
    uint32_t steps; /* of splitting, from the lowest SNR to the highest */
    ldpc_random random;
} estimation;

static int by_snr(const void *left, const void *right)
{
    const double a = ((const point_state *)left)->esn0_db;
    const double b = ((const point_state *)right)->esn0_db;
    return (a > b) - (a < b);
}

/*
 * Roughly the time that a failed frame takes, in units of one edge under the default decoder. The terms of
 * the sum are counted in iterations of belief propagation.
 */
static double cost_of_chain(const ldpc_floor_setup *setup)
{
    const ldpc_decoder_settings *decoder = setup->decoder;
    const double iterations = decoder->iterations / (decoder->precision == LDPC_FLOAT ? 1.0 : 4.0);
    const double postprocessing =
        6.0 * decoder->search + (decoder->osd ? 100 * pow(3, decoder->osd_order) : 0);
    const double overhead = 30; /* of drawing the noise */
    return (setup->graph.edges + 1.0) * (iterations + postprocessing + overhead) / (100 + overhead);
}

static ldpc_replicate new_replicate(estimation *e, double chains)
{
    return (ldpc_replicate){
        .setup = &e->setup,
        .event_list = &e->event_list,
        .chains = (size_t)chains,
        .random = {ldpc_random_next(&e->random)},
        .highest_db = e->highest_db,
        .start_db = e->start_db,
    };
}

static bool find_events(ldpc_context *ctx, estimation *e, double chains)
{
    /* Far above the waterfall a decoder meets its own limits, and no longer the graph's events. */
    const double sigma = ldpc_sigma_at(fmin(e->highest_db, e->start_db + 3));
    return e->highest_db <= e->start_db || ldpc_find_events(ctx, &e->setup, &e->event_list, (size_t)chains,
                                                            sigma, ldpc_random_next(&e->random));
}

/*
 * The pilot samples the events that it has just found in its own failures, so its estimates are biased and
 * unused.
 */
static bool run_pilot(ldpc_context *ctx, estimation *e, double chains)
{
    ldpc_replicate replicate = new_replicate(e, chains / 3);
    replicate.sampled_events = &e->event_list;
    replicate.stage = "pilot run";
    const bool ok = find_events(ctx, e, 2 * chains) && ldpc_replicate_advance(ctx, &replicate, e->highest_db);
    e->steps = replicate.steps;
    ldpc_failures_clear(&replicate.failures);
    return ok;
}

static bool run_replicate(ldpc_context *ctx, estimation *e, double chains, bool with_events)
{
    ldpc_replicate replicate = new_replicate(e, chains);
    replicate.sampled_events = &e->frozen;
    replicate.stage = "estimating";
    bool ok = ldpc_event_list_freeze(ctx, &e->event_list, &e->frozen);
    for (point_state *s = e->states; ok && s < e->end; s++) {
        ok = ldpc_replicate_advance(ctx, &replicate, s->esn0_db) &&
             (!with_events || ldpc_list_shares(ctx, &replicate, s->point));
        if (ok) {
            ldpc_tally_add(&s->tally, &replicate);
            s->mixture_share = replicate.mixture_share;
            s->tally.missed_events |=
                !replicate.splitting_survived && replicate.splitting_share > MISSED_SHARE;
        }
    }
    ldpc_failures_clear(&replicate.failures);
    ok = ok && find_events(ctx, e, chains / 2);
    for (point_state *s = e->states; ok && s < e->end; s++) {
        const double new_share = ldpc_new_event_share(&e->event_list, &e->frozen, ldpc_sigma_at(s->esn0_db));
        s->tally.missed_events |= new_share * s->mixture_share > MISSED_SHARE;
        ldpc_tally_conclude(&s->tally, s->point);
        s->is_concluded = true;
    }
    return ok;
}

/*
 * The further chains that the least precise point needs. A small replicate is a poor guide to a much larger
 * one.
 */
static double chains_wanted(const estimation *e)
{
    double wanted = 0;
    for (const point_state *s = e->states; s < e->end; s++) {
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

/* Replicates that missed events are likely to be too low. They go, if the next can take their place. */
static void drop_incomplete_replicates(estimation *e, double next_chains)
{
    for (point_state *s = e->states; s < e->end; s++) {
        if (s->tally.missed_events && 2 * next_chains >= s->tally.chains) {
            s->tally = (ldpc_tally){0};
        }
    }
}

/*
 * Runs the pilot, and then replicates until every point is precise. All the sizes here count chains:
 * `affordable` is what an effort of 1 pays for, and `left` is what remains for this run.
 */
static bool run_replicates(ldpc_context *ctx, estimation *e)
{
    const double affordable = ALLOWED_WORK / cost_of_chain(&e->setup);
    const double most = fmax(MOST_CHAIN_COLUMNS / (e->setup.noise_length + 1000.0), LEAST_CHAINS);
    const double first = fmin(fmax(fmin(affordable / 3, MOST_FIRST_CHAINS) * e->effort, LEAST_CHAINS), most);
    bool ok = e->highest_db <= e->start_db || run_pilot(ctx, e, first);
    double left = fmax(affordable * e->effort * pow(fmax(e->steps / USUAL_STEPS, 1), 2), 2 * first);
    const double least = fmax(first / 2, LEAST_CHAINS);
    double largest = 0;
    for (double chains = first; ok && chains >= least;) {
        drop_incomplete_replicates(e, chains);
        ok = run_replicate(ctx, e, floor(chains), e->settings->events && chains > largest);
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
        e->states[i] =
            (point_state){.point = &points[i], .esn0_db = ldpc_link_esn0(e->setup.link, points[i].ebn0_db)};
    }
    qsort(e->states, count, sizeof *e->states, by_snr);
    e->end = e->states + count;
    e->highest_db = e->end[-1].esn0_db;
    return ldpc_find_start_snr(ctx, &e->setup, e->highest_db, ldpc_random_next(&e->random), &e->start_db) &&
           run_replicates(ctx, e);
}

/* A point that no whole replicate has covered gets what the last one found for it, if anything. */
static void conclude_unfinished(estimation *e)
{
    for (point_state *s = e->states; s < e->end; s++) {
        if (!s->is_concluded) {
            if (s->tally.chains > 0) {
                ldpc_tally_conclude(&s->tally, s->point);
            } else {
                s->point->fer = s->point->ber = NAN;
                s->point->fer_interval = (ldpc_interval){0, 1};
            }
            s->point->verdict = LDPC_FLOOR_UNFINISHED;
        }
    }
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
        .states = LDPC_NEW(&arena, point_state, settings->point_count),
        .random = ldpc_random_start(settings->seed, 0),
    };
    bool ok =
        !arena.failed && ldpc_floor_setup_init(&arena, &e.setup, link, decoder, ldpc_random_next(&e.random));
    result->points = ok ? ldpc_allocate(ctx, settings->point_count, sizeof *result->points) : NULL;
    result->point_count = result->points != NULL ? settings->point_count : 0;
    ok = result->points != NULL && estimate(ctx, &e, result->points);
    if (!ok && settings->keep_unfinished && e.end != NULL && ctx->status == LDPC_ERROR_CANCELLED) {
        conclude_unfinished(&e);
    } else if (!ok) {
        ldpc_floor_clear(result);
    }
    ldpc_event_list_clear(&e.event_list);
    ldpc_event_list_clear(&e.frozen);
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
