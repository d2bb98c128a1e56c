#include <ldpc/channel.h>
#include <ldpc/simulate.h>

#include "base/random.h"
#include "decode/lanes.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/reference_decoder.h"

#include <string.h>

/* A code, some frames of it, and room for what a decoder makes of them. */
typedef struct {
    ldpc_arena arena;
    ldpc_code code;
    ldpc_encoder *encoder;
    uint32_t frames;
    uint32_t columns;
    uint32_t k;
    uint8_t *messages;
    float *llrs;
    uint8_t *decoded;
    ldpc_outcome *outcomes;
} trial;

static trial trial_create(ldpc_context *ctx, ldpc_matrix *matrix, ldpc_channel_kind kind, double parameter,
                          uint32_t frames)
{
    trial t = {
        .arena = {.ctx = ctx}, .code = {.matrix = matrix}, .frames = frames, .columns = matrix->columns};
    t.encoder = ldpc_encoder_create(ctx, matrix);
    CHECK(t.encoder != NULL);
    t.k = ldpc_encoder_dimension(t.encoder);
    t.messages = LDPC_NEW(&t.arena, uint8_t, frames * t.k);
    t.llrs = LDPC_NEW(&t.arena, float, frames *t.columns);
    t.decoded = LDPC_NEW(&t.arena, uint8_t, frames * t.k);
    t.outcomes = LDPC_NEW(&t.arena, ldpc_outcome, frames);
    const ldpc_channel channel = ldpc_channel_at(kind, parameter, 1);
    CHECK(!t.arena.failed && ldpc_transmit(ctx, matrix, t.encoder, &channel, 0, frames, t.messages, t.llrs));
    return t;
}

static void trial_decode(trial *t, const ldpc_decoder_settings *settings)
{
    ldpc_decoder *decoder = ldpc_decoder_create(t->arena.ctx, &t->code, t->encoder, settings);
    CHECK(decoder != NULL);
    ldpc_decode(decoder, t->frames, t->llrs, t->decoded, t->outcomes);
    ldpc_decoder_destroy(decoder);
}

static void trial_clear(trial *t)
{
    ldpc_encoder_destroy(t->encoder);
    ldpc_code_clear(&t->code);
    ldpc_arena_free(&t->arena);
}

/* Steps through every decoder on every kernel that runs here. Start with *index at 0. */
static bool next_settings(uint32_t *index, ldpc_precision precision, ldpc_decoder_settings *settings)
{
    while (*index < 4 * 2 * 3) {
        *settings = ldpc_decoder_defaults();
        settings->kernel = (ldpc_kernel)(LDPC_KERNEL_PORTABLE + *index % 3);
        settings->schedule = (ldpc_schedule)(*index / 3 % 2);
        settings->algorithm = (ldpc_algorithm)(*index / 6);
        settings->precision = precision;
        settings->factor = ldpc_decoder_factor(settings);
        ++*index;
        if (ldpc_kernel_available(settings->kernel) &&
            (precision == LDPC_FLOAT || settings->algorithm != LDPC_SUM_PRODUCT)) {
            return true;
        }
    }
    return false;
}

/* The beliefs of each lane after the given iterations, against the plain decoder's. */
static void check_beliefs(trial *t, ldpc_decoder_settings settings, uint32_t iterations, double tolerance)
{
    ldpc_arena arena = {.ctx = t->arena.ctx};
    ldpc_graph graph;
    ldpc_lanes lanes;
    settings.iterations = iterations;
    reference_decoder reference = reference_decoder_create(&arena, t->code.matrix, &settings);
    CHECK(ldpc_graph_build(&arena, &graph, &t->code, t->encoder, &settings) &&
          ldpc_lanes_init(&arena, &lanes, &graph, &settings));
    lanes.kernel->import(&lanes.vectors, t->llrs, t->columns, lanes.width);
    lanes.pool = (ldpc_pool){.end = lanes.width};
    ldpc_lanes_load(&lanes);
    for (uint32_t i = 0; i < iterations; i++) {
        ldpc_lanes_step(&lanes);
    }
    const float *beliefs = lanes.vectors.beliefs;
    for (uint32_t lane = 0; lane < lanes.width; lane++) {
        CHECK_EQUAL(reference_decode(&reference, t->llrs + lane * t->columns).iterations, iterations);
        for (uint32_t column = 0; column < t->columns; column++) {
            CHECK_NEAR(beliefs[column * lanes.width + lane] / lanes.vectors.arithmetic.scale,
                       reference.beliefs[column], tolerance);
        }
    }
    ldpc_arena_free(&arena);
}

