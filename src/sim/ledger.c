#include "sim/ledger.h"

#include "base/report.h"
#include "channel/noise.h"

#include <inttypes.h>

/* How far the others can run ahead of a slow frame, for each thread. A power of two. */
enum { BATCHES_PER_THREAD = 1024 };

#define LAST_FRAME (UINT64_C(1) << 63)

static bool is_complete(const ldpc_ledger *ledger, uint64_t counted_end)
{
    const bool enough_errors = ledger->frame_errors > 0 && ledger->total.frame_errors >= ledger->frame_errors;
    return enough_errors || counted_end >= ledger->end_frame;
}

bool ldpc_ledger_open(ldpc_arena *arena, ldpc_ledger *ledger, const ldpc_run *run, const ldpc_counts *so_far,
                      uint32_t threads)
{
    if (run->first_frame >= LAST_FRAME || so_far->frames >= LAST_FRAME - run->first_frame) {
        return LDPC_FAIL(arena->ctx, LDPC_ERROR_ARGUMENT, "frame numbers end at %" PRIu64, LAST_FRAME);
    }
    const uint64_t first = run->first_frame + so_far->frames;
    uint32_t capacity = BATCHES_PER_THREAD;
    while (capacity < BATCHES_PER_THREAD * threads) {
        capacity *= 2;
    }
    *ledger = (ldpc_ledger){
        .entries = LDPC_NEW(arena, ldpc_ledger_entry, capacity),
        .capacity = capacity,
        .oldest_batch = first / LDPC_BATCH_FRAMES,
        .next_frame = first,
        .end_frame =
            run->max_frames < LAST_FRAME - run->first_frame ? run->first_frame + run->max_frames : LAST_FRAME,
        .frame_errors = run->frame_errors,
        .total = *so_far,
    };
    atomic_init(&ledger->closed, is_complete(ledger, first));
    return !arena->failed && (pthread_mutex_init(&ledger->lock, NULL) == 0 ||
                              LDPC_FAIL(arena->ctx, LDPC_ERROR_MEMORY, "out of memory for a lock"));
}

void ldpc_ledger_destroy(ldpc_ledger *ledger)
{
    pthread_mutex_destroy(&ledger->lock);
}

ldpc_ledger_entry *ldpc_ledger_entry_of(ldpc_ledger *ledger, uint64_t frame)
{
    return &ledger->entries[frame / LDPC_BATCH_FRAMES & (ledger->capacity - 1)];
}

bool ldpc_ledger_claim(ldpc_ledger *ledger, uint64_t *first, uint64_t *end)
{
    pthread_mutex_lock(&ledger->lock);
    const uint64_t batch = ledger->next_frame / LDPC_BATCH_FRAMES;
    const bool claimed =
        ledger->next_frame < ledger->end_frame && batch - ledger->oldest_batch < ledger->capacity;
    if (claimed) {
        const uint64_t batch_end = (batch + 1) * LDPC_BATCH_FRAMES;
        *first = ledger->next_frame;
        *end = batch_end < ledger->end_frame ? batch_end : ledger->end_frame;
        ledger->next_frame = *end;
        ldpc_ledger_entry_of(ledger, *first)->frames = (uint32_t)(*end - *first);
    }
    pthread_mutex_unlock(&ledger->lock);
    return claimed;
}

void ldpc_ledger_settle(ldpc_ledger *ledger, ldpc_ledger_entry *entry)
{
    pthread_mutex_lock(&ledger->lock);
    entry->settled = true;
    while (!atomic_load(&ledger->closed)) {
        ldpc_ledger_entry *oldest = ldpc_ledger_entry_of(ledger, ledger->oldest_batch * LDPC_BATCH_FRAMES);
        if (!oldest->settled) {
            break;
        }
        ldpc_counts_add(&ledger->total, &oldest->counts);
        *oldest = (ldpc_ledger_entry){0};
        if (is_complete(ledger, ++ledger->oldest_batch * LDPC_BATCH_FRAMES)) {
            atomic_store(&ledger->closed, true);
        }
    }
    pthread_mutex_unlock(&ledger->lock);
}

ldpc_counts ldpc_ledger_total(ldpc_ledger *ledger)
{
    pthread_mutex_lock(&ledger->lock);
    const ldpc_counts total = ledger->total;
    pthread_mutex_unlock(&ledger->lock);
    return total;
}
