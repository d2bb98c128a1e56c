#include <ldpc/cycles.h>
#include <ldpc/peg.h>
#include <ldpc/qc.h>

#include "analysis/cycles/counters.h"
#include "base/random.h"
#include "support/allocation.h"
#include "support/brute_cycles.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

enum { MOST_COLUMNS = 64, MOST_BINS = 256 };

static void check_same(ldpc_cycle_count actual, ldpc_cycle_count expected)
{
    CHECK_EQUAL(actual.cycles, expected.cycles);
    CHECK_EQUAL(actual.ace_sum, expected.ace_sum);
    CHECK_EQUAL(actual.ace_min, expected.ace_min);
}

/* Destroys the matrix, and returns its girth. */
static uint32_t check_against_brute_force(ldpc_context *ctx, ldpc_matrix *matrix, uint32_t longest)
{
    uint32_t shortest = 0;
    for (uint32_t length = 4; length <= longest; length += 2) {
        ldpc_cycle_count expected[MOST_COLUMNS] = {0};
        ldpc_cycle_count columns[MOST_COLUMNS];
        uint64_t expected_histogram[MOST_BINS] = {0};
        uint64_t histogram[MOST_BINS] = {0};
        ldpc_cycle_count total;
        CHECK(ldpc_count_cycles(ctx, matrix, length, &total, columns) &&
              ldpc_ace_histogram(ctx, matrix, length, histogram));
        check_same(total, brute_force_cycles(matrix, length, expected, expected_histogram));
        for (uint32_t column = 0; column < matrix->columns; column++) {
            check_same(columns[column], expected[column]);
        }
        CHECK(memcmp(histogram, expected_histogram, sizeof histogram) == 0);
        shortest = shortest == 0 && total.cycles > 0 ? length : shortest;
    }
    uint32_t girth = 0;
    CHECK(ldpc_girth(ctx, matrix, &girth));
    CHECK_EQUAL(girth <= longest ? girth : 0, shortest);
    ldpc_matrix_destroy(matrix);
    return girth;
}

TEST(random_graphs_of_girth_four_and_more_agree_with_brute_force)
{
    bool seen[3] = {false};
    for (uint32_t seed = 0; seed < 60; seed++) {
        const uint32_t girth = check_against_brute_force(
            ctx, random_matrix(ctx, 8 + seed / 2, 18, seed % 2, 3 + (seed % 3 == 0), seed), 12);
        seen[girth == 0 ? 0 : 1 + (girth > 4)] = true;
    }
    CHECK(seen[0] && seen[1] && seen[2]);
}

TEST(irregular_graphs_of_girth_six_and_eight_agree_with_brute_force)
{
    for (uint32_t rows = 26; rows <= 44; rows += 18) {
        ldpc_peg_settings settings = ldpc_peg_defaults(48, rows);
        settings.counts = (ldpc_degrees){3, {2, 3, 4}, {19, 23, 6}};
        ldpc_matrix *matrix = ldpc_peg(ctx, &settings);
        CHECK(matrix != NULL);
        CHECK_EQUAL(check_against_brute_force(ctx, matrix, rows == 26 ? 12 : 16), rows == 26 ? 6 : 8);
    }
}

/* Sums of shifts and even lifts give cycles that a rotation maps onto themselves. */
TEST(quasi_cyclic_graphs_agree_with_brute_force)
{
    for (uint32_t seed = 0; seed < 48; seed++) {
        ldpc_random random = ldpc_random_start(seed, 0);
        ldpc_qc qc = {.rows = 3, .columns = 3, .lift = 2 + seed % 8};
        for (uint32_t block = 0; block < 9; block++) {
            const uint32_t shift = ldpc_random_below(&random, qc.lift);
            const uint32_t draw = ldpc_random_below(&random, 6);
            CHECK(draw < 2 || ldpc_qc_add(ctx, &qc, block / 3, block % 3, shift));
            CHECK(draw < 5 || ldpc_qc_add(ctx, &qc, block / 3, block % 3, (shift + qc.lift / 2) % qc.lift));
        }
        ldpc_matrix *matrix = ldpc_qc_expand(ctx, &qc);
        CHECK(matrix != NULL && ldpc_matrix_has_lift(matrix, qc.lift));
        ldpc_qc_clear(&qc);
        check_against_brute_force(ctx, matrix, 12);
    }
}

/* A shortened and trimmed table with sums of shifts, and a graph of it without some further columns. */
static ldpc_matrix *graph_in_table(ldpc_context *ctx, uint32_t seed, ldpc_block_layout *layout)
{
    ldpc_random random = ldpc_random_start(seed, 0);
    const uint32_t lift = 2 + seed % 8;
    const uint32_t shortened = ldpc_random_below(&random, lift);
    const uint32_t trimmed = ldpc_random_below(&random, lift);
    *layout = (ldpc_block_layout){.qc = {.rows = 3, .columns = 4, .lift = lift},
                                  .shortened = {2 * lift - shortened, shortened},
                                  .trimmed_rows = {2 * lift - trimmed, trimmed}};
    for (uint32_t block = 0; block < 12; block++) {
        const uint32_t shift = ldpc_random_below(&random, lift);
        const uint32_t draw = ldpc_random_below(&random, 6);
        CHECK(draw < 1 || ldpc_qc_add(ctx, &layout->qc, block / 4, block % 4, shift));
        CHECK(draw < 5 || ldpc_qc_add(ctx, &layout->qc, block / 4, block % 4, (shift + lift / 2) % lift));
    }
    uint32_t unsent[] = {ldpc_random_below(&random, lift), 2 * lift};
    const ldpc_code code = {ldpc_block_layout_expand(ctx, layout),
                            {.order = unsent, .length = 2, .punctured = seed % 3}};
    CHECK(code.matrix != NULL);
    ldpc_matrix *graph = ldpc_sent_graph(ctx, &code);
    ldpc_matrix_destroy(code.matrix);
    CHECK(graph != NULL);
    return graph;
}

