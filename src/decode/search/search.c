/*
 * The search decodes a failed frame again and again, each time with guesses for a few unreliable bits. This
 * is augmented belief propagation (Varnica, Fossorier and Kavcic 2007), as a best-first search of a binary
 * tree.
 *
 * An attempt is one such decoding, and 64 of them share the vector lanes as a batch (attempts.c). An attempt
 * that fails has two children. They keep its guesses, and add the two values of the bit that would help it
 * most (next_guess.h). The waiting attempts whose guesses are likeliest to be right go first.
 *
 * The first codeword may be a wrong one, even if it came from belief propagation. So the search also tries
 * the neighbours of each new best codeword (neighbours.c), and goes on with the tree for as long as a better
 * codeword is likely enough to be worth the time.
 *
 * Some words that are used below. A node is a variable node of the decoder's graph, that is, a bit. A belief
 * is its posterior LLR. The metric of a word is the sum of the magnitudes of the LLRs that it contradicts, so
 * the likeliest word has the least. Its rivals are the words of a random code of the same size that would fit
 * the LLRs as well (metric.h). Their expected number is roughly the chance that the word is wrong. To review
 * a frame is to search on although belief propagation has found a codeword.
 */
#include "decode/search/search.h"

#include "base/ranking.h"
#include "base/report.h"
#include "decode/metric.h"
#include "decode/optimality.h"
#include "decode/search/erasures.h"
#include "decode/search/neighbours.h"

#include <math.h>

/* All these were fitted to k500.code at 556, 1000 and 2000 bits, near a FER of 1e-3. */
enum { ROOT_ITERATIONS = 24, ATTEMPT_ITERATIONS = 48, ROOT_GUESSES = 4 };

/* A guess adds this to the bit's LLR, or takes it away. It is small enough that the checks can overturn it.
 */
#define GUESS_LLR 6.5F

/*
 * The children of a failed attempt wait longer if its beliefs speak against its guesses, and less long if
 * they correlate well with the channel's LLRs. These two weights turn both into a cost, as -log2 of a
 * probability. They come from a logistic regression on whether an attempt's guesses were all right.
 */
#define HINDSIGHT_WEIGHT 0.5F
#define CORRELATION_WEIGHT 0.075F

/* A codeword is plausible if fewer than this many words of a random code would fit as well: see metric.h. */
#define PLAUSIBLE_RIVALS 0.01

/* See should_continue_tree. */
#define STALL_FACTOR 2.0
#define STALL_EXPONENT 0.12

/* A codeword that took i iterations of flooding is as often wrong as one that took (i / this)^3 attempts. */
#define ITERATIONS_LIKE_ONE_ATTEMPT 12.5

/*
 * A codeword that belief propagation found in fewer iterations of flooding is seldom wrong, and is left
 * alone. Not so in a short code, where most of the undetected errors at a high SNR are found at once.
 */
enum { LEAST_REVIEWED_ITERATIONS = 12, MOST_NODES_OF_A_SHORT_CODE = 300 };

/*
 * The neighbours of belief propagation's own codeword are tried if it has at least REVIEWED_RIVALS / N^2
 * rivals, for a search of N attempts. That is 1e-9 for N = 256, and a larger search takes more care. In a
 * short code neighbours cost little, so there the limit is at most REVIEWED_RIVALS_IF_SHORT. Fitted to
 * k500.code at 625 bits, and to CCSDS (128,64).
 */
#define REVIEWED_RIVALS 6.5e-5
#define REVIEWED_RIVALS_IF_SHORT 1e-11

/* A frame in outage, which the channel has left too little information, gets this part of the attempts. */
enum { OUTAGE_DIVISOR = 16 };

/*
 * An entry of the tree stands for the attempt that makes this guess and those of its ancestors. The root is
 * entry 0, and makes no guess.
 */
typedef struct {
    uint32_t parent;
    uint32_t node; /* the bit that is guessed */
    float llr;     /* what is added to its LLR */
    float cost;    /* -log2 of the probability of all these guesses, by the beliefs on which each was made */
} guess;

typedef struct {
    ldpc_attempts attempts;
    ldpc_erasures erasures;
    ldpc_optimality optimality;
    uint32_t most_attempts;
    uint32_t flooding_per_iteration; /* 2 if belief propagation was layered, else 1 */
    double reviewed_rivals;          /* see REVIEWED_RIVALS */
    guess *tree;
    uint32_t size;        /* of the tree */
    ldpc_ranking waiting; /* the leaves of the tree, by their cost */
} search;

/* How far the search of one frame has come. All count attempts. */
typedef struct {
    uint32_t allowed; /* 0 until the first is needed */
    uint32_t done;
    double until_best;   /* those that it took to find the best codeword */
    uint32_t since_best; /* those of the tree since then, called the stall */
} progress;

/* -log2 of the probability of a bit's value, where this LLR speaks for it. */
static float cost_of(double llr)
{
    return (float)(fmax(-llr, 0) + log1p(exp(-fabs((double)llr)))) * (float)M_LOG2E;
}

