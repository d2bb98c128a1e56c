/*
 * Each round searches some members for low-weight codewords, as ldpc-distance does, and then changes the rows
 * against all the words so far: the first rounds their edges, and the last ones their shifts. A change that
 * makes the known words heavier lets others grow light, and the next round finds those. The core stays as it
 * is, so a word of one member remains a word of all.
 */
#include "design/family/codewords/low_weight.h"

#include "analysis/orbit.h"
#include "base/fingerprints.h"
#include "base/invariant.h"
#include "base/report.h"
#include "design/family/codewords/codeword_cost.h"
#include "design/family/codewords/exact_weights.h"
#include "design/family/codewords/mean_weights.h"
#include "design/family/protograph/anneal.h"
#include "design/family/tuning.h"

#include <ldpc/distance.h>

#include <math.h>

typedef struct {
    ldpc_designer *designer;
    uint32_t first_member;
    uint32_t *unsent;  /* the columns */
    uint32_t most_new; /* words from one search */
    uint64_t *known;   /* a hash table of the words' fingerprints */
    size_t slots;
    uint32_t *least; /* scratch for a rotation */
    ldpc_mean_weights mean;
    ldpc_exact_weights exact;
} collection;

/* Returns whether neither the word nor a rotation of it was known. */
static bool remember(collection *found, const uint32_t *columns, uint32_t count)
{
    const uint32_t lift = found->designer->family->qc.lift;
    ldpc_least_rotation(columns, count, lift, columns[0] / lift, found->least);
    uint64_t print = 0;
    for (uint32_t i = 0; i < count; i++) {
        print = ldpc_hash(print, found->least[i]);
    }
    return ldpc_remember_fingerprint(found->known, found->slots, print);
}

/* Of each word only its part in the core, from which the rest follows. */
static void keep_new_words(collection *found, const ldpc_spectrum *spectrum)
{
    const ldpc_base_graph *family = found->designer->family;
    const uint32_t lift = family->qc.lift;
    for (size_t i = 0, kept = 0; i < spectrum->word_count && kept < found->most_new; i++) {
        const ldpc_codeword *word = &spectrum->words[i];
        uint32_t count = 0;
        while (count < word->column_count && word->columns[count] < ldpc_core_columns(family) * lift) {
            count++;
        }
        if (remember(found, word->columns, count)) {
            ldpc_mean_weights_add(&found->mean, word->columns, count);
            ldpc_exact_weights_add(&found->exact, word->columns, count);
            kept++;
        }
    }
}

/* In whole blocks, even where the last is shortened: their symmetry saves most of the work. */
static bool collect_from_member(collection *found, uint32_t member)
{
    const ldpc_base_graph *family = found->designer->family;
    const ldpc_plan *plan = family->plan;
    ldpc_context *ctx = found->designer->ctx;
    ldpc_context quiet = ldpc_quiet_context(ctx);
    const ldpc_qc qc = ldpc_base_graph_member(family, member).qc;
    const uint32_t never = family->unsent * plan->lift;
    const ldpc_code code = {ldpc_qc_expand(&quiet, &qc), {found->unsent, never, never, never}};
    const ldpc_distance_settings settings = {
        .weights = LEAST_LISTED_WEIGHTS + LISTED_WEIGHTS * plan->members[member].parity / plan->information,
        .effort = LISTING_EFFORT,
        .seed = ldpc_random_next(&found->designer->random),
        .search_only = true,
        .list = true};
    ldpc_spectrum spectrum = {0};
    const bool ok = code.matrix != NULL && ldpc_find_light_words(&quiet, &code, &settings, &spectrum);
    keep_new_words(found, &spectrum);
    ldpc_spectrum_clear(&spectrum);
    ldpc_matrix_destroy(code.matrix);
    return ok || LDPC_FAIL(ctx, quiet.status, "%s", quiet.message);
}

/* Spread evenly over the members. Steps of the golden ratio move them to other places in each round. */
static bool collect_from_members(collection *found, uint32_t round)
{
    const double offset = 1 - fmod(0.1 + round * 0.618, 1);
    LDPC_INVARIANT(offset < 1);
    const double spacing =
        (found->designer->family->members - found->first_member) / (double)MEMBERS_IN_A_ROUND;
    bool ok = true;
    for (uint32_t i = 0; ok && i < MEMBERS_IN_A_ROUND; i++) {
        ok = collect_from_member(found, found->first_member + (uint32_t)((i + offset) * spacing));
    }
    return ok;
}

static void start_collection(ldpc_arena *arena, collection *found)
{
    const ldpc_base_graph *family = found->designer->family;
    const uint32_t never = family->unsent * family->qc.lift;
    found->most_new = (uint32_t)fmin(MOST_NEW_WORDS, MOST_NEW_BLOCKS / (double)family->qc.columns);
    const uint32_t capacity = (EDGE_ROUNDS + SHIFT_ROUNDS + 1) * MEMBERS_IN_A_ROUND * found->most_new;
    found->slots = 2 * (size_t)capacity;
    found->known = LDPC_NEW(arena, uint64_t, found->slots);
    found->least = LDPC_NEW(arena, uint32_t, 2 * (size_t)ldpc_core_columns(family) * family->qc.lift);
    found->unsent = LDPC_NEW(arena, uint32_t, never);
    ldpc_mean_weights_init(arena, &found->mean, family, capacity);
    ldpc_exact_weights_init(arena, &found->exact, family, capacity);
    for (uint32_t column = 0; !arena->failed && column < never; column++) {
        found->unsent[column] = column;
    }
}

static bool change_rows(collection *found, ldpc_shift_chooser *chooser, uint32_t first_row, uint32_t round)
{
    if (round >= EDGE_ROUNDS) {
        return ldpc_shift_against_words(chooser, &found->exact, first_row);
    }
    const double temperature = FIRST_ROUND_DB * pow(ROUND_COOLING, round);
    if (!ldpc_anneal_edges_against_words(found->designer, &found->mean, first_row, ROUND_MOVES,
                                         temperature)) {
        return false;
    }
    ldpc_shift_new_edges(chooser);
    return true;
}

static double mean_factor(collection *found)
{
    const ldpc_base_graph *family = found->designer->family;
    ldpc_weigh_exactly(&found->exact);
    double cost = 0;
    for (uint32_t member = found->first_member; member < family->members; member++) {
        cost += ldpc_cost_of_words(family->plan, found->exact.bounds[member]);
    }
    return exp(cost / (family->members - found->first_member));
}

bool ldpc_design_against_words(ldpc_shift_chooser *chooser, uint32_t first_member, uint32_t first_row,
                               double *factor)
{
    const ldpc_base_graph *family = chooser->designer->family;
    const uint32_t first_free = first_row > ldpc_core_rows(family) ? first_row : ldpc_core_rows(family);
    ldpc_arena arena = {.ctx = chooser->designer->ctx};
    collection found = {.designer = chooser->designer, .first_member = first_member};
    start_collection(&arena, &found);
    bool ok = !arena.failed && collect_from_members(&found, 0);
    for (uint32_t round = 0; ok && round < EDGE_ROUNDS + SHIFT_ROUNDS; round++) {
        ok = change_rows(&found, chooser, first_free, round) && collect_from_members(&found, round + 1);
    }
    if (ok) {
        *factor = mean_factor(&found);
    }
    ldpc_arena_free(&arena);
    return ok;
}
