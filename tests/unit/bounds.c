/* The finite-length bounds, against calculations that use no expansion. */
#include "support/check.h"

#include "analysis/gaussian.h"
#include "base/memory.h"

#include <ldpc/bounds.h>
#include <ldpc/capacity.h>

#include <string.h>

enum { BINS = 2000 };

#define BIN_NATS 0.05

/* Convolves a law with that of one more symbol. Bin b of either stands for b * BIN_NATS, and mass beyond is
 * lost. */
static void add_symbol(double law[BINS], const double symbol[BINS])
{
    static double sum[BINS];
    memset(sum, 0, sizeof sum);
    for (int step = 0; step < BINS; step++) {
        for (int bin = 0; symbol[step] > 0 && bin + step < BINS; bin++) {
            sum[bin + step] += law[bin] * symbol[step];
        }
    }
    memcpy(law, sum, sizeof sum);
}

/*
 * The converse for n = 2^doublings, with the output law Q that is proportional to (W(y|+)^s +
 * W(y|-)^s)^(1/s). Then ln W/Q is a constant less the loss ln(1 + exp(-s LLR)) / s. The best test takes the
 * words of least loss until Q has given them 2^-k, and the FER is the chance of all others under W.
 */
static double converse_by_convolution(int doublings, int k, double esn0_db, double s)
{
    static double law[BINS];
    const double a = sqrt(2 * pow(10, esn0_db / 10));
    const double dz = 1e-3;
    double mass = 0;
    memset(law, 0, sizeof law);
    for (int i = -12000; i <= 12000; i++) {
        const double z = i * dz;
        const double weight = dz * exp(-z * z / 2) / sqrt(2 * M_PI);
        const double loss = log1p(exp(-s * 2 * a * (a + z))) / s;
        const int bin = (int)(loss / BIN_NATS);
        mass += a + z > 0 ? 2 * weight * exp(loss) : 0;
        if (bin + 1 < BINS) {
            law[bin] += weight * (bin + 1 - loss / BIN_NATS);
            law[bin + 1] += weight * (loss / BIN_NATS - bin);
        }
    }
    for (int i = 0; i < doublings; i++) {
        add_symbol(law, law);
    }
    double room = exp2(-k);
    double fer = 1;
    for (int bin = 0; bin < BINS && room > 0; bin++) {
        const double under_q = law[bin] * exp(bin * BIN_NATS - (1 << doublings) * log(mass));
        fer -= law[bin] * fmin(1, room / under_q);
        room -= under_q;
    }
    CHECK(room <= 0);
    return fer;
}

TEST(the_converse_agrees_with_a_plain_convolution)
{
    static const struct {
        int doublings;
        int k;
        double ebn0_db;
    } cases[] = {{6, 32, 1}, {6, 32, 4}, {6, 48, 4.5}, {5, 8, 3}, {5, 16, 3}};
    for (size_t i = 0; i < LDPC_COUNT(cases); i++) {
        const uint32_t n = 1U << cases[i].doublings;
        const double esn0_db = cases[i].ebn0_db + 10 * log10((double)cases[i].k / n);
        double exact = 0;
        for (int tenths = 4; tenths <= 8; tenths++) {
            exact =
                fmax(exact, converse_by_convolution(cases[i].doublings, cases[i].k, esn0_db, tenths / 10.0));
        }
        const ldpc_bound_result converse =
            ldpc_bound_fer(LDPC_BOUND_CONVERSE, n, (uint32_t)cases[i].k, esn0_db);
        CHECK(converse.trusted);
        CHECK_NEAR(converse.value / exact, 1, 0.06);
    }
}

/* Far below the critical rate, the RCU bound is the union bound over the weights of a random code. */
TEST(the_rcu_bound_meets_the_union_bound_at_low_rates)
{
    const uint32_t n = 256;
    const double esn0 = 0.5;
    double sum = 0;
    double share = exp2(-(double)n);
    for (uint32_t weight = 0; weight <= n; weight++) {
        sum += share * ldpc_gaussian_tail(sqrt(2 * weight * esn0));
        share *= (double)(n - weight) / (weight + 1);
    }
    const ldpc_bound_result rcu = ldpc_bound_fer(LDPC_BOUND_RCU, n, 4, 10 * log10(esn0));
    CHECK(rcu.trusted);
    CHECK_NEAR(rcu.value / (15 * sum), 1, 0.03);
}

TEST(trusted_bounds_fall_with_the_snr_and_keep_their_order)
{
    static const uint32_t sizes[][2] = {{1, 1},       {7, 4},         {24, 12},      {80, 64},
                                        {128, 64},    {1000, 1},      {1000, 20},    {1000, 980},
                                        {1000, 1000}, {64800, 58320}, {100000, 100}, {1000000000, 500000000}};
    for (size_t i = 0; i < LDPC_COUNT(sizes); i++) {
        double before[2] = {1, 1};
        for (int step = -100; step <= 60; step++) {
            ldpc_bound_result now[2];
            for (ldpc_bound bound = LDPC_BOUND_CONVERSE; bound <= LDPC_BOUND_RCU; bound++) {
                now[bound] = ldpc_bound_fer(bound, sizes[i][0], sizes[i][1], step / 2.0);
                CHECK(now[bound].value >= 0 && now[bound].value <= 1);
                CHECK(!now[bound].trusted || now[bound].value <= before[bound] * 1.002);
                before[bound] = now[bound].trusted ? now[bound].value : before[bound];
            }
            CHECK(!now[0].trusted || !now[1].trusted || now[0].value <= now[1].value * 1.002);
        }
    }
}

TEST(at_great_lengths_the_bounds_close_on_the_normal_approximation)
{
    for (uint32_t k = 100000; k < 1000000; k += 400000) {
        const double normal = ldpc_normal_approximation_ebn0(1000000, k, 1e-3);
        for (ldpc_bound bound = LDPC_BOUND_CONVERSE; bound <= LDPC_BOUND_RCU; bound++) {
            const ldpc_bound_result result = ldpc_bound_ebn0(bound, 1000000, k, 1e-3);
            CHECK(result.trusted);
            CHECK_NEAR(result.value, normal, 1e-3);
        }
    }
}

TEST(the_bounds_say_where_they_fail)
{
    CHECK(!ldpc_bound_fer(LDPC_BOUND_CONVERSE, 7, 4, 2).trusted);
    CHECK(!ldpc_bound_ebn0(LDPC_BOUND_RCU, 80, 64, 1e-5).trusted);
    CHECK(!ldpc_bound_ebn0(LDPC_BOUND_RCU, 2000, 1980, 1e-6).trusted);
    CHECK(isnan(ldpc_bound_ebn0(LDPC_BOUND_RCU, 80, 64, 1e-6).value));
    CHECK(isnan(ldpc_bound_fer(LDPC_BOUND_RCU, 64, 65, 2).value));
    CHECK(isnan(ldpc_bound_ebn0(LDPC_BOUND_CONVERSE, 128, 64, 0).value));
}
