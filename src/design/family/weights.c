/*
 * No one set of weights suits every decoder and size, so each design tries its own, by one step of the
 * cross-entropy method. Thresholds come first, since they are cheap: a rough protograph is annealed for each
 * of several never-sent shares, and the worse half of the shares is dropped. Then many drafts are made, each
 * with one of the other shares and with random weights around those of the profile. Simulation with the
 * user's decoder keeps the best quarter. Any one of these owes much to luck, so their mean is the result.
 */
#include "design/family/weights.h"

#include "base/parallel.h"
#include "base/report.h"
#include "design/family/protograph/anneal.h"
#include "design/family/tuning.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double share;
    double db; /* the mean estimate of the members */
} rated_share;

typedef struct {
    const ldpc_candidate_settings *making;
    const ldpc_halving *halving;
    ldpc_family_candidate *drafts;
    rated_share shares[MOST_RATED_SHARES];
    uint32_t share_count;
} tuner;

/* In whole blocks, evenly spread up to half of the information. */
static void list_shares(tuner *t)
{
    const ldpc_plan *plan = t->making->best->plan;
    const uint32_t least = ldpc_unsent_blocks(plan, 0);
    const uint32_t choices = ldpc_unsent_blocks(plan, 0.5) - least + 1;
    t->share_count = choices < MOST_RATED_SHARES ? choices : MOST_RATED_SHARES;
    for (uint32_t i = 0; i < t->share_count; i++) {
        const uint32_t blocks = least + i * choices / t->share_count;
        t->shares[i].share = blocks / (double)plan->information;
    }
}

static bool rate_share(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    tuner *t = shared;
    const ldpc_plan *plan = t->making->best->plan;
    const uint32_t members = t->making->stage->members.end;
    ldpc_arena arena = {.ctx = ctx};
    ldpc_base_graph family = ldpc_base_graph_create(&arena, plan);
    ldpc_designer designer;
    ldpc_designer_init(&arena, &designer, &family, t->making->table,
                       ldpc_random_start(~t->making->seed, index));
    family.weights.unsent_share = t->shares[index].share;
    const bool ok = !arena.failed && ldpc_draft_protograph(&designer, members, QUICK_MOVES);
    for (uint32_t member = 0; ok && member < members; member++) {
        ldpc_set_reference(&designer.estimator, &family, member);
        t->shares[index].db += ldpc_estimate_waterfall(&designer.estimator, &family, member).db / members;
    }
    ldpc_arena_free(&arena);
    return ok;
}

static int by_estimate(const void *first, const void *second)
{
    const rated_share *a = first;
    const rated_share *b = second;
    return a->db != b->db ? (a->db > b->db) - (a->db < b->db) : (a->share > b->share) - (a->share < b->share);
}

static bool keep_better_shares(ldpc_context *ctx, tuner *t)
{
    list_shares(t);
    if (!ldpc_parallel_for(ctx, t->share_count, rate_share, t)) {
        return false;
    }
    qsort(t->shares, t->share_count, sizeof *t->shares, by_estimate);
    t->share_count = (t->share_count + 1) / 2;
    return true;
}

/* Draft 0 has the profile's weights, since the selection finds its noise levels on it. */
static bool make_draft(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    const tuner *t = shared;
    const double done = (double)index / t->making->stage->candidates;
    ldpc_progress(ctx, "designing", done * t->halving->progress_from);
    ldpc_base_graph start = *t->making->best;
    ldpc_candidate_settings making = *t->making;
    making.best = &start;
    start.weights.unsent_share = t->shares[index % t->share_count].share;
    const bool ok = ldpc_make_candidate(ctx, &making, index, &t->drafts[index]);
    /* A draft's floor says more about its rough shifts than about its weights. */
    t->drafts[index].floor_penalty = 1;
    return ok;
}

bool ldpc_tune_weights(ldpc_context *ctx, const ldpc_candidate_settings *making, const ldpc_halving *halving,
                       ldpc_family_candidate *drafts, ldpc_design_weights *tuned)
{
    const uint32_t count = making->stage->candidates;
    const uint32_t kept = (count + DRAFTS_PER_KEPT_DRAFT - 1) / DRAFTS_PER_KEPT_DRAFT;
    tuner t = {.making = making, .halving = halving, .drafts = drafts};
    uint32_t *best = ldpc_allocate(ctx, kept, sizeof *best);
    const bool ok = best != NULL && keep_better_shares(ctx, &t) &&
                    ldpc_parallel_for(ctx, count, make_draft, &t) &&
                    ldpc_select_by_halving(ctx, halving, drafts, count, kept, best);
    for (uint32_t i = 0; ok && i < kept; i++) {
        const ldpc_design_weights weights = drafts[best[i]].family.weights;
        *tuned = ldpc_blend_weights(i > 0 ? *tuned : weights, weights, 1.0 / (i + 1));
    }
    ldpc_free(best);
    return ok;
}
