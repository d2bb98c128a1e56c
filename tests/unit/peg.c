#include <ldpc/cycles.h>
#include <ldpc/encoder.h>
#include <ldpc/peg.h>
#include <ldpc/qc.h>

#include "base/random.h"
#include "support/allocation.h"
#include "support/check.h"

#include <string.h>

/* Checks the degrees and the information columns, and returns K. */
static uint32_t check_construction(ldpc_context *ctx, const ldpc_peg_settings *settings)
{
    ldpc_matrix *matrix = ldpc_peg(ctx, settings);
    ldpc_encoder *encoder = matrix != NULL ? ldpc_encoder_create(ctx, matrix) : NULL;
    CHECK(encoder != NULL);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    CHECK(k == 0 || ldpc_encoder_information_columns(encoder)[k - 1] == k - 1);
    ldpc_degrees left = settings->counts;
    for (uint32_t column = 0; column < matrix->columns; column++) {
        ldpc_degrees_add(&left, ldpc_column_degree(matrix, column), -1);
        CHECK(column == 0 || column == k ||
              ldpc_column_degree(matrix, column) <= ldpc_column_degree(matrix, column - 1));
    }
    CHECK_EQUAL(left.terms, 0);
    ldpc_encoder_destroy(encoder);
    ldpc_matrix_destroy(matrix);
    return k;
}

TEST(random_requests_get_their_degrees_and_an_invertible_parity_part)
{
    ldpc_random random = ldpc_random_start(1, 0);
    for (uint32_t trial = 0; trial < 45; trial++) {
        const uint32_t rows = 12 + ldpc_random_below(&random, 40);
        ldpc_peg_settings settings = ldpc_peg_defaults(rows + 4 + ldpc_random_below(&random, 60), rows);
        const uint32_t twos = 1 + ldpc_random_below(&random, rows - 1);
        settings.counts = (ldpc_degrees){3, {2, 3, 4 + trial % 4}, {twos, settings.columns - twos - 2, 2}};
        settings.method = (ldpc_peg_method)(trial % 3);
        CHECK_EQUAL(check_construction(ctx, &settings), settings.columns - rows);
    }
}

TEST(the_default_degrees_give_full_rank_at_any_shape)
{
    const uint32_t shapes[][2] = {{2, 1},  {3, 2},    {7, 3},    {49, 48},
                                  {50, 5}, {100, 90}, {200, 20}, {300, 150}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        const ldpc_peg_settings settings = ldpc_peg_defaults(shapes[i][0], shapes[i][1]);
        CHECK_EQUAL(check_construction(ctx, &settings), settings.columns - settings.rows);
    }
}

static double count_low_ace_cycles(ldpc_context *ctx, ldpc_peg_method method)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(200, 100);
    settings.counts = (ldpc_degrees){3, {2, 3, 6}, {90, 80, 30}};
    settings.method = method;
    double low = 0;
    for (settings.seed = 1; settings.seed <= 8; settings.seed++) {
        ldpc_matrix *matrix = ldpc_peg(ctx, &settings);
        uint64_t histogram[32];
        CHECK(matrix != NULL && ldpc_ace_histogram(ctx, matrix, 10, histogram));
        low += (double)(histogram[0] + histogram[1] + histogram[2] + histogram[3]);
        ldpc_matrix_destroy(matrix);
    }
    return low;
}

TEST(the_ace_rule_leaves_fewer_cycles_of_low_ace)
{
    CHECK(count_low_ace_cycles(ctx, LDPC_PEG_ACE) < count_low_ace_cycles(ctx, LDPC_PEG_PLAIN));
}

TEST(block_k_of_an_e2rc_matrix_is_recovered_in_k_iterations)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(128, 64);
    settings.method = LDPC_PEG_E2RC;
    uint32_t order[63];
    uint32_t steps[128];
    ldpc_code code = {ldpc_peg(ctx, &settings), {order, 63, 63, 0}};
    for (uint32_t i = 0; i < 63; i++) {
        order[i] = 64 + i;
    }
    CHECK(code.matrix != NULL && ldpc_code_recovery_steps(ctx, &code, steps));
    for (uint32_t block = 1, i = 0; i < 63; block++) {
        for (const uint32_t end = i + (64 >> block); i < end; i++) {
            CHECK_EQUAL(steps[order[i]], block);
        }
    }
    CHECK_EQUAL(ldpc_column_degree(code.matrix, 127), 1);
    ldpc_matrix_destroy(code.matrix);
}

TEST(edge_fractions_in_any_spelling_give_the_counts_of_code_a)
{
    const char *const spellings[] = {"0.29x+0.25x^2+0.25x^3+0.21x^5",
                                     ".21 * x**5 + 2.5e-1x^{3} + 0.25 x^2 + 0.29x", "2:29, 3:25,4:25 6:21"};
    for (size_t i = 0; i < 3; i++) {
        ldpc_degrees lambda;
        CHECK(ldpc_degrees_parse(ctx, spellings[i], &lambda));
        ldpc_degrees_normalise(ctx, "lambda", &lambda);
        CHECK((strstr(test_notes(), "sum to 100") != NULL) == (i == 2));
        const ldpc_degrees counts = ldpc_degrees_to_counts(&lambda, 1000);
        CHECK(counts.terms == 4 && counts.weight[0] == 445 && counts.weight[1] == 256 &&
              counts.weight[2] == 192 && ldpc_degrees_weight(&counts, 6) == 107);
    }
    const char *const wrong[] = {"",   "x^",    "0.5y", "-0.5x",       "0:5",
                                 "2:", "2.5:1", "0x",   "0.5x 0.5x^2", "1e999x"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        CHECK(!ldpc_degrees_parse(ctx, wrong[i], &(ldpc_degrees){0}));
    }
}

