#include "support/allocation.h"
#include "support/check.h"

#include "analysis/thresholds/quantised.h"
#include "base/random.h"
#include "design/degrees/simplex.h"

#include <ldpc/capacity.h>
#include <ldpc/density.h>

enum { RESOLUTION = 4, MAX_LEVELS = 129 };

static ldpc_degrees degrees_from(ldpc_context *ctx, const char *text)
{
    ldpc_degrees degrees = {0};
    CHECK(ldpc_degrees_parse(ctx, text, &degrees));
    return degrees;
}

static ldpc_threshold threshold_of(ldpc_context *ctx, const char *lambda_text, const char *rho_text)
{
    const ldpc_degrees lambda = degrees_from(ctx, lambda_text);
    const ldpc_degrees rho = degrees_from(ctx, rho_text);
    ldpc_threshold threshold;
    CHECK(ldpc_density_threshold(ctx, &lambda, &rho, &threshold));
    return threshold;
}

TEST(a_check_agrees_with_the_tanh_rule_on_every_pair_of_levels)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_quantiser *quantiser = ldpc_quantiser_create(&arena, RESOLUTION);
    CHECK(quantiser != NULL);
    const uint32_t levels = ldpc_quantiser_levels(quantiser);
    ldpc_random random = ldpc_random_start(1, 0);
    double first[MAX_LEVELS] = {0};
    double second[MAX_LEVELS] = {0};
    for (uint32_t level = 0; level < levels; level++) {
        first[level] = ldpc_random_unit(&random);
        second[level] = ldpc_random_unit(&random);
    }
    double expected[MAX_LEVELS] = {0};
    for (uint32_t i = 0; i < levels; i++) {
        for (uint32_t j = 0; j < levels; j++) {
            const double a = i + 1 < levels ? tanh(0.5 * i / RESOLUTION) : 1;
            const double b = j + 1 < levels ? tanh(0.5 * j / RESOLUTION) : 1;
            expected[a * b < 1 ? lround(2 * atanh(a * b) * RESOLUTION) : levels - 1] += first[i] * second[j];
        }
    }
    ldpc_density_combine(quantiser, first, second, first);
    for (uint32_t level = 0; level < levels; level++) {
        CHECK_NEAR(first[level], expected[level], 1e-10);
    }
    ldpc_arena_free(&arena);
}

TEST(a_sum_of_two_channel_values_is_a_channel_of_twice_the_snr)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_quantiser *quantiser = ldpc_quantiser_create(&arena, RESOLUTION);
    CHECK(quantiser != NULL && ldpc_quantiser_frequencies(quantiser) <= MAX_LEVELS);
    double density[MAX_LEVELS];
    double spectrum[MAX_LEVELS];
    ldpc_density_of_channel(quantiser, 1, density);
    ldpc_density_to_spectrum(quantiser, density, spectrum);
    CHECK_NEAR(spectrum[0], exp(-0.5), 1e-3);
    for (uint32_t i = 0; i < ldpc_quantiser_frequencies(quantiser); i++) {
        spectrum[i] *= spectrum[i];
    }
    ldpc_density_from_spectrum(quantiser, spectrum, density);
    CHECK_NEAR(1 - ldpc_density_entropy(quantiser, density), ldpc_awgn_capacity(0), 1e-3);
    ldpc_arena_free(&arena);
}

/* Richardson, Shokrollahi and Urbanke 2001. */
TEST(thresholds_match_the_published_ones)
{
    test_needs_native_build();
    static const struct {
        const char *lambda, *rho;
        double sigma;
    } published[] = {
        {"3:1", "6:1", 0.8809},
        {"2:.38354,3:.04237,4:.57409", "5:.24123,6:.75877", 0.9114},
        {"2:.32660,3:.11960,4:.18393,5:.36988", "6:.78555,7:.21445", 0.9194},
        {"2:.30013,3:.28395,8:.41592", "6:.22919,7:.77081", 0.9497},
        {"2:.25105,3:.30938,4:.00104,10:.43853", "7:.63676,8:.36324", 0.9558},
    };
    for (size_t i = 0; i < LDPC_COUNT(published); i++) {
        const ldpc_threshold threshold = threshold_of(ctx, published[i].lambda, published[i].rho);
        CHECK_NEAR(threshold.sigma, published[i].sigma, 0.002);
        CHECK_NEAR(threshold.rate, 0.5, 2e-4);
        CHECK_NEAR(threshold.gap_db, 20 * log10(0.9787 / threshold.sigma), 0.003);
    }
}

TEST(a_cycle_code_reaches_its_stability_bound)
{
    const ldpc_threshold threshold = threshold_of(ctx, "2:1", "4:1");
    CHECK_NEAR(exp(1 / (2 * threshold.stability_sigma * threshold.stability_sigma)), 3, 1e-12);
    CHECK_NEAR(threshold.sigma, threshold.stability_sigma, 2e-4);
    CHECK_NEAR(threshold.ebn0_db, -20 * log10(threshold.sigma), 1e-9);
}

TEST(a_concentrated_rho_is_the_published_one)
{
    const ldpc_degrees lambda = degrees_from(ctx, "2:.32660,3:.11960,4:.18393,5:.36988");
    ldpc_degrees rho;
    CHECK(ldpc_density_concentrated_rho(ctx, &lambda, 0.5, &rho));
    CHECK_EQUAL(rho.terms, 2);
    CHECK_NEAR(ldpc_degrees_weight(&rho, 6), 0.78555, 5e-4);
    CHECK_NEAR(ldpc_degrees_weight(&rho, 7), 0.21445, 5e-4);
}

/* Maximise 3x + 5y where x <= 4, 2y <= 12 and 3x + 2y <= 18. */
TEST(the_simplex_method_finds_the_best_corner)
{
    static ldpc_linear_program program = {2, 3, {{{1, 0}, 4}, {{0, 2}, 12}, {{3, 2}, 18}}, {{3, 5}, 0}};
    double solution[2];
    ldpc_simplex_solve(&program, solution);
    CHECK_NEAR(solution[0], 2, 1e-12);
    CHECK_NEAR(solution[1], 6, 1e-12);
}

static bool optimize_and_evaluate(ldpc_context *ctx, const void *settings)
{
    ldpc_degrees lambda;
    ldpc_degrees rho;
    ldpc_threshold threshold;
    return ldpc_density_optimize(ctx, settings, &lambda, &rho) &&
           ldpc_density_threshold(ctx, &lambda, &rho, &threshold);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

TEST(a_cancelled_search_gives_no_figure)
{
    const ldpc_density_settings settings = ldpc_density_defaults(0.5);
    ldpc_degrees lambda = {1, {3}, {1}};
    ldpc_degrees rho = {1, {6}, {1}};
    ctx->cancelled = always;
    CHECK(!ldpc_density_threshold(ctx, &lambda, &rho, &(ldpc_threshold){0}) &&
          ctx->status == LDPC_ERROR_CANCELLED);
    ctx->status = LDPC_OK;
    CHECK(!ldpc_density_optimize(ctx, &settings, &lambda, &rho) && ctx->status == LDPC_ERROR_CANCELLED);
}

TEST(failed_allocations_are_reported)
{
    const ldpc_density_settings only_a_cycle_code = {0.5, 3, 4};
    check_allocation_failures(optimize_and_evaluate, &only_a_cycle_code);
}
