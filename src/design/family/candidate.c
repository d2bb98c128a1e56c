/*
 * A candidate is a copy of the best family so far, changed as the kind of its stage says. Its shifts are then
 * annealed against the small sets, and what is left of those becomes its penalty. Where the plan weighs real
 * codewords, only a new protograph is annealed so. The words then take over, and set the penalty too, since
 * post-processing escapes most trapping sets. In the stages of rows and of shifts, candidate 0 changes the
 * least, so that the selection can keep what it had. The others also vary the weights with which they place
 * their edges, and the winner hands its weights on.
 */
#include "design/family/candidate.h"

#include "design/family/codewords/low_weight.h"
#include "design/family/lifting/shifts.h"
#include "design/family/protograph/anneal.h"
#include "design/family/small_sets/extra_edges.h"
#include "design/family/small_sets/shift_annealing.h"
#include "design/family/tuning.h"

#include <math.h>

typedef struct {
    const ldpc_design_stage *stage;
    uint32_t moves;
    uint32_t first_row; /* that has changed */
    ldpc_designer designer;
    ldpc_shift_chooser chooser;
    ldpc_shift_annealer annealer;
    ldpc_bound_model floors;
} builder;

static double random_step(ldpc_random *random, double most)
{
    return most * (2 * ldpc_random_unit(random) - 1);
}

/* The cost of column degrees varies by itself at rate 1/3 and at rate 5/6. */
static void vary_weights(ldpc_designer *designer, double spread)
{
    ldpc_design_weights *weights = &designer->family->weights;
    ldpc_random *random = &designer->random;
    const double at_low_rate = random_step(random, spread * LOW_RATE_COLUMN_SPREAD_DB);
    const double at_high_rate = random_step(random, spread * HIGH_RATE_COLUMN_SPREAD_DB);
    const double per_rate = (at_high_rate - at_low_rate) / (5.0 / 6 - 1.0 / 3);
    weights->column_branching_db += at_low_rate - per_rate / 3;
    weights->column_branching_db_per_rate += per_rate;
    weights->row_branching_db += random_step(random, spread * ROW_SPREAD_DB);
    weights->goal = (float)(weights->goal * pow(GOAL_SPREAD_FACTOR, random_step(random, spread)));
}

static bool draft_protograph(builder *b)
{
    return ldpc_draft_protograph(&b->designer, b->stage->members.end, b->moves) &&
           ldpc_shift_core(&b->chooser) && ldpc_shift_rows(&b->chooser, ldpc_core_rows(b->designer.family));
}

static bool renew_rows(builder *b, size_t index)
{
    const ldpc_design_stage *stage = b->stage;
    const ldpc_base_graph *family = b->designer.family;
    const bool keeps_old_rows = index == 0 && stage->candidates > 1;
    b->first_row = ldpc_first_free_row(family, keeps_old_rows ? family->members : stage->members.first);
    return ldpc_add_members(&b->designer, stage->members.end) &&
           ldpc_anneal_edges(&b->designer, b->first_row, b->moves / 2, WARM_DB) &&
           ldpc_shift_rows(&b->chooser, b->first_row);
}

static bool change_edges(builder *b, size_t index)
{
    static const double share_steps[] = {0, SHARE_STEP, -SHARE_STEP};
    ldpc_base_graph *family = b->designer.family;
    const ldpc_stage_kind kind = b->stage->kind;
    if (index > 0 && family->plan->profile.tunes_weights && kind <= LDPC_STAGE_ROWS) {
        vary_weights(&b->designer, kind == LDPC_STAGE_WEIGHTS ? 1 : LATER_SPREAD);
    }
    switch (kind) {
    case LDPC_STAGE_WEIGHTS:
        return draft_protograph(b);
    case LDPC_STAGE_PROTOGRAPH:
        family->weights.unsent_share += share_steps[index % LDPC_COUNT(share_steps)];
        return draft_protograph(b);
    case LDPC_STAGE_ROWS:
        return renew_rows(b, index);
    case LDPC_STAGE_EDGES:
        return ldpc_add_extra_edges(&b->designer, &b->floors, &b->chooser);
    default:
        return true;
    }
}

/* At K=500, more than this gained nothing. A search of depth d finds the sets whose probability is
 * above about exp(-d). */
static ldpc_shift_schedule shift_schedule(const ldpc_candidate_settings *settings, size_t index)
{
    static const ldpc_shift_schedule of_kind[] = {
        [LDPC_STAGE_PROTOGRAPH] = {.sweeps = 6, .temperature = 0.03, .depth = 13.5},
        [LDPC_STAGE_ROWS] = {.sweeps = 3, .depth = 13.5},
        [LDPC_STAGE_SHIFTS] = {.sweeps = 40, .temperature = 0.15, .depth = 14},
        [LDPC_STAGE_EDGES] = {.sweeps = 3, .depth = 16},
    };
    if (settings->quick || settings->stage->kind == LDPC_STAGE_WEIGHTS) {
        return (ldpc_shift_schedule){.sweeps = 1, .depth = 11};
    }
    ldpc_shift_schedule schedule = of_kind[settings->stage->kind];
    if (settings->stage->kind == LDPC_STAGE_SHIFTS && index == 0) {
        schedule.temperature = 0;
        schedule.sweeps = of_kind[LDPC_STAGE_ROWS].sweeps;
    }
    return schedule;
}

static bool lower_floor(builder *b, const ldpc_candidate_settings *settings, size_t index, double *penalty)
{
    const bool weighs_words = ldpc_plan_weighs_words(settings->best->plan) && !settings->quick;
    if (!weighs_words || b->stage->kind == LDPC_STAGE_PROTOGRAPH) {
        double factor = 1;
        if (!ldpc_anneal_shifts(&b->annealer, shift_schedule(settings, index), &factor)) {
            return false;
        }
        *penalty = pow(factor, FLOOR_PENALTY_POWER);
    }
    return !weighs_words ||
           ldpc_design_against_words(&b->chooser, b->stage->members.first, b->first_row, penalty);
}

bool ldpc_make_candidate(ldpc_context *ctx, const ldpc_candidate_settings *settings, size_t index,
                         ldpc_family_candidate *candidate)
{
    ldpc_base_graph_copy(&candidate->family, settings->best);
    ldpc_arena arena = {.ctx = ctx};
    const uint32_t moves = settings->stage->kind == LDPC_STAGE_WEIGHTS ? DRAFT_MOVES : MOVES;
    builder b = {.stage = settings->stage, .moves = settings->quick ? QUICK_MOVES : moves};
    ldpc_designer_init(&arena, &b.designer, &candidate->family, settings->table,
                       ldpc_random_start(settings->seed, index));
    ldpc_shift_chooser_init(&arena, &b.chooser, &b.designer);
    ldpc_shift_annealer_init(&arena, &b.annealer, &b.designer);
    ldpc_bound_model_init(&arena, &b.floors, candidate->family.plan);
    const bool ok = !arena.failed && change_edges(&b, index) &&
                    lower_floor(&b, settings, index, &candidate->floor_penalty);
    ldpc_arena_free(&arena);
    return ok;
}
