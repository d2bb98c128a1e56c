#include "design/family/selection/biased_trial.h"
#include "base/memory.h"
#include "support/check.h"

TEST(biased_noise_keeps_the_mean_and_the_error_rate_of_a_bit)
{
    static ldpc_biased_noise noise;
    ldpc_biased_noise_fill(&noise, 0, 100);
    double mean = 0;
    double wrong = 0;
    uint32_t drawn_wrong = 0;
    for (uint32_t i = 0; i < LDPC_BIASED_NOISE_LEVELS; i++) {
        const double probability = exp((double)noise.levels[i].log_weight) / LDPC_BIASED_NOISE_LEVELS;
        mean += probability * noise.levels[i].llr;
        wrong += noise.levels[i].llr < 0 ? probability : 0;
        drawn_wrong += noise.levels[i].llr < 0;
    }
    CHECK_NEAR(mean, 4, 1e-3);
    CHECK_NEAR(wrong, 0.5 * erfc(1), 2e-4);
    CHECK(drawn_wrong > 1.2 * wrong * LDPC_BIASED_NOISE_LEVELS);
}

TEST(a_trial_finds_the_error_rate_of_repeated_bits_on_any_schedule)
{
    enum { LIFT = 10, FRAMES = 20000 };
    /* Each of 10 bits is sent twice. Its check also has 50 shortened bits, more than a run of checks holds.
     */
    ldpc_circulant circulants[52];
    for (uint32_t column = 0; column < LDPC_COUNT(circulants); column++) {
        circulants[column] = (ldpc_circulant){0, column, column % LIFT};
    }
    const ldpc_trial_range sent[] = {{0, LIFT}, {51 * LIFT, 52 * LIFT}};
    const ldpc_trial_code code = {{1, 52, LIFT, circulants, 52, 0}, LIFT, LIFT, {LIFT, 51 * LIFT}, sent, 2};
    static ldpc_biased_noise noise;
    ldpc_biased_noise_fill(&noise, 0, 2 * LIFT);
    ldpc_decoder_settings decoder = ldpc_decoder_defaults();
    for (decoder.schedule = LDPC_FLOODING; decoder.schedule <= LDPC_LAYERED; decoder.schedule++) {
        double errors = 0;
        CHECK(ldpc_run_biased_trial(ctx, &code, &(ldpc_biased_trial){&decoder, &noise, 1, {0, FRAMES}},
                                    &errors));
        CHECK_NEAR(errors / FRAMES, 1 - pow(1 - 0.5 * erfc(sqrt(2)), LIFT), 0.01);
    }
}