TEST(every_float_kernel_has_the_beliefs_of_the_plain_decoder)
{
    /* Check degrees run from 2 to 13, over the unrolled loops and the general one. */
    trial t = trial_create(ctx, random_matrix(ctx, 60, 140, 2, 4, 3), LDPC_AWGN, -4, 16);
    ldpc_decoder_settings settings;
    for (uint32_t index = 0; next_settings(&index, LDPC_FLOAT, &settings);) {
        check_beliefs(&t, settings, 1, 2e-4);
        check_beliefs(&t, settings, 3, 2e-3);
    }
    trial_clear(&t);
}

TEST(sum_product_is_exact_on_large_llrs_and_on_checks_of_huge_degree)
{
    const float sizes[] = {33, 0.01F};
    for (size_t i = 0; i < LDPC_COUNT(sizes); i++) {
        trial t = trial_create(ctx, random_matrix(ctx, 2, 400, 1, 1, 1), LDPC_AWGN, 0, 16);
        ldpc_random random = ldpc_random_start(1, 0);
        for (uint32_t at = 0; at < t.frames * t.columns; at++) {
            t.llrs[at] = copysignf(sizes[i] * (1 + (float)ldpc_random_unit(&random) / 4), t.llrs[at]);
        }
        ldpc_decoder_settings settings;
        for (uint32_t index = 0; next_settings(&index, LDPC_FLOAT, &settings);) {
            check_beliefs(&t, settings, 1, 2e-4);
        }
        trial_clear(&t);
    }
}

TEST(refilled_lanes_decode_each_frame_as_the_plain_decoder_does)
{
    trial t = trial_create(ctx, random_matrix(ctx, 40, 80, 3, 3, 5), LDPC_AWGN, 0, 70);
    const uint32_t *information = ldpc_encoder_information_columns(t.encoder);
    ldpc_decoder_settings settings;
    for (uint32_t index = 0; next_settings(&index, LDPC_FLOAT, &settings);) {
        settings.iterations = 6;
        trial_decode(&t, &settings);
        reference_decoder reference = reference_decoder_create(&t.arena, t.code.matrix, &settings);
        uint32_t failures = 0;
        for (uint32_t frame = 0; frame < t.frames; frame++) {
            const ldpc_outcome expected = reference_decode(&reference, t.llrs + frame * t.columns);
            CHECK_EQUAL(t.outcomes[frame].iterations, expected.iterations);
            CHECK(t.outcomes[frame].converged == expected.converged);
            for (uint32_t i = 0; i < t.k && expected.converged; i++) {
                CHECK(t.decoded[frame * t.k + i] == reference.decisions[information[i]]);
            }
            failures += !expected.converged;
        }
        CHECK(failures > 0 && failures < t.frames / 2);
    }
    trial_clear(&t);
}

TEST(byte_min_sum_equals_the_plain_decoder_on_whole_steps_below_saturation)
{
    trial t = trial_create(ctx, random_matrix(ctx, 40, 80, 3, 3, 5), LDPC_AWGN, -6, 100);
    /* At rate 1/2 a byte's step is 1/2 for these decoders. */
    for (uint32_t at = 0; at < t.frames * t.columns; at++) {
        t.llrs[at] = roundf(2 * t.llrs[at]) / 2;
    }
    const uint32_t *information = ldpc_encoder_information_columns(t.encoder);
    ldpc_decoder_settings settings;
    for (uint32_t index = 0; next_settings(&index, LDPC_INT8, &settings);) {
        if (settings.algorithm == LDPC_NORMALISED_MIN_SUM) {
            continue;
        }
        settings.iterations = 2;
        trial_decode(&t, &settings);
        reference_decoder reference = reference_decoder_create(&t.arena, t.code.matrix, &settings);
        for (uint32_t frame = 0; frame < t.frames; frame++) {
            reference_decode(&reference, t.llrs + frame * t.columns);
            for (uint32_t i = 0; i < t.k; i++) {
                CHECK(t.decoded[frame * t.k + i] == reference.decisions[information[i]]);
            }
        }
    }
    trial_clear(&t);
}

