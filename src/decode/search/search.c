/*
 * Augmented belief propagation (Varnica, Fossorier and Kavcic 2007), as a best-first search. A run decodes
 * the frame with guesses for some bits. One that fails has two children, which also guess the bit that would
 * help it most. The runs that are likeliest to have guessed right go first. The search goes on past a
 * codeword, and reviews one that belief propagation was slow to find, while a better one is worth the time.
 */
#include "decode/search/search.h"

#include "base/ranking.h"
#include "base/report.h"
#include "decode/metric.h"
#include "decode/search/erasures.h"
#include "decode/search/runs.h"

#include <math.h>

/* All these were fitted to k500.code at 556, 1000 and 2000 bits, near a FER of 1e-3. */
enum { ROOT_ITERATIONS = 24, RUN_ITERATIONS = 48, ROOT_GUESSES = 4 };

/* Small enough that the checks can overturn a wrong guess. */
#define GUESS_LLR 6.5F

/* From a logistic regression on whether a run's guesses were all right. They turn its evidence into bits. */
#define DISSENT_WEIGHT 0.5F
#define AGREEMENT_WEIGHT 0.075F

/* See is_worth_more. */
#define PATIENCE 2.0
#define PATIENCE_EXPONENT 0.12

/* A frame that took i iterations of flooding is as suspect as one that took (i / this)^3 runs. */
#define ITERATIONS_LIKE_ONE_RUN 12.5
enum { LEAST_REVIEWED_ITERATIONS = 15 };

/* A frame that the channel has left too little information gets this share of the runs. */
enum { HOPELESS_DIVISOR = 16 };

/* A node of the tree: the run that makes this guess and those of its ancestors. The root, 0, makes none. */
typedef struct {
    uint32_t parent;
    uint32_t node;
    float llr;
    float surprise; /* of all these guesses, in bits, by the beliefs on which each was made */
} guess;

typedef struct {
    ldpc_runs runs;
    ldpc_erasures erasures;
    uint32_t most_runs;
    uint32_t flooding_iterations; /* that one iteration of the first decoder is worth */
    guess *tree;
    uint32_t size;
    ldpc_ranking waiting;
} search;

/* Minus the logarithm of a bit's probability, where this LLR speaks for it. */
static float surprise_of(double llr)
{
    return (float)(fmax(-llr, 0) + log1p(exp(-fabs((double)llr)))) * (float)M_LOG2E;
}

static void branch(search *s, uint32_t parent, uint32_t node, float belief, double cost)
{
    for (int sign = 1; sign >= -1; sign -= 2) {
        const float surprise = s->tree[parent].surprise + surprise_of((float)sign * belief);
        s->tree[s->size] = (guess){parent, node, (float)sign * GUESS_LLR, surprise};
        ldpc_ranking_set(&s->waiting, s->size++, cost + surprise);
    }
}

/* A run without guesses chooses several bits at once, so that the first batch is not nearly empty. */
static void plant(search *s, ldpc_frame *frame)
{
    ldpc_runs *runs = &s->runs;
    ldpc_runs_take_frame(runs, frame);
    ldpc_runs_start(runs, 1);
    ldpc_runs_decode(runs, frame, ROOT_ITERATIONS);
    s->size = 1;
    bool is_last = false;
    for (uint32_t depth = 1, parent = 0; !is_last; depth++) {
        is_last = depth == ROOT_GUESSES || 2U << depth > s->most_runs;
        ldpc_survey survey;
        runs->kernel->survey(&runs->batch, &survey);
        const uint32_t node = survey.best_guess[0];
        for (const uint32_t end = s->size; parent < end; parent++) {
            branch(s, parent, node, ldpc_runs_mean_belief(runs, 0, node), is_last ? 0 : INFINITY);
        }
        ldpc_runs_settle(runs, 0, node);
    }
}

/* How surprising each of a run's guesses is to the checks, once they have heard the others. */
static float dissent(const search *s, uint32_t run, uint32_t lane)
{
    float bits = 0;
    for (uint32_t at = run; at != 0; at = s->tree[at].parent) {
        const guess *g = &s->tree[at];
        const float others = ldpc_runs_mean_belief(&s->runs, lane, g->node) - g->llr;
        bits += surprise_of(g->llr > 0 ? others : -others);
    }
    return bits;
}

