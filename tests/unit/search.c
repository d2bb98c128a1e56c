#include <ldpc/decoder.h>

#include "decode/search/attempts.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"
#include "support/small_codes.h"

#include <ldpc/channel.h>

#include <string.h>

enum { FRAMES = 100, MOST_COLUMNS = 200 };

typedef struct {
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
    size_t frames;
    uint8_t sent[FRAMES * MOST_COLUMNS];
    float llrs[FRAMES * MOST_COLUMNS];
    uint8_t messages[FRAMES * MOST_COLUMNS];
    ldpc_outcome outcomes[FRAMES];
} trial;

static trial *trial_create(ldpc_context *ctx, ldpc_code code)
{
    trial *t = ldpc_allocate(ctx, 1, sizeof *t);
    CHECK(t != NULL);
    t->code = code;
    t->encoder = ldpc_encoder_create(ctx, code.matrix);
    t->link = (ldpc_link){.code = &t->code, .encoder = t->encoder};
    CHECK(t->encoder != NULL);
    return t;
}

static trial *rate_half_trial(ldpc_context *ctx)
{
    return trial_create(ctx, (ldpc_code){.matrix = random_matrix(ctx, 48, 96, 3, 3, 1)});
}

static void trial_destroy(trial *t)
{
    ldpc_encoder_destroy(t->encoder);
    ldpc_code_clear(&t->code);
    ldpc_free(t);
}

static void transmit(ldpc_context *ctx, trial *t, ldpc_channel_kind kind, double point, size_t frames)
{
    const ldpc_channel channel = ldpc_channel_at(kind, point, 1);
    t->frames = frames;
    CHECK(ldpc_link_transmit(ctx, &t->link, &channel, 0, frames, t->sent, t->llrs));
}

static bool decode(ldpc_context *ctx, trial *t, ldpc_decoder_settings settings)
{
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &t->link, &settings);
    const bool ok = decoder != NULL &&
                    ldpc_decode_frames(ctx, decoder, t->frames, t->llrs,
                                       &(ldpc_decoded){.messages = t->messages, .outcomes = t->outcomes});
    ldpc_decoder_destroy(decoder);
    return ok;
}

static bool is_wrong(const trial *t, size_t frame)
{
    const size_t payload = ldpc_link_payload(&t->link);
    return memcmp(t->sent + frame * payload, t->messages + frame * payload, payload) != 0;
}

static uint32_t errors_with(ldpc_context *ctx, trial *t, ldpc_decoder_settings settings)
{
    CHECK(decode(ctx, t, settings));
    uint32_t errors = 0;
    for (size_t frame = 0; frame < t->frames; frame++) {
        errors += is_wrong(t, frame);
    }
    return errors;
}

/* Replaces each sent message by the likeliest one, from a walk through all messages. */
static void decode_by_brute_force(ldpc_context *ctx, trial *t)
{
    const uint32_t k = ldpc_link_payload(&t->link);
    const uint32_t length = ldpc_code_sent(&t->code);
    uint32_t columns[MOST_COLUMNS];
    CHECK(ldpc_link_sent_columns(ctx, &t->link, columns));
    double least[FRAMES] = {0};
    for (uint32_t number = 0; number < 1U << k; number++) {
        uint8_t message[MOST_COLUMNS];
        uint8_t bits[MOST_COLUMNS];
        for (uint32_t i = 0; i < k; i++) {
            message[i] = number >> i & 1;
        }
        CHECK(ldpc_link_encode(ctx, &t->link, 1, message, bits));
        for (size_t frame = 0; frame < t->frames; frame++) {
            double cost = 0;
            for (uint32_t i = 0; i < length; i++) {
                cost += bits[i] ? t->llrs[frame * t->code.matrix->columns + columns[i]] : 0;
            }
            if (number == 0 || cost < least[frame]) {
                least[frame] = cost;
                memcpy(t->sent + frame * k, message, k);
            }
        }
    }
}

TEST(it_nearly_always_finds_the_likeliest_word_of_a_small_code)
{
    for (int algorithm = LDPC_SUM_PRODUCT; algorithm <= LDPC_OFFSET_MIN_SUM; algorithm++) {
        trial *t = trial_create(ctx, (ldpc_code){.matrix = random_matrix(ctx, 16, 26, 2, 4, 5)});
        CHECK(ldpc_code_set_pattern(ctx, &t->code, &(ldpc_pattern){(uint32_t[]){3, 20}, 2, 2, 0}));
        transmit(ctx, t, LDPC_AWGN, -4, FRAMES);
        decode_by_brute_force(ctx, t);
        ldpc_decoder_settings settings = {.algorithm = (ldpc_algorithm)algorithm, .iterations = 2};
        CHECK(errors_with(ctx, t, settings) > 20);
        settings.search = 128;
        CHECK(errors_with(ctx, t, settings) <= 2);
        trial_destroy(t);
    }
}

TEST(what_it_accepts_on_the_erasure_channel_is_right_on_awkward_codes)
{
    uint32_t rescued = 0;
    for (uint64_t seed = 0; seed < 24; seed++) {
        trial *t = trial_create(ctx, small_code(ctx, 30, seed));
        if (ldpc_link_check(&(ldpc_context){0}, &t->link)) {
            transmit(ctx, t, LDPC_BEC, 0.35, 20);
            CHECK(decode(ctx, t, (ldpc_decoder_settings){.iterations = 30, .search = 40}));
            for (size_t frame = 0; frame < t->frames; frame++) {
                CHECK(!(t->outcomes[frame].converged && is_wrong(t, frame)) && t->outcomes[frame].work <= 40);
                rescued += t->outcomes[frame].converged && t->outcomes[frame].work > 0;
            }
        }
        trial_destroy(t);
    }
    CHECK(rescued > 0);
}

