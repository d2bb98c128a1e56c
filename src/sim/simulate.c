#include <ldpc/simulate.h>

#include "base/clock.h"
#include "base/parallel.h"
#include "base/report.h"
#include "channel/source.h"
#include "code/encoder/encoder_program.h"
#include "decode/receiver.h"
#include "sim/count.h"
#include "sim/ledger.h"
#include "sim/replay.h"

#define WATCH_SECONDS 0.1

/* About a millisecond of decoding lies between two looks at the clock. */
enum { EDGES_BETWEEN_LOOKS = 1 << 19 };

typedef struct {
    const ldpc_link *link;
    const ldpc_decoder_settings *settings;
    const ldpc_run *run;
    ldpc_graph graph;
    ldpc_ledger ledger;
} simulation;

typedef struct {
    simulation *shared;
    ldpc_receiver receiver;
    ldpc_source source;
    ldpc_replay replay; /* only with post-processing */
    ldpc_context *ctx;
    bool is_watcher;
    uint64_t next_frame; /* claimed, and not yet in the pool */
    uint64_t end_frame;
    uint64_t unwatched_edges;
    double watch_time;
} worker;

void ldpc_counts_add(ldpc_counts *total, const ldpc_counts *part)
{
    total->frames += part->frames;
    total->frame_errors += part->frame_errors;
    total->bit_errors += part->bit_errors;
    total->undetected += part->undetected;
    total->iterations += part->iterations;
    total->ml_errors += part->ml_errors;
    total->work += part->work;
    total->most_work = part->most_work > total->most_work ? part->most_work : total->most_work;
}

static bool fill_pool(worker *w)
{
    if (w->next_frame == w->end_frame &&
        !ldpc_ledger_claim(&w->shared->ledger, &w->next_frame, &w->end_frame)) {
        return false;
    }
    ldpc_lanes *lanes = &w->receiver.lanes;
    const uint64_t first = w->next_frame - w->next_frame % lanes->width;
    const uint64_t end = first + lanes->width < w->end_frame ? first + lanes->width : w->end_frame;
    const ldpc_llr_target pool = ldpc_lanes_target(lanes);
    ldpc_source_send(&w->source, first, &pool);
    lanes->pool = (ldpc_pool){
        .next = (uint32_t)(w->next_frame - first),
        .end = (uint32_t)(end - first),
        .first_frame = first,
        .words = w->source.words,
        .shift = first % LDPC_BATCH_FRAMES,
    };
    w->next_frame = end;
    return true;
}

static uint32_t count_bit_errors(const ldpc_receiver *receiver, uint32_t lane)
{
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    uint32_t errors = 0;
    for (uint32_t i = 0; i < receiver->payload; i++) {
        errors += (uint32_t)(vectors->wrong[vectors->graph->information_node[i]] >> lane & 1);
    }
    return errors;
}

static void count_frames(worker *w, ldpc_step step)
{
    ldpc_ledger *ledger = &w->shared->ledger;
    for (ldpc_lane_set left = step.ended; left != 0; left &= left - 1) {
        const uint32_t lane = ldpc_first_lane(left);
        const ldpc_outcome *outcome = &w->receiver.outcomes[lane];
        const uint32_t errors = step.with_wrong_bits >> lane & 1 ? count_bit_errors(&w->receiver, lane) : 0;
        ldpc_ledger_entry *entry = ldpc_ledger_entry_of(ledger, w->receiver.lanes.frame[lane]);
        ldpc_count_frame(&entry->counts, outcome, errors, outcome->undetermined);
        entry->counts.ml_errors += errors > 0 && ldpc_receiver_beat_sent_word(&w->receiver, lane);
        if (entry->counts.frames == entry->frames) {
            ldpc_ledger_settle(ledger, entry);
        }
    }
}

static void watch(worker *w)
{
    simulation *shared = w->shared;
    const double now = ldpc_seconds();
    if (now - w->watch_time >= WATCH_SECONDS && !atomic_load(&shared->ledger.closed)) {
        w->watch_time = now;
        const ldpc_counts total = ldpc_ledger_total(&shared->ledger);
        if (!shared->run->watch(shared->run->user, &total)) {
            atomic_store(&shared->ledger.closed, true);
        }
    }
}