/* Does up to `most` of the waiting runs, and returns their number. */
static uint32_t run_batch(search *s, ldpc_frame *frame, uint32_t most)
{
    uint32_t batch[LDPC_BATCH_LANES];
    uint32_t count = 0;
    while (count < LDPC_BATCH_LANES && count < most && ldpc_ranking_best(&s->waiting, &batch[count])) {
        ldpc_ranking_set(&s->waiting, batch[count++], INFINITY);
    }
    if (count == 0) {
        return 0;
    }
    ldpc_runs *runs = &s->runs;
    ldpc_runs_start(runs, count);
    for (uint32_t lane = 0; lane < count; lane++) {
        for (uint32_t at = batch[lane]; at != 0; at = s->tree[at].parent) {
            ldpc_runs_guess(runs, lane, s->tree[at].node, s->tree[at].llr);
        }
    }
    const ldpc_lane_set found = ldpc_runs_decode(runs, frame, RUN_ITERATIONS);
    ldpc_survey survey;
    runs->kernel->survey(&runs->batch, &survey);
    for (uint32_t lane = 0; lane < count; lane++) {
        if ((found >> lane & 1) == 0) {
            const uint32_t node = survey.best_guess[lane];
            const float cost =
                DISSENT_WEIGHT * dissent(s, batch[lane], lane) - AGREEMENT_WEIGHT * survey.agreement[lane];
            branch(s, batch[lane], node, ldpc_runs_mean_belief(runs, lane, node), cost);
        }
    }
    return count;
}

/*
 * Whether to go on, when the answer took `effort` runs to find and `since` more have not bettered it. The
 * patience is PATIENCE sqrt(most runs * effort) for a word that is only just accepted. It shrinks with a
 * small power of the number of codewords that would fit as well by chance, and with the bits of a CRC.
 */
static bool is_worth_more(const search *s, const ldpc_frame *frame, double effort, uint32_t since)
{
    if (isinf(frame->metric) || frame->metric == 0) {
        return frame->metric > 0;
    }
    if (!frame->is_first_answer && !ldpc_frame_has_few_rivals(frame, LDPC_DEFAULT_FALSE_ACCEPT)) {
        return true;
    }
    const double patience = PATIENCE * sqrt(ldexp(s->most_runs * effort, -(int)frame->crc.bits));
    const double needed = since + LDPC_BATCH_LANES / 2.0;
    return needed < patience &&
           !ldpc_frame_has_few_rivals(frame, LDPC_DEFAULT_FALSE_ACCEPT *
                                                 pow(needed / patience, 1 / PATIENCE_EXPONENT));
}

static uint32_t budget_for(const search *s, const ldpc_frame *frame)
{
    if (s->most_runs <= LDPC_BATCH_LANES || s->runs.is_scale_free ||
        !ldpc_is_in_outage(frame->llrs, frame->graph->nodes, frame->payload)) {
        return s->most_runs;
    }
    const uint32_t share = s->most_runs / HOPELESS_DIVISOR;
    return share > LDPC_BATCH_LANES ? share : LDPC_BATCH_LANES;
}

/* Whether other words differ from the answer only in erased bits, and too many for the CRC to rule out. */
static bool is_guesswork(const search *s, const ldpc_frame *frame)
{
    const double others = exp2(ldpc_erased_dimension(&s->erasures, frame->llrs)) - 1;
    return ldexp(others, -(int)frame->crc.bits) > LDPC_DEFAULT_FALSE_ACCEPT;
}

static void revise(void *state, ldpc_frame *frame)
{
    search *s = state;
    double effort =
        pow((double)frame->outcome.iterations * s->flooding_iterations / ITERATIONS_LIKE_ONE_RUN, 3);
    if (frame->graph->unverifiable || !is_worth_more(s, frame, effort, 0)) {
        return;
    }
    const uint32_t budget = budget_for(s, frame);
    plant(s, frame);
    uint32_t done = 0;
    uint32_t found_at = 0;
    for (uint32_t count = 1;
         count > 0 && is_worth_more(s, frame, effort, done - found_at) && ldpc_may_continue(frame->ctx);) {
        const double metric = frame->metric;
        count = run_batch(s, frame, budget - done);
        done += count;
        if (frame->metric < metric) {
            found_at = done;
            effort = done;
        }
    }
    for (uint32_t at = 0; at < s->size; at++) {
        ldpc_ranking_set(&s->waiting, at, INFINITY);
    }
    frame->outcome.work += done;
    if (isfinite(frame->metric) && !frame->is_first_answer && is_guesswork(s, frame)) {
        frame->outcome.undetermined = true;
    }
}

bool ldpc_add_search(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                     const ldpc_decoder_settings *settings)
{
    search *s = LDPC_NEW(arena, search, 1);
    if (s == NULL || !ldpc_runs_init(arena, &s->runs, link, settings)) {
        return false;
    }
    const uint32_t capacity = 2 * settings->search + (2 << ROOT_GUESSES);
    s->most_runs = settings->search;
    s->flooding_iterations = settings->schedule == LDPC_LAYERED ? 2 : 1;
    s->erasures = ldpc_erasures_create(arena, &s->runs.graph, &s->runs.adjacency);
    s->tree = LDPC_NEW(arena, guess, capacity);
    s->waiting = ldpc_ranking_create(arena, capacity);
    const ldpc_post_stage stage = {
        .revise = revise,
        .state = s,
        .least_reviewed_iterations = LEAST_REVIEWED_ITERATIONS / s->flooding_iterations,
    };
    return ldpc_postprocessor_add(arena, post, stage);
}
