#include <ldpc/channel.h>

#include "base/random.h"
#include "support/check.h"
#include "support/count_model.h"
#include "support/matrices.h"

enum { FRAMES = 70, COLUMNS = 60 };

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    float llrs[FRAMES][COLUMNS];
    float posteriors[FRAMES][COLUMNS];
    ldpc_outcome outcomes[FRAMES];
} trial;

/* Some frames are scaled so that they saturate, and some so that they round to ties. */
static void trial_start(ldpc_context *ctx, trial *t, ldpc_matrix *matrix)
{
    static const float scales[] = {1, 1, 1, 5, 40, 0.1F, 0};
    uint8_t messages[FRAMES * COLUMNS];
    t->code = (ldpc_code){.matrix = matrix};
    t->encoder = ldpc_encoder_create(ctx, matrix);
    const ldpc_channel channel = ldpc_channel_at(LDPC_AWGN, 0, 1);
    CHECK(t->encoder != NULL &&
          ldpc_transmit(ctx, matrix, t->encoder, &channel, 0, FRAMES, messages, t->llrs[0]));
    for (size_t frame = 0; frame < FRAMES; frame++) {
        for (size_t column = 0; column < COLUMNS; column++) {
            t->llrs[frame][column] *= scales[frame % LDPC_COUNT(scales)];
        }
    }
}

static void trial_decode(ldpc_context *ctx, trial *t, const ldpc_decoder_settings *settings)
{
    ldpc_decoder *decoder =
        ldpc_link_decoder(ctx, &(ldpc_link){.code = &t->code, .encoder = t->encoder}, settings);
    CHECK(decoder != NULL &&
          ldpc_decode_frames(ctx, decoder, FRAMES, t->llrs[0],
                             &(ldpc_decoded){.outcomes = t->outcomes, .posteriors = t->posteriors[0]}));
    ldpc_decoder_destroy(decoder);
}

static void trial_end(trial *t)
{
    ldpc_encoder_destroy(t->encoder);
    ldpc_code_clear(&t->code);
}

/* Returns how many frames were accepted. */
static uint32_t check_against_model(ldpc_context *ctx, trial *t, const ldpc_decoder_settings *settings)
{
    const uint32_t k = ldpc_encoder_dimension(t->encoder);
    ldpc_arena arena = {.ctx = ctx};
    count_model model = count_model_create(&arena, t->code.matrix, (double)k / COLUMNS, settings);
    CHECK(!arena.failed);
    trial_decode(ctx, t, settings);
    uint32_t accepted = 0;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        const ldpc_outcome expected =
            count_model_decode(&model, t->llrs[frame], ldpc_encoder_information_columns(t->encoder), k);
        CHECK_EQUAL(t->outcomes[frame].iterations, expected.iterations);
        CHECK(t->outcomes[frame].converged == expected.converged);
        for (size_t column = 0; column < COLUMNS; column++) {
            CHECK_EQUAL(t->posteriors[frame][column], (float)model.beliefs[column] / model.scale);
        }
        accepted += expected.converged;
    }
    ldpc_arena_free(&arena);
    return accepted;
}

static uint32_t between(ldpc_random *random, uint32_t low, uint32_t high)
{
    return low + (uint32_t)(ldpc_random_next(random) % (high - low + 1));
}

/* The rounds take every rule, schedule and kernel by turns, and every fifth is in int8. */
static ldpc_decoder_settings settings_of_round(uint32_t round)
{
    ldpc_random random = ldpc_random_start(7, round);
    const uint32_t belief = between(&random, 2, 8);
    ldpc_decoder_settings settings = {
        .algorithm = (ldpc_algorithm)(LDPC_MIN_SUM + round % 4),
        .schedule = (ldpc_schedule)(round / 4 % 2),
        .precision = round % 5 == 0 ? LDPC_INT8 : LDPC_FIXED,
        .kernel = (ldpc_kernel)(LDPC_KERNEL_PORTABLE + round % 3),
        .iterations = 6,
        .widths.belief = belief,
    };
    settings.widths.channel = between(&random, 2, belief);
    settings.widths.message = between(&random, 2, belief);
    settings.step = round % 7 < 3 ? between(&random, 1, 15) / 10.0 : 0;
    settings.factor = round % 11 < 5 ? between(&random, 8, 20) / 20.0 : 0;
    settings.kernel = ldpc_kernel_available(settings.kernel) ? settings.kernel : LDPC_KERNEL_PORTABLE;
    return settings;
}

