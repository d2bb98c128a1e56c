/*
 * The design of a rate-compatible family: one lifted protograph (base_graph.h) whose first rows are a good
 * code at every rate. No one measure predicts a short code's errors, so cheap estimates make candidates, and
 * simulation chooses among them.
 *
 * profile.c gives the starting values that suit the decoder. plan.c fixes the lift, the size of the core, and
 * a few members that stand for all rates, numbered from the highest rate down. stages.c then orders the work.
 * First weights.c tunes the starting values on rough drafts. Then come the core with the middle rates, the
 * rows of the lower rates in bands, all shifts again, and last some extra edges. Each stage starts from the
 * best family so far, and candidate.c makes variants of it with those of these steps that the stage needs:
 *
 *   protograph/  places the edges, by annealing an estimate of the Es/N0 that the members need in the
 *                waterfall: thresholds by density evolution, and a penalty for density.
 *   lifting/     gives each new edge the shift that closes the least harmful cycles.
 *   small_sets/  anneals the shifts against the small codewords and trapping sets of the core, and adds edges
 *                that make the remaining ones heavier.
 *   codewords/   takes the place of small_sets/ in the extension rows, where the decoder has post-processing.
 *                It finds the low-weight codewords, and moves edges and shifts to raise their weights.
 *
 * Then selection/ simulates the candidates with that decoder, by successive halving, and the winner becomes
 * the best family. At the end expand.c turns it into a matrix and an order, and for a layered decoder
 * row_order.c sorts the rows. For a long search outer_checks.c adds a few dense ones.
 *
 * A short code for ordered statistics needs a good spectrum above all, and has a design of its own in short/.
 *
 * To extend a family, recognise.c recovers its base graph, and the same stages go on below its rows. The
 * other constants are in tuning.h.
 */
#include "design/family/family.h"

#include "base/parallel.h"
#include "base/random.h"
#include "base/report.h"
#include "design/family/candidate.h"
#include "design/family/expand.h"
#include "design/family/recognise.h"
#include "design/family/selection/halving.h"
#include "design/family/short/short.h"
#include "design/family/tuning.h"
#include "design/family/weights.h"

#include <ldpc/distance.h>

typedef struct {
    ldpc_plan plan;
    uint32_t effort;
    uint64_t seed;
    ldpc_reciprocals table;
    ldpc_design_stages stages;
    uint32_t current; /* stage */
    ldpc_candidate_settings making;
    ldpc_base_graph best;
    ldpc_family_candidate *candidates;
} design;

ldpc_family_settings ldpc_family_defaults(uint32_t k)
{
    return (ldpc_family_settings){.k = k,
                                  .highest_rate = {9, 10},
                                  .lowest_rate = {1, 10},
                                  .effort = 1,
                                  .seed = 1,
                                  .decoder = ldpc_decoder_defaults()};
}

/* Making a stage's candidates counts as one half of it, and selecting among them as the other. */
static double progress_at(const design *d, double share_of_stage)
{
    return (d->current + share_of_stage) / d->stages.count;
}

static bool candidate_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const design *d = shared;
    ldpc_progress(ctx, "designing", progress_at(d, 0.5 * (double)index / d->making.stage->candidates));
    return ldpc_make_candidate(ctx, &d->making, index, &d->candidates[index]);
}

static bool run_stage(ldpc_context *ctx, design *d)
{
    const ldpc_design_stage *stage = &d->stages.of[d->current];
    d->making =
        (ldpc_candidate_settings){&d->table, stage, &d->best, d->effort == 0, ldpc_hash(d->seed, d->current)};
    /* The selection's noise has a seed of its own, so the design's seed is safe for measuring the result. */
    const bool tunes = stage->kind == LDPC_STAGE_WEIGHTS;
    const ldpc_halving halving = {stage->members,
                                  d->stages.selection_frames / (tunes ? DRAFT_FRAME_DIVISOR : 1),
                                  ldpc_hash(~d->seed, d->current), progress_at(d, 0.5), progress_at(d, 1)};
    if (tunes) {
        d->best.tuned_members = stage->members.end;
        return ldpc_tune_weights(ctx, &d->making, &halving, d->candidates, &d->best.weights);
    }
    uint32_t winner = 0;
    if (!ldpc_parallel_for(ctx, stage->candidates, candidate_task, d) ||
        (stage->candidates > 1 &&
         !ldpc_select_by_halving(ctx, &halving, d->candidates, stage->candidates, 1, &winner))) {
        return false;
    }
    ldpc_base_graph_copy(&d->best, &d->candidates[winner].family);
    return true;
}

/* The stages go on from the members that the best family has. */
static bool prepare_stages(ldpc_arena *arena, design *d)
{
    ldpc_reciprocals_fill(&d->table);
    d->stages = ldpc_schedule_stages(&d->plan, d->best.members, d->effort);
    d->candidates = LDPC_NEW(arena, ldpc_family_candidate, d->stages.most_candidates);
    for (uint32_t i = 0; i < d->stages.most_candidates && !arena->failed; i++) {
        d->candidates[i].family = ldpc_base_graph_create(arena, &d->plan);
    }
    return !arena->failed;
}

static bool run_stages(ldpc_arena *arena, design *d)
{
    ldpc_context *ctx = arena->ctx;
    bool ok = prepare_stages(arena, d);
    for (; ok && d->current < d->stages.count; d->current++) {
        ok = run_stage(ctx, d);
    }
    if (ok) {
        ldpc_describe_family(ctx, &d->plan, d->best.unsent * d->plan.lift);
    }
    return ok;
}

