/*
 * Ordered-statistics decoding (Fossorier and Lin 1995) encodes the decisions on the most reliable basis,
 * with each pattern of up to `order` of them flipped, and keeps the likeliest codeword. Here a frame is
 * decoded in rounds, each with its own basis. Few flips are enumerated, and more are reached by matching,
 * with lists that grow from round to round. The order sets the most work for a frame, and the frame gets a
 * share of that which is in proportion to the chance that its best word so far is not the one sent.
 */
#include "decode/osd/osd.h"

#include "base/report.h"
#include "decode/metric.h"
#include "decode/osd/beliefs.h"
#include "decode/osd/enumerate.h"
#include "decode/osd/match.h"

#include <math.h>

/* Up to this order, or this many patterns, all are enumerated, in this many rounds if beliefs vary. */
enum { ENUMERATED_ORDER = 2, FEW_PATTERNS = 1 << 14, ENUMERATED_ROUNDS = 6 };

/*
 * Work counts the patterns of the lists. Matching does at least as well as the enumeration of P patterns if
 * it gets WORK_FACTOR P^WORK_POWER. Fitted to orders 3 and 4 on CCSDS (128,64).
 */
#define WORK_FACTOR 16
#define WORK_POWER 0.6

/* The lists of a round, over the work before it. Where beliefs vary, many short lists beat a few long. */
#define GROWTH 1.0
#define GROWTH_WITH_BELIEFS 0.04

/* Longer lists would not fit a cache. */
enum { LEAST_LIST_BITS = 6, MOST_LIST_BITS = 18 };

/* A wrong word is this much likelier than a random code would make it. Fitted to 5G at rate 1/4. */
#define CAUTION 100

/*
 * Even a word that fits far too well for chance may be a near neighbour of a better one. So a frame that
 * belief propagation failed gets some least work, unless chance is this remote. Fitted to Tanner's (155,64).
 */
#define REMOTE_CHANCE 1e-13
#define LEAST_WORK_FACTOR 0.5        /* times the geometric mean of one round and the most work */
#define LEAST_SHARE_ALONE (1.0 / 64) /* of the most work: without beliefs every frame pays it */

/* A step is an operation on a word or a vector. The worst frame may take half a minute. */
#define MOST_STEPS 9e9
#define STEPS_PER_WORK 8

typedef struct {
    uint32_t flips;     /* enumerated in the first round */
    uint32_t list_bits; /* of the longest lists; 0 without matching */
    bool exhaustive;    /* the first round tries every codeword */
    bool propagates;    /* each round sorts by beliefs of its own, and not by the LLRs */
    double round_work;  /* what finding a basis counts as */
    double least_work;
    double most_work;
    double most_steps;
} plan;

typedef struct {
    plan plan;
    ldpc_beliefs beliefs;
    ldpc_basis basis;
    ldpc_candidates candidates;
    ldpc_enumeration enumeration;
    ldpc_matcher *matcher;
} osd;

static double count_patterns(uint32_t size, uint32_t flips)
{
    double sum = 1;
    double term = 1;
    for (uint32_t i = 0; i < flips && i < size && isfinite(sum); i++) {
        term *= (double)(size - i) / (i + 1);
        sum += term;
    }
    return sum;
}

static plan make_plan(uint32_t size, uint32_t nodes, uint32_t order, bool propagates)
{
    const double patterns = count_patterns(size, order);
    const double words = fmax(ldpc_words_for(nodes - size), 1);
    const double elimination = (double)size * ldpc_words_for(size) * nodes / LDPC_LINE_WORDS;
    plan p = {
        .flips = order < size ? order : size,
        .exhaustive = order >= size,
        .propagates = propagates && order < size,
        .round_work = 8.0 * nodes + elimination / STEPS_PER_WORK,
    };
    const double rounds = p.propagates ? ENUMERATED_ROUNDS : 1;
    p.most_work = rounds * p.round_work;
    p.most_steps = rounds * (elimination + patterns * words);
    if (!p.exhaustive && order > ENUMERATED_ORDER && patterns > FEW_PATTERNS) {
        p.flips = ENUMERATED_ORDER;
        p.most_work += WORK_FACTOR * pow(patterns, WORK_POWER);
        p.most_steps = rounds * count_patterns(size, p.flips) * words + STEPS_PER_WORK * p.most_work;
        p.least_work = fmin(LEAST_WORK_FACTOR * sqrt(p.round_work * p.most_work),
                            p.most_work * (propagates ? 1 : LEAST_SHARE_ALONE));
        /* With r nodes outside the basis, the best word is among the first few times 2^r patterns. */
        const double bits = fmin(log2(p.most_work / 4), (nodes - size) / 2.0 + 3);
        p.list_bits = (uint32_t)fmin(fmax(bits, LEAST_LIST_BITS), MOST_LIST_BITS);
    }
    return p;
}

