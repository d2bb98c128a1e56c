#include <ldpc/simulate.h>

#include "base/memory.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

#include <string.h>

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_decoder_settings settings;
    ldpc_run run;
} experiment;

/* A short punctured code, at a point with detected and undetected errors. */
static experiment experiment_create(ldpc_context *ctx)
{
    experiment e = {
        .code = {.matrix = random_matrix(ctx, 30, 61, 2, 5, 2)},
        .settings = {.iterations = 12},
        .run = {.channel = ldpc_channel_at(LDPC_AWGN, 0, 1), .max_frames = 1000},
    };
    e.encoder = ldpc_encoder_create(ctx, e.code.matrix);
    CHECK(e.encoder != NULL &&
          ldpc_code_set_pattern(ctx, &e.code, &(ldpc_pattern){(uint32_t[]){60, 3, 41}, 3, 3, 0}));
    return e;
}

static void experiment_clear(experiment *e)
{
    ldpc_encoder_destroy(e->encoder);
    ldpc_code_clear(&e->code);
}

static ldpc_counts resume(ldpc_context *ctx, const experiment *e, ldpc_counts counts)
{
    CHECK(ldpc_simulate(ctx, &e->code, e->encoder, &e->settings, &e->run, &counts));
    return counts;
}

static ldpc_counts simulate(ldpc_context *ctx, const experiment *e)
{
    return resume(ctx, e, (ldpc_counts){0});
}

