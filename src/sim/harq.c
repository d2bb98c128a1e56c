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
#include <string.h>

enum { MOST_BLOCK_FRAMES = 512, BLOCK_LLRS = 1 << 22 };

#define WATCH_SECONDS 0.1
/* Blocks grow until a step takes this long. An interruption loses the frames of one step. */
#define STEP_SECONDS 0.25

/* How one frame ended. */
typedef struct {
    ldpc_counts counts;
    size_t round;
} frame_record;

/* One thread's block of frames. */
typedef struct {
    uint8_t *messages;
    float *received; /* the LLRs of all rounds, as they arrive */
    frame_record *records;
    /* The rest is of the frames that are still open, in a row. */
    size_t open_count;
    size_t *open;    /* their places in the block */
    float *combined; /* what has been heard of each column */
    uint8_t *decoded;
    ldpc_outcome *outcomes;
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
    size_t columns;
    size_t total_bits;      /* of all rounds */
    uint32_t *sent_columns; /* of those bits */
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

static void add_round(const simulation *s, workspace *w, size_t round)
{
    const uint32_t end = s->harq->lengths[round];
    const uint32_t start = end - ldpc_harq_round_bits(s->harq, round);
    for (size_t i = 0; i < w->open_count; i++) {
        const float *received = w->received + w->open[i] * s->total_bits;
        float *combined = w->combined + i * s->columns;
        for (uint32_t bit = start; bit < end; bit++) {
            combined[s->sent_columns[bit]] += received[bit];
        }
    }
}

static bool ends(const simulation *s, const ldpc_outcome *outcome, size_t round)
{
    return outcome->converged || round + 1 == s->harq->rounds;
}

/* Marks the frames that end in this round with a message whose codeword is likelier than the one sent. */
static bool find_ml_errors(ldpc_context *ctx, const simulation *s, const ldpc_link *link, workspace *w,
                           size_t round)
{
    const uint32_t sent = ldpc_code_sent(link->code);
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, sent);
    uint8_t *truth = LDPC_NEW(&arena, uint8_t, sent);
    uint8_t *answer = LDPC_NEW(&arena, uint8_t, sent);
    bool ok = !arena.failed && ldpc_link_sent_columns(ctx, link, columns);
    for (size_t i = 0; ok && i < w->open_count; i++) {
        const uint8_t *message = w->messages + w->open[i] * s->payload;
        const uint8_t *decoded = w->decoded + i * s->payload;
        if (!ends(s, &w->outcomes[i], round) || memcmp(message, decoded, s->payload) == 0) {
            continue;
        }
        ok =
            ldpc_link_encode(ctx, link, 1, message, truth) && ldpc_link_encode(ctx, link, 1, decoded, answer);
        double for_truth = 0;
        for (uint32_t bit = 0; bit < sent; bit++) {
            const double llr = w->combined[i * s->columns + columns[bit]];
            for_truth += truth[bit] == answer[bit] ? 0 : truth[bit] != 0 ? -llr : llr;
        }
        w->records[w->open[i]].counts.ml_errors = for_truth < 0;
    }
    ldpc_arena_free(&arena);
    return ok;
}

static bool decode_round(ldpc_context *ctx, const simulation *s, workspace *w, size_t round)
{
    ldpc_code member = *s->link->code;
    ldpc_link link = *s->link;
    link.code = &member;
    ldpc_decoder *decoder = ldpc_code_select(ctx, &member, ldpc_harq_member(s->harq, round))
                                ? ldpc_link_decoder(ctx, &link, s->settings)
                                : NULL;
    const bool ok = decoder != NULL &&
                    ldpc_decode_frames(ctx, decoder, w->open_count, w->combined,
                                       &(ldpc_decoded){.messages = w->decoded, .outcomes = w->outcomes});
    ldpc_decoder_destroy(decoder);
    return ok && (!ldpc_decoder_has_later_stage(s->settings) || find_ml_errors(ctx, s, &link, w, round));
}

