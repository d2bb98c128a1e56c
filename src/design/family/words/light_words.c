/*
 * Each round searches some members for light words, as ldpc-distance does, and then changes the rows against
 * all the words so far: the first rounds their edges, and the last ones their shifts. A change that makes the
 * known words heavier lets others grow light, and the next round finds those. The core stays as it is, so a
 * word of one member remains a word of all.
 */
#include "design/family/words/light_words.h"

#include "analysis/orbit.h"
#include "base/fingerprints.h"
#include "base/invariant.h"
#include "base/report.h"
#include "design/family/protograph/anneal.h"
#include "design/family/tuning.h"
#include "design/family/words/exact_weights.h"
#include "design/family/words/mean_weights.h"
#include "design/family/words/word_cost.h"

#include <ldpc/distance.h>

#include <math.h>

typedef struct {
    ldpc_design_search *search;
    uint32_t first_member;
    uint32_t *unsent;  /* the columns */
    uint32_t most_new; /* words from one search */
    uint64_t *known;   /* a hash table of the words' fingerprints */
    size_t slots;
    uint32_t *least; /* scratch for a rotation */
    ldpc_mean_weights mean;
    ldpc_exact_weights exact;
} word_hunt;

/* Returns whether neither the word nor a rotation of it was known. */
static bool remember(word_hunt *hunt, const uint32_t *columns, uint32_t count)
{
    const uint32_t lift = hunt->search->family->qc.lift;
    ldpc_least_rotation(columns, count, lift, columns[0] / lift, hunt->least);
    uint64_t print = 0;
    for (uint32_t i = 0; i < count; i++) {
        print = ldpc_hash(print, hunt->least[i]);
    }
    return ldpc_remember_fingerprint(hunt->known, hunt->slots, print);
}

/* Of each word only its part in the core, from which the rest follows. */
static void keep_new_words(word_hunt *hunt, const ldpc_spectrum *spectrum)
{
    const ldpc_blueprint *family = hunt->search->family;
    const uint32_t lift = family->qc.lift;
    for (size_t i = 0, kept = 0; i < spectrum->word_count && kept < hunt->most_new; i++) {
        const ldpc_codeword *word = &spectrum->words[i];
        uint32_t count = 0;
        while (count < word->column_count && word->columns[count] < ldpc_core_columns(family) * lift) {
            count++;
        }
        if (remember(hunt, word->columns, count)) {
            ldpc_mean_weights_add(&hunt->mean, word->columns, count);
            ldpc_exact_weights_add(&hunt->exact, word->columns, count);
            kept++;
        }
    }
}

/* In whole blocks, even where the last is shortened: their symmetry saves most of the work. */
static bool hunt_in_member(word_hunt *hunt, uint32_t member)
{
    const ldpc_blueprint *family = hunt->search->family;
    const ldpc_plan *plan = family->plan;
    ldpc_context *ctx = hunt->search->ctx;
    ldpc_context quiet = ldpc_quiet_context(ctx);
    const ldpc_qc qc = ldpc_blueprint_member(family, member).qc;
    const uint32_t never = family->unsent * plan->lift;
    const ldpc_code code = {ldpc_qc_expand(&quiet, &qc), {hunt->unsent, never, never, never}};
    const ldpc_distance_settings settings = {
        .weights = LEAST_HUNTED_WEIGHTS + HUNTED_WEIGHTS * plan->members[member].parity / plan->information,
        .effort = HUNT_EFFORT,
        .seed = ldpc_random_next(&hunt->search->random),
        .search_only = true,
        .list = true};
    ldpc_spectrum spectrum = {0};
    const bool ok = code.matrix != NULL && ldpc_find_light_words(&quiet, &code, &settings, &spectrum);
    keep_new_words(hunt, &spectrum);
    ldpc_spectrum_clear(&spectrum);
    ldpc_matrix_destroy(code.matrix);
    return ok || LDPC_FAIL(ctx, quiet.status, "%s", quiet.message);
}

