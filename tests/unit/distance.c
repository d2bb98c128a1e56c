#include <ldpc/derive.h>
#include <ldpc/distance.h>
#include <ldpc/qc.h>

#include "analysis/distance/searches.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/small_codes.h"
#include "support/structured.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 26 };

typedef struct {
    uint64_t syndromes[MOST_COLUMNS];
    bool sent[MOST_COLUMNS];
    double words[MOST_COLUMNS + 1]; /* of each weight */
} census;

/* `later` holds, for each column, the checks that it or a later one can still mend. */
static void try_all(census *c, const uint64_t *later, uint32_t left, uint64_t syndrome, uint32_t weight)
{
    if (left == 0) {
        c->words[weight] += syndrome == 0;
    } else if ((syndrome & ~later[left - 1]) == 0) {
        try_all(c, later, left - 1, syndrome, weight);
        try_all(c, later, left - 1, syndrome ^ c->syndromes[left - 1], weight + c->sent[left - 1]);
    }
}

static census brute_force(const ldpc_code *code)
{
    census c = {.words = {-1}};
    uint64_t later[MOST_COLUMNS] = {0};
    const ldpc_matrix *matrix = code->matrix;
    ldpc_code_mark_sent(code, c.sent);
    for (uint32_t column = 0; column < matrix->columns; column++) {
        for (uint32_t e = matrix->column_start[column]; e < matrix->column_start[column + 1]; e++) {
            c.syndromes[column] |= UINT64_C(1) << matrix->column_rows[e];
        }
        later[column] = c.syndromes[column] | (column > 0 ? later[column - 1] : 0);
    }
    try_all(&c, later, matrix->columns, 0, 0);
    return c;
}

/* Every rotation of every listed word is a codeword of its weight, and together they make the counts. */
static void check_witnesses(const ldpc_code *code, const ldpc_spectrum *spectrum)
{
    const uint32_t columns = code->matrix->columns;
    bool *sent = malloc(columns);
    uint8_t *bits = malloc(columns);
    CHECK(sent != NULL && bits != NULL);
    ldpc_code_mark_sent(code, sent);
    const ldpc_codeword *word = spectrum->words;
    for (size_t i = 0; i < spectrum->weight_count; i++) {
        double listed = 0;
        for (; word < spectrum->words + spectrum->word_count && word->weight == spectrum->counts[i].weight;
             word++) {
            for (uint32_t steps = 0; steps < word->orbit; steps++, listed++) {
                uint32_t weight = 0;
                memset(bits, 0, columns);
                for (uint32_t j = 0; j < word->column_count; j++) {
                    const uint32_t column = ldpc_qc_rotate(word->columns[j], spectrum->lift, steps);
                    bits[column] = 1;
                    weight += sent[column];
                }
                CHECK(word->column_count > 0 && weight == word->weight && is_codeword(code->matrix, bits));
            }
        }
        const bool is_basis = spectrum->counts[i].weight == 0;
        CHECK_EQUAL(spectrum->counts[i].words, is_basis ? exp2(listed) - 1 : listed * exp2(spectrum->hidden));
    }
    CHECK(word == spectrum->words + spectrum->word_count);
    free(sent);
    free(bits);
}

static ldpc_spectrum find(ldpc_context *ctx, const ldpc_code *code, ldpc_distance_settings settings)
{
    ldpc_spectrum spectrum;
    settings.list = true;
    CHECK(ldpc_find_light_words(ctx, code, &settings, &spectrum));
    check_witnesses(code, &spectrum);
    return spectrum;
}

static void check_counts(const ldpc_spectrum *spectrum, const census *expected, uint32_t heaviest)
{
    size_t row = 0;
    for (uint32_t weight = 0; weight <= heaviest; weight++) {
        if (expected->words[weight] > 0) {
            CHECK(row < spectrum->weight_count && spectrum->counts[row].weight == weight);
            CHECK_EQUAL(spectrum->counts[row++].words, expected->words[weight]);
        }
    }
    CHECK_EQUAL(spectrum->weight_count, row);
}

TEST(spectra_of_small_codes_equal_brute_force)
{
    uint32_t hiding = 0;
    uint32_t short_orbits = 0;
    for (uint64_t seed = 0; seed < 210; seed++) {
        ldpc_code code = small_code(ctx, seed % 2 == 0 ? 14 : 20, seed);
        const census expected = brute_force(&code);
        const uint32_t heaviest = seed % 11 == 0 ? MOST_COLUMNS : 1 + (uint32_t)(seed % 9);
        ldpc_spectrum spectrum =
            find(ctx, &code, (ldpc_distance_settings){.max_weight = heaviest, .effort = 0.02});
        check_counts(&spectrum, &expected, heaviest);
        for (size_t i = 0; i < spectrum.weight_count; i++) {
            CHECK(spectrum.counts[i].exact && spectrum.counts[i].missing == 0);
        }
        hiding += spectrum.hidden > 0;
        for (size_t i = spectrum.hidden; i < spectrum.word_count; i++) {
            short_orbits += spectrum.words[i].orbit < spectrum.lift;
        }
        ldpc_spectrum_clear(&spectrum);
        ldpc_code_clear(&code);
    }
    CHECK(hiding > 10 && short_orbits > 10);
}

