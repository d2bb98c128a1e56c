/*
 * Keeps the error events that matter most, ranked by their distance from the sent word. For each new set of
 * columns, a bisection finds the least error amplitude on those columns that makes the decoder fail, while
 * all other bits are received without noise (Cole, Wilson, Hall and Giallorenzi 2006). The squared distance
 * to that point of failure predicts how likely the event is. The ranking only steers the sampling: a poor
 * one costs precision, and adds no bias.
 */
#include "sim/floor/events.h"

#include <ldpc/qc.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BISECTIONS = 4, BISECTION_ITERATIONS = 50 };

/*
 * The events may have this many columns in all for each edge of the graph. Then computing the mixture's
 * density for a frame takes less time than a failed decoding.
 */
enum { COLUMNS_PER_EDGE = 128, MAX_EVENTS = 30000 };

/*
 * Without noise on the other bits, sets with many odd checks look likelier than they are. So each odd check
 * takes this much off the logarithm of the probability. Fitted to the shares of the events of three codes of
 * 500 to 1000 bits, near a FER of 1e-6.
 */
#define ODD_CHECK_NATS 2.0

/* Events matter up to this multiple of the least distance, plus this margin. */
#define DISTANCE_FACTOR 2.0
#define DISTANCE_MARGIN 8.0
#define MAX_AMPLITUDE 5.0

typedef struct {
    const ldpc_floor_setup *setup;
    ldpc_event *events;
    double greatest_distance;
    double sigma;
} bisection;

/* The greatest amplitude that is known to decode, and the least that is known to fail. */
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

static uint64_t key_of_rotation(const ldpc_error_set *set, uint32_t lift, uint32_t rotation)
{
    uint64_t key = 0;
    for (uint32_t i = 0; i < set->size; i++) {
        key += ldpc_hash(0, ldpc_qc_rotate(set->columns[i], lift, rotation));
    }
    return key;
}

void ldpc_event_of(const ldpc_floor_setup *setup, const ldpc_error_set *set, ldpc_event *event)
{
    /* Of the rotations that bring a column of the first block to that block's start, take the least key. */
    const uint32_t lift = setup->lift;
    uint32_t best_rotation = 0;
    uint32_t ties = 1;
    *event = (ldpc_event){.set = *set, .amplitude = 1};
    for (uint32_t i = 0; i < set->size && set->columns[i] / lift == set->columns[0] / lift; i++) {
        const uint32_t rotation = lift - set->columns[i] % lift;
        const uint64_t key = key_of_rotation(set, lift, rotation);
        if (i == 0 || key < event->key) {
            event->key = key;
            best_rotation = rotation;
            ties = 1;
        } else {
            ties += key == event->key;
        }
    }
    event->rotations = lift / ties;
    for (uint32_t i = 0; i < set->size; i++) {
        event->set.columns[i] = ldpc_qc_rotate(set->columns[i], lift, best_rotation);
        event->weight += setup->sent[set->columns[i]];
    }
    qsort(event->set.columns, set->size, sizeof *set->columns, by_column);
}

void ldpc_impulse_noise(const ldpc_floor_setup *setup, const ldpc_error_set *set, double amplitude,
                        ldpc_trial *trial)
{
    /* Equal LLRs of this part of the mean carry about as much information as noisy ones. */
    const double background = fmin(fmax(trial->sigma, 0.6), 1);
    for (uint32_t i = 0; i < setup->noise_length; i++) {
        trial->noise[i] = (float)((background - 1) / trial->sigma);
    }
    for (uint32_t i = 0; i < set->size; i++) {
        if (setup->sent[set->columns[i]]) {
            trial->noise[set->columns[i]] = (float)(-amplitude / trial->sigma);
        }
    }
}

static double odd_check_penalty(const ldpc_event *event, double sigma)
{
    return 2 * sigma * sigma * ODD_CHECK_NATS * event->set.odd_checks;
}

/* One step of the bisection. It leaves an amplitude of 0 where the event is too far away to matter. */
static ldpc_trial_request bisect(void *shared, ldpc_trial *trial)
{
    const bisection *p = shared;
    ldpc_event *event = &p->events[trial->index];
    bracket *b = trial->state;
    if (trial->decodings == 0) {
        *b = (bracket){
            1, fmin(sqrt(fmax(p->greatest_distance - odd_check_penalty(event, p->sigma), 0) / event->weight),
                    MAX_AMPLITUDE)};
        if ((event->set.odd_checks == 0 && !p->setup->crc_is_in_code) || b->fails <= 1) {
            event->amplitude = b->fails >= 1;
            return LDPC_TRIAL_DONE;
        }
        event->amplitude = b->fails;
    } else if (trial->decodings == 1 && !trial->failed) {
        event->amplitude = 0;
        return LDPC_TRIAL_DONE;
    } else {
        *(trial->failed ? &b->fails : &b->decodes) = event->amplitude;
        event->amplitude = (b->decodes + b->fails) / 2;
    }
    trial->sigma = p->sigma;
    ldpc_impulse_noise(p->setup, &event->set, event->amplitude, trial);
    return trial->decodings > BISECTIONS ? LDPC_TRIAL_DONE : LDPC_TRIAL_DECODE;
}

