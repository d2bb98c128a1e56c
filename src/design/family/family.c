#include <ldpc/family.h>

#include "base/parallel.h"
#include "base/random.h"
#include "base/report.h"
#include "design/extend/extension.h"
#include "design/family/entrant.h"
#include "design/family/expand.h"
#include "design/family/recognise.h"

typedef struct {
    ldpc_plan plan;
    uint32_t effort;
    uint64_t seed;
    ldpc_reciprocals table;
    ldpc_stages stages;
    uint32_t current; /* stage */
    ldpc_brief brief;
    ldpc_blueprint best;
    ldpc_entrant *entrants;
} design;

ldpc_family_settings ldpc_family_defaults(uint32_t k)
{
    return (ldpc_family_settings){
        .k = k, .highest_rate = {9, 10}, .lowest_rate = {1, 10}, .effort = 1, .seed = 1};
}

/* Making a stage's entrants counts as one half of it, and racing them as the other. */
static double progress_at(const design *d, double share_of_stage)
{
    return (d->current + share_of_stage) / d->stages.count;
}

static bool entrant_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const design *d = shared;
    ldpc_progress(ctx, "designing", progress_at(d, 0.5 * (double)index / d->brief.stage->entrants));
    return ldpc_make_entrant(ctx, &d->brief, index, &d->entrants[index]);
}

static bool run_stage(ldpc_context *ctx, design *d)
{
    const ldpc_stage *stage = &d->stages.of[d->current];
    d->brief = (ldpc_brief){&d->table, stage, &d->best, d->effort == 0, ldpc_hash(d->seed, d->current)};
    /* The race's noise has a seed of its own, so that the design's seed is safe for measuring the result. */
    const ldpc_race race = {stage->members, d->stages.race_frames, ldpc_hash(~d->seed, d->current),
                            progress_at(d, 0.5), progress_at(d, 1)};
    uint32_t winner = 0;
    if (!ldpc_parallel_for(ctx, stage->entrants, entrant_task, d) ||
        (stage->entrants > 1 && !ldpc_run_race(ctx, &race, d->entrants, stage->entrants, &winner))) {
        return false;
    }
    ldpc_blueprint_copy(&d->best, &d->entrants[winner].graph);
    return true;
}

static void describe(const ldpc_context *ctx, const ldpc_blueprint *graph)
{
    const ldpc_plan *plan = graph->plan;
    ldpc_note(ctx,
              "members send %u to %u bits; the lifting size is %u, and %u information bits are never sent",
              plan->shortest, plan->longest, plan->lift, graph->unsent * plan->lift);
    if (plan->k % plan->lift != 0) {
        ldpc_note(ctx, "the last block of information is shortened, so the matrix has no QC form");
    }
}

/* Goes on from the members that the best protograph has. */
static bool complete(ldpc_arena *arena, design *d)
{
    ldpc_context *ctx = arena->ctx;
    ldpc_reciprocals_fill(&d->table);
    d->stages = ldpc_schedule_stages(&d->plan, d->best.members, d->effort);
    d->entrants = LDPC_NEW(arena, ldpc_entrant, d->stages.most_entrants);
    for (uint32_t i = 0; i < d->stages.most_entrants && !arena->failed; i++) {
        d->entrants[i].graph = ldpc_blueprint_create(arena, &d->plan);
    }
    bool ok = !arena->failed;
    for (; ok && d->current < d->stages.count; d->current++) {
        ok = run_stage(ctx, d);
    }
    if (ok) {
        describe(ctx, &d->best);
    }
    return ok;
}

bool ldpc_design_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_code *code)
{
    design d = {.effort = settings->effort, .seed = settings->seed};
    if (!ldpc_plan_family(ctx, settings, &d.plan)) {
        return false;
    }
    ldpc_arena arena = {.ctx = ctx};
    d.best = ldpc_blueprint_create(&arena, &d.plan);
    const bool ok = complete(&arena, &d) && ldpc_protograph_expand(ctx, &d.best, code) &&
                    ldpc_code_select(ctx, code, d.plan.longest);
    if (!ok) {
        ldpc_code_clear(code);
    }
    ldpc_arena_free(&arena);
    return ok;
}

ldpc_matrix *ldpc_extend_family(ldpc_context *ctx, const ldpc_extension *extension)
{
    const ldpc_code *mother = extension->mother;
    design d = {.effort = extension->settings->effort, .seed = extension->settings->seed};
    if (!ldpc_check_effort(ctx, d.effort) ||
        !ldpc_recognise_plan(ctx, mother, extension->added_bits, &d.plan)) {
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    d.best = ldpc_blueprint_create(&arena, &d.plan);
    const bool ok = !arena.failed && ldpc_recognise_rows(ctx, mother, &d.best) && complete(&arena, &d);
    ldpc_matrix *matrix = ok ? ldpc_protograph_matrix(ctx, &d.best) : NULL;
    ldpc_arena_free(&arena);
    return matrix;
}
