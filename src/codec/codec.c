/*
 * Each member has a decoder of its own, since its graph and its arithmetic differ from those of the others.
 * To change the member without allocating, the codec measures what the decoder of the longest takes, and
 * reserves that. The decoder of any shorter member is then built in the same memory.
 */
#include "codec/codec.h"

#include "base/report.h"
#include "codec/options.h"

#include <ldpc/format.h>

#include <stdio.h>
#include <string.h>

static bool try_decoder(ldpc_context *ctx, ldpc_codec *codec, bool only_batch)
{
    ldpc_context reserved = {.threads = 1, .reserve = &codec->reserve};
    ldpc_arena arena = {.ctx = &reserved};
    codec->reserve.used = 0;
    const bool ok =
        ldpc_member_decoder_init(&arena, &codec->decoder, &codec->link, &codec->settings, only_batch);
    ldpc_arena_free(&arena);
    return ok || LDPC_FAIL(ctx, reserved.status, "%s", reserved.message);
}

/* A batch decoder shrinks with the member. The faster one nearly always does, but need not. */
static bool build_decoder(ldpc_context *ctx, ldpc_codec *codec)
{
    return try_decoder(&(ldpc_context){0}, codec, false) || try_decoder(ctx, codec, true);
}

static bool reserve_decoder(ldpc_context *ctx, ldpc_codec *codec)
{
    ldpc_reserve *reserve = &codec->reserve;
    for (int only_batch = 0; only_batch <= 1; only_batch++) {
        if (!try_decoder(ctx, codec, only_batch)) {
            return false;
        }
        reserve->size = reserve->used > reserve->size ? reserve->used : reserve->size;
    }
    reserve->memory = LDPC_NEW(&codec->arena, char, reserve->size);
    return reserve->memory != NULL && build_decoder(ctx, codec);
}

static bool find_least_lengths(ldpc_codec *codec)
{
    const uint32_t columns = codec->member.matrix->columns;
    const ldpc_pattern *pattern = &codec->member.pattern;
    codec->least_length = LDPC_NEW(&codec->arena, uint32_t, columns);
    for (uint32_t i = 0; codec->least_length != NULL && i < pattern->length; i++) {
        codec->least_length[pattern->order[i]] = columns - i;
    }
    return codec->least_length != NULL;
}

ldpc_codec *ldpc_link_codec(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings)
{
    if (!ldpc_decoder_check_settings(ctx, settings) || !ldpc_link_check(ctx, link)) {
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_codec *codec = LDPC_NEW(&arena, ldpc_codec, 1);
    if (codec == NULL) {
        return NULL;
    }
    *codec = (ldpc_codec){
        .arena = arena,
        .member = *link->code,
        .link = {.code = &codec->member, .encoder = link->encoder, .crc = link->crc},
        .settings = *settings,
        .longest = ldpc_code_sent(link->code),
    };
    codec->encoder = ldpc_packed_encoder_create(&codec->arena, &codec->link, settings->kernel);
    if (codec->encoder == NULL || !find_least_lengths(codec) || !reserve_decoder(ctx, codec)) {
        ldpc_codec_close(codec);
        return NULL;
    }
    return codec;
}

static bool read_text(ldpc_context *ctx, const char *text, size_t size, ldpc_code *code)
{
    if (text == NULL || size == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the code is empty");
    }
    /* A C string's size may count its terminator. */
    size -= size > 1 && text[size - 1] == '\0' && memchr(text, '\0', size - 1) == NULL;
    /* The stream is only read, but fmemopen takes no constant text. */
    const union {
        const char *constant;
        void *plain;
    } buffer = {text};
    FILE *stream = fmemopen(buffer.plain, size, "r");
    if (stream == NULL) {
        return LDPC_FAIL(ctx, LDPC_ERROR_MEMORY, "out of memory for reading the code");
    }
    ldpc_context reading = {.threads = 1};
    const bool ok = ldpc_read_code(&reading, stream, "the code", NULL, code);
    fclose(stream);
    /* The reader may advise one of its own settings, which a codec does not take. */
    const bool needs_setting = strstr(reading.message, "the setting ") != NULL;
    return ok ||
           LDPC_FAIL(ctx, reading.status, "%s%.700s",
                     needs_setting ? "convert the file with ldpc-convert first: " : "", reading.message);
}

static bool select_member(ldpc_context *ctx, const ldpc_codec_options *options, const ldpc_link *link,
                          ldpc_code *code)
{
    if (options->rate.numerator == 0) {
        return options->length == 0 || ldpc_code_select(ctx, code, options->length);
    }
    return ldpc_link_check(ctx, link) &&
           ldpc_code_select(ctx, code, ldpc_rate_length(options->rate, ldpc_link_payload(link)));
}

ldpc_codec *ldpc_codec_open(const char *code, size_t size, const char *settings, char *message,
                            size_t message_size)
{
    ldpc_context ctx = {.threads = 1};
    ldpc_codec_options options;
    ldpc_code family = {0};
    ldpc_encoder *encoder = NULL;
    if (ldpc_codec_read_options(&ctx, settings, &options) && read_text(&ctx, code, size, &family)) {
        encoder = ldpc_encoder_create(&ctx, family.matrix);
    }
    const ldpc_link link = {.code = &family, .encoder = encoder, .crc = options.crc};
    ldpc_codec *codec = encoder != NULL && select_member(&ctx, &options, &link, &family)
                            ? ldpc_link_codec(&ctx, &link, &options.decoder)
                            : NULL;
    if (message != NULL) {
        snprintf(message, message_size, "%s", codec != NULL ? "" : ctx.message);
    }
    if (codec == NULL) {
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&family);
        return NULL;
    }
    codec->own_code = family;
    codec->own_encoder = encoder;
    return codec;
}

void ldpc_codec_close(ldpc_codec *codec)
{
    if (codec != NULL) {
        ldpc_encoder_destroy(codec->own_encoder);
        ldpc_code_clear(&codec->own_code);
        ldpc_arena_free(&codec->arena);
    }
}

size_t ldpc_codec_payload(const ldpc_codec *codec)
{
    return ldpc_link_payload(&codec->link);
}

size_t ldpc_codec_length(const ldpc_codec *codec)
{
    return ldpc_code_sent(&codec->member);
}

bool ldpc_codec_set_length(ldpc_codec *codec, size_t length)
{
    if (length == ldpc_codec_length(codec)) {
        return true;
    }
    ldpc_context ctx = {0};
    const ldpc_pattern before = codec->member.pattern;
    if (length == 0 || length > codec->longest || !ldpc_code_select(&ctx, &codec->member, length)) {
        return false;
    }
    if (build_decoder(&ctx, codec)) {
        return true;
    }
    codec->member.pattern = before;
    build_decoder(&ctx, codec);
    return false;
}

double ldpc_codec_step(const ldpc_codec *codec)
{
    return codec->decoder.step;
}

void ldpc_codec_encode(ldpc_codec *codec, const uint8_t *payload, uint8_t *bits)
{
    ldpc_packed_encode(codec->encoder, payload, ldpc_code_sent(&codec->member), bits);
}

int ldpc_codec_decode(ldpc_codec *codec, const float *llrs, uint8_t *payload)
{
    return ldpc_member_decode(&codec->decoder, LDPC_FLOAT, llrs, payload);
}

int ldpc_codec_decode_int8(ldpc_codec *codec, const int8_t *llrs, uint8_t *payload)
{
    return ldpc_member_decode(&codec->decoder, LDPC_INT8, llrs, payload);
}

const char *ldpc_version(void)
{
    return LDPC_VERSION;
}