static bool same(ldpc_counts a, ldpc_counts b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static ldpc_counts count_frame_by_frame(ldpc_context *ctx, const experiment *e)
{
    ldpc_decoder *decoder = ldpc_decoder_create(ctx, &e->code, e->encoder, &e->settings);
    CHECK(decoder != NULL);
    ldpc_counts counts = {0};
    for (; counts.frames < e->run.max_frames; counts.frames++) {
        uint8_t message[61];
        uint8_t decoded[61];
        float llrs[61];
        ldpc_outcome outcome;
        CHECK(ldpc_transmit(ctx, e->code.matrix, e->encoder, &e->run.channel,
                            e->run.first_frame + counts.frames, 1, message, llrs));
        ldpc_decode(decoder, 1, llrs, decoded, &outcome);
        uint32_t errors = 0;
        for (uint32_t i = 0; i < ldpc_encoder_dimension(e->encoder); i++) {
            errors += message[i] != decoded[i];
        }
        counts.bit_errors += errors;
        counts.frame_errors += errors > 0 || outcome.undetermined;
        counts.undetected += errors > 0 && outcome.converged;
        counts.iterations += outcome.iterations;
    }
    ldpc_decoder_destroy(decoder);
    return counts;
}

TEST(the_counts_are_those_of_decoding_each_frame_alone)
{
    experiment e = experiment_create(ctx);
    e.run.first_frame = 37;
    e.run.max_frames = 400;
    const ldpc_counts counts = simulate(ctx, &e);
    CHECK(counts.undetected > 0 && counts.frame_errors > counts.undetected);
    CHECK(same(counts, count_frame_by_frame(ctx, &e)));
    e.settings = (ldpc_decoder_settings){LDPC_OFFSET_MIN_SUM, LDPC_LAYERED, LDPC_INT8, .iterations = 12};
    CHECK(same(simulate(ctx, &e), count_frame_by_frame(ctx, &e)));
    experiment_clear(&e);
}

TEST(min_sum_kernels_are_bit_exact_on_every_channel)
{
    const ldpc_channel channels[] = {{LDPC_AWGN, 0, .seed = 1},
                                     {LDPC_RAYLEIGH, 4, .seed = 1},
                                     {LDPC_BSC, 0.04, .seed = 1},
                                     {LDPC_BEC, 0.3, .seed = 1}};
    experiment e = experiment_create(ctx);
    e.run.max_frames = 300;
    for (uint32_t choice = 0; choice < 3 * 2 * 2 * LDPC_COUNT(channels); choice++) {
        e.settings.algorithm = (ldpc_algorithm)(LDPC_MIN_SUM + choice % 3);
        e.settings.schedule = (ldpc_schedule)(choice / 3 % 2);
        e.settings.precision = (ldpc_precision)(choice / 6 % 2);
        e.run.channel = channels[choice / 12];
        e.settings.kernel = LDPC_KERNEL_PORTABLE;
        const ldpc_counts portable = simulate(ctx, &e);
        CHECK(portable.frame_errors > 0 && portable.frame_errors < portable.frames / 2);
        for (int kernel = LDPC_KERNEL_AVX2; kernel <= LDPC_KERNEL_AVX512; kernel++) {
            e.settings.kernel = (ldpc_kernel)kernel;
            CHECK(!ldpc_kernel_available(e.settings.kernel) || same(simulate(ctx, &e), portable));
        }
    }
    experiment_clear(&e);
}

TEST(sum_product_is_bit_exact_between_avx2_and_avx512)
{
    if (!ldpc_kernel_available(LDPC_KERNEL_AVX512)) {
        test_skip("the processor has no AVX-512");
    }
    experiment e = experiment_create(ctx);
    e.settings.iterations = 100;
    const ldpc_counts widest = simulate(ctx, &e);
    e.settings.kernel = LDPC_KERNEL_AVX2;
    CHECK(same(simulate(ctx, &e), widest));
    experiment_clear(&e);
}

TEST(threads_change_nothing_and_an_early_end_is_a_prefix)
{
    experiment e = experiment_create(ctx);
    e.run.max_frames = UINT64_MAX;
    e.run.frame_errors = 150;
    ctx->threads = 1;
    const ldpc_counts counts = simulate(ctx, &e);
    ctx->threads = 5;
    CHECK(same(simulate(ctx, &e), counts));
    CHECK(same(resume(ctx, &e, counts), counts));
    e.run.frame_errors = 0;
    e.run.max_frames = counts.frames;
    CHECK(same(simulate(ctx, &e), counts));
    e.run.max_frames -= 64;
    CHECK(counts.frame_errors >= 150 && simulate(ctx, &e).frame_errors < 150);
    experiment_clear(&e);
}

static bool stop_at_once(void *user, const ldpc_counts *counts)
{
    *(ldpc_counts *)user = *counts;
    return false;
}

TEST(a_watched_run_stops_on_counts_that_can_be_resumed)
{
    experiment e = experiment_create(ctx);
    ldpc_counts seen = {0};
    e.run =
        (ldpc_run){.channel = e.run.channel, .max_frames = UINT64_MAX, .watch = stop_at_once, .user = &seen};
    CHECK(simulate(ctx, &e).frames >= seen.frames);
    e.run = (ldpc_run){.channel = e.run.channel, .max_frames = seen.frames + 99};
    CHECK(same(resume(ctx, &e, seen), simulate(ctx, &e)));
    experiment_clear(&e);
}

TEST(a_lost_information_bit_is_a_detected_error_and_wrong_half_of_the_time)
{
    experiment e = {
        .code = {.matrix = matrix_from_rows(ctx, "1110 0101")},
        .settings = ldpc_decoder_defaults(),
        .run = {.channel = ldpc_channel_at(LDPC_AWGN, 100, 1), .max_frames = 4000},
    };
    e.encoder = ldpc_encoder_create(ctx, e.code.matrix);
    CHECK_EQUAL(simulate(ctx, &e).frame_errors, 0);
    CHECK(ldpc_code_set_pattern(ctx, &e.code, &(ldpc_pattern){(uint32_t[]){0, 2}, 2, 2, 0}));
    const ldpc_counts counts = simulate(ctx, &e);
    CHECK_EQUAL(counts.frame_errors, 4000);
    CHECK_NEAR(counts.bit_errors, 2000, 130);
    CHECK_EQUAL(counts.undetected, 0);
    experiment_clear(&e);
}

static bool simulate_briefly(ldpc_context *ctx, const void *input)
{
    const experiment *e = input;
    ldpc_counts counts = {0};
    return ldpc_simulate(ctx, &e->code, e->encoder, &e->settings, &e->run, &counts);
}

TEST(allocation_failures)
{
    experiment e = experiment_create(ctx);
    check_allocation_failures(simulate_briefly, &e);
    experiment_clear(&e);
}
