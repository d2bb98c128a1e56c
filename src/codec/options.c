#include "codec/options.h"

#include "base/memory.h"
#include "base/report.h"
#include "format/text/text.h"

#include <ldpc/setting_keys.h>

#include <string.h>

#define SPACES " \t\r\n"

enum { WORD_SIZE = 200 };

/* The keys of a "# settings:" line that describe the channel or the run, and mean nothing to a codec. */
static bool is_of_simulation(const char *key)
{
    static const char *const keys[] = {"channel",   "modulation", "interleaver",  "coherence",  "harq",
                                       "combining", "seed",       "frame_errors", "max_frames", "points"};
    for (size_t i = 0; i < LDPC_COUNT(keys); i++) {
        if (strcmp(key, keys[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_length(ldpc_context *ctx, const char *text, uint64_t *length)
{
    int64_t value = 0;
    if (!ldpc_token_whole((ldpc_token){text, (int)strlen(text)}, &value) || value < 1) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a number of bits", text);
    }
    *length = (uint64_t)value;
    return true;
}

static bool set_option(ldpc_context *ctx, ldpc_codec_options *options, const char *key, const char *value)
{
    if (strcmp(key, "length") == 0) {
        return read_length(ctx, value, &options->length);
    }
    if (strcmp(key, "rate") == 0) {
        return ldpc_rate_parse(ctx, value, &options->rate);
    }
    if (strcmp(key, "crc") == 0) {
        return ldpc_crc_parse(ctx, value, &options->crc);
    }
    return is_of_simulation(key) || ldpc_decoder_set(ctx, &options->decoder, key, value);
}

static bool read_word(ldpc_context *ctx, const char *start, size_t size, ldpc_codec_options *options)
{
    char word[WORD_SIZE] = "";
    memcpy(word, start, size < WORD_SIZE ? size : WORD_SIZE - 1);
    if (strcmp(word, "#") == 0 || strcmp(word, "settings:") == 0) {
        return true;
    }
    char *equals = strchr(word, '=');
    if (equals == NULL || size >= WORD_SIZE) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "settings: '%.40s' is not a key=value, such as decoder=oms or length=1000", word);
    }
    *equals = '\0';
    ldpc_context inner = {0};
    return set_option(&inner, options, word, equals + 1) ||
           LDPC_FAIL(ctx, inner.status, "settings: %.40s: %.600s", word, inner.message);
}

/* A setting that would be ignored is more likely a slip than a wish. */
static bool check_options(ldpc_context *ctx, const ldpc_codec_options *options)
{
    const ldpc_decoder_settings *decoder = &options->decoder;
    if (options->length > 0 && options->rate.numerator > 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "settings: give length or rate, not both");
    }
    if (decoder->factor != 0 && ldpc_decoder_factor(decoder) == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "settings: factor needs decoder=nms or decoder=oms");
    }
    if (decoder->layer_order != LDPC_LAYERS_GIVEN && decoder->schedule != LDPC_LAYERED) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "settings: layer_order needs schedule=layered");
    }
    if (decoder->false_accept != 0 && !ldpc_decoder_has_later_stage(decoder)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "settings: false_accept needs search or osd");
    }
    if (decoder->precision != LDPC_FIXED && (decoder->widths.belief != 0 || decoder->step != 0)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "settings: widths and step need precision=fixed");
    }
    return ldpc_decoder_check_settings(ctx, decoder);
}

bool ldpc_codec_read_options(ldpc_context *ctx, const char *text, ldpc_codec_options *options)
{
    *options = (ldpc_codec_options){.decoder = ldpc_decoder_defaults()};
    for (const char *at = text != NULL ? text : ""; *(at += strspn(at, SPACES)) != '\0';) {
        const size_t size = strcspn(at, SPACES);
        if (!read_word(ctx, at, size, options)) {
            return false;
        }
        at += size;
    }
    return check_options(ctx, options);
}
