#include "design/family/trial.h"

#include "base/random.h"
#include "decode/lanes.h"

#include <math.h>

/* Of a shortened bit. */
#define KNOWN_LLR 1000.0F

enum { DRAWS_PER_WORD = 64 / LDPC_TILT_BITS };

typedef struct {
    const ldpc_blueprint *graph;
    const ldpc_track *track;
    ldpc_graph tanner;
    ldpc_lanes lanes;
    float *log_weights; /* of each frame; minus infinity once it is known to be right */
} trial;

/* Straight from the blocks, which costs next to nothing beside building a matrix and an encoder. */
static bool build_tanner_graph(ldpc_arena *arena, trial *t)
{
    const ldpc_plan *plan = t->graph->plan;
    const uint32_t lift = plan->lift;
    const uint32_t sent_parity = t->track->length - plan->k + t->graph->unsent * lift;
    const uint32_t core_checks = ldpc_core_rows(t->graph) * lift;
    const uint32_t checks = sent_parity > core_checks ? sent_parity : core_checks;
    ldpc_graph *tanner = &t->tanner;
    tanner->nodes = plan->information * lift + checks;
    tanner->max_run_edges = LDPC_RUN_EDGES;
    tanner->rate = plan->k / (double)t->track->length;
    tanner->runs = LDPC_NEW(arena, ldpc_check_run, checks);
    tanner->edge_node = LDPC_NEW(arena, uint32_t, checks * LDPC_ROW_CAPACITY + LDPC_EDGE_LOOKAHEAD);
    ldpc_check_run *run = NULL;
    for (uint32_t check = 0; check < checks && !arena->failed; check++) {
        const ldpc_block_row *row = &t->graph->rows[check / lift];
        if (run == NULL || run->degree != row->degree || (run->checks + 1) * row->degree > LDPC_RUN_EDGES) {
            run = &tanner->runs[tanner->run_count++];
            run->degree = row->degree;
        }
        run->checks++;
        for (const ldpc_block_edge *edge = row->edges; edge < row->edges + row->degree; edge++) {
            tanner->edge_node[tanner->edges++] = edge->column * lift + (check + edge->shift) % lift;
        }
    }
    return !arena->failed;
}

/* Fills the lane's nodes from `first` up to `end`, and returns the log of their weight. */
static float draw_bits(trial *t, ldpc_random *random, uint32_t lane, uint32_t first, uint32_t end)
{
    const ldpc_tilt *tilt = &t->track->tilt;
    const size_t width = t->lanes.width;
    const float scale = t->lanes.vectors.arithmetic.scale;
    float *llrs = (float *)t->lanes.vectors.pool + lane;
    float log_weight = 0;
    for (uint32_t node = first; node < end;) {
        const uint32_t stop = node + DRAWS_PER_WORD < end ? node + DRAWS_PER_WORD : end;
        float sum = 0;
        for (uint64_t bits = ldpc_random_next(random); node < stop; node++, bits >>= LDPC_TILT_BITS) {
            llrs[node * width] = scale * tilt->levels[bits % LDPC_TILT_LEVELS].llr;
            sum += tilt->levels[bits % LDPC_TILT_LEVELS].log_weight;
        }
        log_weight += sum;
    }
    return log_weight;
}

/* Returns the log of its weight. The nodes that are not sent keep their LLRs. */
static float draw_frame(trial *t, uint32_t frame, uint32_t lane)
{
    const ldpc_plan *plan = t->graph->plan;
    const uint32_t unsent = t->graph->unsent * plan->lift;
    const uint32_t parity = plan->information * plan->lift;
    ldpc_random random = ldpc_random_start(t->track->seed, frame);
    const float information = draw_bits(t, &random, lane, unsent, plan->k);
    const float rest = draw_bits(t, &random, lane, parity, parity + t->track->length - plan->k + unsent);
    return information + rest;
}

static void forget_right_frames(const trial *t, ldpc_step step)
{
    ldpc_lane_set failed = 0;
    for (uint32_t node = 0; step.with_wrong_bits != 0 && node < t->graph->plan->k; node++) {
        failed |= t->lanes.vectors.wrong[node];
    }
    for (ldpc_lane_set left = step.ended & ~failed; left != 0; left &= left - 1) {
        t->log_weights[t->lanes.frame[ldpc_first_lane(left)]] = -INFINITY;
    }
}

static void decode(trial *t, uint32_t first, uint32_t count)
{
    const ldpc_plan *plan = t->graph->plan;
    ldpc_lanes *lanes = &t->lanes;
    for (uint32_t i = plan->k * lanes->width; i < plan->information * plan->lift * lanes->width; i++) {
        ((float *)lanes->vectors.pool)[i] = KNOWN_LLR;
    }
    uint32_t drawn = 0;
    while (true) {
        while (ldpc_lanes_load(lanes) && drawn < count) {
            lanes->pool = (ldpc_pool){.first_frame = drawn};
            for (; lanes->pool.end < lanes->width && drawn < count; lanes->pool.end++, drawn++) {
                t->log_weights[drawn] = draw_frame(t, first + drawn, lanes->pool.end);
            }
        }
        if (lanes->busy == 0) {
            return;
        }
        forget_right_frames(t, ldpc_lanes_step(lanes));
    }
}

bool ldpc_run_trial(ldpc_context *ctx, const ldpc_blueprint *graph, const ldpc_track *track, ldpc_span frames,
                    double *errors)
{
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    const uint32_t count = frames.end - frames.first;
    ldpc_arena arena = {.ctx = ctx};
    trial t = {.graph = graph, .track = track, .log_weights = LDPC_NEW(&arena, float, count)};
    const bool ok = build_tanner_graph(&arena, &t) && ldpc_lanes_init(&arena, &t.lanes, &t.tanner, &settings);
    if (ok) {
        decode(&t, frames.first, count);
        /* In the order of the frames, which unlike that of their ends is the same for any width of vector. */
        for (uint32_t i = 0; i < count; i++) {
            *errors += (float)exp((double)t.log_weights[i]);
        }
    }
    ldpc_arena_free(&arena);
    return ok;
}
