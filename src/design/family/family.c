/* The design goes in stages from the highest rate down. In each, variants of the best so far are raced. */
#include <ldpc/family.h>

#include "base/parallel.h"
#include "base/report.h"
#include "design/family/anneal.h"
#include "design/family/lift.h"
#include "design/family/race.h"

#include <math.h>

#define HOT_DB 0.05
#define WARM_DB 0.015

enum { MOST_STAGES = LDPC_PLAN_MAX_MEMBERS, RACE_ERRORS = 60 };

/* For one entrant, and for the draft of effort 0. */
enum { MOVES = 24000, REPAIRS = 250, QUICK_MOVES = 600, QUICK_REPAIRS = 12 };

typedef enum { NEW_PROTOGRAPH, NEW_CORE_SHIFTS, NEW_ROWS } variation;

typedef struct {
    variation kind;
    ldpc_span members; /* whose rows may change, and by which it is judged */
    uint32_t entrants;
} stage;

typedef struct {
    ldpc_plan plan;
    ldpc_reciprocals table;
    uint64_t seed;
    uint32_t moves;
    uint32_t repairs;
    uint32_t errors;
    stage stages[MOST_STAGES];
    uint32_t stage_count;
    uint32_t current; /* stage */
    ldpc_protograph best;
    ldpc_protograph *entrants;
} design;

typedef struct {
    ldpc_estimator estimator;
    ldpc_lifter lifter;
    ldpc_random random;
} workshop;

ldpc_family_settings ldpc_family_defaults(uint32_t k)
{
    return (ldpc_family_settings){
        .k = k, .highest_rate = {9, 10}, .lowest_rate = {1, 10}, .effort = 1, .seed = 1};
}

/* How many members send at most this many blocks of parity. */
static uint32_t members_within(const ldpc_plan *plan, uint32_t parity)
{
    uint32_t count = 0;
    while (count < plan->member_count && plan->members[count].parity <= parity) {
        count++;
    }
    return count;
}

static void add_stage(design *d, variation kind, uint32_t first, uint32_t end, double entrants)
{
    d->stages[d->stage_count++] = (stage){kind, {first, end}, (uint32_t)fmax(round(entrants), 1)};
}

/*
 * The core is designed together with the middle rates. Each later stage keeps three more members, and looks
 * five ahead. Long codes cost more to simulate, and differ less from their estimates, so fewer of them are
 * raced.
 */
static void schedule(design *d, uint32_t effort)
{
    const ldpc_plan *plan = &d->plan;
    const double scale = fmin(sqrt(500.0 / plan->k), 1);
    const double entrants = 4 * effort * scale;
    d->moves = effort > 0 ? MOVES : QUICK_MOVES;
    d->repairs = effort > 0 ? REPAIRS : QUICK_REPAIRS;
    d->errors = (uint32_t)(RACE_ERRORS * scale);
    uint32_t end = members_within(plan, (uint32_t)fmax(1.5 * plan->information, 2 * plan->members[0].parity));
    add_stage(d, NEW_PROTOGRAPH, 0, end, 1.5 * entrants);
    if (effort > 0) {
        add_stage(d, NEW_CORE_SHIFTS, 0, end, entrants);
    }
    for (uint32_t first = 3; first < plan->member_count; first += 3) {
        const uint32_t reach = (uint32_t)fmin(fmax(end, first + 5), plan->member_count);
        const double cost = fmax(plan->members[reach - 1].parity / (2.0 * plan->information), 1);
        if (effort > 0 || reach > end) {
            add_stage(d, NEW_ROWS, first, reach, entrants / cost);
        }
        end = reach;
    }
}

static void grow(workshop *w, ldpc_protograph *graph, uint32_t members)
{
    while (graph->members < members) {
        ldpc_add_member(&w->estimator, graph, &w->random);
    }
}

/* Entrants differ in the share of the information that is never sent. */
static void draft_protograph(const design *d, workshop *w, ldpc_protograph *graph, size_t index)
{
    static const double shares[] = {0.3, 0.25, 0.35};
    const uint32_t members = d->stages[d->current].members.end;
    ldpc_protograph_start(graph, (uint32_t)lround(shares[index % LDPC_COUNT(shares)] * d->plan.information));
    grow(w, graph, (members + 1) / 2);
    ldpc_anneal(&w->estimator, graph, 0, d->moves, HOT_DB, &w->random);
    grow(w, graph, members);
    ldpc_anneal(&w->estimator, graph, 0, d->moves, HOT_DB * 2 / 3, &w->random);
}

