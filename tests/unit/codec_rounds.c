/* The rounds of hybrid ARQ in a codec, against those of the batch functions. */
#include <ldpc/harq.h>

#include "support/allocation.h"
#include "support/check.h"
#include "support/codec_trial.h"
#include "support/matrices.h"

#include <math.h>

enum { COLUMNS = 90, MOST_BITS = 3 * COLUMNS, FRAMES = 40, ROUNDS = 3 };

#define SETTINGS "decoder=oms schedule=layered precision=int8 iterations=8"

/* Returns the rounds that the frame takes. */
static size_t run_frame(ldpc_codec *codec, const ldpc_harq *harq, const uint8_t *message, const uint8_t *bits,
                        const float *llrs)
{
    uint8_t payload[COLUMNS / 8] = {0};
    for (size_t i = 0; i < ldpc_codec_payload(codec); i++) {
        payload[i / 8] |= (uint8_t)(message[i] << (7 - i % 8));
    }
    float held[COLUMNS];
    for (size_t round = 0, first = 0; round < harq->rounds; first = harq->lengths[round++]) {
        const size_t earlier = round > 0 ? ldpc_harq_member(harq, round - 1) : 0;
        uint8_t packed[(COLUMNS + 7) / 8];
        CHECK(ldpc_codec_set_length(codec, ldpc_harq_member(harq, round)));
        const size_t count = ldpc_codec_encode_round(codec, payload, earlier, packed);
        CHECK_EQUAL(count, ldpc_harq_round_bits(harq, round));
        for (size_t i = 0; i < (count + 7) / 8 * 8; i++) {
            CHECK_EQUAL(packed[i / 8] >> (7 - i % 8) & 1, i < count ? bits[first + i] : 0);
        }
        CHECK(ldpc_codec_add_round(codec, earlier, llrs + first, held));
        if (ldpc_codec_decode(codec, held, packed) >= 0) {
            return round + 1;
        }
    }
    return harq->rounds;
}

static void compare(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq)
{
    static uint8_t messages[FRAMES * COLUMNS];
    static uint8_t bits[FRAMES * MOST_BITS];
    static float llrs[FRAMES * MOST_BITS];
    ldpc_harq_outcome ends[FRAMES];
    const ldpc_decoder_settings settings = settings_from(ctx, SETTINGS);
    const ldpc_channel channel = {LDPC_RAYLEIGH, 3, .seed = 1, .coherence = LDPC_COHERENCE_FRAME};
    CHECK(ldpc_harq_transmit(ctx, link, harq, &channel, 0, FRAMES, messages, llrs) &&
          ldpc_harq_encode(ctx, link, harq, FRAMES, messages, bits) &&
          ldpc_harq_decode(ctx, link, harq, &settings, FRAMES, llrs, &(ldpc_decoded){0}, ends));
    ldpc_codec *codec = open_codec(ctx, link->code, SETTINGS);
    const size_t allocations = allocations_so_far();
    const size_t total = harq->lengths[ROUNDS - 1];
    unsigned seen = 0;
    for (size_t frame = 0; frame < FRAMES; frame++) {
        CHECK_EQUAL(run_frame(codec, harq, messages + frame * ldpc_link_payload(link), bits + frame * total,
                              llrs + frame * total),
                    ends[frame].rounds);
        seen |= 1U << ends[frame].rounds;
    }
    CHECK(seen == 14 && allocations_so_far() == allocations);
    CHECK(!ldpc_codec_add_round(codec, 10, llrs, llrs) &&
          ldpc_codec_encode_round(codec, messages, COLUMNS, bits) == 0);
    ldpc_codec_close(codec);
}

TEST(nan_in_one_round_leaves_what_the_other_has_heard)
{
    ldpc_code code = {.matrix = random_matrix(ctx, 50, COLUMNS, 2, 3, 2)};
    float rounds[2 * COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++) {
        rounds[i] = i < 10 ? 3 : NAN;
        rounds[COLUMNS + i] = i < 10 ? NAN : 3;
    }
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_harq chase = {(const uint32_t[]){COLUMNS, 2 * COLUMNS}, 2, LDPC_COMBINING_CHASE};
    const ldpc_decoder_settings settings = settings_from(ctx, SETTINGS);
    ldpc_outcome outcome;
    ldpc_harq_outcome end;
    CHECK(ldpc_harq_decode(ctx, &(ldpc_link){.code = &code, .encoder = encoder}, &chase, &settings, 1, rounds,
                           &(ldpc_decoded){.outcomes = &outcome}, &end));
    CHECK(outcome.converged && end.rounds == 2);
    ldpc_codec *codec = open_codec(ctx, &code, SETTINGS);
    CHECK(ldpc_codec_add_round(codec, COLUMNS, rounds + COLUMNS, rounds));
    for (size_t i = 0; i < COLUMNS; i++) {
        CHECK(rounds[i] == 3);
    }
    ldpc_codec_close(codec);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}

TEST(a_codec_sends_and_adds_the_rounds_of_a_scattered_order)
{
    ldpc_code code = {.matrix = random_matrix(ctx, 50, COLUMNS, 2, 3, 2)};
    uint32_t order[25];
    for (uint32_t i = 0; i < 25; i++) {
        order[i] = (7 * i + 3) % COLUMNS;
    }
    CHECK(ldpc_code_set_pattern(ctx, &code, &(ldpc_pattern){order, 25, 2, 2}));
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    const ldpc_link link = {.code = &code, .encoder = encoder};
    compare(ctx, &link, &(ldpc_harq){(const uint32_t[]){67, 77, 88}, ROUNDS, LDPC_COMBINING_INCREMENTAL});
    compare(ctx, &link, &(ldpc_harq){(const uint32_t[]){70, 140, 210}, ROUNDS, LDPC_COMBINING_CHASE});
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
