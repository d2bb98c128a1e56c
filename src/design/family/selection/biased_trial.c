/*
 * Importance sampling: frames meet noise under which they fail more often, and each failure counts with the
 * ratio of its true probability to its biased one. Only the all-zero word is sent, which stands for all, as
 * the channel and the decoder are symmetric. So no encoder is needed, nor even a matrix, and a search can
 * afford a trial of every code that it makes.
 */
#include "design/family/selection/biased_trial.h"

#include "base/random.h"
#include "base/report.h"
#include "decode/lanes.h"

#include <math.h>

/* Of a shortened bit. */
#define KNOWN_LLR 1000.0F

enum { DRAWS_PER_WORD = 64 / LDPC_BIASED_NOISE_BITS };

typedef struct {
    const ldpc_trial_code *code;
    const ldpc_biased_trial *trial;
    ldpc_graph graph;
    ldpc_lanes lanes;
    float *log_weights; /* of each frame; minus infinity once it is known to be right */
} sampler;

/* The checks of a run are updated together, which a layered schedule allows only for independent ones. */
static void add_check(sampler *s, const ldpc_circulant *row, uint32_t degree, uint32_t offset)
{
    ldpc_graph *graph = &s->graph;
    const uint32_t lift = s->code->qc.lift;
    const ldpc_check_run last =
        graph->run_count > 0 ? graph->runs[graph->run_count - 1] : (ldpc_check_run){0};
    if (last.degree != degree || (last.checks + 1) * degree > LDPC_RUN_EDGES ||
        s->trial->decoder->schedule != LDPC_FLOODING) {
        graph->runs[graph->run_count++].degree = degree;
    }
    graph->runs[graph->run_count - 1].checks++;
    graph->max_run_edges = degree > graph->max_run_edges ? degree : graph->max_run_edges;
    for (uint32_t i = 0; i < degree; i++) {
        graph->edge_node[graph->edges++] = row[i].column * lift + (offset + row[i].shift) % lift;
    }
}

static bool build_graph(ldpc_arena *arena, sampler *s)
{
    const ldpc_trial_code *code = s->code;
    const ldpc_qc *qc = &code->qc;
    uint32_t sent = 0;
    for (uint32_t i = 0; i < code->sent_ranges; i++) {
        sent += code->sent[i].end - code->sent[i].first;
    }
    s->graph = (ldpc_graph){
        .nodes = (qc->columns - qc->rows) * qc->lift + code->checks,
        .max_run_edges = LDPC_RUN_EDGES,
        .rate = code->information / (double)sent,
        .runs = LDPC_NEW(arena, ldpc_check_run, code->checks),
        .edge_node = LDPC_NEW(arena, uint32_t, qc->count * qc->lift + LDPC_EDGE_LOOKAHEAD),
    };
    for (uint32_t first = 0, end = 0; first < qc->count && !arena->failed; first = end) {
        const uint32_t row = qc->circulants[first].row;
        while (end < qc->count && qc->circulants[end].row == row) {
            end++;
        }
        for (uint32_t z = 0; z < qc->lift && row * qc->lift + z < code->checks; z++) {
            add_check(s, &qc->circulants[first], end - first, z);
        }
    }
    return !arena->failed;
}

/* Fills these nodes of a lane, and returns the log of their weight. */
static float draw_bits(sampler *s, ldpc_random *random, uint32_t lane, ldpc_trial_range nodes)
{
    const ldpc_biased_noise *noise = s->trial->noise;
    const size_t width = s->lanes.width;
    const float scale = s->lanes.vectors.arithmetic.scale;
    float *llrs = (float *)s->lanes.vectors.pool + lane;
    float log_weight = 0;
    for (uint32_t node = nodes.first; node < nodes.end;) {
        const uint32_t stop = node + DRAWS_PER_WORD < nodes.end ? node + DRAWS_PER_WORD : nodes.end;
        float sum = 0;
        for (uint64_t bits = ldpc_random_next(random); node < stop; node++, bits >>= LDPC_BIASED_NOISE_BITS) {
            llrs[node * width] = scale * noise->levels[bits % LDPC_BIASED_NOISE_LEVELS].llr;
            sum += noise->levels[bits % LDPC_BIASED_NOISE_LEVELS].log_weight;
        }
        log_weight += sum;
    }
    return log_weight;
}

/* Returns the log of its weight. The nodes that are not sent keep their LLRs. */
static float draw_frame(sampler *s, uint32_t frame, uint32_t lane)
{
    ldpc_random random = ldpc_random_start(s->trial->seed, frame);
    float log_weight = 0;
    for (uint32_t i = 0; i < s->code->sent_ranges; i++) {
        log_weight += draw_bits(s, &random, lane, s->code->sent[i]);
    }
    return log_weight;
}

static void forget_right_frames(const sampler *s, ldpc_step step)
{
    ldpc_lane_set failed = 0;
    for (uint32_t node = 0; step.with_wrong_bits != 0 && node < s->code->information; node++) {
        failed |= s->lanes.vectors.wrong[node];
    }
    for (ldpc_lane_set left = step.ended & ~failed; left != 0; left &= left - 1) {
        s->log_weights[s->lanes.frame[ldpc_first_lane(left)]] = -INFINITY;
    }
}

static bool decode(ldpc_context *ctx, sampler *s, uint32_t first, uint32_t count)
{
    ldpc_lanes *lanes = &s->lanes;
    const ldpc_trial_range shortened = s->code->shortened;
    for (uint32_t i = shortened.first * lanes->width; i < shortened.end * lanes->width; i++) {
        ((float *)lanes->vectors.pool)[i] = KNOWN_LLR;
    }
    uint32_t drawn = 0;
    while (ldpc_may_continue(ctx)) {
        while (ldpc_lanes_load(lanes) && drawn < count) {
            lanes->pool = (ldpc_pool){.first_frame = drawn};
            for (; lanes->pool.end < lanes->width && drawn < count; lanes->pool.end++, drawn++) {
                s->log_weights[drawn] = draw_frame(s, first + drawn, lanes->pool.end);
            }
        }
        if (lanes->busy == 0) {
            return true;
        }
        forget_right_frames(s, ldpc_lanes_step(lanes));
    }
    return false;
}

bool ldpc_run_biased_trial(ldpc_context *ctx, const ldpc_trial_code *code, const ldpc_biased_trial *trial,
                           double *errors)
{
    if (trial->decoder->precision != LDPC_FLOAT) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "importance sampling needs a decoder in floats");
    }
    const uint32_t count = trial->frames.end - trial->frames.first;
    ldpc_arena arena = {.ctx = ctx};
    sampler s = {.code = code, .trial = trial, .log_weights = LDPC_NEW(&arena, float, count)};
    const bool ok = build_graph(&arena, &s) && ldpc_lanes_init(&arena, &s.lanes, &s.graph, trial->decoder) &&
                    decode(ctx, &s, trial->frames.first, count);
    /* In the order of the frames, which unlike that of their ends is the same for any width of vector. */
    for (uint32_t i = 0; ok && i < count; i++) {
        *errors += (float)exp((double)s.log_weights[i]);
    }
    ldpc_arena_free(&arena);
    return ok;
}
