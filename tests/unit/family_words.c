#include "design/family/codewords/codeword_cost.h"
#include "design/family/codewords/exact_weights.h"
#include "design/family/codewords/low_weight.h"
#include "design/family/codewords/mean_weights.h"
#include "design/family/expand.h"
#include "design/family/outer_checks.h"
#include "design/family/protograph/moves.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/family_bench.h"

#include <ldpc/distance.h>
#include <ldpc/encoder.h>

#include <string.h>

enum { WORDS = 37, MOST_COLUMNS = 2048 };

static void set_up_lifted(ldpc_context *ctx, bench *b, uint32_t k, uint32_t lift, uint32_t members)
{
    const ldpc_family_settings settings = {
        .k = k, .highest_rate = {4, 5}, .lowest_rate = {1, 3}, .lift = lift};
    ldpc_plan plan;
    CHECK(ldpc_plan_family(ctx, &settings, &plan));
    set_up_plan(ctx, b, plan, k / lift / 3);
    lift_members(b, members);
}

/* Encodes a message of two ones with the library's encoder. Returns the ones of the word, ascending. */
static uint32_t encode_pair(ldpc_context *ctx, const ldpc_base_graph *family, uint32_t number, uint32_t *ones)
{
    ldpc_matrix *matrix = ldpc_qc_expand(ctx, &family->qc);
    CHECK(matrix != NULL && matrix->columns <= MOST_COLUMNS);
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    uint8_t message[MOST_COLUMNS] = {0};
    uint8_t word[MOST_COLUMNS];
    message[number] = message[WORDS + ldpc_hash(1, number) % (family->plan->k - WORDS)] = 1;
    CHECK(encoder != NULL && ldpc_encode(ctx, encoder, 1, message, word));
    uint32_t count = 0;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        if (word[column]) {
            ones[count++] = column;
        }
    }
    ldpc_encoder_destroy(encoder);
    ldpc_matrix_destroy(matrix);
    return count;
}

static uint32_t ones_before(const uint32_t *ones, uint32_t count, uint32_t column)
{
    uint32_t before = 0;
    while (before < count && ones[before] < column) {
        before++;
    }
    return before;
}

static uint32_t ones_in_core(ldpc_context *ctx, const ldpc_base_graph *family, uint32_t number,
                             uint32_t *ones)
{
    const uint32_t count = encode_pair(ctx, family, number, ones);
    return ones_before(ones, count, ldpc_core_columns(family) * family->qc.lift);
}

TEST(exact_weights_are_those_of_the_encoder_after_the_shifts_have_changed)
{
    for (uint32_t lift = 7; lift <= LDPC_MOST_WORD_LIFT; lift += LDPC_MOST_WORD_LIFT - 7) {
        bench b;
        set_up_lifted(ctx, &b, 8 * lift, lift, 7);
        const ldpc_base_graph *family = &b.family;
        ldpc_exact_weights words;
        ldpc_exact_weights_init(&b.arena, &words, family, WORDS);
        CHECK(!b.arena.failed);
        uint32_t ones[MOST_COLUMNS];
        for (uint32_t word = 0; word < WORDS; word++) {
            ldpc_exact_weights_add(&words, ones, ones_in_core(ctx, family, word, ones));
        }
        CHECK(ldpc_shift_against_words(&b.chooser, &words, ldpc_core_rows(family)));
        for (uint32_t word = 0; word < WORDS; word++) {
            const uint32_t count = encode_pair(ctx, family, word, ones);
            for (uint32_t member = 0; member < family->members; member++) {
                const uint32_t end = ldpc_base_graph_member(family, member).qc.columns * lift;
                CHECK_EQUAL(words.weights[word * family->members + member],
                            ones_before(ones, count, end) - ones_before(ones, count, family->unsent * lift));
            }
        }
        ldpc_arena_free(&b.arena);
    }
}

TEST(mean_weights_follow_the_moves_of_edges_as_if_weighed_afresh)
{
    bench b;
    set_up_lifted(ctx, &b, 64, 8, 8);
    ldpc_base_graph *family = &b.family;
    ldpc_mean_weights followed;
    ldpc_mean_weights fresh;
    ldpc_mean_weights_init(&b.arena, &followed, family, WORDS);
    ldpc_mean_weights_init(&b.arena, &fresh, family, WORDS);
    CHECK(!b.arena.failed);
    for (uint32_t word = 0; word < WORDS; word++) {
        uint32_t ones[MOST_COLUMNS];
        const uint32_t count = ones_in_core(ctx, family, word, ones);
        ldpc_mean_weights_add(&followed, ones, count);
        ldpc_mean_weights_add(&fresh, ones, count);
    }
    const uint32_t last = family->members - 1;
    const double before = ldpc_mean_word_bound(&followed, last);
    const uint32_t core = ldpc_core_rows(family);
    for (uint32_t move = 0; move < 20; move++) {
        ldpc_move_add_edge(family, core + move % (family->qc.rows - core), &b.designer.random);
        CHECK(ldpc_mean_word_bound(&followed, move % family->members) > 0);
    }
    CHECK(ldpc_mean_word_bound(&followed, last) < before);
    for (uint32_t member = 0; member <= last; member++) {
        CHECK(ldpc_mean_word_bound(&followed, member) == ldpc_mean_word_bound(&fresh, member));
    }
    ldpc_arena_free(&b.arena);
}

