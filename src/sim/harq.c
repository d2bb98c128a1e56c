#include <ldpc/harq.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/report.h"
#include "channel/link.h"
#include "channel/source.h"
#include "sim/count.h"
#include "sim/throughput.h"

#include <math.h>
#include <string.h>

enum { MOST_BLOCK_FRAMES = 512, LEAST_BLOCK_FRAMES = 64, BLOCK_LLRS = 1 << 22 };

/* One thread's frames, those still in play first, and the counts of the frames that ended at each stage. */
typedef struct {
    uint8_t *messages;
    float *llrs;
    uint8_t *decoded;
    ldpc_outcome *outcomes;
    ldpc_counts *ended;
} workspace;

typedef struct {
    const ldpc_link *link;
    const ldpc_decoder_settings *settings;
    const ldpc_run *run;
    const uint32_t *lengths;
    size_t stages;
    size_t k; /* the payload */
    size_t block_frames;
    uint64_t done;
    workspace *workspaces;
    ldpc_round_tally *tallies;
} protocol;

/* Counts the frames that end at this stage, and moves the others to the front. Returns how many those are. */
static size_t settle(const protocol *p, workspace *w, size_t stage, size_t frames)
{
    const size_t columns = p->link->code->matrix->columns;
    ldpc_counts *counts = &w->ended[stage];
    size_t left = 0;
    for (size_t frame = 0; frame < frames; frame++) {
        const ldpc_outcome *outcome = &w->outcomes[frame];
        if (!outcome->converged && stage + 1 < p->stages) {
            ldpc_count_effort(counts, outcome);
            memmove(w->messages + left * p->k, w->messages + frame * p->k, p->k);
            memmove(w->llrs + left * columns, w->llrs + frame * columns, columns * sizeof *w->llrs);
            left++;
            continue;
        }
        uint32_t errors = 0;
        for (size_t at = frame * p->k; at < (frame + 1) * p->k; at++) {
            errors += w->messages[at] != w->decoded[at];
        }
        ldpc_count_frame(counts, outcome, errors, !outcome->converged);
    }
    return left;
}

/* The link of one round, whose code is put in `member`. */
static bool select_round(ldpc_context *ctx, const protocol *p, size_t stage, ldpc_code *member,
                         ldpc_link *link)
{
    *member = *p->link->code;
    *link = *p->link;
    link->code = member;
    return ldpc_code_select(ctx, member, p->lengths[stage]);
}

/* Counts the frames that end at this stage with a message whose codeword is likelier than the one sent. */
static bool count_ml_errors(ldpc_context *ctx, const protocol *p, const ldpc_link *link, workspace *w,
                            size_t stage, size_t frames)
{
    const uint32_t sent = p->lengths[stage];
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, sent);
    uint8_t *truth = LDPC_NEW(&arena, uint8_t, sent);
    uint8_t *answer = LDPC_NEW(&arena, uint8_t, sent);
    bool ok = !arena.failed && ldpc_link_sent_columns(ctx, link, columns);
    for (size_t frame = 0, at = 0; ok && frame < frames; frame++, at += p->k) {
        if ((!w->outcomes[frame].converged && stage + 1 < p->stages) ||
            memcmp(w->messages + at, w->decoded + at, p->k) == 0) {
            continue;
        }
        ok = ldpc_link_encode(ctx, link, 1, w->messages + at, truth) &&
             ldpc_link_encode(ctx, link, 1, w->decoded + at, answer);
        double for_truth = 0;
        for (uint32_t i = 0; i < sent; i++) {
            const double llr = w->llrs[frame * link->code->matrix->columns + columns[i]];
            for_truth += truth[i] == answer[i] ? 0 : truth[i] != 0 ? -llr : llr;
        }
        w->ended[stage].ml_errors += for_truth < 0;
    }
    ldpc_arena_free(&arena);
    return ok;
}

static bool decode_round(ldpc_context *ctx, const protocol *p, workspace *w, size_t stage, size_t frames)
{
    ldpc_code member;
    ldpc_link link;
    ldpc_decoder *decoder =
        select_round(ctx, p, stage, &member, &link) ? ldpc_link_decoder(ctx, &link, p->settings) : NULL;
    const bool ok = decoder != NULL &&
                    ldpc_decode_frames(ctx, decoder, frames, w->llrs,
                                       &(ldpc_decoded){.messages = w->decoded, .outcomes = w->outcomes});
    ldpc_decoder_destroy(decoder);
    return ok &&
           (!ldpc_decoder_has_later_stage(p->settings) || count_ml_errors(ctx, p, &link, w, stage, frames));
}

