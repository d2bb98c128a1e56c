/* Every kind of interval, against a closed form: a 95% interval must cover it in 93 to 99% of seeded runs. */
#include <ldpc/ldpc.h>

#include "analysis/gaussian.h"
#include "base/memory.h"
#include "base/random.h"
#include "sim/crossing.h"
#include "sim/throughput.h"
#include "support/check.h"
#include "support/matrices.h"

#define CHECK_COVERAGE(covered, runs) CHECK_NEAR((double)(covered) / (runs), 0.96, 0.03 + 1e-9)

static const uint64_t error_counts[] = {100, 1000, 10000};

static bool covers(ldpc_interval interval, double value)
{
    return interval.low <= value && value <= interval.high;
}

/* FER against Eb/N0. A repetition code has those of a single bit. */
typedef double error_curve(double ebn0_db);

static double one_bit(double ebn0_db)
{
    return ldpc_gaussian_tail(sqrt(2 * pow(10, ebn0_db / 10)));
}

static double one_fading_bit(double ebn0_db)
{
    return (1 - 1 / sqrt(1 + pow(10, -ebn0_db / 10))) / 2;
}

/* About that of a code of a thousand bits. */
static double waterfall(double ebn0_db)
{
    return ldpc_gaussian_tail(3 * (ebn0_db - 0.8));
}

static double floor_at_1e_3(double ebn0_db)
{
    return fmax(waterfall(ebn0_db), 1e-3);
}

/* Stands in for the simulator, with its stopping rule. It draws only the gaps between errors, so it is quick.
 */
typedef struct {
    error_curve *curve;
    ldpc_random random;
    double frames;
} model;

static bool sample_model(void *user, double ebn0_db, uint64_t errors, uint64_t max_frames,
                         ldpc_counts *counts)
{
    model *m = user;
    const double log_success = log1p(-m->curve(ebn0_db));
    double end = (double)max_frames;
    *counts = (ldpc_counts){0};
    for (double frame = 0;;) {
        frame += floor(log(1 - ldpc_random_unit(&m->random)) / log_success) + 1;
        if (!(frame <= end)) {
            break;
        }
        if (++counts->frame_errors == errors) {
            end = fmin(end, ceil(frame / 64) * 64);
        }
    }
    counts->frames = (uint64_t)end;
    m->frames += end;
    return true;
}

static ldpc_crossing_problem problem_of(model *m, double fer, uint64_t errors)
{
    return (ldpc_crossing_problem){fer, errors, UINT64_MAX, 0.5, 1, sample_model, m};
}

static bool covers_crossing(const ldpc_target *target, error_curve *curve, double fer)
{
    return covers((ldpc_interval){curve(target->interval.high), curve(target->interval.low)}, fer);
}

TEST(the_binomial_interval_has_its_closed_forms_and_published_values)
{
    CHECK_NEAR(ldpc_binomial_interval(0, 1000).high, 1 - pow(0.025, 1e-3), 1e-10);
    CHECK_NEAR(ldpc_binomial_interval(20, 20).low, pow(0.025, 1 / 20.0), 1e-9);
    CHECK(ldpc_binomial_interval(0, 9).low == 0 && ldpc_binomial_interval(9, 9).high == 1);
    CHECK_NEAR(ldpc_binomial_interval(5, 10).low, 0.187086, 1e-6);
    /* Garwood's limits for a Poisson count of 100. */
    CHECK_NEAR(ldpc_binomial_interval(100, 1000000000000).low * 1e12, 81.364, 1e-3);
    CHECK_NEAR(ldpc_binomial_interval(100, 1000000000000).high * 1e12, 121.627, 1e-3);
}

TEST(the_binomial_interval_covers_when_the_errors_end_the_run)
{
    enum { RUNS = 1000 };
    test_needs_native_build();
    for (size_t i = 0; i < 2 * LDPC_COUNT(error_counts); i++) {
        const double ebn0_db = i % 2 == 0 ? 1 : 2.2;
        model m = {waterfall, ldpc_random_start(1, i), 0};
        uint32_t covered = 0;
        for (int run = 0; run < RUNS; run++) {
            ldpc_counts counts;
            sample_model(&m, ebn0_db, error_counts[i / 2], UINT64_C(1) << 50, &counts);
            covered += covers(ldpc_binomial_interval(counts.frame_errors, counts.frames), waterfall(ebn0_db));
        }
        CHECK_COVERAGE(covered, RUNS);
    }
}

TEST(the_interval_of_a_target_covers_on_curves_of_every_bend)
{
    enum { RUNS = 600 };
    static const struct {
        error_curve *curve;
        double fer;
    } cases[] = {
        {one_bit, 0.1}, {one_bit, 1e-3}, {one_fading_bit, 0.01}, {waterfall, 0.5}, {waterfall, 1e-4}};
    test_needs_native_build();
    for (size_t i = 0; i < LDPC_COUNT(cases) * LDPC_COUNT(error_counts); i++) {
        const uint64_t errors = error_counts[i / LDPC_COUNT(cases)];
        const double fer = cases[i % LDPC_COUNT(cases)].fer;
        model m = {cases[i % LDPC_COUNT(cases)].curve, ldpc_random_start(1, i), 0};
        const ldpc_crossing_problem problem = problem_of(&m, fer, errors);
        uint32_t covered = 0;
        for (int run = 0; run < RUNS; run++) {
            ldpc_target target;
            CHECK(ldpc_find_crossing(ctx, &problem, &target) && target.counts.frame_errors >= errors);
            covered += covers_crossing(&target, m.curve, fer);
        }
        CHECK_COVERAGE(covered, RUNS);
        CHECK(errors < 1000 || fer > 0.1 || m.frames / RUNS < 1.3 * (double)errors / fer);
    }
}