TEST(every_decoder_survives_a_degree_one_check_and_extreme_llrs)
{
    trial t = trial_create(ctx, matrix_from_rows(ctx, "110 001"), LDPC_AWGN, 0, 4);
    const float llrs[] = {-4, -4, 4, -1000, -INFINITY, -1, -5, NAN, INFINITY, 1000, -1000, -1000};
    memcpy(t.llrs, llrs, sizeof llrs);
    for (int precision = LDPC_FLOAT; precision <= LDPC_INT8; precision++) {
        ldpc_decoder_settings settings;
        for (uint32_t index = 0; next_settings(&index, (ldpc_precision)precision, &settings);) {
            trial_decode(&t, &settings);
            for (uint32_t frame = 0; frame < 3; frame++) {
                CHECK(t.decoded[frame] == 1 && t.outcomes[frame].converged);
            }
            CHECK(t.outcomes[3].iterations >= 1 && t.outcomes[3].iterations <= settings.iterations);
        }
    }
    trial_clear(&t);
}

TEST(on_erasures_sum_product_recovers_what_peeling_recovers)
{
    trial t = trial_create(ctx, random_matrix(ctx, 40, 80, 3, 3, 5), LDPC_BEC, 0.38, 100);
    const uint32_t *information = ldpc_encoder_information_columns(t.encoder);
    ldpc_decoder_settings settings = ldpc_decoder_defaults();
    trial_decode(&t, &settings);
    uint32_t lost_bits = 0;
    for (uint32_t frame = 0; frame < t.frames; frame++) {
        uint32_t erased[80];
        uint32_t steps[80];
        ldpc_code peeled = {.matrix = t.code.matrix, .pattern = {.order = erased}};
        for (uint32_t column = 0; column < t.columns; column++) {
            if (t.llrs[frame * t.columns + column] == 0) {
                erased[peeled.pattern.punctured++] = column;
            }
        }
        CHECK(ldpc_code_recovery_steps(ctx, &peeled, steps));
        const uint32_t lost_before = lost_bits;
        for (uint32_t i = 0; i < t.k; i++) {
            const bool lost = steps[information[i]] == LDPC_NEVER_RECOVERED;
            CHECK(t.decoded[frame * t.k + i] == (lost ? 0 : t.messages[frame * t.k + i]));
            lost_bits += lost;
        }
        CHECK(t.outcomes[frame].undetermined == (lost_bits > lost_before));
    }
    CHECK(lost_bits > 0);
    trial_clear(&t);
}

TEST(every_decoder_outvotes_any_llr_and_rejects_a_tie)
{
    trial t = trial_create(ctx, matrix_from_rows(ctx, "110 011"), LDPC_AWGN, 0, 4);
    const float llrs[] = {-127, 127, 127, INFINITY, -INFINITY, -INFINITY, 0, 0, 4, 0, 0, 0};
    memcpy(t.llrs, llrs, sizeof llrs);
    for (int precision = LDPC_FLOAT; precision <= LDPC_INT8; precision++) {
        ldpc_decoder_settings settings;
        for (uint32_t index = 0; next_settings(&index, (ldpc_precision)precision, &settings);) {
            trial_decode(&t, &settings);
            for (uint32_t frame = 0; frame < 3; frame++) {
                CHECK(t.decoded[frame] == (frame == 1) && t.outcomes[frame].converged);
            }
            CHECK(!t.outcomes[3].converged && t.outcomes[3].undetermined);
        }
    }
    trial_clear(&t);
}