/* Records the frames that end in this round, and moves the others to the front. */
static void close_round(const simulation *s, workspace *w, size_t round)
{
    size_t left = 0;
    for (size_t i = 0; i < w->open_count; i++) {
        const ldpc_outcome *outcome = &w->outcomes[i];
        frame_record *record = &w->records[w->open[i]];
        if (!ends(s, outcome, round)) {
            ldpc_count_effort(&record->counts, outcome);
            memmove(w->combined + left * s->columns, w->combined + i * s->columns,
                    s->columns * sizeof *w->combined);
            w->open[left++] = w->open[i];
            continue;
        }
        uint32_t errors = 0;
        for (size_t bit = 0; bit < s->payload; bit++) {
            errors += w->messages[w->open[i] * s->payload + bit] != w->decoded[i * s->payload + bit];
        }
        ldpc_count_frame(&record->counts, outcome, errors, !outcome->converged);
        record->round = round;
    }
    w->open_count = left;
}

static bool run_block(ldpc_context *ctx, void *shared, size_t block, uint32_t worker)
{
    simulation *s = shared;
    const uint64_t left = s->run->max_frames - s->counts->frames;
    const uint64_t skipped = block * s->block_frames;
    if (skipped >= left) {
        return true;
    }
    workspace *w = &s->workspaces[block];
    w->open_count = left - skipped < s->block_frames ? (size_t)(left - skipped) : s->block_frames;
    for (size_t i = 0; i < w->open_count; i++) {
        w->open[i] = i;
        w->records[i] = (frame_record){0};
    }
    memset(w->combined, 0, w->open_count * s->columns * sizeof *w->combined);
    ldpc_context watched = {.threads = 1, .user = s, .cancelled = worker == 0 ? watch_and_is_over : is_over};
    bool ok = ldpc_harq_transmit(&watched, s->link, s->harq, &s->run->channel,
                                 s->run->first_frame + s->counts->frames + skipped, w->open_count,
                                 w->messages, w->received);
    for (size_t round = 0; ok && w->open_count > 0; round++) {
        add_round(s, w, round);
        ok = decode_round(&watched, s, w, round);
        close_round(s, w, round);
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
        const frame_record *record = &s->workspaces[i / s->block_frames].records[i % s->block_frames];
        ldpc_counts_add(s->counts, &record->counts);
        s->rounds[record->round].delivered += 1 - record->counts.frame_errors;
        s->rounds[record->round].failed += record->counts.frame_errors;
    }
}

static bool run_steps(ldpc_context *ctx, simulation *s, uint32_t blocks, size_t most_frames)
{
    /* Belief propagation takes a batch in about the time of one frame, but a later stage takes them singly.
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
        .received = LDPC_NEW(arena, float, frames * s->total_bits),
        .records = LDPC_NEW(arena, frame_record, frames),
        .open = LDPC_NEW(arena, size_t, frames),
        .combined = LDPC_NEW(arena, float, frames * s->columns),
        .decoded = LDPC_NEW(arena, uint8_t, frames * s->payload),
        .outcomes = LDPC_NEW(arena, ldpc_outcome, frames),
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
                    .columns = link->code->matrix->columns,
                    .total_bits = harq->lengths[harq->rounds - 1],
                    .watch_time = ldpc_seconds()};
    const size_t most_frames = (size_t)fmax(
        fmin(BLOCK_LLRS / (double)(s.columns + s.total_bits), MOST_BLOCK_FRAMES), LDPC_BATCH_FRAMES);
    const uint32_t threads = ldpc_thread_count(ctx);
    ldpc_arena arena = {.ctx = ctx};
    s.sent_columns = LDPC_NEW(&arena, uint32_t, s.total_bits);
    s.workspaces = LDPC_NEW(&arena, workspace, threads);
    for (uint32_t i = 0; i < threads && !arena.failed; i++) {
        s.workspaces[i] = new_workspace(&arena, &s, most_frames);
    }
    const bool ok = !arena.failed && ldpc_harq_columns(ctx, link, harq, s.sent_columns) &&
                    run_steps(ctx, &s, threads, most_frames);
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
