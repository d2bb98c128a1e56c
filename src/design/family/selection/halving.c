/*
 * Successive halving: each round simulates the candidates that are left, drops
 * the worse half, and gives the rest half as many frames again in the next. The errors come from the
 * family's own decoder, by importance sampling where it allows, at a few test points spread over the stage's
 * members. All candidates with as many unsent bits meet the same frames, so little of their difference is
 * luck.
 *
 * A candidate's score is a sum over the points, of its errors over the geometric mean of all candidates,
 * times its floor penalty, all to a power that makes its weakest member count most.
 */
#include "design/family/selection/halving.h"

#include "base/parallel.h"
#include "base/random.h"
#include "base/report.h"
#include "design/family/expand.h"
#include "design/family/tuning.h"

#include <ldpc/simulate.h>

#include <math.h>
#include <stdlib.h>

/* A member, and the noise that it meets. */
typedef struct {
    uint32_t length;
    uint64_t seed;
    double esn0_db;
    ldpc_biased_noise noise;
} test_point;

typedef struct {
    uint32_t candidate;
    double errors[MOST_SIMULATED_MEMBERS]; /* so far, at each point */
    double score;
} tally;

typedef struct {
    const ldpc_halving *halving;
    const ldpc_family_candidate *candidates;
    tally *tallies; /* best first */
    uint32_t left;  /* of the candidates */
    test_point *points;
    uint32_t point_count;
    ldpc_trial_range frames; /* of this round */
} selection;

bool ldpc_try_member(ldpc_context *ctx, const ldpc_base_graph *family, uint32_t length,
                     const ldpc_biased_trial *trial, double *errors)
{
    const ldpc_plan *plan = family->plan;
    const uint32_t unsent = family->unsent * plan->lift;
    const uint32_t first_parity = plan->information * plan->lift;
    const uint32_t sent_parity = length - plan->k + unsent;
    const uint32_t core_checks = ldpc_core_rows(family) * plan->lift;
    const ldpc_trial_range sent[] = {{unsent, plan->k}, {first_parity, first_parity + sent_parity}};
    const ldpc_trial_code code = {.qc = family->qc,
                                  .checks = sent_parity > core_checks ? sent_parity : core_checks,
                                  .information = plan->k,
                                  .shortened = {plan->k, first_parity},
                                  .sent = sent,
                                  .sent_ranges = LDPC_COUNT(sent)};
    return ldpc_run_biased_trial(ctx, &code, trial, errors);
}

/* Importance sampling knows only belief propagation in floats, with the rows as the members bring them. */
static bool can_bias(const ldpc_plan *plan)
{
    const ldpc_decoder_settings *decoder = &plan->decoder;
    return decoder->precision == LDPC_FLOAT && decoder->schedule == LDPC_FLOODING &&
           !ldpc_decoder_has_later_stage(decoder);
}

static ldpc_decoder_settings affordable_decoder(ldpc_decoder_settings decoder)
{
    decoder.search = decoder.search < MOST_SELECTION_SEARCH ? decoder.search : MOST_SELECTION_SEARCH;
    decoder.osd_order =
        decoder.osd_order < MOST_SELECTION_OSD_ORDER ? decoder.osd_order : MOST_SELECTION_OSD_ORDER;
    return decoder;
}

static bool simulate_receiver(ldpc_context *ctx, const ldpc_base_graph *family, const test_point *point,
                              ldpc_trial_range frames, double *errors)
{
    const ldpc_decoder_settings decoder = affordable_decoder(family->plan->decoder);
    const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, point->esn0_db, point->seed),
                          .first_frame = frames.first,
                          .max_frames = frames.end - frames.first};
    ldpc_code code = {0};
    ldpc_counts counts = {0};
    const bool expanded =
        ldpc_base_graph_expand(ctx, family, &code) && ldpc_code_select(ctx, &code, point->length);
    ldpc_encoder *encoder = expanded ? ldpc_encoder_create(ctx, code.matrix) : NULL;
    const ldpc_link link = {.code = &code, .encoder = encoder, .crc = family->plan->crc};
    const bool ok = encoder != NULL && ldpc_link_simulate(ctx, &link, &decoder, &run, &counts);
    const double weight = ldpc_decoder_has_later_stage(&decoder) ? UNDETECTED_ERROR_WEIGHT : 1;
    *errors += (double)(counts.frame_errors - counts.undetected) + weight * (double)counts.undetected;
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return ok;
}

static bool simulate(ldpc_context *ctx, const ldpc_base_graph *family, const test_point *point,
                     ldpc_trial_range frames, double *errors)
{
    if (!can_bias(family->plan)) {
        return simulate_receiver(ctx, family, point, frames, errors);
    }
    const ldpc_biased_trial trial = {&family->plan->decoder, &point->noise, point->seed, frames};
    return ldpc_try_member(ctx, family, point->length, &trial, errors);
}

