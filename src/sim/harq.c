/*
 * The simulation of hybrid ARQ. It runs in steps, in each of which every thread takes a block of frames
 * through all their rounds. The frames are then counted in the order of their numbers, so neither the threads
 * nor the size of the blocks changes the counts.
 */
#include <ldpc/harq.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/report.h"
#include "channel/noise.h"
#include "sim/count.h"
#include "sim/throughput.h"

#include <math.h>
#include <stdatomic.h>

enum { MOST_BLOCK_FRAMES = 512, BLOCK_LLRS = 1 << 22 };

#define WATCH_SECONDS 0.1
/* Blocks grow until a step takes this long. An interruption loses the frames of one step. */
#define STEP_SECONDS 0.25

/* One thread's block of frames. */
typedef struct {
    uint8_t *messages;
    float *llrs; /* of all rounds */
    ldpc_decoded decoded;
    ldpc_harq_outcome *ends;
    ldpc_counts *counts; /* of each frame */
    uint8_t *bits[2];    /* of all rounds of one frame: as sent, and as decoded */
} workspace;

typedef struct {
    const ldpc_context *caller;
    const ldpc_link *link;
    const ldpc_harq *harq;
    const ldpc_decoder_settings *settings;
    const ldpc_run *run;
    ldpc_counts *counts;
    ldpc_round_counts *rounds;
    size_t payload;
    size_t total_bits; /* of all rounds */
    size_t block_frames;
    workspace *workspaces; /* one for each block of a step */
    double watch_time;
    atomic_bool ended; /* by the caller's watch */
} simulation;

static bool is_over(void *user)
{
    simulation *s = user;
    return atomic_load(&s->ended) || (s->caller->cancelled != NULL && s->caller->cancelled(s->caller->user));
}

static void watch(simulation *s)
{
    s->watch_time = ldpc_seconds();
    if (s->run->watch != NULL && !atomic_load(&s->ended) && !s->run->watch(s->run->user, s->counts)) {
        atomic_store(&s->ended, true);
    }
}

/* The calling thread's decoder asks this often, so even one slow frame does not keep the watch waiting. */
static bool watch_and_is_over(void *user)
{
    simulation *s = user;
    if (ldpc_seconds() - s->watch_time >= WATCH_SECONDS) {
        watch(s);
    }
    return is_over(s);
}

/* Whether the codeword of a wrong answer is likelier than the one sent, by the rounds that the frame took. */
static bool find_ml_error(ldpc_context *ctx, const simulation *s, const workspace *w, size_t frame)
{
    if (!ldpc_harq_encode(ctx, s->link, s->harq, 1, w->messages + frame * s->payload, w->bits[0]) ||
        !ldpc_harq_encode(ctx, s->link, s->harq, 1, w->decoded.messages + frame * s->payload, w->bits[1])) {
        return false;
    }
    double for_truth = 0;
    for (uint32_t i = 0; i < s->harq->lengths[w->ends[frame].rounds - 1]; i++) {
        const double llr = w->llrs[frame * s->total_bits + i];
        for_truth += w->bits[0][i] == w->bits[1][i] ? 0 : w->bits[0][i] != 0 ? -llr : llr;
    }
    w->counts[frame].ml_errors = for_truth < 0;
    return true;
}

static bool count_frame(ldpc_context *ctx, const simulation *s, const workspace *w, size_t frame)
{
    uint32_t errors = 0;
    for (size_t at = frame * s->payload; at < (frame + 1) * s->payload; at++) {
        errors += w->messages[at] != w->decoded.messages[at];
    }
    const ldpc_harq_outcome *end = &w->ends[frame];
    const ldpc_outcome *last = &w->decoded.outcomes[frame];
    /* The last attempt is counted like any frame, and the earlier ones add their effort. */
    w->counts[frame] = (ldpc_counts){.iterations = end->iterations - last->iterations,
                                     .work = end->work - last->work,
                                     .most_work = end->most_work};
    ldpc_count_frame(&w->counts[frame], last, errors, !last->converged);
    return errors == 0 || !ldpc_decoder_has_later_stage(s->settings) || find_ml_error(ctx, s, w, frame);
}

static bool run_block(ldpc_context *ctx, void *shared, size_t block, uint32_t worker)
{
    simulation *s = shared;
    const uint64_t left = s->run->max_frames - s->counts->frames;
    const uint64_t skipped = block * s->block_frames;
    if (skipped >= left) {
        return true;
    }
    const workspace *w = &s->workspaces[block];
    const size_t frames = left - skipped < s->block_frames ? (size_t)(left - skipped) : s->block_frames;
    const uint64_t first = s->run->first_frame + s->counts->frames + skipped;
    ldpc_context watched = {.threads = 1, .user = s, .cancelled = worker == 0 ? watch_and_is_over : is_over};
    bool ok =
        ldpc_harq_transmit(&watched, s->link, s->harq, &s->run->channel, first, frames, w->messages,
                           w->llrs) &&
        ldpc_harq_decode(&watched, s->link, s->harq, s->settings, frames, w->llrs, &w->decoded, w->ends);
    for (size_t frame = 0; ok && frame < frames; frame++) {
        ok = count_frame(&watched, s, w, frame);
    }
    return ok || atomic_load(&s->ended) || LDPC_FAIL(ctx, watched.status, "%s", watched.message);
}

static bool is_complete(const simulation *s)
{
    const ldpc_run *run = s->run;
    return s->counts->frames >= run->max_frames ||
           (run->frame_errors > 0 && s->counts->frame_errors >= run->frame_errors &&
            (run->first_frame + s->counts->frames) % LDPC_BATCH_FRAMES == 0);
}