/* Adds the two children that guess this node. An infinite `further_cost` keeps them from being decoded. */
static void branch(search *s, uint32_t parent, uint32_t node, float belief, double further_cost)
{
    for (int sign = 1; sign >= -1; sign -= 2) {
        const float cost = s->tree[parent].cost + cost_of((float)sign * belief);
        s->tree[s->size] = (guess){parent, node, (float)sign * GUESS_LLR, cost};
        ldpc_ranking_set(&s->waiting, s->size++, further_cost + cost);
    }
}

/*
 * Decodes the frame without guesses, which does not count as an attempt. From the beliefs it chooses up to
 * ROOT_GUESSES bits, and queues every combination of their values, so that the first batch is not nearly
 * empty.
 */
static void start_tree(search *s, ldpc_frame *frame)
{
    ldpc_attempts *attempts = &s->attempts;
    ldpc_attempts_start(attempts, 1);
    ldpc_attempts_decode(attempts, frame, ROOT_ITERATIONS);
    s->size = 1;
    bool is_last = false;
    for (uint32_t depth = 1, parent = 0; !is_last; depth++) {
        is_last = depth == ROOT_GUESSES || 2U << depth > s->most_attempts;
        ldpc_next_guesses next;
        attempts->kernel->choose_guesses(&attempts->batch, &next);
        const uint32_t node = next.node[0];
        for (const uint32_t end = s->size; parent < end; parent++) {
            branch(s, parent, node, ldpc_attempts_mean_belief(attempts, 0, node), is_last ? 0 : INFINITY);
        }
        ldpc_attempts_mark_known(attempts, 0, node);
    }
}

/*
 * -log2 of the probability that an attempt's guesses are right, judged after its decoding. Each guess is
 * taken out of its bit's belief first, so that it cannot vouch for itself.
 */
static float cost_in_hindsight(const search *s, uint32_t attempt, uint32_t lane)
{
    float bits = 0;
    for (uint32_t at = attempt; at != 0; at = s->tree[at].parent) {
        const guess *g = &s->tree[at];
        const float others = ldpc_attempts_mean_belief(&s->attempts, lane, g->node) - g->llr;
        bits += cost_of(g->llr > 0 ? others : -others);
    }
    return bits;
}

/* Decodes up to `most` of the waiting attempts, and returns their number. */
static uint32_t decode_batch(search *s, ldpc_frame *frame, uint32_t most)
{
    uint32_t batch[LDPC_BATCH_LANES];
    uint32_t count = 0;
    while (count < LDPC_BATCH_LANES && count < most && ldpc_ranking_best(&s->waiting, &batch[count])) {
        ldpc_ranking_set(&s->waiting, batch[count++], INFINITY);
    }
    if (count == 0) {
        return 0;
    }
    ldpc_attempts *attempts = &s->attempts;
    ldpc_attempts_start(attempts, count);
    for (uint32_t lane = 0; lane < count; lane++) {
        for (uint32_t at = batch[lane]; at != 0; at = s->tree[at].parent) {
            ldpc_attempts_guess(attempts, lane, s->tree[at].node, s->tree[at].llr);
        }
    }
    const ldpc_lane_set found = ldpc_attempts_decode(attempts, frame, ATTEMPT_ITERATIONS);
    ldpc_next_guesses next;
    attempts->kernel->choose_guesses(&attempts->batch, &next);
    for (uint32_t lane = 0; lane < count; lane++) {
        if ((found >> lane & 1) == 0) {
            const uint32_t node = next.node[lane];
            const float cost = HINDSIGHT_WEIGHT * cost_in_hindsight(s, batch[lane], lane) -
                               CORRELATION_WEIGHT * next.correlation[lane];
            branch(s, batch[lane], node, ldpc_attempts_mean_belief(attempts, lane, node), cost);
        }
    }
    return count;
}

static bool has_plausible_word(const ldpc_frame *frame)
{
    return isfinite(frame->metric) &&
           (frame->is_from_propagation || ldpc_frame_has_few_rivals(frame, PLAUSIBLE_RIVALS));
}

/*
 * Whether to go on with the tree. For a word that is only just plausible, the search ends when
 * STALL_FACTOR sqrt(most attempts * attempts that the word took) more have not bettered it. That number
 * shrinks with the word's rivals, to the power STALL_EXPONENT, and with the bits of a CRC.
 */
static bool should_continue_tree(const search *s, const ldpc_frame *frame, const progress *p)
{
    if (frame->metric == 0 || !has_plausible_word(frame)) {
        return frame->metric > 0;
    }
    const double longest_stall =
        STALL_FACTOR * sqrt(ldexp(s->most_attempts * p->until_best, -(int)frame->crc.bits));
    const double stall = p->since_best + LDPC_BATCH_LANES / 2.0;
    return stall < longest_stall &&
           !ldpc_frame_has_few_rivals(frame,
                                      PLAUSIBLE_RIVALS * pow(stall / longest_stall, 1 / STALL_EXPONENT));
}