TEST(integer_kernels_equal_the_model_in_every_belief)
{
    enum { ROUNDS = 240 };
    static trial t;
    uint32_t accepted = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        /* Checks have from 1 to about 18 edges, and the least degree of a column is 1, 2 or 3. */
        trial_start(ctx, &t, random_matrix(ctx, 20 + round % 31, COLUMNS, 1 + round / 8 % 3, 4, round));
        const ldpc_decoder_settings settings = settings_of_round(round);
        accepted += check_against_model(ctx, &t, &settings);
        trial_end(&t);
    }
    CHECK(accepted > ROUNDS * FRAMES / 10 && accepted < ROUNDS * FRAMES * 8 / 10);
}

/* On one check, an iteration adds to each LLR the reply of the rule's definition. */
TEST(amin_in_floats_is_exact_on_the_weakest_edge_and_counts_all_inputs_on_the_others)
{
    static trial t;
    trial_start(ctx, &t, random_matrix(ctx, 9, COLUMNS, 1, 1, 3));
    const ldpc_matrix *matrix = t.code.matrix;
    for (uint32_t variant = 0; variant < 6; variant++) {
        const ldpc_decoder_settings settings = {.algorithm = LDPC_A_MIN_STAR,
                                                .schedule = (ldpc_schedule)(variant % 2),
                                                .kernel = (ldpc_kernel)(LDPC_KERNEL_PORTABLE + variant / 2),
                                                .iterations = 1};
        if (!ldpc_kernel_available(settings.kernel)) {
            continue;
        }
        trial_decode(ctx, &t, &settings);
        for (size_t at = 0; at < FRAMES / 7 * COLUMNS; at++) {
            const float *llrs = t.llrs[at / COLUMNS * 7];
            const uint32_t column = (uint32_t)(at % COLUMNS);
            const uint32_t row = matrix->column_rows[column];
            double product = 1;
            bool weakest = true;
            for (uint32_t e = matrix->row_start[row]; e < matrix->row_start[row + 1]; e++) {
                const float other = llrs[matrix->row_columns[e]];
                product *= matrix->row_columns[e] == column ? 1 : tanh(other / 2.0);
                weakest &= fabsf(llrs[column]) <= fabsf(other);
            }
            product *= weakest || ldpc_row_degree(matrix, row) == 2 ? 1 : tanh(fabsf(llrs[column]) / 2.0);
            CHECK_NEAR(t.posteriors[at / COLUMNS * 7][column], llrs[column] + 2 * atanh(product), 2e-4);
        }
    }
    trial_end(&t);
}

TEST(widths_and_steps_are_read_or_refused)
{
    ldpc_widths widths;
    double step = 0;
    CHECK(ldpc_widths_parse(ctx, "4,5,7", &widths));
    CHECK(widths.channel == 4 && widths.message == 5 && widths.belief == 7);
    CHECK(ldpc_step_parse(ctx, "2/3", &step) && step == 2.0 / 3);
    const char *const wrong_widths[] = {"",      "5,5",   "5,5,7,", "5,,7",  "1,5,7",
                                        "5,5,9", "6,5,5", "5,6,5",  "-5,5,7"};
    for (size_t i = 0; i < LDPC_COUNT(wrong_widths); i++) {
        CHECK(!ldpc_widths_parse(ctx, wrong_widths[i], &widths));
    }
    const char *const wrong_steps[] = {"", "0", "-1", "1/0", "1/", "/2", "nan", "inf", "0.5x", "1000"};
    for (size_t i = 0; i < LDPC_COUNT(wrong_steps); i++) {
        CHECK(!ldpc_step_parse(ctx, wrong_steps[i], &step));
    }
    CHECK(!ldpc_decoder_check_settings(
        ctx, &(ldpc_decoder_settings){.algorithm = LDPC_MIN_SUM, .precision = LDPC_FIXED}));
    CHECK(!ldpc_decoder_check_settings(
        ctx, &(ldpc_decoder_settings){.precision = LDPC_FIXED, .widths = {5, 5, 7}}));
}