static void count_step(simulation *s, uint32_t blocks)
{
    for (size_t i = 0; i < blocks * s->block_frames && !is_complete(s); i++) {
        const workspace *w = &s->workspaces[i / s->block_frames];
        const ldpc_counts *frame = &w->counts[i % s->block_frames];
        ldpc_round_counts *round = &s->rounds[w->ends[i % s->block_frames].rounds - 1];
        ldpc_counts_add(s->counts, frame);
        round->delivered += 1 - frame->frame_errors;
        round->failed += frame->frame_errors;
    }
}

static bool run_steps(ldpc_context *ctx, simulation *s, uint32_t blocks, size_t most_frames)
{
    /* Belief propagation takes a batch in about the time of one frame, but search and OSD take them singly.
     */
    s->block_frames = ldpc_decoder_has_later_stage(s->settings) ? 1 : LDPC_BATCH_FRAMES;
    while (!is_complete(s) && !atomic_load(&s->ended)) {
        const double start = ldpc_seconds();
        if (!ldpc_parallel_for(ctx, blocks, run_block, s)) {
            return false;
        }
        if (!atomic_load(&s->ended)) {
            count_step(s, blocks);
            watch(s);
        }
        if (ldpc_seconds() - start < STEP_SECONDS && 2 * s->block_frames <= most_frames) {
            s->block_frames *= 2;
        }
    }
    return true;
}

static workspace new_workspace(ldpc_arena *arena, const simulation *s, size_t frames)
{
    return (workspace){
        .messages = LDPC_NEW(arena, uint8_t, frames * s->payload),
        .llrs = LDPC_NEW(arena, float, frames * s->total_bits),
        .decoded = {.messages = LDPC_NEW(arena, uint8_t, frames * s->payload),
                    .outcomes = LDPC_NEW(arena, ldpc_outcome, frames)},
        .ends = LDPC_NEW(arena, ldpc_harq_outcome, frames),
        .counts = LDPC_NEW(arena, ldpc_counts, frames),
        .bits = {LDPC_NEW(arena, uint8_t, s->total_bits), LDPC_NEW(arena, uint8_t, s->total_bits)},
    };
}

bool ldpc_harq_simulate(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                        const ldpc_decoder_settings *settings, const ldpc_run *run, ldpc_counts *counts,
                        ldpc_round_counts *rounds)
{
    if (!ldpc_harq_check(ctx, link, harq) || !ldpc_decoder_check_settings(ctx, settings)) {
        return false;
    }
    simulation s = {ctx,
                    link,
                    harq,
                    settings,
                    run,
                    counts,
                    rounds,
                    .payload = ldpc_link_payload(link),
                    .total_bits = harq->lengths[harq->rounds - 1],
                    .watch_time = ldpc_seconds()};
    const size_t most_frames = (size_t)fmax(
        fmin(BLOCK_LLRS / (double)(link->code->matrix->columns + s.total_bits), MOST_BLOCK_FRAMES),
        LDPC_BATCH_FRAMES);
    const uint32_t threads = ldpc_thread_count(ctx);
    ldpc_arena arena = {.ctx = ctx};
    s.workspaces = LDPC_NEW(&arena, workspace, threads);
    for (uint32_t i = 0; i < threads && !arena.failed; i++) {
        s.workspaces[i] = new_workspace(&arena, &s, most_frames);
    }
    const bool ok = !arena.failed && run_steps(ctx, &s, threads, most_frames);
    ldpc_arena_free(&arena);
    return ok;
}

ldpc_harq_result ldpc_harq_summarise(uint32_t payload, const ldpc_counts *counts, const uint32_t *symbols,
                                     const ldpc_round_counts *rounds, size_t count)
{
    if (counts->frames == 0) {
        return (ldpc_harq_result){*counts, NAN, {NAN, NAN}, NAN};
    }
    double all_symbols = 0;
    double all_rounds = 0;
    for (size_t round = 0; round < count; round++) {
        const double ended = (double)(rounds[round].delivered + rounds[round].failed);
        all_symbols += ended * symbols[round];
        all_rounds += ended * (double)(round + 1);
    }
    return (ldpc_harq_result){
        *counts, (double)(counts->frames - counts->frame_errors) * payload / all_symbols,
        ldpc_throughput_interval(payload, symbols, rounds, count), all_rounds / (double)counts->frames};
}

bool ldpc_link_simulate_harq(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                             const ldpc_run *run, const uint32_t *lengths, size_t stages,
                             ldpc_harq_result *result)
{
    if (stages == 0 || run->max_frames == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "HARQ needs a length and a frame");
    }
    const ldpc_harq harq = {lengths, stages, LDPC_COMBINING_INCREMENTAL};
    ldpc_run whole = *run;
    whole.frame_errors = 0;
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *symbols = LDPC_NEW(&arena, uint32_t, stages);
    ldpc_round_counts *rounds = LDPC_NEW(&arena, ldpc_round_counts, stages);
    ldpc_counts counts = {0};
    const bool ok = !arena.failed && ldpc_harq_simulate(ctx, link, &harq, settings, &whole, &counts, rounds);
    if (ok) {
        ldpc_harq_symbols(&harq, link->modulation, symbols);
        *result = ldpc_harq_summarise(ldpc_link_payload(link), &counts, symbols, rounds, stages);
    }
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_simulate_harq(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                        const ldpc_decoder_settings *settings, const ldpc_run *run, const uint32_t *lengths,
                        size_t stages, ldpc_harq_result *result)
{
    return ldpc_link_simulate_harq(ctx, &(ldpc_link){.code = code, .encoder = encoder}, settings, run,
                                   lengths, stages, result);
}