static double greatest_distance_of(const ldpc_event_list *event_list)
{
    if (event_list->full) {
        return event_list->events[event_list->count - 1].distance;
    }
    return event_list->count == 0 ? INFINITY
                                  : DISTANCE_FACTOR * event_list->events[0].distance + DISTANCE_MARGIN;
}

/* Writes the events that were never offered before, once each, and counts them. Both arrays have room. */
static size_t take_new(const ldpc_floor_setup *setup, ldpc_event_list *event_list, const ldpc_error_set *sets,
                       size_t count, ldpc_event *events)
{
    size_t unknown = 0;
    for (size_t i = 0; i < count; i++) {
        if (sets[i].size > 0) {
            ldpc_event_of(setup, &sets[i], &events[unknown]);
            unknown += events[unknown].weight > 0 &&
                       bsearch(&events[unknown].key, event_list->tried, event_list->tried_count,
                               sizeof(uint64_t), by_key) == NULL;
        }
    }
    qsort(events, unknown, sizeof *events, by_event_key);
    size_t distinct = 0;
    for (size_t i = 0; i < unknown; i++) {
        if (distinct == 0 || events[i].key != events[distinct - 1].key) {
            event_list->tried[event_list->tried_count++] = events[i].key;
            memmove(&events[distinct++], &events[i], sizeof *events);
        }
    }
    qsort(event_list->tried, event_list->tried_count, sizeof(uint64_t), by_key);
    return distinct;
}

static bool make_room(ldpc_context *ctx, ldpc_event_list *c, size_t more)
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

static void keep_nearest(const ldpc_floor_setup *setup, ldpc_event_list *event_list)
{
    qsort(event_list->events, event_list->count, sizeof(ldpc_event), by_distance);
    size_t columns = 0;
    for (size_t i = 0; i < event_list->count; i++) {
        columns += (size_t)event_list->events[i].rotations * event_list->events[i].weight;
        if (i + 1 == MAX_EVENTS || columns > (size_t)COLUMNS_PER_EDGE * setup->graph.edges) {
            event_list->count = i + 1;
            event_list->full = true;
        }
    }
}

bool ldpc_event_list_offer(ldpc_context *ctx, const ldpc_floor_setup *setup, ldpc_event_list *event_list,
                           const ldpc_error_set *sets, size_t count, double sigma)
{
    if (!make_room(ctx, event_list, count)) {
        return false;
    }
    bisection p = {setup, event_list->events + event_list->count, greatest_distance_of(event_list), sigma};
    const ldpc_trials trials = {
        .step = bisect,
        .shared = &p,
        .count = take_new(setup, event_list, sets, count, p.events),
        .state_bytes = sizeof(bracket),
        .iterations = BISECTION_ITERATIONS,
    };
    if (!ldpc_trials_run(ctx, setup, &trials)) {
        return false;
    }
    for (size_t i = 0; i < trials.count; i++) {
        ldpc_event *event = &p.events[i];
        if (event->amplitude > 0) {
            event->is_new = true;
            event->distance =
                event->weight * event->amplitude * event->amplitude + odd_check_penalty(event, sigma);
            memmove(&event_list->events[event_list->count++], event, sizeof *event);
        }
    }
    keep_nearest(setup, event_list);
    return true;
}

bool ldpc_event_list_freeze(ldpc_context *ctx, ldpc_event_list *event_list, ldpc_event_list *frozen)
{
    ldpc_event_list_clear(frozen);
    frozen->events = ldpc_allocate(ctx, event_list->count, sizeof *frozen->events);
    for (size_t i = 0; frozen->events != NULL && i < event_list->count; i++) {
        event_list->events[i].is_new = false;
        frozen->events[frozen->count++] = event_list->events[i];
    }
    return frozen->events != NULL;
}

/* In units of an event at the distance `unit`. */
static double likelihood_of(const ldpc_event_list *event_list, bool is_new, double unit, double sigma)
{
    double sum = 0;
    for (size_t i = 0; i < event_list->count; i++) {
        const ldpc_event *event = &event_list->events[i];
        sum += event->is_new == is_new
                   ? event->rotations * exp((unit - event->distance) / (2 * sigma * sigma))
                   : 0;
    }
    return sum;
}

double ldpc_new_event_share(const ldpc_event_list *event_list, const ldpc_event_list *frozen, double sigma)
{
    if (event_list->count == 0) {
        return 0;
    }
    const double unit = event_list->events[0].distance;
    return likelihood_of(event_list, true, unit, sigma) /
           fmax(likelihood_of(frozen, false, unit, sigma), DBL_MIN);
}

void ldpc_event_list_clear(ldpc_event_list *event_list)
{
    ldpc_free(event_list->events);
    ldpc_free(event_list->tried);
    *event_list = (ldpc_event_list){0};
}
