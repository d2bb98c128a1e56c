/*
 * Finds out which error events make up an estimate. It draws failures in proportion to their weights,
 * decodes each again, and counts how often each set of wrong columns turns up.
 */
#include "sim/floor/shares.h"

#include <stdlib.h>
#include <string.h>

enum { TRACED_FAILURES = 2000 };

static int by_share(const void *left, const void *right)
{
    const ldpc_floor_event *a = left;
    const ldpc_floor_event *b = right;
    if (a->share != b->share) {
        return a->share > b->share ? -1 : 1;
    }
    if (a->size != b->size) {
        return a->size < b->size ? -1 : 1;
    }
    uint32_t i = 0;
    while (i + 1 < a->size && a->columns[i] == b->columns[i]) {
        i++;
    }
    return (a->columns[i] > b->columns[i]) - (a->columns[i] < b->columns[i]);
}

/* `keys` are those of the point's events. */
static bool count_event(ldpc_context *ctx, const ldpc_event *event, uint64_t *keys, ldpc_floor_point *point)
{
    uint32_t place = 0;
    while (place < point->event_count && keys[place] != event->key) {
        place++;
    }
    if (place == point->event_count) {
        uint32_t *columns = ldpc_allocate(ctx, event->set.size, sizeof *columns);
        if (columns == NULL) {
            return false;
        }
        memcpy(columns, event->set.columns, event->set.size * sizeof *columns);
        keys[point->event_count++] = event->key;
        point->events[place] = (ldpc_floor_event){columns,       event->set.size,  event->set.odd_checks,
                                                  event->weight, event->rotations, 0};
    }
    point->events[place].share += 1.0 / TRACED_FAILURES;
    return true;
}

void ldpc_clear_shares(ldpc_floor_point *point)
{
    for (uint32_t i = 0; i < point->event_count; i++) {
        ldpc_free(point->events[i].columns);
    }
    ldpc_free(point->events);
    point->events = NULL;
    point->event_count = 0;
}

bool ldpc_list_shares(ldpc_context *ctx, const ldpc_replicate *replicate, ldpc_floor_point *point)
{
    if (replicate->fer == 0) {
        ldpc_clear_shares(point);
        return true;
    }
    ldpc_error_set *sets =
        ldpc_failures_trace(ctx, replicate->setup, &replicate->failures, TRACED_FAILURES, LDPC_BY_WEIGHT,
                            ldpc_sigma_at(replicate->esn0_db), ldpc_hash(replicate->random.state, 0));
    /* A run that is cancelled here keeps the events of the replicate before. */
    if (sets == NULL) {
        return false;
    }
    ldpc_clear_shares(point);
    point->events = ldpc_allocate(ctx, TRACED_FAILURES, sizeof *point->events);
    bool ok = point->events != NULL;
    uint64_t keys[TRACED_FAILURES] = {0};
    for (size_t i = 0; ok && i < TRACED_FAILURES; i++) {
        if (sets[i].size > 0) {
            ldpc_event event;
            ldpc_event_of(replicate->setup, &sets[i], &event);
            ok = count_event(ctx, &event, keys, point);
        }
    }
    if (ok) {
        qsort(point->events, point->event_count, sizeof *point->events, by_share);
    }
    ldpc_free(sets);
    return ok;
}
