/*
 * Finds the lowest weights of a code, and proves as much as the effort allows. This file shares out the
 * work, and is the place to start. A random search (random_search.c) finds low-weight codewords, and so
 * tells which weights matter. Two exhaustive searches prove that none is missing: enumeration over
 * information sets (enumeration.c) for short codes, and branching on unsatisfied checks (branching.c) for
 * sparse ones. All three go on in rounds of growing size, so that an easy code is done with early. A weight
 * counts only the bits that are sent.
 *
 * The member is the code as it is punctured. In a quasi-cyclic code the rotations of a codeword are codewords
 * too, and together form its orbit. To offer a word is to add it to the set of those found (word_set.c), if
 * its weight is still wanted. Work is counted, and never timed (analysis/budget.h).
 */
#include "analysis/cluster.h"
#include "analysis/distance/searches.h"
#include "analysis/distance/sums.h"

#include <ldpc/derive.h>
#include <ldpc/qc.h>

#include <stdio.h>

/* At an effort of 1. */
#define SEARCH_WORK 2e9
#define PROOF_WORK 4e9

enum { DEFAULT_WEIGHTS = 3, ROUNDS = 4, ROUND_GROWTH = 8, MOST_GENERATOR_BITS = 1 << 23 };

typedef struct {
    ldpc_context *ctx;
    ldpc_arena arena;
    ldpc_searched_code member;
    ldpc_word_set set;
    uint32_t proved; /* no codeword up to this weight is missing */
    double proof_work;
    ldpc_information_sets *information_sets;
    ldpc_matrix *graph;
    bool cannot_branch;
    uint32_t branched; /* the weight that branching has reached */
    ldpc_work_history branching;
} distance_job;

bool ldpc_searched_code_init(ldpc_arena *arena, ldpc_searched_code *member, const ldpc_code *code)
{
    const uint32_t count = code->matrix->columns;
    const uint32_t sent = ldpc_code_sent(code);
    member->code = code;
    member->sent = LDPC_NEW(arena, bool, count);
    uint32_t *columns = LDPC_NEW(arena, uint32_t, count);
    if (arena->failed || !ldpc_code_lift(arena->ctx, code, &member->lift)) {
        return false;
    }
    ldpc_code_mark_sent(code, member->sent);
    for (uint32_t column = 0, next[2] = {sent, 0}; column < count; column++) {
        columns[next[member->sent[column]]++] = column;
    }
    if (!ldpc_subcode_init(arena->ctx, &member->whole, code, columns, count, sent, NULL)) {
        return false;
    }
    const uint64_t k = member->whole.dimension;
    member->has_generator = k <= LDPC_MAX_SUM_ROWS && k * (sent - k) <= MOST_GENERATOR_BITS;
    return !member->has_generator || ldpc_generator_init(arena, &member->generator, &member->whole);
}

/* Running into a limit ends a proof, but is no failure. */
static bool clear_limit_error(ldpc_context *ctx)
{
    if (ctx->status != LDPC_ERROR_LIMIT) {
        return false;
    }
    ctx->status = LDPC_OK;
    ctx->message[0] = '\0';
    return true;
}

static bool prepare_proofs(distance_job *s)
{
    const ldpc_searched_code *member = &s->member;
    if (member->has_generator && s->information_sets == NULL) {
        s->information_sets = ldpc_information_sets_create(&s->arena, member);
        if (s->information_sets == NULL) {
            return false;
        }
    }
    /* Sent bits without any check have no matrix. */
    s->cannot_branch |= member->whole.dimension == member->whole.sent;
    if (s->graph == NULL && !s->cannot_branch) {
        s->graph = ldpc_member_matrix(s->ctx, member->code);
        s->cannot_branch = s->graph == NULL;
        return s->graph != NULL || clear_limit_error(s->ctx);
    }
    return true;
}

/* What an unfinished proof has found depends on the threads, so its words are kept apart until it ends. */
static bool try_proof(distance_job *s, bool by_branching, uint32_t weight, double expected, double allowed)
{
    char stage[48];
    snprintf(stage, sizeof stage, "proving weight %u", weight);
    ldpc_budget budget = {.limit = allowed, .expected = expected, .stage = stage};
    const uint32_t least = s->set.least_weight <= s->proved ? s->set.least_weight : s->proved + 1;
    ldpc_word_set found;
    const bool finished =
        ldpc_word_set_init(s->ctx, &found, s->member.lift, s->set.weights, weight) &&
        (by_branching ? ldpc_branch_to_words(s->ctx, &s->member, s->graph, least, &budget, &found)
                      : ldpc_enumerate_words(s->ctx, s->information_sets, &budget, &found));
    const bool ok = finished ? ldpc_word_set_merge(s->ctx, &s->set, &found) : clear_limit_error(s->ctx);
    ldpc_word_set_clear(&found);
    const double work = finished ? (double)budget.spent : allowed;
    s->proof_work += work;
    if (finished) {
        s->proved = weight > s->proved ? weight : s->proved;
        if (by_branching) {
            s->branched = weight;
            ldpc_work_history_add(&s->branching, work);
        }
    }
    return ok;
}