static void check_row_degrees(ldpc_context *ctx, const ldpc_peg_settings *settings, uint32_t least_girth)
{
    ldpc_matrix *matrix = ldpc_peg(ctx, settings);
    uint32_t girth = 0;
    CHECK(matrix != NULL && ldpc_girth(ctx, matrix, &girth) && girth >= least_girth);
    for (uint32_t row = 0; row < matrix->rows; row++) {
        CHECK_EQUAL(ldpc_row_degree(matrix, row), settings->row_degree);
    }
    CHECK(settings->lift == 0 || ldpc_matrix_has_lift(matrix, settings->lift));
    ldpc_matrix_destroy(matrix);
}

TEST(the_3_6_code_of_length_1008_is_regular_with_girth_8_for_every_seed)
{
    test_needs_native_build();
    ldpc_peg_settings settings = ldpc_peg_defaults(1008, 504);
    settings.counts = (ldpc_degrees){1, {3}, {1008}};
    settings.row_degree = 6;
    for (settings.seed = 1; settings.seed <= 20; settings.seed++) {
        check_row_degrees(ctx, &settings, 8);
    }
}

TEST(any_row_degree_is_met_and_the_columns_keep_theirs)
{
    ldpc_random random = ldpc_random_start(2, 0);
    for (uint32_t trial = 0; trial < 60; trial++) {
        const uint32_t rows = 4 + ldpc_random_below(&random, 20);
        const uint32_t columns = rows + 1 + ldpc_random_below(&random, 30);
        ldpc_peg_settings settings = ldpc_peg_defaults(columns, rows);
        settings.row_degree = 2 * columns / rows + 1 + ldpc_random_below(&random, columns / rows);
        /* Degrees 2 and 4, and one column of degree 3 if the edges are odd. */
        const uint32_t extra = rows * settings.row_degree - 2 * columns;
        const uint32_t fours = extra / 2;
        ldpc_degrees_add(&settings.counts, 2, columns - fours - extra % 2);
        ldpc_degrees_add(&settings.counts, 3, extra % 2);
        ldpc_degrees_add(&settings.counts, 4, fours);
        check_row_degrees(ctx, &settings, 4);
        check_construction(ctx, &settings);
    }
}

TEST(a_quasi_cyclic_matrix_has_its_degrees_also_beyond_the_block_rows)
{
    test_needs_native_build();
    ldpc_peg_settings settings = ldpc_peg_defaults(7 * 31, 3 * 31);
    settings.lift = 31;
    settings.counts = (ldpc_degrees){4, {2, 3, 4, 7}, {2 * 31, 2 * 31, 2 * 31, 31}};
    CHECK_EQUAL(check_construction(ctx, &settings), 4 * 31);
    settings.counts = (ldpc_degrees){3, {2, 3, 5}, {2 * 31, 4 * 31, 31}};
    settings.row_degree = 7;
    check_row_degrees(ctx, &settings, 6);
}

TEST(edge_fractions_are_rounded_to_blocks_that_fit_the_row_degree)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(1200, 600);
    settings.lift = 20;
    settings.row_degree = 6;
    ldpc_peg_set_lambda(ctx, &settings, &(ldpc_degrees){4, {2, 3, 4, 6}, {0.29, 0.25, 0.25, 0.21}});
    double edges = 0;
    for (uint32_t i = 0; i < settings.counts.terms; i++) {
        CHECK_EQUAL(fmod(settings.counts.weight[i], 20), 0);
        edges += settings.counts.weight[i] * settings.counts.degree[i];
    }
    CHECK_EQUAL(edges, 3600);
    CHECK(strstr(test_notes(), "to fit the row degree") != NULL);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

TEST(an_unknown_method_and_a_cancellation_are_errors)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(100, 50);
    settings.method = (ldpc_peg_method)ldpc_peg_methods.count;
    CHECK(ldpc_peg(ctx, &settings) == NULL && ctx->status == LDPC_ERROR_ARGUMENT);
    settings.method = LDPC_PEG_ACE;
    ctx->cancelled = always;
    CHECK(ldpc_peg(ctx, &settings) == NULL && ctx->status == LDPC_ERROR_CANCELLED);
}

static bool build(ldpc_context *ctx, const void *input)
{
    ldpc_matrix *matrix = ldpc_peg(ctx, input);
    ldpc_matrix_destroy(matrix);
    return matrix != NULL;
}

TEST(allocation_failures)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(70, 64);
    settings.method = LDPC_PEG_E2RC;
    check_allocation_failures(build, &settings);
    settings = ldpc_peg_defaults(24, 12);
    settings.row_degree = 6;
    check_allocation_failures(build, &settings);
}
