/*
 * Ranks sets of columns by how far the received word must move toward them before the decoder fails, which a
 * bisection finds (Cole, Wilson, Hall and Giallorenzi 2006). The ranking only steers the sampling: a poor one
 * costs precision, and adds no bias.
 */
#include "sim/floor/events.h"

#include <ldpc/qc.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BISECTIONS = 4, PROBE_ITERATIONS = 50 };

/* With this many columns for each edge of the graph, a mixture's density costs less than a failed decoding.
 */
enum { COLUMNS_PER_EDGE = 128, MAX_EVENTS = 30000 };

/*
 * The quiet frame of a probe flatters sets with many odd checks, so each adds this many nats. Fitted to the
 * shares of the events of three codes of 500 to 1000 bits, near a FER of 1e-6.
 */
#define ODD_CHECK_NATS 2.0

/* Events matter up to this multiple of the least distance, plus this margin. */
#define REACH_FACTOR 2.0
#define REACH_MARGIN 8.0
#define MAX_DEPTH 5.0

typedef struct {
    const ldpc_testbed *testbed;
    ldpc_event *events;
    double reach;
    double sigma;
} probing;

typedef struct {
    double decodes;
    double fails;
} bracket;

static int by_column(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static int by_key(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static int by_event_key(const void *left, const void *right)
{
    return by_key(&((const ldpc_event *)left)->key, &((const ldpc_event *)right)->key);
}

static int by_distance(const void *left, const void *right)
{
    const double a = ((const ldpc_event *)left)->distance;
    const double b = ((const ldpc_event *)right)->distance;
    return a != b ? (a > b) - (a < b) : by_event_key(left, right);
}

static uint64_t key_of_rotation(const ldpc_error_set *set, uint32_t lift, uint32_t steps)
{
    uint64_t key = 0;
    for (uint32_t i = 0; i < set->size; i++) {
        key += ldpc_hash(0, ldpc_qc_rotate(set->columns[i], lift, steps));
    }
    return key;
}

void ldpc_event_of(const ldpc_testbed *testbed, const ldpc_error_set *set, ldpc_event *event)
{
    /* Of the rotations that bring a column of the first block to that block's start, take the least key. */
    const uint32_t lift = testbed->lift;
    uint32_t best_steps = 0;
    uint32_t ties = 1;
    *event = (ldpc_event){.set = *set, .depth = 1};
    for (uint32_t i = 0; i < set->size && set->columns[i] / lift == set->columns[0] / lift; i++) {
        const uint32_t steps = lift - set->columns[i] % lift;
        const uint64_t key = key_of_rotation(set, lift, steps);
        if (i == 0 || key < event->key) {
            event->key = key;
            best_steps = steps;
            ties = 1;
        } else {
            ties += key == event->key;
        }
    }
    event->copies = lift / ties;
    for (uint32_t i = 0; i < set->size; i++) {
        event->set.columns[i] = ldpc_qc_rotate(set->columns[i], lift, best_steps);
        event->sent += testbed->sent[set->columns[i]];
    }
    qsort(event->set.columns, set->size, sizeof *set->columns, by_column);
}

void ldpc_push_set(const ldpc_testbed *testbed, const ldpc_error_set *set, double depth, ldpc_trial *trial)
{
    /* Equal LLRs of this part of the mean carry about as much information as noisy ones. */
    const double background = fmin(fmax(trial->sigma, 0.6), 1);
    for (uint32_t i = 0; i < testbed->length; i++) {
        trial->noise[i] = (float)((background - 1) / trial->sigma);
    }
    for (uint32_t i = 0; i < set->size; i++) {
        if (testbed->sent[set->columns[i]]) {
            trial->noise[set->columns[i]] = (float)(-depth / trial->sigma);
        }
    }
}

static double handicap(const ldpc_event *event, double sigma)
{
    return 2 * sigma * sigma * ODD_CHECK_NATS * event->set.odd_checks;
}

/* Leaves a depth of 0 where the event is out of reach. */
static ldpc_trial_request probe(void *shared, ldpc_trial *trial)
{
    const probing *p = shared;
    ldpc_event *event = &p->events[trial->index];
    bracket *b = trial->state;
    if (trial->decodings == 0) {
        *b = (bracket){1, fmin(sqrt(fmax(p->reach - handicap(event, p->sigma), 0) / event->sent), MAX_DEPTH)};
        if ((event->set.odd_checks == 0 && !p->testbed->crc_corrects) || b->fails <= 1) {
            event->depth = b->fails >= 1;
            return LDPC_TRIAL_DONE;
        }
        event->depth = b->fails;
    } else if (trial->decodings == 1 && !trial->failed) {
        event->depth = 0;
        return LDPC_TRIAL_DONE;
    } else {
        *(trial->failed ? &b->fails : &b->decodes) = event->depth;
        event->depth = (b->decodes + b->fails) / 2;
    }
    trial->sigma = p->sigma;
    ldpc_push_set(p->testbed, &event->set, event->depth, trial);
    return trial->decodings > BISECTIONS ? LDPC_TRIAL_DONE : LDPC_TRIAL_DECODE;
}

static double reach_of(const ldpc_catalogue *catalogue)
{
    if (catalogue->full) {
        return catalogue->events[catalogue->count - 1].distance;
    }
    return catalogue->count == 0 ? INFINITY : REACH_FACTOR * catalogue->events[0].distance + REACH_MARGIN;
}

/* Writes the events that were never offered before, once each, and counts them. Both arrays have room. */
static size_t take_new(const ldpc_testbed *testbed, ldpc_catalogue *catalogue, const ldpc_error_set *sets,
                       size_t count, ldpc_event *events)
{
    size_t unknown = 0;
    for (size_t i = 0; i < count; i++) {
        if (sets[i].size > 0) {
            ldpc_event_of(testbed, &sets[i], &events[unknown]);
            unknown +=
                events[unknown].sent > 0 && bsearch(&events[unknown].key, catalogue->tried,
                                                    catalogue->tried_count, sizeof(uint64_t), by_key) == NULL;
        }
    }
    qsort(events, unknown, sizeof *events, by_event_key);
    size_t distinct = 0;
    for (size_t i = 0; i < unknown; i++) {
        if (distinct == 0 || events[i].key != events[distinct - 1].key) {
            catalogue->tried[catalogue->tried_count++] = events[i].key;
            memmove(&events[distinct++], &events[i], sizeof *events);
        }
    }
    qsort(catalogue->tried, catalogue->tried_count, sizeof(uint64_t), by_key);
    return distinct;
}

static bool make_room(ldpc_context *ctx, ldpc_catalogue *c, size_t more)
{
    ldpc_event *events = ldpc_grow(ctx, c->events, &c->capacity, c->count + more + 1, sizeof *events);
    if (events == NULL) {
        return false;
    }
    c->events = events;
    uint64_t *tried = ldpc_grow(ctx, c->tried, &c->tried_capacity, c->tried_count + more + 1, sizeof *tried);
    c->tried = tried != NULL ? tried : c->tried;
    return tried != NULL;
}

static void keep_nearest(const ldpc_testbed *testbed, ldpc_catalogue *catalogue)
{
    qsort(catalogue->events, catalogue->count, sizeof(ldpc_event), by_distance);
    size_t columns = 0;
    for (size_t i = 0; i < catalogue->count; i++) {
        columns += (size_t)catalogue->events[i].copies * catalogue->events[i].sent;
        if (i + 1 == MAX_EVENTS || columns > (size_t)COLUMNS_PER_EDGE * testbed->graph.edges) {
            catalogue->count = i + 1;
            catalogue->full = true;
        }
    }
}

bool ldpc_catalogue_offer(ldpc_context *ctx, const ldpc_testbed *testbed, ldpc_catalogue *catalogue,
                          const ldpc_error_set *sets, size_t count, double sigma)
{
    if (!make_room(ctx, catalogue, count)) {
        return false;
    }
    probing p = {testbed, catalogue->events + catalogue->count, reach_of(catalogue), sigma};
    const ldpc_trials trials = {
        .step = probe,
        .shared = &p,
        .count = take_new(testbed, catalogue, sets, count, p.events),
        .state_bytes = sizeof(bracket),
        .iterations = PROBE_ITERATIONS,
    };
    if (!ldpc_trials_run(ctx, testbed, &trials)) {
        return false;
    }
    for (size_t i = 0; i < trials.count; i++) {
        ldpc_event *event = &p.events[i];
        if (event->depth > 0) {
            event->is_new = true;
            event->distance = event->sent * event->depth * event->depth + handicap(event, sigma);
            memmove(&catalogue->events[catalogue->count++], event, sizeof *event);
        }
    }
    keep_nearest(testbed, catalogue);
    return true;
}

bool ldpc_catalogue_freeze(ldpc_context *ctx, ldpc_catalogue *catalogue, ldpc_catalogue *frozen)
{
    ldpc_catalogue_clear(frozen);
    frozen->events = ldpc_allocate(ctx, catalogue->count, sizeof *frozen->events);
    for (size_t i = 0; frozen->events != NULL && i < catalogue->count; i++) {
        catalogue->events[i].is_new = false;
        frozen->events[frozen->count++] = catalogue->events[i];
    }
    return frozen->events != NULL;
}

/* In units of an event at the distance `unit`. */
static double likelihood_of(const ldpc_catalogue *catalogue, bool is_new, double unit, double sigma)
{
    double sum = 0;
    for (size_t i = 0; i < catalogue->count; i++) {
        const ldpc_event *event = &catalogue->events[i];
        sum +=
            event->is_new == is_new ? event->copies * exp((unit - event->distance) / (2 * sigma * sigma)) : 0;
    }
    return sum;
}

double ldpc_catalogue_growth(const ldpc_catalogue *catalogue, const ldpc_catalogue *frozen, double sigma)
{
    if (catalogue->count == 0) {
        return 0;
    }
    const double unit = catalogue->events[0].distance;
    return likelihood_of(catalogue, true, unit, sigma) /
           fmax(likelihood_of(frozen, false, unit, sigma), DBL_MIN);
}

void ldpc_catalogue_clear(ldpc_catalogue *catalogue)
{
    ldpc_free(catalogue->events);
    ldpc_free(catalogue->tried);
    *catalogue = (ldpc_catalogue){0};
}
