#include <ldpc/simulate.h>

#include "base/memory.h"
#include "channel/noise.h"
#include "support/check.h"
#include "support/matrices.h"

#include <float.h>
#include <string.h>

static double gaussian_tail(double x)
{
    return erfc(x / sqrt(2)) / 2;
}

static void check_count(double count, double trials, double probability)
{
    CHECK_NEAR(count, trials * probability, 4 * sqrt(trials * probability * (1 - probability)));
}

/* Without iterations, every error is the channel's. */
static void check_raw_ber(ldpc_context *ctx, ldpc_channel_kind kind, double parameter, uint64_t frames,
                          double ber)
{
    ldpc_code code = {.matrix = random_matrix(ctx, 3, 1003, 1, 1, 1)};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_decoder_settings settings = {.iterations = 0};
    const ldpc_run run = {.channel = ldpc_channel_at(kind, parameter, 1), .max_frames = frames};
    ldpc_counts counts = {0};
    CHECK(encoder != NULL && ldpc_simulate(ctx, &code, encoder, &settings, &run, &counts));
    check_count((double)counts.bit_errors, 1000 * (double)frames, ber);
    CHECK_EQUAL(counts.iterations, 0);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

TEST(each_channel_has_its_closed_form_error_rate)
{
    for (int esn0_db = -10; esn0_db <= 6; esn0_db += 8) {
        const double snr = pow(10, esn0_db / 10.0);
        check_raw_ber(ctx, LDPC_AWGN, esn0_db, 500, gaussian_tail(sqrt(2 * snr)));
        check_raw_ber(ctx, LDPC_RAYLEIGH, esn0_db, 500, (1 - sqrt(snr / (1 + snr))) / 2);
    }
    check_raw_ber(ctx, LDPC_BSC, 0.03, 500, 0.03);
    check_raw_ber(ctx, LDPC_BSC, 0, 64, 0);
    /* An erased bit is a tie, which is right half of the time. */
    check_raw_ber(ctx, LDPC_BEC, 0.3, 500, 0.15);
    check_raw_ber(ctx, LDPC_BEC, 1, 500, 0.5);
}

TEST(the_gaussian_tail_is_right_at_five_sigma)
{
    test_needs_native_build();
    check_raw_ber(ctx, LDPC_AWGN, 10 * log10(5.0 * 5.0 / 2), 1000000, gaussian_tail(5));
}

/* LLRs are true ones exactly when E[tanh(L/2)] = E[tanh^2(L/2)] for the LLR L of a sent 0. */
TEST(llrs_have_the_right_scale_and_neighbours_are_independent)
{
    enum { FRAMES = 200, K = 500 };
    const ldpc_channel channels[] = {
        {LDPC_AWGN, -3, .seed = 1}, {LDPC_RAYLEIGH, 0, .seed = 1}, {LDPC_BSC, 0.1, .seed = 1}};
    ldpc_arena arena = {.ctx = ctx};
    uint8_t *messages = LDPC_NEW(&arena, uint8_t, FRAMES * K);
    float *llrs = LDPC_NEW(&arena, float, FRAMES *(K + 1));
    ldpc_matrix *matrix = random_matrix(ctx, 1, K + 1, 1, 1, 1);
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, matrix);
    CHECK(!arena.failed && encoder != NULL);
    for (size_t c = 0; c < LDPC_COUNT(channels); c++) {
        CHECK(ldpc_transmit(ctx, matrix, encoder, &channels[c], 7, FRAMES, messages, llrs));
        double mean = 0;
        double square = 0;
        double product = 0;
        double previous = 0;
        double ones = 0;
        for (uint32_t i = 0; i < FRAMES * K; i++) {
            const double soft = tanh(llrs[i + i / K] / 2.0) * (messages[i] ? -1 : 1);
            mean += soft / (FRAMES * K);
            square += soft * soft / (FRAMES * K);
            product += soft * previous / (FRAMES * K);
            previous = soft;
            ones += messages[i];
        }
        CHECK_NEAR(mean, square, 0.006);
        CHECK_NEAR(product, mean * mean, 0.004);
        check_count(ones, FRAMES * K, 0.5);
    }
    ldpc_encoder_destroy(encoder);
    ldpc_matrix_destroy(matrix);
    ldpc_arena_free(&arena);
}

/* Starts each lane's xoshiro128++ where its next two outputs are `high` and `low`. */
static void force_outputs(ldpc_transmission *frames, uint32_t high, uint32_t low)
{
    /* With s0 = 0 the outputs are rotl(s3, 7), then rotl(t + rotl(t, 11), 7) + t for t = s1 ^ s3. */
    const uint32_t s3 = high >> 7 | high << 25;
    uint32_t t = 0;
    for (uint32_t sum = 0; (((sum << 7 | sum >> 25) + t) ^ low) % 512 != 0; sum = t + (t << 11 | t >> 21)) {
        t = t * 1664525U + 1013904223U;
    }
    for (uint32_t lane = 0; lane < LDPC_MAX_LANES; lane++) {
        frames->generator[0][lane] = 0;
        frames->generator[1][lane] = t ^ s3;
        frames->generator[2][lane] = 1;
        frames->generator[3][lane] = s3;
    }
}

/* No quick run meets 6 sigma by chance, so the generator is steered to the rarest draws. */
TEST(the_gaussian_radius_is_exact_out_to_seven_and_a_half_sigma)
{
    const uint64_t words[2] = {0};
    const uint32_t slot[2] = {0, 1};
    for (ldpc_kernel kind = LDPC_KERNEL_PORTABLE; kind <= LDPC_KERNEL_AVX512; kind++) {
        const ldpc_noise_kernel *kernel = LDPC_TABLE_FOR(kind, ldpc_noise);
        for (uint64_t draw = 0; ldpc_kernel_available(kind) && draw < UINT64_C(1) << 39;
             draw = draw * 3 + 1) {
            ldpc_transmission frames = {.kind = LDPC_AWGN, .mean_llr = 0.5F, .words = words};
            force_outputs(&frames, (uint32_t)(draw >> 9 << 1), (uint32_t)draw);
            _Alignas(64) float pool[2 * 16];
            kernel->transmit(&frames, &(ldpc_llr_target){{LDPC_FLOAT, 1, FLT_MAX}, slot, 2, pool, 2});
            const double radius =
                hypot(pool[0] - 0.5, pool[ldpc_lanes_in(kernel->vector_bytes, LDPC_FLOAT)] - 0.5);
            CHECK_NEAR(radius, sqrt(-2 * log(((double)draw + 0.5) * 0x1p-40)), 2e-5);
            CHECK(draw > 0 || radius > 7.5);
        }
    }
}