/* The channel is drawn once for the whole codeword; each member's decoder hears only the bits that it sends.
 */
static bool run_block(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    const protocol *p = shared;
    workspace *w = &p->workspaces[worker];
    const uint64_t first = p->done + index * p->block_frames;
    if (first >= p->run->max_frames) {
        return true;
    }
    size_t frames =
        p->run->max_frames - first < p->block_frames ? (size_t)(p->run->max_frames - first) : p->block_frames;
    if (!ldpc_transmit_rounds(ctx, p->link, (ldpc_rounds){p->lengths, p->stages}, &p->run->channel,
                              p->run->first_frame + first, frames, w->messages, w->llrs)) {
        return false;
    }
    for (size_t stage = 0; frames > 0; stage++) {
        if (!decode_round(ctx, p, w, stage, frames)) {
            return false;
        }
        frames = settle(p, w, stage, frames);
    }
    return true;
}

static ldpc_counts ended_at(const protocol *p, uint32_t threads, size_t stage)
{
    ldpc_counts counts = {0};
    for (uint32_t i = 0; i < threads; i++) {
        ldpc_counts_add(&counts, &p->workspaces[i].ended[stage]);
    }
    return counts;
}

static ldpc_harq_result summarise(const protocol *p, uint32_t threads)
{
    ldpc_harq_result result = {0};
    double uses = 0;
    uint32_t symbols = 0;
    for (size_t stage = 0; stage < p->stages; stage++) {
        const ldpc_counts ended = ended_at(p, threads, stage);
        ldpc_counts_add(&result.counts, &ended);
        symbols += ldpc_modulation_symbols(p->link->modulation,
                                           p->lengths[stage] - (stage > 0 ? p->lengths[stage - 1] : 0));
        p->tallies[stage] =
            (ldpc_round_tally){symbols, ended.frames - ended.frame_errors, ended.frame_errors};
        uses += (double)ended.frames * symbols;
        result.transmissions += (double)ended.frames * (double)(stage + 1);
    }
    result.transmissions /= (double)result.counts.frames;
    result.throughput = (double)(result.counts.frames - result.counts.frame_errors) * (double)p->k / uses;
    result.throughput_interval = ldpc_throughput_interval((uint32_t)p->k, p->tallies, p->stages);
    return result;
}

static bool check_protocol(ldpc_context *ctx, const protocol *p)
{
    for (size_t stage = 0; stage < p->stages; stage++) {
        ldpc_code member;
        ldpc_link link;
        if (stage > 0 && p->lengths[stage] <= p->lengths[stage - 1]) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                             "HARQ lengths count all the bits sent so far, so they ascend");
        }
        if (!select_round(ctx, p, stage, &member, &link) || !ldpc_link_check(ctx, &link)) {
            return false;
        }
    }
    return (p->stages > 0 && p->run->max_frames > 0) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "HARQ needs a length and a frame");
}

bool ldpc_link_simulate_harq(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                             const ldpc_run *run, const uint32_t *lengths, size_t stages,
                             ldpc_harq_result *result)
{
    if (!ldpc_link_check_parts(ctx, link)) {
        return false;
    }
    const size_t columns = link->code->matrix->columns;
    const size_t block =
        (size_t)fmax(fmin(BLOCK_LLRS / (double)columns, MOST_BLOCK_FRAMES), LEAST_BLOCK_FRAMES);
    protocol p = {link, settings, run, lengths, stages, ldpc_link_payload(link), block, 0, NULL, NULL};
    if (!check_protocol(ctx, &p)) {
        return false;
    }
    const uint32_t threads = ldpc_thread_count(ctx);
    ldpc_arena arena = {.ctx = ctx};
    p.tallies = LDPC_NEW(&arena, ldpc_round_tally, stages);
    p.workspaces = LDPC_NEW(&arena, workspace, threads);
    for (uint32_t i = 0; i < threads && !arena.failed; i++) {
        p.workspaces[i] =
            (workspace){LDPC_NEW(&arena, uint8_t, block * p.k), LDPC_NEW(&arena, float, block *columns),
                        LDPC_NEW(&arena, uint8_t, block * p.k), LDPC_NEW(&arena, ldpc_outcome, block),
                        LDPC_NEW(&arena, ldpc_counts, stages)};
    }
    bool ok = !arena.failed;
    for (bool wanted = true; ok && wanted && p.done < run->max_frames; p.done += threads * block) {
        ok = ldpc_parallel_for(ctx, threads, run_block, &p);
        *result = summarise(&p, threads);
        wanted = run->watch == NULL || run->watch(run->user, &result->counts);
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