/* Spread evenly over the members. Steps of the golden ratio move them to other places in each round. */
static bool hunt_in_members(word_hunt *hunt, uint32_t round)
{
    const double offset = 1 - fmod(0.1 + round * 0.618, 1);
    LDPC_INVARIANT(offset < 1);
    const double spacing = (hunt->search->family->members - hunt->first_member) / (double)HUNTS_IN_A_ROUND;
    bool ok = true;
    for (uint32_t i = 0; ok && i < HUNTS_IN_A_ROUND; i++) {
        ok = hunt_in_member(hunt, hunt->first_member + (uint32_t)((i + offset) * spacing));
    }
    return ok;
}

static void start_hunt(ldpc_arena *arena, word_hunt *hunt)
{
    const ldpc_blueprint *family = hunt->search->family;
    const uint32_t never = family->unsent * family->qc.lift;
    hunt->most_new = (uint32_t)fmin(MOST_NEW_WORDS, MOST_NEW_BLOCKS / (double)family->qc.columns);
    const uint32_t capacity = (EDGE_ROUNDS + SHIFT_ROUNDS + 1) * HUNTS_IN_A_ROUND * hunt->most_new;
    hunt->slots = 2 * (size_t)capacity;
    hunt->known = LDPC_NEW(arena, uint64_t, hunt->slots);
    hunt->least = LDPC_NEW(arena, uint32_t, 2 * (size_t)ldpc_core_columns(family) * family->qc.lift);
    hunt->unsent = LDPC_NEW(arena, uint32_t, never);
    ldpc_mean_weights_init(arena, &hunt->mean, family, capacity);
    ldpc_exact_weights_init(arena, &hunt->exact, family, capacity);
    for (uint32_t column = 0; !arena->failed && column < never; column++) {
        hunt->unsent[column] = column;
    }
}

static bool change_rows(word_hunt *hunt, ldpc_shift_chooser *chooser, uint32_t first_row, uint32_t round)
{
    if (round >= EDGE_ROUNDS) {
        return ldpc_shift_against_words(chooser, &hunt->exact, first_row);
    }
    const double temperature = FIRST_ROUND_DB * pow(ROUND_COOLING, round);
    if (!ldpc_anneal_edges_against_words(hunt->search, &hunt->mean, first_row, ROUND_MOVES, temperature)) {
        return false;
    }
    ldpc_shift_new_edges(chooser);
    return true;
}

static double mean_factor(word_hunt *hunt)
{
    const ldpc_blueprint *family = hunt->search->family;
    ldpc_weigh_exactly(&hunt->exact);
    double cost = 0;
    for (uint32_t member = hunt->first_member; member < family->members; member++) {
        cost += ldpc_cost_of_words(family->plan, hunt->exact.bounds[member]);
    }
    return exp(cost / (family->members - hunt->first_member));
}

bool ldpc_design_against_words(ldpc_shift_chooser *chooser, uint32_t first_member, uint32_t first_row,
                               double *factor)
{
    const ldpc_blueprint *family = chooser->search->family;
    const uint32_t first_free = first_row > ldpc_core_rows(family) ? first_row : ldpc_core_rows(family);
    ldpc_arena arena = {.ctx = chooser->search->ctx};
    word_hunt hunt = {.search = chooser->search, .first_member = first_member};
    start_hunt(&arena, &hunt);
    bool ok = !arena.failed && hunt_in_members(&hunt, 0);
    for (uint32_t round = 0; ok && round < EDGE_ROUNDS + SHIFT_ROUNDS; round++) {
        ok = change_rows(&hunt, chooser, first_free, round) && hunt_in_members(&hunt, round + 1);
    }
    if (ok) {
        *factor = mean_factor(&hunt);
    }
    ldpc_arena_free(&arena);
    return ok;
}
