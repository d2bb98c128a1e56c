#include "design/family/entrant.h"

#include "design/family/anneal.h"
#include "design/family/lift.h"
#include "design/family/polish.h"

#include <math.h>

#define HOT_DB 0.05
#define WARM_DB 0.015

/* A race hardly sees the floor, so the factor by which words raise that is a handicap, to this power. */
#define FLOOR_POWER 0.5

/* The toll falls, so that the best edges come first. */
#define FIRST_TOLL_DB 0.06
#define LAST_TOLL_DB 0.01

enum { MOVES = 21000, QUICK_MOVES = 600, REINFORCING_ROUNDS = 8, REINFORCING_MOVES = 2000 };

static const ldpc_polishing quick_polishing = {.sweeps = 1, .depth = 11};
static const ldpc_polishing polishings[] = {
    [LDPC_NEW_PROTOGRAPH] = {.sweeps = 6, .temperature = 0.03, .depth = 13.5},
    [LDPC_NEW_ROWS] = {.sweeps = 3, .depth = 13.5},
    [LDPC_NEW_SHIFTS] = {.sweeps = 40, .temperature = 0.15, .depth = 14},
    [LDPC_NEW_EDGES] = {.sweeps = 3, .depth = 16},
};

typedef struct {
    const ldpc_brief *brief;
    ldpc_blueprint *graph;
    uint32_t moves;
    ldpc_estimator estimator;
    ldpc_floors floors;
    ldpc_lifter lifter;
    ldpc_polisher polisher;
    ldpc_random random;
} workshop;

static void grow(workshop *w, uint32_t members)
{
    while (w->graph->members < members) {
        ldpc_add_member(&w->estimator, w->graph, &w->random);
    }
}

/* Entrants differ in the share of the information that is never sent. */
static void draft_protograph(workshop *w, size_t index)
{
    static const double shares[] = {0.3, 0.25, 0.35};
    ldpc_blueprint *graph = w->graph;
    const uint32_t members = w->brief->stage->members.end;
    ldpc_blueprint_start(graph,
                         (uint32_t)lround(shares[index % LDPC_COUNT(shares)] * graph->plan->information));
    grow(w, (members + 1) / 2);
    ldpc_anneal(&w->estimator, graph, 0, w->moves, HOT_DB, &w->random);
    grow(w, members);
    ldpc_anneal(&w->estimator, graph, 0, w->moves, HOT_DB * 2 / 3, &w->random);
    ldpc_lift_core(&w->lifter, graph, &w->random);
    ldpc_lift_rows(&w->lifter, graph, ldpc_core_rows(graph), &w->random);
}

static void renew_rows(workshop *w, uint32_t first_member)
{
    ldpc_blueprint *graph = w->graph;
    const uint32_t first_row = ldpc_first_free_row(graph, first_member);
    grow(w, w->brief->stage->members.end);
    ldpc_anneal(&w->estimator, graph, first_row, w->moves / 2, WARM_DB, &w->random);
    ldpc_lift_rows(&w->lifter, graph, first_row, &w->random);
}

/* Now that the words are known, a few edges in the right places take away much of the floor. */
static void reinforce(workshop *w)
{
    const double width = ldpc_waterfall_width(w->graph->plan);
    for (uint32_t round = 0; round < REINFORCING_ROUNDS; round++) {
        const double toll =
            FIRST_TOLL_DB * pow(LAST_TOLL_DB / FIRST_TOLL_DB, round / (REINFORCING_ROUNDS - 1.0));
        ldpc_floors_survey(&w->floors, w->graph);
        ldpc_reinforce(&w->estimator, &w->floors, w->graph, REINFORCING_MOVES, (float)(toll * width),
                       &w->random);
        ldpc_lift_new_edges(&w->lifter, w->graph, &w->random);
    }
}

/* Returns its handicap. */
static double make(workshop *w, size_t index)
{
    const ldpc_stage *stage = w->brief->stage;
    ldpc_polishing polishing = w->brief->quick ? quick_polishing : polishings[stage->kind];
    ldpc_blueprint_copy(w->graph, w->brief->best);
    if (stage->kind == LDPC_NEW_PROTOGRAPH) {
        draft_protograph(w, index);
    } else if (stage->kind == LDPC_NEW_ROWS) {
        renew_rows(w, index == 0 && stage->entrants > 1 ? w->graph->members : stage->members.first);
    } else if (stage->kind == LDPC_NEW_EDGES) {
        reinforce(w);
    } else if (index == 0) {
        polishing.temperature = 0;
        polishing.sweeps = polishings[LDPC_NEW_ROWS].sweeps;
    }
    return pow(ldpc_polish(&w->polisher, w->graph, polishing, &w->random), FLOOR_POWER);
}

bool ldpc_make_entrant(ldpc_context *ctx, const ldpc_brief *brief, size_t index, ldpc_entrant *entrant)
{
    const ldpc_plan *plan = brief->best->plan;
    ldpc_arena arena = {.ctx = ctx};
    workshop w = {.brief = brief,
                  .graph = &entrant->graph,
                  .moves = brief->quick ? QUICK_MOVES : MOVES,
                  .random = ldpc_random_start(brief->seed, index)};
    ldpc_estimator_init(&arena, &w.estimator, plan, brief->table);
    ldpc_floors_init(&arena, &w.floors, plan);
    ldpc_lifter_init(&arena, &w.lifter, plan, &w.estimator);
    ldpc_polisher_init(&arena, &w.polisher, plan, &w.estimator);
    const bool ok = !arena.failed;
    if (ok) {
        entrant->handicap = make(&w, index);
    }
    ldpc_arena_free(&arena);
    return ok;
}