static void make_entrant(const design *d, workshop *w, ldpc_protograph *graph, size_t index)
{
    const stage *s = &d->stages[d->current];
    if (s->kind == NEW_PROTOGRAPH) {
        draft_protograph(d, w, graph, index);
    } else {
        ldpc_protograph_copy(graph, &d->best);
    }
    /* The best so far defends its place, unless it has to grow. */
    if (s->kind != NEW_PROTOGRAPH && index == 0 && graph->members == s->members.end) {
        return;
    }
    uint32_t first_row = ldpc_core_rows(graph);
    if (s->kind == NEW_ROWS) {
        first_row = ldpc_rows_before(graph, s->members.first);
        ldpc_words_find(&w->estimator.words, graph);
        grow(w, graph, s->members.end);
    } else {
        ldpc_lift_core(&w->lifter, graph, d->repairs, &w->random);
    }
    const double temperature = s->kind == NEW_ROWS ? WARM_DB : WARM_DB / 3;
    ldpc_anneal(&w->estimator, graph, first_row, d->moves / 3, temperature, &w->random);
    ldpc_lift_rows(&w->lifter, graph, first_row, &w->random);
}

/* Making a stage's entrants counts as one half of it, and racing them as the other. */
static double progress_at(const design *d, double share_of_stage)
{
    return (d->current + share_of_stage) / d->stage_count;
}

static bool entrant_task(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const design *d = shared;
    ldpc_progress(ctx, "designing", progress_at(d, 0.5 * (double)index / d->stages[d->current].entrants));
    ldpc_arena arena = {.ctx = ctx};
    workshop w = {.random = ldpc_random_start(ldpc_hash(d->seed, d->current), index)};
    ldpc_estimator_init(&arena, &w.estimator, &d->plan, &d->table);
    ldpc_lifter_init(&arena, &w.lifter, &d->plan, &w.estimator);
    const bool ok = !arena.failed;
    if (ok) {
        make_entrant(d, &w, &d->entrants[index], index);
    }
    ldpc_arena_free(&arena);
    return ok;
}

static bool run_stage(ldpc_context *ctx, design *d)
{
    const stage *s = &d->stages[d->current];
    /* The race's noise has a seed of its own, so that the design's seed is safe for measuring the result. */
    const ldpc_race race = {s->members, d->errors, ldpc_hash(~d->seed, d->current), progress_at(d, 0.5),
                            progress_at(d, 1)};
    uint32_t winner = 0;
    if (!ldpc_parallel_for(ctx, s->entrants, entrant_task, d) ||
        (s->entrants > 1 && !ldpc_run_race(ctx, &race, d->entrants, s->entrants, &winner))) {
        return false;
    }
    ldpc_protograph_copy(&d->best, &d->entrants[winner]);
    return true;
}

static bool allocate_protographs(ldpc_arena *arena, design *d)
{
    const uint32_t count = d->stages[0].entrants; /* no stage has more */
    d->entrants = LDPC_NEW(arena, ldpc_protograph, count);
    for (uint32_t i = 0; i <= count && !arena->failed; i++) {
        *(i < count ? &d->entrants[i] : &d->best) = (ldpc_protograph){
            .plan = &d->plan, .rows = LDPC_NEW(arena, ldpc_block_row, ldpc_most_rows(&d->plan))};
    }
    return !arena->failed;
}

static void describe(const ldpc_context *ctx, const ldpc_protograph *graph)
{
    const ldpc_plan *plan = graph->plan;
    ldpc_note(ctx,
              "members send %u to %u bits; the lifting size is %u, and %u information bits are never sent",
              plan->shortest, plan->longest, plan->lift, graph->unsent * plan->lift);
    if (plan->k % plan->lift != 0) {
        ldpc_note(ctx, "the last block of information is shortened, so the matrix has no QC form");
    }
}

bool ldpc_design_family(ldpc_context *ctx, const ldpc_family_settings *settings, ldpc_code *code)
{
    design d = {.seed = settings->seed};
    if (!ldpc_plan_family(ctx, settings, &d.plan)) {
        return false;
    }
    ldpc_reciprocals_fill(&d.table);
    schedule(&d, settings->effort);
    ldpc_arena arena = {.ctx = ctx};
    bool ok = allocate_protographs(&arena, &d);
    for (; ok && d.current < d.stage_count; d.current++) {
        ok = run_stage(ctx, &d);
    }
    ok = ok && ldpc_protograph_expand(ctx, &d.best, code) && ldpc_code_select(ctx, code, d.plan.longest);
    if (ok) {
        describe(ctx, &d.best);
    } else {
        ldpc_code_clear(code);
    }
    ldpc_arena_free(&arena);
    return ok;
}