/* By a search of its own, with proofs. */
static double union_bound_of_longest(ldpc_context *ctx, const ldpc_base_graph *family)
{
    const ldpc_planned_member member = family->plan->members[family->members - 1];
    ldpc_code code = {0};
    ldpc_spectrum spectrum = {0};
    CHECK(ldpc_base_graph_expand(ctx, family, &code));
    CHECK(ldpc_find_light_words(ctx, &code, &(ldpc_distance_settings){.weights = 6, .effort = 0.05},
                                &spectrum));
    double bound = 0;
    for (size_t i = 0; i < spectrum.weight_count; i++) {
        bound += spectrum.counts[i].words * 0.5 * erfc(sqrt(spectrum.counts[i].weight * member.esn0));
    }
    ldpc_spectrum_clear(&spectrum);
    ldpc_code_clear(&code);
    return bound;
}

TEST(a_design_against_words_lowers_their_union_bound_and_keeps_the_earlier_rows)
{
    test_needs_native_build();
    bench b;
    set_up_lifted(ctx, &b, 200, 16, 6);
    for (uint32_t member = 0; member < b.plan.member_count; member++) {
        b.plan.members[member].esn0 *= 0.8;
    }
    const uint32_t first_row = ldpc_member_rows(&b.family, 1);
    ldpc_circulant kept[MOST_COLUMNS];
    const size_t kept_bytes = b.family.row_start[first_row] * sizeof *kept;
    memcpy(kept, b.family.qc.circulants, kept_bytes);
    const double before = union_bound_of_longest(ctx, &b.family);
    double factor = 0;
    CHECK(ldpc_design_against_words(&b.chooser, 2, first_row, &factor));
    CHECK(factor > 1 && union_bound_of_longest(ctx, &b.family) < before / 3);
    CHECK(memcmp(kept, b.family.qc.circulants, kept_bytes) == 0);
    ldpc_arena_free(&b.arena);
}

TEST(a_design_against_words_can_be_cancelled)
{
    for (int64_t calls = 0; calls < 5000; calls = 16 * calls + 1) {
        bench b;
        set_up_lifted(ctx, &b, 64, 8, 3);
        int64_t calls_left = calls;
        ldpc_context counting = {.threads = 1, .user = &calls_left, .cancelled = countdown};
        b.designer.ctx = &counting;
        CHECK(!ldpc_design_against_words(&b.chooser, 0, 0, &(double){0}));
        CHECK_EQUAL(counting.status, LDPC_ERROR_CANCELLED);
        ldpc_arena_free(&b.arena);
    }
}

TEST(outer_checks_and_a_crc_lower_what_words_cost_up_to_a_limit)
{
    const double plain = ldpc_cost_of_words(&(ldpc_plan){0}, 1e-4);
    const double checked = ldpc_cost_of_words(&(ldpc_plan){.outer_checks = 3}, 1e-4);
    const double with_crc = ldpc_cost_of_words(&(ldpc_plan){.crc = {.bits = 6}}, 1e-4);
    CHECK(plain > 2 * checked && checked > with_crc && with_crc > 0);
    CHECK(ldpc_cost_of_words(&(ldpc_plan){.crc = {.bits = 24}}, 1e-4) == with_crc);
}

static bool outer_checks_job(ldpc_context *ctx, const void *input)
{
    const ldpc_code inner = *(const ldpc_code *)input;
    ldpc_matrix *whole = ldpc_add_outer_checks(ctx, inner.matrix, 3);
    const ldpc_code back = {whole != NULL ? ldpc_remove_outer_checks(ctx, whole, 3) : NULL, inner.pattern};
    const bool ok = back.matrix != NULL;
    CHECK(!ok || (ldpc_count_outer_checks(whole) == 3 && ldpc_count_outer_checks(back.matrix) == 0 &&
                  ldpc_code_fingerprint(&back) == ldpc_code_fingerprint(&inner)));
    ldpc_matrix_destroy(whole);
    ldpc_matrix_destroy(back.matrix);
    return ok;
}

TEST(outer_checks_are_recognised_and_come_off_again)
{
    bench b;
    set_up_lifted(ctx, &b, 64, 8, 1);
    const ldpc_code inner = {.matrix = ldpc_base_graph_matrix(ctx, &b.family)};
    CHECK(inner.matrix != NULL);
    check_allocation_failures(outer_checks_job, &inner);
    ldpc_matrix_destroy(inner.matrix);
    ldpc_arena_free(&b.arena);
}
