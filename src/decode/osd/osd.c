/*
 * Ordered-statistics decoding (OSD; Fossorier and Lin 1995) takes the most reliable bits that determine a
 * codeword, the basis. It encodes their hard decisions with each pattern of up to `order` of them flipped,
 * and keeps the likeliest codeword.
 *
 * Here a frame is decoded in rounds. The first is the textbook's, with a basis chosen by the channel's LLRs.
 * Every frame gets it, also one that belief propagation has accepted, unless its codeword is proved to be the
 * likeliest. After belief propagation, each further round has a basis of its own, chosen by averaged beliefs
 * (beliefs.c). Patterns of up to two flips are enumerated (enumerate.c), and longer ones are reached by
 * matching two lists (match.c), which grow from round to round. The order sets the most work for a frame, and
 * the frame gets a share of that in proportion to the chance that its best word so far is not the one sent.
 *
 * A node is a bit of the decoder's graph, and a belief is its posterior LLR. The nodes outside the basis are
 * called the rest, and a place is a position within the basis. The metric of a word and its rivals are
 * defined in metric.h. OSD is said to run alone if no belief propagation came before it.
 */
#include "decode/osd/osd.h"

#include "base/report.h"
#include "decode/optimality.h"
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

/*
 * The lists of a round hold this many patterns for each unit of work so far. Where each round has its own
 * beliefs, many short lists beat a few long ones.
 */
#define GROWTH 1.0
#define GROWTH_WITH_BELIEFS 0.04

/* Longer lists would not fit a cache. */
enum { LEAST_LIST_BITS = 6, MOST_LIST_BITS = 18 };

/* A wrong word is this much likelier than a random code would make it. Fitted to 5G at rate 1/4. */
#define LOW_WEIGHT_FACTOR 100

/*
 * Even a word that fits far better than a random one may be a near neighbour of a likelier codeword. So a
 * frame that belief propagation failed gets some least work, unless the expected number of random words that
 * fit as well (its rivals: see metric.h) is below this. Fitted to Tanner's (155,64).
 */
#define NEGLIGIBLE_RIVALS 1e-13
#define LEAST_WORK_FACTOR 0.5                  /* times the geometric mean of one round and the most work */
#define LEAST_SHARE_WITHOUT_BELIEFS (1.0 / 64) /* of the most work: without beliefs every frame pays it */

/*
 * A candidate's metric is at least the cost of its flips, and mostly far more. That bound alone is used for
 * a codeword that took this many iterations of flooding, or half as many layered. For one that came sooner
 * it is raised by this factor. Both keep CCSDS (128,64) at 3 dB within twice the time that it takes without
 * any review.
 */
#define FLIP_COST_FACTOR 1.75
enum { SLOW_ITERATIONS = 12 };

/* A step is an operation on a word or a vector. The worst frame may take half a minute. */
#define MOST_STEPS 9e9
#define STEPS_PER_WORK 8

typedef struct {
    uint32_t flips;     /* enumerated in the first round */
    uint32_t list_bits; /* of the longest lists; 0 without matching */
    bool exhaustive;    /* the first round tries every codeword */
    bool uses_beliefs;  /* each further round sorts by beliefs of its own, and not by the LLRs */
    double round_work;  /* what finding a basis counts as */
    double least_work;
    double most_work;
    double most_steps;
} plan;