TEST(an_encoder_serves_only_matrices_of_its_code)
{
    trial t = trial_create(ctx, matrix_from_rows(ctx, "110 011"), LDPC_AWGN, 0, 1);
    const char *const others[] = {"101 011 110", "1100 0110 0011", "110 001", "110"};
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    const ldpc_run run = {.max_frames = 1};
    for (size_t i = 0; i < LDPC_COUNT(others); i++) {
        ldpc_code code = {.matrix = matrix_from_rows(ctx, others[i])};
        ldpc_decoder *decoder = ldpc_decoder_create(ctx, &code, t.encoder, &settings);
        CHECK((decoder != NULL) == (i == 0));
        CHECK(ldpc_transmit(ctx, code.matrix, t.encoder, &run.channel, 0, 1, t.messages, t.llrs) == (i == 0));
        CHECK(ldpc_simulate(ctx, &code, t.encoder, &settings, &run, &(ldpc_counts){0}) == (i == 0));
        CHECK_EQUAL(ctx->status, i == 0 ? LDPC_OK : LDPC_ERROR_ARGUMENT);
        ldpc_decoder_destroy(decoder);
        ldpc_code_clear(&code);
    }
    trial_clear(&t);
}

TEST(checks_on_unsent_levels_do_not_delay_the_stop)
{
    /* Columns 4 to 6 are an invertible block without a peeling order, and column 7 has degree 1. */
    trial t = trial_create(ctx, matrix_from_rows(ctx, "1110000 1001100 0100110 0011110 1000011"), LDPC_AWGN,
                           20, 50);
    CHECK(ldpc_code_set_pattern(ctx, &t.code, &(ldpc_pattern){(uint32_t[]){6, 5, 4, 3}, 4, 4, 0}));
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    trial_decode(&t, &settings);
    CHECK(memcmp(t.decoded, t.messages, t.frames * t.k) == 0);
    for (uint32_t frame = 0; frame < t.frames; frame++) {
        CHECK(t.outcomes[frame].converged && t.outcomes[frame].iterations == 1);
    }
    trial_clear(&t);
}

TEST(an_unsent_information_bit_of_degree_one_is_recovered)
{
    trial t = trial_create(ctx, matrix_from_rows(ctx, "111"), LDPC_AWGN, 20, 50);
    CHECK(ldpc_code_set_pattern(ctx, &t.code, &(ldpc_pattern){(uint32_t[]){0}, 1, 1, 0}));
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    trial_decode(&t, &settings);
    CHECK(memcmp(t.decoded, t.messages, t.frames * t.k) == 0);
    trial_clear(&t);
}

TEST(wrong_settings_are_refused)
{
    trial t = trial_create(ctx, matrix_from_rows(ctx, "111"), LDPC_AWGN, 0, 1);
    const ldpc_decoder_settings wrong[] = {
        {.precision = LDPC_INT8},
        {.algorithm = LDPC_NORMALISED_MIN_SUM, .factor = 1.5},
        {.algorithm = LDPC_OFFSET_MIN_SUM, .factor = -1},
        {.algorithm = (ldpc_algorithm)9},
        {.schedule = (ldpc_schedule)9},
        {.precision = (ldpc_precision)9},
        {.kernel = (ldpc_kernel)9},
    };
    for (size_t i = 0; i < LDPC_COUNT(wrong); i++) {
        CHECK(ldpc_decoder_create(ctx, &t.code, t.encoder, &wrong[i]) == NULL);
        CHECK_EQUAL(ctx->status, LDPC_ERROR_ARGUMENT);
    }
    trial_clear(&t);
}

static bool transmit_and_create(ldpc_context *ctx, const void *input)
{
    const trial *t = input;
    const ldpc_channel channel = ldpc_channel_at(LDPC_AWGN, 0, 1);
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    ldpc_decoder *decoder = ldpc_decoder_create(ctx, &t->code, t->encoder, &settings);
    const bool ok = decoder != NULL &&
                    ldpc_transmit(ctx, t->code.matrix, t->encoder, &channel, 0, 1, t->messages, t->llrs);
    ldpc_decoder_destroy(decoder);
    return ok;
}

TEST(allocation_failures)
{
    trial t = trial_create(ctx, matrix_from_rows(ctx, "111"), LDPC_AWGN, 0, 1);
    check_allocation_failures(transmit_and_create, &t);
    trial_clear(&t);
}