/* One frame may take seconds of post-processing, which asks this often. So the watch runs from here too. */
static bool is_over(void *user)
{
    worker *w = user;
    if (w->is_watcher) {
        watch(w);
    }
    return atomic_load_explicit(&w->shared->ledger.closed, memory_order_relaxed) ||
           !ldpc_may_continue(w->ctx);
}

static ldpc_channel_llrs recall_llrs(void *user, uint32_t lane)
{
    worker *w = user;
    return ldpc_replay_frame(&w->replay, w->receiver.lanes.frame[lane]);
}

static bool decode_until_closed(worker *w)
{
    simulation *shared = w->shared;
    ldpc_lanes *lanes = &w->receiver.lanes;
    ldpc_context step_ctx = {.threads = 1, .user = w, .cancelled = is_over};
    while (ldpc_may_continue(w->ctx)) {
        if (atomic_load_explicit(&shared->ledger.closed, memory_order_relaxed)) {
            return true;
        }
        while (ldpc_lanes_load(lanes) && fill_pool(w)) {
        }
        if (lanes->busy != 0) {
            const ldpc_step step = ldpc_receiver_step(&step_ctx, &w->receiver);
            /* Post-processing that was cut short has not given its answer. */
            if (step_ctx.status == LDPC_OK) {
                count_frames(w, step);
            }
        } else {
            /* Another thread holds the last frames, or the oldest. */
            nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
            w->unwatched_edges = EDGES_BETWEEN_LOOKS;
        }
        w->unwatched_edges += shared->graph.edges + shared->graph.nodes;
        if (w->is_watcher && w->unwatched_edges >= EDGES_BETWEEN_LOOKS) {
            w->unwatched_edges = 0;
            watch(w);
        }
    }
    return false;
}

static bool run_worker(ldpc_context *ctx, void *argument, size_t index, uint32_t number)
{
    (void)index;
    simulation *shared = argument;
    const ldpc_channel *channel = &shared->run->channel;
    const ldpc_kernel kernel = shared->settings->kernel;
    ldpc_arena arena = {.ctx = ctx};
    worker w = {.shared = shared,
                .ctx = ctx,
                .is_watcher = number == 0 && shared->run->watch != NULL,
                .watch_time = ldpc_seconds()};
    ldpc_link sender = *shared->link;
    sender.encoder =
        ldpc_encoder_prefix(&arena, sender.encoder, shared->graph.node_column[shared->graph.nodes - 1] + 1);
    bool ok = sender.encoder != NULL && ldpc_source_init(&arena, &w.source, &sender, channel, kernel) &&
              ldpc_receiver_init(&arena, &w.receiver, shared->link, &shared->graph, shared->settings) &&
              (w.receiver.post.stages == NULL ||
               ldpc_replay_init(&arena, &w.replay, shared->link, channel, kernel, shared->graph.inputs));
    if (ok) {
        w.receiver.lanes.ties_are_erasures = w.source.noise.erases;
        w.receiver.recall_llrs = recall_llrs;
        w.receiver.user = &w;
        ok = decode_until_closed(&w);
    }
    atomic_store(&shared->ledger.closed, true);
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_link_simulate(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                        const ldpc_run *run, ldpc_counts *counts)
{
    if (!ldpc_decoder_check_settings(ctx, settings) || !ldpc_link_check(ctx, link)) {
        return false;
    }
    const uint32_t threads = ldpc_thread_count(ctx);
    simulation shared = {.link = link, .settings = settings, .run = run};
    ldpc_arena arena = {.ctx = ctx};
    bool ok = ldpc_graph_build(&arena, &shared.graph, link->code, link->encoder, settings) &&
              ldpc_ledger_open(&arena, &shared.ledger, run, counts, threads);
    if (ok) {
        ok = ldpc_parallel_for(ctx, threads, run_worker, &shared);
        *counts = shared.ledger.total;
        ldpc_ledger_destroy(&shared.ledger);
    }
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_simulate(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                   const ldpc_decoder_settings *settings, const ldpc_run *run, ldpc_counts *counts)
{
    return ldpc_link_simulate(ctx, &(ldpc_link){.code = code, .encoder = encoder}, settings, run, counts);
}