static const ldpc_planned_member *member_of_point(const selection *s, size_t point)
{
    const ldpc_member_range members = s->halving->members;
    const size_t place = point > 0 ? point * (members.end - members.first - 1) / (s->point_count - 1) : 0;
    return &s->candidates[0].family.plan->members[members.first + place];
}

/* Pilot runs move the Es/N0, in shrinking steps, to where the first candidate has about the FER of the
 * selection. */
static bool set_point(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const selection *s = shared;
    const ldpc_base_graph *family = &s->candidates[0].family;
    const ldpc_planned_member *member = member_of_point(s, index);
    test_point *point = &s->points[index];
    const double db_per_nat = family->plan->profile.db_per_nat_of_fer * ldpc_waterfall_width(family->plan);
    const double fer = family->plan->profile.selection_fer;
    double esn0_db = 10 * log10(member->esn0) - db_per_nat * log(SELECTION_FER / WORKING_FER);
    point->length = member->length;
    for (uint32_t pilot = 0;; pilot++) {
        point->seed = ldpc_hash(ldpc_hash(s->halving->seed, index), pilot);
        point->esn0_db = round(100 * esn0_db) / 100;
        ldpc_biased_noise_fill(&point->noise, point->esn0_db, member->length);
        if (pilot == PILOT_RUNS) {
            return true;
        }
        double errors = 0.5; /* so that a run without any has a logarithm */
        if (!simulate(ctx, family, point, (ldpc_trial_range){0, PILOT_FRAMES}, &errors)) {
            return false;
        }
        esn0_db += db_per_nat * log(errors / PILOT_FRAMES / fer) * 2 / (pilot + 2);
    }
}

/* One candidate at one point. The longest members come first, so that the threads end together. */
static bool simulation_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const selection *s = shared;
    tally *t = &s->tallies[index % s->left];
    const size_t point = s->point_count - 1 - index / s->left;
    return simulate(ctx, &s->candidates[t->candidate].family, &s->points[point], s->frames,
                    &t->errors[point]);
}

static int by_score(const void *first, const void *second)
{
    const tally *a = first;
    const tally *b = second;
    if (a->score != b->score) {
        return a->score < b->score ? -1 : 1;
    }
    return a->candidate < b->candidate ? -1 : 1;
}

static void rank_candidates(selection *s)
{
    /* The mean of the logs, which one bad candidate does not sway. */
    double usual[MOST_SIMULATED_MEMBERS] = {0};
    for (const tally *t = s->tallies; t < s->tallies + s->left; t++) {
        for (uint32_t point = 0; point < s->point_count; point++) {
            usual[point] += log1p(t->errors[point]) / s->left;
        }
    }
    for (tally *t = s->tallies; t < s->tallies + s->left; t++) {
        double sum = 0;
        for (uint32_t point = 0; point < s->point_count; point++) {
            sum += exp(WEAK_MEMBER_POWER * (log1p(t->errors[point]) - usual[point]));
        }
        t->score = (float)(sum * pow(s->candidates[t->candidate].floor_penalty, WEAK_MEMBER_POWER));
    }
    qsort(s->tallies, s->left, sizeof *s->tallies, by_score);
}

static bool run_rounds(ldpc_context *ctx, selection *s, uint32_t kept)
{
    const ldpc_halving *halving = s->halving;
    const uint32_t candidates = s->left;
    for (uint32_t frames = halving->frames; s->left > kept; frames += frames / 2) {
        const double done = 1 - log2(s->left) / log2(candidates);
        ldpc_progress(ctx, "designing",
                      halving->progress_from + done * (halving->progress_to - halving->progress_from));
        s->frames = (ldpc_trial_range){s->frames.end, s->frames.end + frames};
        if (!ldpc_parallel_for(ctx, s->left * s->point_count, simulation_task, s)) {
            return false;
        }
        rank_candidates(s);
        s->left = (s->left + 1) / 2;
    }
    return true;
}

bool ldpc_select_by_halving(ldpc_context *ctx, const ldpc_halving *halving,
                            const ldpc_family_candidate *candidates, uint32_t count, uint32_t kept,
                            uint32_t *winners)
{
    const uint32_t members = halving->members.end - halving->members.first;
    ldpc_arena arena = {.ctx = ctx};
    selection s = {.halving = halving, .candidates = candidates, .left = count};
    s.point_count = members < MOST_SIMULATED_MEMBERS ? members : MOST_SIMULATED_MEMBERS;
    s.points = LDPC_NEW(&arena, test_point, s.point_count);
    s.tallies = LDPC_NEW(&arena, tally, count);
    for (uint32_t i = 0; !arena.failed && i < count; i++) {
        s.tallies[i].candidate = i;
    }
    const bool ok =
        !arena.failed && ldpc_parallel_for(ctx, s.point_count, set_point, &s) && run_rounds(ctx, &s, kept);
    for (uint32_t i = 0; ok && i < kept; i++) {
        winners[i] = s.tallies[i].candidate;
    }
    ldpc_arena_free(&arena);
    return ok;
}