TEST(rotations_in_a_table_with_gaps_agree_with_brute_force)
{
    uint64_t all_cycles = 0;
    for (uint32_t seed = 0; seed < 96; seed++) {
        ldpc_block_layout layout;
        ldpc_matrix *graph = graph_in_table(ctx, seed, &layout);
        ctx->threads = 1 + seed % 2;
        for (uint32_t length = 4; length <= 10; length += 2) {
            ldpc_cycle_count expected[MOST_COLUMNS] = {0};
            ldpc_cycle_count columns[MOST_COLUMNS];
            uint64_t expected_histogram[MOST_BINS] = {0};
            uint64_t histogram[MOST_BINS] = {0};
            const ldpc_cycle_count total = brute_force_cycles(graph, length, expected, expected_histogram);
            CHECK(ldpc_count_by_rotations(ctx, &layout, graph, length, columns, histogram));
            for (uint32_t column = 0; column < graph->columns; column++) {
                expected[column].ace_min = expected[column].cycles > 0 ? total.ace_min : 0;
                check_same(columns[column], expected[column]);
            }
            CHECK(memcmp(histogram, expected_histogram, sizeof histogram) == 0);
            all_cycles += total.cycles;
        }
        ldpc_matrix_destroy(graph);
        ldpc_qc_clear(&layout.qc);
    }
    CHECK(all_cycles > 1000);
}

TEST(a_graph_that_is_no_member_of_the_table_is_counted_as_it_stands)
{
    ldpc_circulant circulants[] = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}};
    const ldpc_qc qc = {.rows = 2, .columns = 2, .lift = 8, .circulants = circulants, .count = 4};
    ldpc_matrix *whole = ldpc_qc_expand(ctx, &qc);
    ldpc_matrix *other = random_matrix(ctx, 16, 16, 3, 3, 1);
    uint64_t expected[MOST_BINS] = {0};
    uint64_t histogram[MOST_BINS] = {0};
    CHECK(brute_force_cycles(other, 6, NULL, expected).cycles > 0);
    CHECK(whole != NULL && ldpc_member_ace_histogram(ctx, whole, other, 6, histogram));
    CHECK(memcmp(histogram, expected, sizeof histogram) == 0);
    ldpc_matrix_destroy(whole);
    ldpc_matrix_destroy(other);
}

TEST(a_complete_graph_has_its_closed_form_and_a_hopeless_count_is_refused)
{
    ldpc_matrix *matrix = random_matrix(ctx, 40, 50, 40, 40, 1);
    ldpc_cycle_count total;
    CHECK(ldpc_count_cycles(ctx, matrix, 6, &total, NULL));
    CHECK_EQUAL(total.cycles, 40.0 * 39 * 38 * 50 * 49 * 48 / 6);
    CHECK(!ldpc_count_cycles(ctx, matrix, 7, &total, NULL));
    ldpc_matrix_destroy(matrix);
    test_needs_native_build();
    matrix = random_matrix(ctx, 40, 5000, 40, 40, 1);
    CHECK(!ldpc_count_cycles(ctx, matrix, 8, &total, NULL) && strstr(ctx->message, "too costly") != NULL);
    ldpc_matrix_destroy(matrix);
}

static bool count_both_ways(ldpc_context *ctx, const void *input)
{
    ldpc_matrix *graph = ldpc_sent_graph(ctx, input);
    ldpc_cycle_count total;
    uint64_t histogram[MOST_BINS];
    const bool ok = graph != NULL && ldpc_count_cycles(ctx, graph, 4, &total, NULL) &&
                    ldpc_ace_histogram(ctx, graph, 4, histogram);
    ldpc_matrix_destroy(graph);
    return ok;
}

static bool count_by_rotations(ldpc_context *ctx, const void *input)
{
    ldpc_circulant identities[] = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}};
    const ldpc_block_layout layout = {
        .qc = {.rows = 2, .columns = 2, .lift = 2, .circulants = identities, .count = 4},
        .shortened = {3, 1}};
    ldpc_cycle_count columns[3];
    uint64_t histogram[MOST_BINS];
    return ldpc_count_by_rotations(ctx, &layout, input, 4, columns, histogram);
}

TEST(allocation_failures)
{
    ldpc_matrix *shortened = matrix_from_rows(ctx, "101 010 101 010");
    check_allocation_failures(count_by_rotations, shortened);
    ldpc_matrix_destroy(shortened);
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "111 111")};
    check_allocation_failures(count_both_ways, &code);
    ldpc_code_clear(&code);
}