TEST(a_check_in_bytes_follows_the_tanh_rule_in_every_kernel)
{
    const ldpc_kernel kernels[] = {LDPC_KERNEL_PORTABLE, LDPC_KERNEL_AVX2, LDPC_KERNEL_AVX512};
    trial *t = trial_create(ctx, (ldpc_code){.matrix = matrix_from_rows(ctx, "111")});
    for (size_t i = 0; i < LDPC_COUNT(kernels); i++) {
        if (!ldpc_kernel_available(kernels[i])) {
            continue;
        }
        ldpc_arena arena = {.ctx = ctx};
        ldpc_attempts attempts;
        CHECK(
            ldpc_attempts_init(&arena, &attempts, &t->link, &(ldpc_decoder_settings){.kernel = kernels[i]}));
        int8_t *beliefs = attempts.batch.beliefs;
        for (int first = -63; first <= 63; first++) {
            ldpc_attempts_start(&attempts, LDPC_BATCH_LANES);
            for (int lane = 0; lane < LDPC_BATCH_LANES; lane++) {
                beliefs[LDPC_BATCH_LANES + lane] = (int8_t)first;
                beliefs[2 * LDPC_BATCH_LANES + lane] = (int8_t)lane;
            }
            attempts.kernel->iterate(&attempts.batch);
            for (int lane = 0; lane < LDPC_BATCH_LANES; lane++) {
                const double unit = 2 * LDPC_BATCH_SCALE;
                CHECK_NEAR(beliefs[lane], unit * atanh(tanh(first / unit) * tanh(lane / unit)), 1);
                CHECK(first * lane != 0 || beliefs[lane] == 0);
            }
        }
        ldpc_arena_free(&arena);
    }
    trial_destroy(t);
}

TEST(the_scale_of_the_llrs_does_not_matter_to_normalised_min_sum)
{
    trial *t = rate_half_trial(ctx);
    transmit(ctx, t, LDPC_AWGN, -1, FRAMES);
    ldpc_decoder_settings settings = {.algorithm = LDPC_NORMALISED_MIN_SUM, .iterations = 10};
    const uint32_t plain = errors_with(ctx, t, settings);
    settings.search = 64;
    const uint32_t searched = errors_with(ctx, t, settings);
    CHECK(2 * searched < plain);
    for (size_t i = 0; i < LDPC_COUNT(t->llrs); i++) {
        t->llrs[i] /= 256;
    }
    CHECK_EQUAL(errors_with(ctx, t, settings), searched);
    trial_destroy(t);
}

TEST(noise_gets_few_runs_and_is_not_accepted)
{
    trial *t = rate_half_trial(ctx);
    transmit(ctx, t, LDPC_AWGN, -12, 20);
    CHECK(decode(ctx, t, (ldpc_decoder_settings){.iterations = 10, .search = 2048}));
    for (size_t frame = 0; frame < t->frames; frame++) {
        CHECK(!t->outcomes[frame].converged && t->outcomes[frame].work == 128);
    }
    trial_destroy(t);
}

static bool after_a_while(void *questions)
{
    return ++*(uint32_t *)questions > 30;
}

TEST(a_long_search_can_be_cancelled)
{
    trial *t = rate_half_trial(ctx);
    transmit(ctx, t, LDPC_AWGN, -12, 1);
    uint32_t questions = 0;
    ldpc_context impatient = {.user = &questions, .cancelled = after_a_while};
    CHECK(!decode(&impatient, t, (ldpc_decoder_settings){.iterations = 1, .search = 1 << 16}));
    CHECK(impatient.status == LDPC_ERROR_CANCELLED && t->outcomes[0].work < 30 * LDPC_BATCH_LANES);
    trial_destroy(t);
}

static bool use_search(ldpc_context *ctx, const void *input)
{
    const ldpc_decoder_settings settings = {
        .schedule = LDPC_LAYERED, .layer_order = LDPC_LAYERS_BEST, .search = 1};
    return decode(ctx, *(trial *const *)input, settings);
}

TEST(allocation_failures)
{
    trial *t = rate_half_trial(ctx);
    transmit(ctx, t, LDPC_AWGN, -1, 1);
    check_allocation_failures(use_search, &t);
    trial_destroy(t);
}

TEST(known_bits_do_not_upset_the_scale_of_normalised_min_sum)
{
    trial *t = rate_half_trial(ctx);
    transmit(ctx, t, LDPC_AWGN, -1, FRAMES);
    const ldpc_decoder_settings settings = {
        .algorithm = LDPC_NORMALISED_MIN_SUM, .iterations = 2, .search = 64};
    const uint32_t errors = errors_with(ctx, t, settings);
    const uint32_t first = ldpc_encoder_information_columns(t->encoder)[0];
    for (size_t frame = 0; frame < t->frames; frame++) {
        const bool is_one = t->sent[frame * ldpc_link_payload(&t->link)] != 0;
        t->llrs[frame * t->code.matrix->columns + first] = is_one ? -INFINITY : INFINITY;
    }
    CHECK(errors_with(ctx, t, settings) <= errors + 2);
    trial_destroy(t);
}
