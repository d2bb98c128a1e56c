#include "support/codec_trial.h"

#include "base/memory.h"
#include "base/random.h"
#include "codec/options.h"
#include "decode/decoder.h"
#include "support/check.h"

#include <ldpc/format.h>

#include <stdlib.h>
#include <string.h>

ldpc_decoder_settings settings_from(ldpc_context *ctx, const char *text)
{
    ldpc_codec_options options;
    CHECK(ldpc_codec_read_options(ctx, text, &options));
    return options.decoder;
}

ldpc_codec *open_codec(ldpc_context *ctx, const ldpc_code *code, const char *settings)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    CHECK(stream != NULL && ldpc_write_code(ctx, stream, code, NULL) && fclose(stream) == 0);
    char message[LDPC_MESSAGE_SIZE];
    ldpc_codec *codec = ldpc_codec_open(text, size, settings, message, sizeof message);
    free(text);
    if (codec == NULL) {
        test_fail(__FILE__, __LINE__, "\"%s\" gave \"%s\"", settings, message);
    }
    return codec;
}

typedef struct {
    ldpc_context *ctx;
    ldpc_link link;
    ldpc_codec *codec;
    ldpc_decoder *batch;
    ldpc_random random;
    /* The codec's arrays have their exact sizes, so that a sanitizer sees any step beyond them. */
    uint8_t *payload;
    uint8_t *packed_bits;
    float *llrs;
    int8_t *counts;
    uint8_t *message;
    uint8_t *bits;
    uint32_t *sent_column;
    float *column_llrs;
} trial;

/* The rest of the last byte must be zero. */
static bool is_packed(const uint8_t *packed, const uint8_t *bits, size_t count)
{
    for (size_t i = 0; i < (count + 7) / 8 * 8; i++) {
        if ((packed[i / 8] >> (7 - i % 8) & 1) != (i < count ? bits[i] : 0)) {
            return false;
        }
    }
    return true;
}

static void encode_both_ways(trial *t)
{
    const size_t payload = ldpc_codec_payload(t->codec);
    for (size_t i = 0; i < (payload + 7) / 8; i++) {
        t->payload[i] = (uint8_t)ldpc_random_next(&t->random);
    }
    for (size_t i = 0; i < payload; i++) {
        t->message[i] = t->payload[i / 8] >> (7 - i % 8) & 1;
    }
    ldpc_codec_encode(t->codec, t->payload, t->packed_bits);
    CHECK(ldpc_link_encode(t->ctx, &t->link, 1, t->message, t->bits));
    CHECK(is_packed(t->packed_bits, t->bits, ldpc_codec_length(t->codec)));
}

/* By turns the LLRs are true, far too large, partly erased, and partly not finite. */
static float noisy_llr(trial *t, uint8_t bit, double variance, uint32_t kind)
{
    double noise = -1.5;
    for (int i = 0; i < 3; i++) {
        noise += ldpc_random_unit(&t->random);
    }
    const float llr = (float)(2 * (1 - 2.0 * bit + 2 * noise * sqrt(variance)) / variance);
    const double luck = ldpc_random_unit(&t->random);
    if (kind == 3 && luck < 0.1) {
        return luck < 0.03 ? NAN : bit != 0 ? -INFINITY : INFINITY;
    }
    return kind == 1 ? 12 * llr : kind == 2 && luck < 0.25 ? 0 : llr;
}

