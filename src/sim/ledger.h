/*
 * Hands batches of frames to threads, and adds up their counts in the order of the frames. The total thus
 * never depends on which thread was quicker, and a run cannot end on the frames that decode first.
 */
#ifndef LDPC_SIM_LEDGER_H
#define LDPC_SIM_LEDGER_H

#include "base/memory.h"

#include <ldpc/simulate.h>

#include <pthread.h>
#include <stdatomic.h>

/* The thread that claimed a batch owns its entry until it settles it. */
typedef struct {
    _Alignas(64) ldpc_counts counts;
    uint32_t frames; /* of the batch that belong to the run */
    bool settled;
} ldpc_ledger_entry;

typedef struct {
    pthread_mutex_t lock;
    ldpc_ledger_entry *entries; /* a ring */
    uint32_t capacity;
    uint64_t oldest_batch; /* the first that is not in the total */
    uint64_t next_frame;
    uint64_t end_frame;
    uint64_t frame_errors;
    ldpc_counts total;
    atomic_bool closed;
} ldpc_ledger;

bool ldpc_ledger_open(ldpc_arena *arena, ldpc_ledger *ledger, const ldpc_run *run, const ldpc_counts *so_far,
                      uint32_t threads);
void ldpc_ledger_destroy(ldpc_ledger *ledger);

/* Claims the frames from *first up to *end, all of one batch. False when none are free for now. */
bool ldpc_ledger_claim(ldpc_ledger *ledger, uint64_t *first, uint64_t *end);

ldpc_ledger_entry *ldpc_ledger_entry_of(ldpc_ledger *ledger, uint64_t frame);

/* Takes an entry whose frames have all been counted. Closes the ledger when the run is complete. */
void ldpc_ledger_settle(ldpc_ledger *ledger, ldpc_ledger_entry *entry);

ldpc_counts ldpc_ledger_total(ldpc_ledger *ledger);

#endif
