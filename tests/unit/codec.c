#include "support/check.h"
#include "support/codec_trial.h"

#include <ldpc/ldpc.h>

#include <stdlib.h>
#include <string.h>

static const char hamming[] = "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n";

static ldpc_code nr_code(ldpc_context *ctx, uint32_t k, uint32_t length)
{
    ldpc_code code;
    CHECK(ldpc_standard_code(ctx, &(ldpc_standard_settings){.k = k, .length = length}, &code));
    return code;
}

TEST(a_hamming_code_corrects_a_bit)
{
    ldpc_codec *codec = ldpc_codec_open(hamming, sizeof hamming, NULL, NULL, 0);
    CHECK(codec != NULL && ldpc_codec_payload(codec) == 4 && ldpc_codec_length(codec) == 7);
    uint8_t bits = 0xff;
    ldpc_codec_encode(codec, &(uint8_t){0x9f}, &bits);
    CHECK_EQUAL(bits, 0x92);
    uint8_t payload = 0xff;
    CHECK(ldpc_codec_decode(codec, (const float[]){1, 4, 4, -4, 4, 4, -4}, &payload) == 1);
    CHECK_EQUAL(payload, 0x90);
    CHECK(ldpc_codec_decode_int8(codec, (const int8_t[7]){0}, &payload) < 0);
    CHECK(strcmp(ldpc_version(), LDPC_VERSION) == 0);
    ldpc_codec_close(codec);
    ldpc_codec_close(NULL);
}

TEST(bad_settings_and_bad_codes_give_a_message)
{
    static const char *const cases[][3] = {
        {hamming, "decodr=oms", "decodr: there is no such key"},
        {hamming, "decoder=best", "decoder: 'best' is not one of spa|"},
        {hamming, "--decoder oms", "is not a key=value"},
        {hamming, "iterations=-1", "not a whole number"},
        {hamming, "iterations=", "not a whole number"},
        {hamming, "decoder=oms factor=nan", "not a number"},
        {hamming, "factor=0.5", "factor needs"},
        {hamming, "layer_order=best", "needs schedule=layered"},
        {hamming, "precision=int8", "sum-product has no"},
        {hamming, "decoder=oms precision=fixed widths=5,5", "widths: "},
        {hamming, "length=7 rate=4/7", "not both"},
        {hamming, "length=0", "not a number of bits"},
        {hamming, "length=8", "no member sends 8 bits"},
        {hamming, "crc=16 rate=1/2", "leaves no payload"},
        {"", "", "the code is empty"},
        {"radio.code", "", "the code"},
        {"0 -1 3 2\n1 2 -1 0\n", "", "convert the file with ldpc-convert"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        char message[300];
        CHECK(ldpc_codec_open(cases[i][0], strlen(cases[i][0]), cases[i][1], message, sizeof message) ==
              NULL);
        if (strstr(message, cases[i][2]) == NULL) {
            test_fail(__FILE__, __LINE__, "\"%s\" gave \"%s\"", cases[i][1], message);
        }
    }
    char cut[4];
    CHECK(ldpc_codec_open(NULL, 0, "", cut, sizeof cut) == NULL && strcmp(cut, "the") == 0);
}

TEST(settings_read_back_as_they_were_written)
{
    static const char line[] = "decoder=nms schedule=layered precision=int8 factor=0.8125 iterations=7 "
                               "layer_order=best search=8 osd=0";
    char text[sizeof line + 1];
    const ldpc_decoder_settings settings = settings_from(ctx, line);
    ldpc_decoder_describe(&settings, text, sizeof text);
    CHECK(strcmp(text, line) == 0);
}

TEST(a_rate_counts_the_payload_and_a_member_is_no_longer_than_the_first)
{
    ldpc_code code = nr_code(ctx, 116, 400);
    ldpc_codec *codec = open_codec(
        ctx, &code,
        "rate=1/3 # settings: channel=awgn decoder=spa schedule=flooding precision=float factor=0 "
        "iterations=100 "
        "crc=16 modulation=qpsk seed=1 frame_errors=100 max_frames=1000 points=0123456789abcdef\n");
    CHECK(ldpc_codec_payload(codec) == 100 && ldpc_codec_length(codec) == 300);
    CHECK(!ldpc_codec_set_length(codec, 301) && !ldpc_codec_set_length(codec, 115));
    CHECK(ldpc_codec_length(codec) == 300);
    CHECK(ldpc_codec_set_length(codec, 150) && ldpc_codec_length(codec) == 150);
    ldpc_codec_close(codec);
    ldpc_code_clear(&code);
}

TEST(every_stage_answers_as_in_the_batch_decoder)
{
    static const char *const settings[] = {
        "crc=11 iterations=8",
        "crc=11 decoder=oms schedule=layered precision=int8 iterations=8 search=64",
        "crc=6 decoder=nms schedule=layered layer_order=best iterations=4 osd=1",
        "iterations=0 osd=2",
    };
    ldpc_code code = nr_code(ctx, 75, 300);
    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++) {
        const uint32_t accepted = compare_codec_with_batch(ctx, &code, settings[i], 16, i);
        CHECK(accepted > 8 && accepted < 16 * TRIAL_MEMBERS);
    }
    ldpc_code_clear(&code);
}