/*
 * Whether to try the neighbours of the word. A CRC of r bits leaves only 2^-r of them, so it takes that many
 * times the rivals to make the word suspect.
 */
static bool may_have_likelier_neighbour(search *s, const ldpc_frame *frame)
{
    const double least_rivals = ldexp(s->reviewed_rivals, (int)frame->crc.bits);
    const bool is_suspect = (!frame->is_from_propagation && frame->crc.bits == 0) ||
                            !ldpc_frame_has_few_rivals(frame, least_rivals);
    return is_suspect && frame->metric > 0 && has_plausible_word(frame) &&
           !ldpc_prove_optimal(&s->optimality, frame);
}

static uint32_t attempts_allowed(const search *s, const ldpc_frame *frame)
{
    if (s->most_attempts <= LDPC_BATCH_LANES || s->attempts.is_scale_free ||
        !ldpc_is_in_outage(frame->llrs, frame->graph->nodes, frame->payload)) {
        return s->most_attempts;
    }
    const uint32_t share = s->most_attempts / OUTAGE_DIVISOR;
    return share > LDPC_BATCH_LANES ? share : LDPC_BATCH_LANES;
}

/* Decodes one batch: of neighbours, the root, or of the tree. False if nothing was left to decode. */
static bool take_step(search *s, ldpc_frame *frame, progress *p, bool of_neighbours)
{
    if (p->allowed == 0) {
        p->allowed = attempts_allowed(s, frame);
        ldpc_attempts_take_frame(&s->attempts, frame);
    }
    if (of_neighbours) {
        p->done += ldpc_try_neighbours(&s->attempts, frame, p->allowed - p->done);
    } else if (s->size == 0) {
        start_tree(s, frame);
    } else {
        const uint32_t count = decode_batch(s, frame, p->allowed - p->done);
        p->done += count;
        p->since_best += count;
        return count > 0;
    }
    return true;
}

/* Whether other codewords differ from the answer only in erased bits, and too many for the CRC to rule out.
 */
static bool is_undetermined(const search *s, const ldpc_frame *frame)
{
    const double others = exp2(ldpc_erased_dimension(&s->erasures, frame->llrs)) - 1;
    return ldexp(others, -(int)frame->crc.bits) > PLAUSIBLE_RIVALS;
}

/* Searches one frame, and leaves the likeliest codeword that it finds there. */
static void revise(void *state, ldpc_frame *frame)
{
    search *s = state;
    const double iterations = (double)frame->outcome.iterations * s->flooding_per_iteration;
    progress p = {.until_best = pow(iterations / ITERATIONS_LIKE_ONE_ATTEMPT, 3)};
    s->size = 0;
    bool is_new_word = isfinite(frame->metric);
    for (bool goes_on = !frame->graph->unverifiable; goes_on && ldpc_may_continue(frame->ctx);) {
        const double metric = frame->metric;
        const bool of_neighbours = is_new_word && may_have_likelier_neighbour(s, frame);
        goes_on =
            (of_neighbours || should_continue_tree(s, frame, &p)) && take_step(s, frame, &p, of_neighbours);
        is_new_word = frame->metric < metric;
        if (is_new_word && p.done > 0) {
            p.until_best = p.done;
            p.since_best = 0;
        }
    }
    for (uint32_t at = 0; at < s->size; at++) {
        ldpc_ranking_set(&s->waiting, at, INFINITY);
    }
    frame->outcome.work += p.done;
    if (isfinite(frame->metric) && !frame->is_from_propagation && is_undetermined(s, frame)) {
        frame->outcome.undetermined = true;
    }
}

bool ldpc_add_search(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                     const ldpc_decoder_settings *settings)
{
    search *s = LDPC_NEW(arena, search, 1);
    if (s == NULL || !ldpc_attempts_init(arena, &s->attempts, link, settings) ||
        !ldpc_optimality_init(arena, &s->optimality, &s->attempts.graph)) {
        return false;
    }
    const uint32_t capacity = 2 * settings->search + (2 << ROOT_GUESSES);
    s->most_attempts = settings->search;
    s->flooding_per_iteration = settings->schedule == LDPC_LAYERED ? 2 : 1;
    s->erasures = ldpc_erasures_create(arena, &s->attempts.graph, &s->attempts.adjacency);
    s->tree = LDPC_NEW(arena, guess, capacity);
    s->waiting = ldpc_ranking_create(arena, capacity);
    const bool is_short = s->attempts.graph.nodes <= MOST_NODES_OF_A_SHORT_CODE;
    s->reviewed_rivals =
        fmin(REVIEWED_RIVALS / pow(settings->search, 2), is_short ? REVIEWED_RIVALS_IF_SHORT : 1);
    const ldpc_post_stage stage = {
        .revise = revise,
        .state = s,
        .least_reviewed_iterations = is_short ? 0 : LEAST_REVIEWED_ITERATIONS / s->flooding_per_iteration,
    };
    return ldpc_postprocessor_add(arena, post, stage);
}