static void check_proof(const ldpc_word_set *set, const census *expected, uint32_t hidden)
{
    double words[MOST_COLUMNS + 1] = {0};
    for (size_t i = 0; i < set->count; i++) {
        words[set->words[i].weight] += set->words[i].orbit * exp2(hidden);
    }
    for (uint32_t weight = 1; weight <= set->limit; weight++) {
        CHECK_EQUAL(words[weight], expected->words[weight]);
    }
}

/* In the test above, the search may find what a faulty proof has missed. */
TEST(each_proof_alone_equals_brute_force)
{
    for (uint64_t seed = 0; seed < 210; seed++) {
        ldpc_code code = small_code(ctx, MOST_COLUMNS, seed);
        const census expected = brute_force(&code);
        ldpc_arena arena = {.ctx = ctx};
        ldpc_searched_code member = {0};
        CHECK(ldpc_searched_code_init(&arena, &member, &code));
        const bool has_checks = member.whole.dimension > 0 && member.whole.dimension < member.whole.sent;
        ldpc_matrix *graph = has_checks ? ldpc_member_matrix(ctx, &code) : NULL;
        for (int proof = 0; has_checks && proof < 2; proof++) {
            /* A large forecast makes branching share each root among several tasks. */
            ldpc_budget budget = {.limit = 1e12, .expected = seed % 2 == 0 ? 0 : 1e9};
            ldpc_word_set set;
            CHECK(ldpc_word_set_init(ctx, &set, member.lift, UINT32_MAX, 1 + (uint32_t)(seed % 8)));
            CHECK(proof == 0 ? ldpc_enumerate_words(ctx, ldpc_information_sets_create(&arena, &member),
                                                    &budget, &set)
                             : ldpc_branch_to_words(ctx, &member, graph, 1, &budget, &set));
            check_proof(&set, &expected, member.whole.hidden);
            ldpc_word_set_clear(&set);
        }
        ldpc_matrix_destroy(graph);
        ldpc_subcode_clear(&member.whole);
        ldpc_arena_free(&arena);
        ldpc_code_clear(&code);
    }
}

TEST(the_search_alone_finds_the_lightest_words_and_claims_no_proof)
{
    for (uint64_t seed = 0; seed < 42; seed++) {
        ldpc_code code = small_code(ctx, 20, seed);
        const census expected = brute_force(&code);
        ldpc_spectrum spectrum =
            find(ctx, &code, (ldpc_distance_settings){.weights = 1, .search_only = true, .effort = 0.001});
        uint32_t heaviest = 1;
        while (heaviest < MOST_COLUMNS && expected.words[heaviest] == 0) {
            heaviest++;
        }
        check_counts(&spectrum, &expected, heaviest);
        for (size_t i = 0; i < spectrum.weight_count; i++) {
            CHECK(spectrum.counts[i].exact == (spectrum.counts[i].weight == 0));
        }
        ldpc_spectrum_clear(&spectrum);
        ldpc_code_clear(&code);
    }
}

/* Tanner's (155,64) code has 1023, 6200 and 43865 words of weight 20, 22 and 24. */
static ldpc_code tanner_code(ldpc_context *ctx)
{
    ldpc_qc qc = {.rows = 3, .columns = 5, .lift = 31};
    for (uint32_t row = 0, shift = 1; row < 3; row++, shift = shift * 5 % 31) {
        for (uint32_t column = 0; column < 5; column++) {
            CHECK(ldpc_qc_add(ctx, &qc, row, column, (shift << column) % 31));
        }
    }
    const ldpc_code code = {.matrix = ldpc_qc_expand(ctx, &qc)};
    ldpc_qc_clear(&qc);
    return code;
}

TEST(a_search_that_is_cut_short_estimates_what_it_lacks)
{
    ldpc_code code = tanner_code(ctx);
    for (uint64_t seed = 1; seed <= 3; seed++) {
        ldpc_spectrum spectrum =
            find(ctx, &code, (ldpc_distance_settings){.search_only = true, .effort = 0.003, .seed = seed});
        const ldpc_weight_count count = spectrum.counts[2];
        CHECK(count.weight == 24 && !count.exact && count.words < 0.7 * 43865);
        CHECK_NEAR(count.words + count.missing, 43865, 0.25 * 43865);
        ldpc_spectrum_clear(&spectrum);
    }
    ldpc_code_clear(&code);
}