static bool decode_both_ways(trial *t, uint32_t frame, const char *settings)
{
    const bool as_counts = ldpc_random_next(&t->random) % 2 == 0;
    const double step = ldpc_codec_step(t->codec);
    const double variance = (0.04 + 0.4 * ldpc_random_unit(&t->random)) / ldpc_link_rate(&t->link);
    for (size_t i = 0; i < ldpc_codec_length(t->codec); i++) {
        t->llrs[i] = noisy_llr(t, t->bits[i], variance, frame % 4);
        t->counts[i] = (int8_t)lround(fmax(fmin(t->llrs[i] / step, INT8_MAX), INT8_MIN));
        t->column_llrs[t->sent_column[i]] = as_counts ? (float)(t->counts[i] * step) : t->llrs[i];
    }
    ldpc_outcome outcome;
    ldpc_decode(t->batch, 1, t->column_llrs, t->message, &outcome);
    const int result = as_counts ? ldpc_codec_decode_int8(t->codec, t->counts, t->payload)
                                 : ldpc_codec_decode(t->codec, t->llrs, t->payload);
    if ((outcome.converged ? result != (int)outcome.iterations : result >= 0) ||
        !is_packed(t->payload, t->message, ldpc_codec_payload(t->codec))) {
        test_fail(__FILE__, __LINE__,
                  "%s: frame %u of %zu bits gave %d, and in a batch %d after %u iterations", settings, frame,
                  ldpc_codec_length(t->codec), result, outcome.converged, outcome.iterations);
    }
    return outcome.converged;
}

static uint32_t try_member(trial *t, const char *settings, uint32_t frames)
{
    const size_t length = ldpc_code_sent(t->link.code);
    const size_t payload = ldpc_link_payload(&t->link);
    CHECK(ldpc_codec_set_length(t->codec, length) && ldpc_codec_payload(t->codec) == payload);
    const ldpc_decoder_settings decoder = settings_from(t->ctx, settings);
    ldpc_arena arena = {.ctx = t->ctx};
    /* Unlike the public ones, this decoder never spreads a frame over the vector. */
    t->batch = ldpc_message_decoder(&arena, &t->link, &decoder);
    t->payload = ldpc_allocate(t->ctx, (payload + 7) / 8, 1);
    t->packed_bits = ldpc_allocate(t->ctx, (length + 7) / 8, 1);
    t->llrs = ldpc_allocate(t->ctx, length, sizeof(float));
    t->counts = ldpc_allocate(t->ctx, length, 1);
    t->message = LDPC_NEW(&arena, uint8_t, payload);
    t->bits = LDPC_NEW(&arena, uint8_t, length);
    t->sent_column = LDPC_NEW(&arena, uint32_t, length);
    t->column_llrs = LDPC_NEW(&arena, float, t->link.code->matrix->columns);
    CHECK(t->batch != NULL && !arena.failed && ldpc_link_sent_columns(t->ctx, &t->link, t->sent_column));
    uint32_t accepted = 0;
    for (uint32_t frame = 0; frame < frames; frame++) {
        encode_both_ways(t);
        accepted += decode_both_ways(t, frame, settings);
    }
    ldpc_free(t->payload);
    ldpc_free(t->packed_bits);
    ldpc_free(t->llrs);
    ldpc_free(t->counts);
    ldpc_arena_free(&arena);
    return accepted;
}

uint32_t compare_codec_with_batch(ldpc_context *ctx, const ldpc_code *code, const char *settings,
                                  uint32_t frames, uint64_t seed)
{
    ldpc_codec_options options;
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code->matrix);
    CHECK(encoder != NULL && ldpc_codec_read_options(ctx, settings, &options));
    ldpc_code member = *code;
    trial t = {.ctx = ctx,
               .link = {.code = &member, .encoder = encoder, .crc = options.crc},
               .codec = open_codec(ctx, code, settings),
               .random = ldpc_random_start(seed, 0)};
    const uint32_t choices = code->pattern.length - code->pattern.punctured + 1;
    uint32_t accepted = 0;
    for (int i = 0; i < TRIAL_MEMBERS; i++) {
        accepted += try_member(&t, settings, frames);
        member.pattern.punctured =
            code->pattern.punctured + (uint32_t)(ldpc_random_next(&t.random) % choices);
    }
    ldpc_codec_close(t.codec);
    ldpc_encoder_destroy(encoder);
    return accepted;
}