/* Whether the frame has had the share of the most work that the doubt about its word earns it. */
static bool is_settled(const plan *p, const ldpc_frame *frame, double work, bool failed)
{
    if (frame->metric == 0 || isinf(frame->metric) || p->exhaustive) {
        return frame->metric == 0;
    }
    const double chance = failed && work < p->least_work ? REMOTE_CHANCE : work / p->most_work / CAUTION;
    return ldpc_beats_chance(frame->llrs, frame->graph->nodes, frame->payload, frame->metric, chance);
}

static uint32_t list_bits_after(const plan *p, double work)
{
    const double both = fmax(work * (p->propagates ? GROWTH_WITH_BELIEFS : GROWTH), p->round_work);
    return (uint32_t)fmin(fmax(round(log2(both / 2)), LEAST_LIST_BITS), p->list_bits);
}

/* Takes the frame's work so far, and returns it with this round's. */
static double run_round(osd *o, ldpc_frame *frame, uint32_t number, double work, ldpc_random *random)
{
    if (o->plan.propagates) {
        ldpc_basis_find(&o->basis, ldpc_beliefs_for_round(&o->beliefs, frame->llrs, number, random),
                        frame->llrs);
    } else if (number == 0) {
        ldpc_basis_find(&o->basis, frame->llrs, frame->llrs);
    }
    ldpc_candidates_begin(&o->candidates, frame);
    if (number == 0 || o->matcher == NULL) {
        frame->outcome.work += ldpc_enumerate(&o->enumeration, o->plan.flips);
    } else {
        const uint64_t listed = ldpc_match(o->matcher, list_bits_after(&o->plan, work), random);
        frame->outcome.work += listed;
        work += (double)listed;
    }
    ldpc_candidates_end(&o->candidates);
    return work + o->plan.round_work;
}

static void revise(void *state, ldpc_frame *frame)
{
    osd *o = state;
    const bool failed = !frame->outcome.converged || frame->outcome.work > 0; /* before any search */
    if (frame->outcome.converged && is_settled(&o->plan, frame, o->plan.round_work, failed)) {
        return;
    }
    if (frame->has_only_erasures && frame->outcome.undetermined && frame->metric == 0) {
        /* The search only estimates whether its word is the only one. A basis shows it, so start afresh. */
        frame->metric = INFINITY;
    }
    ldpc_random random = {0};
    double work = 0;
    uint32_t number = 0;
    do {
        work = run_round(o, frame, number++, work, &random);
    } while (work + 1 < o->plan.most_work && !is_settled(&o->plan, frame, work, failed) &&
             ldpc_may_continue(frame->ctx));
}

static bool refuse(ldpc_context *ctx, uint32_t size, uint32_t nodes, uint32_t order, bool propagates)
{
    uint32_t beyond = 0;
    while (make_plan(size, nodes, beyond, propagates).most_steps <= MOST_STEPS) {
        beyond++;
    }
    if (beyond == 0) {
        return LDPC_FAIL(
            ctx, LDPC_ERROR_LIMIT,
            "ordered statistics of any order are out of reach for a payload of %u bits in %u columns", size,
            nodes);
    }
    return LDPC_FAIL(
        ctx, LDPC_ERROR_LIMIT,
        "ordered statistics of order %u are out of reach for a payload of %u bits: the most is order %u",
        order, size, beyond - 1);
}

bool ldpc_add_osd(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                  const ldpc_decoder_settings *settings)
{
    const ldpc_graph *graph = receiver->lanes.vectors.graph;
    if (receiver->payload == 0) {
        return true;
    }
    const bool propagates = settings->iterations > 0;
    const plan p = make_plan(receiver->payload, graph->nodes, settings->osd_order, propagates);
    if (p.most_steps > MOST_STEPS) {
        arena->failed = true;
        return refuse(arena->ctx, receiver->payload, graph->nodes, settings->osd_order, propagates);
    }
    osd *o = LDPC_NEW(arena, osd, 1);
    if (o == NULL) {
        return false;
    }
    o->plan = p;
    return ldpc_basis_init(arena, &o->basis, link, graph, settings->kernel) &&
           ldpc_candidates_init(arena, &o->candidates, &o->basis) &&
           ldpc_enumeration_init(arena, &o->enumeration, &o->candidates, p.flips) &&
           (!p.propagates || ldpc_beliefs_init(arena, &o->beliefs, link, settings)) &&
           (p.list_bits == 0 ||
            (o->matcher = ldpc_matcher_create(arena, &o->candidates, p.list_bits)) != NULL) &&
           ldpc_receiver_add_stage(arena, receiver,
                                   (ldpc_stage){.revise = revise, .state = o, .reviews_accepted = true});
}
