#include "support/check.h"

#include "base/memory.h"

#include <ldpc/capacity.h>

TEST(capacity_has_its_published_limits)
{
    /* Sigma 0.9787 at rate 1/2: Richardson, Shokrollahi and Urbanke 2001. */
    CHECK_NEAR(ldpc_awgn_capacity(-10 * log10(2 * 0.9787 * 0.9787)), 0.5, 1e-4);
    CHECK_NEAR(ldpc_awgn_capacity_esn0(0.5) - 10 * log10(0.5), 0.187, 1e-3);
    CHECK_NEAR(ldpc_awgn_capacity_esn0(1e-5) + 50, 10 * log10(M_LN2), 1e-3);
    CHECK_NEAR(ldpc_awgn_capacity(1000), 1, 1e-12);
    CHECK_NEAR(ldpc_awgn_capacity(-1000), 0, 1e-12);
    CHECK(isnan(ldpc_awgn_capacity_esn0(0)) && isnan(ldpc_awgn_capacity_esn0(1)));
}

TEST(dispersion_nears_that_of_gaussian_input_at_low_snr)
{
    const double snr = 2e-3;
    const double gaussian = snr * (snr + 2) / (2 * (snr + 1) * (snr + 1)) * M_LOG2E * M_LOG2E;
    CHECK_NEAR(ldpc_awgn_dispersion(-30) / gaussian, 1, 1e-3);
}

TEST(normal_approximation_matches_an_independent_calculation)
{
    static const struct {
        uint32_t n;
        double ebn0_db;
    } points[] = {{556, 4.21}, {625, 3.02}, {800, 1.77}, {1000, 1.14}, {2000, 0.16}, {5000, -0.33}};
    for (size_t i = 0; i < LDPC_COUNT(points); i++) {
        const double ebn0_db = ldpc_normal_approximation_ebn0(points[i].n, 500, 1e-3);
        const double esn0_db = ebn0_db + 10 * log10(500.0 / points[i].n);
        CHECK_NEAR(ebn0_db, points[i].ebn0_db, 0.01);
        CHECK_NEAR(ldpc_normal_approximation_fer(points[i].n, 500, esn0_db), 1e-3, 1e-9);
    }
}

TEST(normal_approximation_has_no_answer_outside_its_range)
{
    CHECK(isnan(ldpc_normal_approximation_ebn0(100, 101, 1e-3)));
    CHECK(isnan(ldpc_normal_approximation_ebn0(100, 50, 0)));
    CHECK(isnan(ldpc_normal_approximation_ebn0(100, 1, 1e-3)));
    CHECK_EQUAL(ldpc_normal_approximation_fer(1000, 500, 100), 0);
    CHECK_EQUAL(ldpc_normal_approximation_fer(1000, 500, -100), 1);
}