TEST(a_search_keeps_to_its_frames_and_gives_up_on_a_floor)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        model m = {waterfall, ldpc_random_start(seed, 0), 0};
        ldpc_crossing_problem problem = problem_of(&m, 1e-3, 10000);
        problem.max_frames = 100000;
        ldpc_target target;
        CHECK(ldpc_find_crossing(ctx, &problem, &target) && m.frames < 4e5);
        CHECK_NEAR(waterfall(target.ebn0_db), 1e-3, 5e-4);
        m.curve = floor_at_1e_3;
        problem = problem_of(&m, 5e-4, 100);
        CHECK(!ldpc_find_crossing(ctx, &problem, &target) && ctx->status == LDPC_ERROR_DATA);
    }
}

TEST(the_simulator_s_intervals_cover_on_a_repetition_code)
{
    enum { RUNS = 400 };
    test_needs_native_build();
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "11")};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    ctx->threads = 1;
    for (size_t i = 0; i < 2; i++) {
        uint32_t points = 0;
        uint32_t targets = 0;
        for (uint64_t seed = 0; seed < RUNS; seed++) {
            const ldpc_run run = {ldpc_channel_at(LDPC_AWGN, ldpc_esn0_from_ebn0(0, 0.5), seed),
                                  .max_frames = UINT64_MAX, .frame_errors = error_counts[i]};
            ldpc_counts counts = {0};
            ldpc_target target;
            CHECK(ldpc_simulate(ctx, &code, encoder, &settings, &run, &counts) &&
                  ldpc_find_target(ctx, &code, encoder, &settings, &run, 0.03, &target));
            points += covers(ldpc_binomial_interval(counts.frame_errors, counts.frames), one_bit(0));
            targets += covers_crossing(&target, one_bit, 0.03);
        }
        CHECK_COVERAGE(points, RUNS);
        CHECK_COVERAGE(targets, RUNS);
    }
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

TEST(the_throughput_of_one_round_has_the_binomial_interval)
{
    const uint64_t losses[] = {0, 1, 7, 500, 999, 1000};
    for (size_t i = 0; i < LDPC_COUNT(losses); i++) {
        const ldpc_round_counts round = {1000 - losses[i], losses[i]};
        const ldpc_interval found = ldpc_throughput_interval(100, &(uint32_t){200}, &round, 1);
        const ldpc_interval exact = ldpc_binomial_interval(round.delivered, 1000);
        CHECK_NEAR(found.low, exact.low / 2, 0.01 * (exact.high - exact.low));
        CHECK_NEAR(found.high, exact.high / 2, 0.01 * (exact.high - exact.low));
        CHECK(found.low >= 0 && found.high <= 0.5);
    }
}

enum { HARQ_BITS = 100, HARQ_RUNS = 600 };

/* A frame ends in the first, second or third round with these chances, and is lost otherwise. */
static uint32_t count_covering_throughputs(const double chance[3], uint32_t frames)
{
    const double lost = 1 - chance[0] - chance[1] - chance[2];
    const double truth =
        HARQ_BITS * (1 - lost) / (125 * chance[0] + 150 * chance[1] + 200 * (chance[2] + lost));
    ldpc_random random = ldpc_random_start(1, frames);
    uint32_t covered = 0;
    for (int run = 0; run < HARQ_RUNS; run++) {
        ldpc_round_counts rounds[3] = {{0}};
        for (uint32_t frame = 0; frame < frames; frame++) {
            double draw = ldpc_random_unit(&random);
            size_t round = 0;
            while (round < 3 && draw >= chance[round]) {
                draw -= chance[round++];
            }
            ++*(round < 3 ? &rounds[round].delivered : &rounds[2].failed);
        }
        const ldpc_interval interval =
            ldpc_throughput_interval(HARQ_BITS, (const uint32_t[]){125, 150, 200}, rounds, 3);
        CHECK(interval.low < interval.high && interval.high <= 0.8);
        covered += covers(interval, truth);
    }
    return covered;
}

TEST(the_interval_of_a_throughput_covers)
{
    test_needs_native_build();
    for (size_t i = 0; i < LDPC_COUNT(error_counts); i++) {
        const uint32_t frames = 5 * (uint32_t)error_counts[i];
        CHECK_COVERAGE(count_covering_throughputs((const double[]){0.2, 0.3, 0.3}, frames), HARQ_RUNS);
        CHECK_COVERAGE(count_covering_throughputs((const double[]){0.8, 0.19, 0.009}, frames), HARQ_RUNS);
    }
    /* Where most runs see no second round at all, the interval is a bound. */
    CHECK(count_covering_throughputs((const double[]){0.99975, 0.00025, 0}, 2000) >= 0.95 * HARQ_RUNS);
}