typedef struct {
    plan plan;
    uint32_t slow_iterations;
    ldpc_beliefs beliefs;
    ldpc_optimality optimality;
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

static plan make_plan(uint32_t size, uint32_t nodes, uint32_t order, bool uses_beliefs)
{
    const double patterns = count_patterns(size, order);
    const double words = fmax(ldpc_words_for(nodes - size), 1);
    const double elimination = (double)size * ldpc_words_for(size) * nodes / LDPC_LINE_WORDS;
    plan p = {
        .flips = order < size ? order : size,
        .exhaustive = order >= size,
        .uses_beliefs = uses_beliefs && order < size,
        .round_work = 8.0 * nodes + elimination / STEPS_PER_WORK,
    };
    const double rounds = p.uses_beliefs ? ENUMERATED_ROUNDS : 1;
    p.most_work = rounds * p.round_work;
    p.most_steps = rounds * (elimination + patterns * words);
    if (!p.exhaustive && order > ENUMERATED_ORDER && patterns > FEW_PATTERNS) {
        p.flips = ENUMERATED_ORDER;
        p.most_work += WORK_FACTOR * pow(patterns, WORK_POWER);
        p.most_steps = rounds * count_patterns(size, p.flips) * words + STEPS_PER_WORK * p.most_work;
        p.least_work = fmin(LEAST_WORK_FACTOR * sqrt(p.round_work * p.most_work),
                            p.most_work * (uses_beliefs ? 1 : LEAST_SHARE_WITHOUT_BELIEFS));
        /* With r nodes outside the basis, the best word is among the first few times 2^r patterns. */
        const double bits = fmin(log2(p.most_work / 4), (nodes - size) / 2.0 + 3);
        p.list_bits = (uint32_t)fmin(fmax(bits, LEAST_LIST_BITS), MOST_LIST_BITS);
    }
    return p;
}

/*
 * Whether the frame has had its share of the most work. `is_suspect` says that the word is not one that
 * belief propagation found at once.
 */
static bool is_settled(const plan *p, const ldpc_frame *frame, double work, bool is_suspect)
{
    if (frame->metric == 0 || isinf(frame->metric) || p->exhaustive) {
        return frame->metric == 0;
    }
    return ldpc_frame_has_few_rivals(frame, is_suspect && work < p->least_work
                                                ? NEGLIGIBLE_RIVALS
                                                : work / p->most_work / LOW_WEIGHT_FACTOR);
}

static uint32_t list_bits_for(const plan *p, double work)
{
    const double both = fmax(work, p->round_work);
    return (uint32_t)fmin(fmax(round(log2(both / 2)), LEAST_LIST_BITS), p->list_bits);
}

static void enumerate_patterns(osd *o, ldpc_frame *frame, bool only_neighbours)
{
    ldpc_candidates_begin(&o->candidates, frame);
    frame->outcome.work += ldpc_enumerate(&o->enumeration, o->plan.flips, only_neighbours);
    ldpc_candidates_end(&o->candidates);
}

/* Takes about the work for the two lists, and returns what it was. */
static double match_patterns(osd *o, ldpc_frame *frame, double work, ldpc_random *random)
{
    ldpc_candidates_begin(&o->candidates, frame);
    const uint64_t listed = ldpc_match(o->matcher, list_bits_for(&o->plan, work), random);
    ldpc_candidates_end(&o->candidates);
    frame->outcome.work += listed;
    return (double)listed;
}

/* The rounds after the textbook's. With beliefs, the work is counted from their first basis on. */
static void run_further_rounds(osd *o, ldpc_frame *frame, bool is_suspect)
{
    const plan *p = &o->plan;
    ldpc_random random = {0};
    double work = p->uses_beliefs ? 0 : p->round_work;
    for (uint32_t number = 0; work + 1 < p->most_work; number++) {
        const bool needs_first_beliefs = work == 0 && is_suspect && frame->metric > 0;
        if ((!needs_first_beliefs && is_settled(p, frame, fmax(work, p->round_work), is_suspect)) ||
            !ldpc_may_continue(frame->ctx)) {
            return;
        }
        if (p->uses_beliefs) {
            ldpc_basis_find(&o->basis, ldpc_beliefs_for_round(&o->beliefs, frame->llrs, number, &random),
                            frame->llrs);
        }
        if (work == 0 || o->matcher == NULL) {
            enumerate_patterns(o, frame, false);
        } else {
            work +=
                match_patterns(o, frame, work * (p->uses_beliefs ? GROWTH_WITH_BELIEFS : GROWTH), &random);
        }
        work += p->round_work;
    }
}

/* Whether the word's metric leaves room for a likelier one with more flips than the textbook's round tried.
 */
static bool leaves_room_for_more_flips(const osd *o, const ldpc_frame *frame)
{
    double least = 0;
    for (uint32_t i = 0; i <= o->plan.flips && o->basis.erased + i < o->basis.size; i++) {
        least += o->candidates.flip_costs[o->basis.erased + i];
    }
    return frame->metric >= least * (frame->outcome.iterations >= o->slow_iterations ? 1 : FLIP_COST_FACTOR);
}

/*
 * A frame that belief propagation has settled still gets the least work of decoding alone, on the same basis
 * and with the same lists. So it finds the neighbours that would be found alone.
 */
static void match_without_beliefs(osd *o, ldpc_frame *frame)
{
    const plan *p = &o->plan;
    ldpc_random random = {0};
    for (double work = p->round_work;
         o->matcher != NULL && work < p->most_work * LEAST_SHARE_WITHOUT_BELIEFS &&
         !ldpc_frame_has_few_rivals(frame, NEGLIGIBLE_RIVALS) && ldpc_may_continue(frame->ctx);) {
        work += match_patterns(o, frame, work * GROWTH, &random) + p->round_work;
    }
}

static void revise(void *state, ldpc_frame *frame)
{
    osd *o = state;
    if (frame->outcome.undetermined && frame->metric == 0) {
        /* The search only estimates whether its word is the only one. A basis shows it, so start afresh. */
        frame->metric = INFINITY;
    }
    if (frame->metric == 0 || (isfinite(frame->metric) && ldpc_prove_optimal(&o->optimality, frame))) {
        return;
    }
    ldpc_basis_find(&o->basis, frame->llrs, frame->llrs);
    const bool was_searched = frame->outcome.work > 0;
    /* A word that fits this well will hardly be beaten by one that is far from it. */
    const bool fits_well = is_settled(&o->plan, frame, o->plan.round_work, false);
    enumerate_patterns(o, frame, fits_well);
    if (fits_well && frame->is_from_propagation && leaves_room_for_more_flips(o, frame)) {
        match_without_beliefs(o, frame);
    }
    const bool is_suspect = was_searched || !frame->is_from_propagation;
    if (is_suspect || !fits_well) {
        run_further_rounds(o, frame, is_suspect);
    }
}

static bool refuse(ldpc_context *ctx, uint32_t size, uint32_t nodes, uint32_t order, bool uses_beliefs)
{
    uint32_t beyond = 0;
    while (make_plan(size, nodes, beyond, uses_beliefs).most_steps <= MOST_STEPS) {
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

bool ldpc_add_osd(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                  const ldpc_decoder_settings *settings)
{
    const ldpc_graph *graph = post->frame.graph;
    const uint32_t payload = post->frame.payload;
    if (payload == 0) {
        return true;
    }
    const bool uses_beliefs = settings->iterations > 0;
    const plan p = make_plan(payload, graph->nodes, settings->osd_order, uses_beliefs);
    if (p.most_steps > MOST_STEPS) {
        arena->failed = true;
        return refuse(arena->ctx, payload, graph->nodes, settings->osd_order, uses_beliefs);
    }
    osd *o = LDPC_NEW(arena, osd, 1);
    if (o == NULL) {
        return false;
    }
    o->plan = p;
    o->slow_iterations = SLOW_ITERATIONS / (settings->schedule == LDPC_LAYERED ? 2U : 1U);
    return ldpc_basis_init(arena, &o->basis, link, graph, settings->kernel) &&
           ldpc_candidates_init(arena, &o->candidates, &o->basis) &&
           ldpc_enumeration_init(arena, &o->enumeration, &o->candidates, p.flips) &&
           (!p.uses_beliefs || ldpc_beliefs_init(arena, &o->beliefs, link, settings)) &&
           (p.list_bits == 0 ||
            (o->matcher = ldpc_matcher_create(arena, &o->candidates, p.list_bits)) != NULL) &&
           ldpc_optimality_init(arena, &o->optimality, graph) &&
           ldpc_postprocessor_add(arena, post, (ldpc_post_stage){.revise = revise, .state = o});
}