TEST(threads_change_nothing_when_the_effort_runs_out)
{
    ldpc_code code = tanner_code(ctx);
    ldpc_spectrum spectra[2];
    for (uint32_t i = 0; i < 2; i++) {
        ctx->threads = 1 + 4 * i;
        spectra[i] = find(ctx, &code, (ldpc_distance_settings){.effort = 0.004});
    }
    CHECK(spectra[0].proved > 8 && spectra[0].proved < 20 && spectra[0].proved == spectra[1].proved);
    for (size_t i = 0; i < 3; i++) {
        CHECK_EQUAL(spectra[0].counts[i].words, spectra[1].counts[i].words);
        CHECK_EQUAL(spectra[0].counts[i].finds, spectra[1].counts[i].finds);
    }
    ldpc_spectrum_clear(&spectra[0]);
    ldpc_spectrum_clear(&spectra[1]);
    ldpc_code_clear(&code);
}

/* The checks of a (3,6) code with one more column, which is the sum of four others. */
TEST(a_word_planted_in_a_long_code_is_found)
{
    test_needs_native_build();
    ldpc_matrix *plain = regular_matrix(ctx, 3000, 1);
    ldpc_edge *edges = malloc((plain->edges + 12) * sizeof *edges);
    CHECK(edges != NULL);
    ldpc_matrix_list_edges(plain, edges);
    for (uint32_t i = 0; i < 12; i++) {
        edges[plain->edges + i] = (ldpc_edge){edges[plain->column_start[1000 * (i / 3)] + i % 3].row, 6000};
    }
    ldpc_code code = {.matrix = ldpc_matrix_create(ctx, 3000, 6001, edges, plain->edges + 12)};
    CHECK(code.matrix != NULL);
    ldpc_spectrum spectrum = find(ctx, &code, (ldpc_distance_settings){.weights = 1, .effort = 0.05});
    CHECK(spectrum.counts[0].weight == 5 && spectrum.counts[0].words == 1 && spectrum.counts[0].exact);
    ldpc_spectrum_clear(&spectrum);
    ldpc_code_clear(&code);
    ldpc_matrix_destroy(plain);
    free(edges);
}

/* One check on 2000 columns has 1,999,000 words of weight 2. */
TEST(too_many_words_are_thinned_and_said_to_be)
{
    test_needs_native_build();
    static char row[2001];
    memset(row, '1', 2000);
    ldpc_code code = {.matrix = matrix_from_rows(ctx, row)};
    ldpc_spectrum spectrum;
    CHECK(ldpc_find_light_words(ctx, &code, &(ldpc_distance_settings){.max_weight = 2, .effort = 0.1},
                                &spectrum));
    CHECK(!spectrum.counts[0].exact && spectrum.proved == 1 &&
          strstr(test_notes(), "too many words") != NULL);
    CHECK_NEAR(spectrum.counts[0].words + spectrum.counts[0].missing, 1999000, 20000);
    ldpc_spectrum_clear(&spectrum);
    ldpc_code_clear(&code);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

static bool find_and_clear(ldpc_context *ctx, const void *code)
{
    ldpc_spectrum spectrum;
    const bool ok =
        ldpc_find_light_words(ctx, code, &(ldpc_distance_settings){.list = true, .effort = 1e-4}, &spectrum);
    ldpc_spectrum_clear(&spectrum);
    return ok;
}

static bool after_some_calls(void *calls)
{
    return atomic_fetch_add((atomic_uint *)calls, 1) > 100;
}

TEST(a_cancelled_search_gives_what_it_has_found)
{
    ldpc_code code = tanner_code(ctx);
    atomic_uint calls = 0;
    ldpc_context impatient = {.user = &calls, .cancelled = after_some_calls};
    ldpc_spectrum spectrum;
    CHECK(!ldpc_find_light_words(&impatient, &code, &(ldpc_distance_settings){.list = true}, &spectrum));
    CHECK(impatient.status == LDPC_ERROR_CANCELLED && spectrum.weight_count > 0);
    CHECK(spectrum.counts[0].weight == 20 && !spectrum.counts[0].exact);
    check_witnesses(&code, &spectrum);
    ldpc_spectrum_clear(&spectrum);
    ldpc_code_clear(&code);
}

TEST(failures_are_reported)
{
    ldpc_code code = small_code(ctx, 14, 22);
    check_allocation_failures(find_and_clear, &code);
    ldpc_spectrum spectrum;
    CHECK(!ldpc_find_light_words(ctx, &code, &(ldpc_distance_settings){.effort = -1}, &spectrum));
    CHECK(ctx->status == LDPC_ERROR_ARGUMENT);
    ctx->cancelled = always;
    CHECK(!find_and_clear(ctx, &code) && ctx->status == LDPC_ERROR_CANCELLED);
    ldpc_code_clear(&code);
}