/* Annealing can end in a stopping set of unsent bits, most often where the circulants are few or tiny. */
static bool test_shortest_member(ldpc_arena *arena, const ldpc_plan *plan, ldpc_code *code, bool *decodes)
{
    uint32_t *steps = LDPC_NEW(arena, uint32_t, code->matrix->columns);
    if (steps == NULL || !ldpc_code_select(arena->ctx, code, plan->shortest) ||
        !ldpc_code_recovery_steps(arena->ctx, code, steps)) {
        return false;
    }
    *decodes = true;
    for (uint32_t column = 0; column < plan->k; column++) {
        *decodes = *decodes && steps[column] != LDPC_NEVER_RECOVERED;
    }
    return true;
}

/* A design whose shortest member does not decode is made again from another seed. */
static bool design_until_it_decodes(ldpc_context *ctx, const design *start, ldpc_code *code)
{
    for (uint32_t attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        design d = *start;
        d.seed = attempt > 0 ? ldpc_hash(~start->seed, ~(uint64_t)attempt) : start->seed;
        ldpc_arena arena = {.ctx = ctx};
        d.best = ldpc_base_graph_create(&arena, &d.plan);
        bool decodes = false;
        const bool ok = run_stages(&arena, &d) && ldpc_base_graph_expand(ctx, &d.best, code) &&
                        test_shortest_member(&arena, &d.plan, code, &decodes);
        ldpc_arena_free(&arena);
        if (!ok || decodes) {
            return ok;
        }
        ldpc_note(ctx, "that design is dropped, because its shortest member does not decode");
        ldpc_code_clear(code);
    }
    return LDPC_FAIL(ctx, LDPC_ERROR_LIMIT,
                     "no member of %u bits was found that decodes: try a lower highest rate, or "
                     "another seed or lifting size",
                     start->plan.shortest);
}

/* A few bits of parity may miss some of the information altogether. A CRC would still cover it. */
static bool warn_of_unchecked_bits(ldpc_context *ctx, const ldpc_plan *plan, ldpc_code *code)
{
    if (plan->crc.bits > 0 || plan->shortest - plan->k > DISTANCE_1_PARITY) {
        return true;
    }
    const ldpc_distance_settings single_bits = {.max_weight = 1};
    ldpc_spectrum spectrum = {0};
    const bool ok = ldpc_code_select(ctx, code, plan->shortest) &&
                    ldpc_find_light_words(ctx, code, &single_bits, &spectrum);
    if (ok && spectrum.weight_count > 0) {
        ldpc_note(
            ctx,
            "the member of %u bits has distance 1, so it misses some single errors: try a lower highest rate",
            plan->shortest);
    }
    ldpc_spectrum_clear(&spectrum);
    return ok;
}

bool ldpc_design_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_code *code)
{
    design d = {.effort = settings->effort, .seed = settings->seed};
    if (!ldpc_plan_family(ctx, settings, &d.plan)) {
        return false;
    }
    if (d.effort == 0) {
        ldpc_note(ctx, "effort 0 makes a quick draft; the default, 1, searches for a better code");
    }
    if (ldpc_suits_short_design(&d.plan)) {
        return ldpc_design_short_family(ctx, settings, d.plan, code);
    }
    ldpc_note_missed_short_design(ctx, &d.plan);
    const bool ok = design_until_it_decodes(ctx, &d, code) && warn_of_unchecked_bits(ctx, &d.plan, code) &&
                    ldpc_code_select(ctx, code, d.plan.longest);
    if (!ok) {
        ldpc_code_clear(code);
    }
    return ok;
}

bool ldpc_tune_family_weights(ldpc_context *ctx, const ldpc_family_settings *settings,
                              ldpc_design_weights *weights)
{
    design d = {.effort = settings->effort, .seed = settings->seed};
    if (!ldpc_plan_family(ctx, settings, &d.plan)) {
        return false;
    }
    ldpc_arena arena = {.ctx = ctx};
    d.best = ldpc_base_graph_create(&arena, &d.plan);
    const bool ok =
        prepare_stages(&arena, &d) && (d.stages.of[0].kind != LDPC_STAGE_WEIGHTS || run_stage(ctx, &d));
    *weights = d.best.weights;
    ldpc_arena_free(&arena);
    return ok;
}

ldpc_matrix *ldpc_continue_family(ldpc_context *ctx, const ldpc_code *code, uint32_t added_bits,
                                  const ldpc_family_settings *settings)
{
    if (ldpc_is_short_family(code)) {
        ldpc_set_error(ctx, LDPC_ERROR_DATA,
                       "a short family for ordered statistics is not extended: design it again with a lower "
                       "lowest rate, which keeps all of its members");
        return NULL;
    }
    design d = {.effort = settings->effort, .seed = settings->seed};
    ldpc_arena arena = {.ctx = ctx};
    const bool ok = ldpc_check_effort(ctx, d.effort) &&
                    ldpc_recognise_family(&arena, code, added_bits, settings, &d.plan, &d.best) &&
                    run_stages(&arena, &d);
    ldpc_matrix *matrix = ok ? ldpc_base_graph_matrix(ctx, &d.best) : NULL;
    ldpc_arena_free(&arena);
    return matrix;
}