/* The greatest weight that enumeration can prove with this much work. Its forecast leaves out the words. */
static uint32_t enumerable_weight(const distance_job *s, double allowed)
{
    uint32_t low = s->proved;
    for (uint32_t high = s->set.limit; s->information_sets != NULL && low < high;) {
        const uint32_t middle = high - (high - low) / 2;
        if (ldpc_enumeration_work(s->information_sets, middle) <= 0.8 * allowed) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/* Proves what it can, until the proofs have taken this much work. Only the last round settles for a part. */
static bool prove(distance_job *s, double until, bool is_last)
{
    bool ok = prepare_proofs(s);
    while (ok && s->proved < s->set.limit && s->proof_work < until) {
        const double left = until - s->proof_work;
        const uint32_t enumerable = enumerable_weight(s, left);
        const bool enumerate = enumerable > s->proved && (is_last || enumerable == s->set.limit);
        const double enumeration = enumerate ? ldpc_enumeration_work(s->information_sets, enumerable) : 0;
        /* Branching goes one weight at a time, and must promise more than enumeration, or the same for less.
         */
        const uint32_t aim = !enumerate ? s->branched + 1 : enumerable + (enumerable < s->set.limit);
        const double forecast = ldpc_forecast_work(&s->branching, aim - s->branched);
        const double worth = enumerate && aim == enumerable ? enumeration / 2 : left / (enumerate ? 2 : 1);
        if (!s->cannot_branch && aim <= LDPC_MAX_CLUSTER && forecast < worth) {
            const double next = ldpc_forecast_work(&s->branching, 1);
            ok = try_proof(s, true, s->branched + 1, next, left);
        } else if (enumerate) {
            return try_proof(s, false, enumerable, enumeration, left);
        } else {
            break;
        }
    }
    return ok;
}

static bool search_and_prove(distance_job *s, const ldpc_distance_settings *settings, double effort)
{
    ldpc_random_search search = {.seed = settings->seed, .stop_at = settings->stop_at};
    double share = effort / pow(ROUND_GROWTH, ROUNDS - 1);
    for (uint32_t round = 1; round <= ROUNDS && s->proved < s->set.limit; round++) {
        /* A proof that can settle everything goes first, since it makes the search needless. */
        const double proof_work = share * PROOF_WORK;
        if (enumerable_weight(s, proof_work - s->proof_work) == s->set.limit &&
            !prove(s, proof_work, false)) {
            return false;
        }
        if (s->proved < s->set.limit &&
            !ldpc_search_at_random(s->ctx, &s->member, &search, share * SEARCH_WORK, effort * SEARCH_WORK,
                                   &s->set)) {
            return false;
        }
        if (settings->rotate && round == ROUNDS && s->proved < s->set.limit &&
            !ldpc_rotate_found_words(s->ctx, &s->member, effort * SEARCH_WORK / 4, &s->set)) {
            return false;
        }
        if (s->set.least_weight <= settings->stop_at) {
            break;
        }
        if (!settings->search_only && !prove(s, proof_work, round == ROUNDS)) {
            return false;
        }
        share *= ROUND_GROWTH;
    }
    return true;
}

static uint32_t wanted_weights(const ldpc_distance_settings *settings)
{
    if (settings->weights > 0) {
        return settings->weights;
    }
    return settings->max_weight > 0 ? UINT32_MAX : settings->stop_at > 0 ? 1 : DEFAULT_WEIGHTS;
}

/* Also after a cancellation, so this cannot be cancelled itself. */
static bool report(distance_job *s, bool list, ldpc_spectrum *spectrum)
{
    ldpc_context uncancelled = *s->ctx;
    uncancelled.cancelled = NULL;
    ldpc_word_set_prune(&s->set);
    *spectrum =
        (ldpc_spectrum){.lift = s->member.lift, .proved = s->proved, .hidden = s->member.whole.hidden};
    if (!ldpc_describe_words(&uncancelled, &s->member, &s->set, list, spectrum)) {
        ldpc_spectrum_clear(spectrum);
        return LDPC_FAIL(s->ctx, uncancelled.status, "%s", uncancelled.message);
    }
    return true;
}

bool ldpc_find_light_words(ldpc_context *ctx, const ldpc_code *code, const ldpc_distance_settings *settings,
                           ldpc_spectrum *spectrum)
{
    *spectrum = (ldpc_spectrum){0};
    const uint32_t sent = ldpc_code_sent(code);
    const uint32_t limit =
        settings->max_weight > 0 && settings->max_weight < sent ? settings->max_weight : sent;
    distance_job s = {.ctx = ctx, .arena = {.ctx = ctx}};
    double effort = 1;
    bool ok = ldpc_effort_factor(ctx, settings->effort, &effort) &&
              ldpc_searched_code_init(&s.arena, &s.member, code) &&
              ldpc_word_set_init(ctx, &s.set, s.member.lift, wanted_weights(settings), limit);
    const ldpc_subcode *whole = &s.member.whole;
    s.proved = whole->dimension == 0 ? limit : 0;
    if (ok) {
        ok = (whole->hidden > 0 && settings->stop_at > 0) || search_and_prove(&s, settings, effort);
        ok = (ok || ctx->status == LDPC_ERROR_CANCELLED) && report(&s, settings->list, spectrum) && ok;
    }
    ldpc_matrix_destroy(s.graph);
    ldpc_word_set_clear(&s.set);
    ldpc_subcode_clear(&s.member.whole);
    ldpc_arena_free(&s.arena);
    return ok;
}
