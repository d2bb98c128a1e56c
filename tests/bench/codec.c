/* The time of one call of the codec, beside that of the batch decoder with one frame in its lanes. */
#include "support/benchmark.h"

#include "base/memory.h"
#include "base/random.h"
#include "codec/codec.h"
#include "codec/options.h"
#include "decode/decoder.h"

#include <ldpc/standard.h>

#include <math.h>
#include <string.h>
#include <time.h>

#define IN_BYTES "decoder=oms schedule=layered layer_order=best precision=int8 iterations=12"
#define AMIN "decoder=amin schedule=layered layer_order=best precision=int8 iterations=10"

enum { BITS_FOR_A_CASE = 20000000, ROUND_FRAMES = 50, LONGEST = 25344 };

typedef struct {
    const char *name;
    ldpc_standard_settings code; /* or zero for a (3,6) code from PEG */
    double ebn0;
    const char *settings;
} bench_case;

#define NR(graph, z, blocks, bits)                                                                           \
    {                                                                                                        \
        .k = (blocks) * (z), .length = (bits), .base_graph = (graph), .lift = (z)                            \
    }

static const bench_case cases[] = {
    {"5G 1, Z=384", NR(1, 384, 22, 25344), 1.6, IN_BYTES " crc=24b"},
    {"5G 1, Z=384", NR(1, 384, 22, 9504), 4.2, IN_BYTES " crc=24b"},
    {"5G 2, Z=384", NR(2, 384, 10, 19200), 1.0, IN_BYTES " crc=16"},
    {"5G 2, Z=64", NR(2, 64, 10, 1280), 2.2, IN_BYTES " crc=16"},
    {"5G 2, Z=64", NR(2, 64, 10, 3200), 1.4, IN_BYTES " crc=16"},
    {"5G 2, Z=16", NR(2, 16, 10, 320), 3.2, IN_BYTES " crc=16"},
    {"5G 2, Z=16", NR(2, 16, 10, 800), 2.4, IN_BYTES " crc=16"},
    {"Z=64, AVX2", NR(2, 64, 10, 1280), 2.2, IN_BYTES " crc=16 kernel=avx2"},
    {"Z=64, portable", NR(2, 64, 10, 1280), 2.2, IN_BYTES " crc=16 kernel=portable"},
    {"Z=64, amin", NR(2, 64, 10, 1280), 2.2, AMIN},
    {"Z=64, spa flooding", NR(2, 64, 10, 1280), 2.2, "iterations=20"},
    {"Z=64, shortened", {.k = 500, .length = 1000}, 2.4, IN_BYTES},
    {"WiFi", {.standard = LDPC_STANDARD_WIFI, .k = 972, .length = 1944}, 2.2, IN_BYTES},
    {"CCSDS TC", {.standard = LDPC_STANDARD_CCSDS_TC, .k = 256}, 3.2, IN_BYTES},
    {"PEG (3,6)", {.length = 1008}, 2.8, IN_BYTES},
};

typedef struct {
    uint8_t payloads[ROUND_FRAMES][LONGEST / 8];
    int8_t counts[ROUND_FRAMES][LONGEST];
    uint8_t bits[LONGEST / 8];
    double encoding; /* microseconds in all */
    double iterations;
    uint32_t errors;
} workspace;

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec * 1e-3;
}

static void draw_frames(ldpc_codec *codec, double variance, ldpc_random *random, workspace *w)
{
    const double gain = 2 / variance / ldpc_codec_step(codec);
    for (size_t frame = 0; frame < ROUND_FRAMES; frame++) {
        for (size_t i = 0; i < ldpc_codec_payload(codec) / 8; i++) {
            w->payloads[frame][i] = (uint8_t)ldpc_random_next(random);
        }
        ldpc_codec_encode(codec, w->payloads[frame], w->bits);
        for (size_t i = 0; i < ldpc_codec_length(codec); i++) {
            const double radius = sqrt(-2 * variance * log(1 - ldpc_random_unit(random)));
            const double noise = radius * cos(2 * M_PI * ldpc_random_unit(random));
            const double sample = (w->bits[i / 8] >> (7 - i % 8) & 1 ? -1 : 1) + noise;
            w->counts[frame][i] = (int8_t)lrint(fmax(fmin(gain * sample, INT8_MAX), -INT8_MAX));
        }
    }
}

/* Each frame is timed in two passes and the lesser counts, which takes out what other processes do. */
static void time_frames(ldpc_codec *codec, workspace *w, double *times)
{
    double encoding = INFINITY;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t frame = 0; frame < ROUND_FRAMES; frame++) {
            const double start = microseconds();
            const int result = ldpc_codec_decode_int8(codec, w->counts[frame], w->bits);
            times[frame] = fmin(microseconds() - start, pass > 0 ? times[frame] : INFINITY);
            const bool is_wrong = memcmp(w->bits, w->payloads[frame], ldpc_codec_payload(codec) / 8) != 0;
            w->errors += pass == 0 && (result < 0 || is_wrong);
            w->iterations += pass > 0 ? 0 : result < 0 ? codec->settings.iterations : (uint32_t)result;
        }
        const double start = microseconds();
        for (size_t frame = 0; frame < ROUND_FRAMES; frame++) {
            ldpc_codec_encode(codec, w->payloads[frame], w->bits);
        }
        encoding = fmin(microseconds() - start, encoding);
    }
    w->encoding += encoding;
}

/* With the frame in one lane. */
static double time_batch_decoder(ldpc_context *ctx, const ldpc_codec *codec, const workspace *w)
{
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, codec->longest);
    float *llrs = LDPC_NEW(&arena, float, codec->member.matrix->columns);
    ldpc_decoder *decoder = ldpc_message_decoder(&arena, &codec->link, &codec->settings);
    must(ctx, !arena.failed && decoder != NULL && ldpc_link_sent_columns(ctx, &codec->link, columns));
    double total = 0;
    for (size_t frame = 0; frame < ROUND_FRAMES; frame++) {
        for (size_t i = 0; i < codec->longest; i++) {
            llrs[columns[i]] = (float)(w->counts[frame][i] * ldpc_codec_step(codec));
        }
        const double start = cpu_seconds();
        ldpc_decode(decoder, 1, llrs, NULL, NULL);
        total += cpu_seconds() - start;
    }
    ldpc_arena_free(&arena);
    return total * 1e6 / ROUND_FRAMES;
}

static double time_new_member(ldpc_codec *codec)
{
    const double start = cpu_seconds();
    return ldpc_codec_set_length(codec, codec->longest - 1) ? (cpu_seconds() - start) * 1e6 : NAN;
}

static int by_time(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static void measure(ldpc_context *ctx, const bench_case *c, ldpc_codec *codec)
{
    const size_t length = ldpc_codec_length(codec);
    const size_t frames = (BITS_FOR_A_CASE / (length + 1000) / ROUND_FRAMES + 1) * ROUND_FRAMES;
    const double variance =
        (double)length / (2 * ldpc_encoder_dimension(codec->link.encoder) * pow(10, c->ebn0 / 10));
    workspace *w = ldpc_allocate(ctx, 1, sizeof *w);
    double *times = ldpc_allocate(ctx, frames, sizeof *times);
    must(ctx, w != NULL && times != NULL);
    ldpc_random random = ldpc_random_start(1, 0);
    for (size_t first = 0; first < frames; first += ROUND_FRAMES) {
        draw_frames(codec, variance, &random, w);
        time_frames(codec, w, times + first);
    }
    qsort(times, frames, sizeof *times, by_time);
    double total = 0;
    for (size_t frame = 0; frame < frames; frame++) {
        total += times[frame];
    }
    const double in_batch = time_batch_decoder(ctx, codec, w);
    printf("%-18s %5zu %4.1f %6zu %6u %5.1f %7.2f %7.2f %7.2f %9.1f %8.0f\n", c->name, length, c->ebn0,
           frames, w->errors, w->iterations / (double)frames, total / (double)frames,
           times[frames - 1 - frames / 1000], w->encoding / (double)frames, in_batch, time_new_member(codec));
    ldpc_free(w);
    ldpc_free(times);
}

int main(void)
{
    printf("One frame a call, in microseconds. Eb/N0 counts a CRC as information.\n");
    printf("%-18s %5s %4s %6s %6s %5s %7s %7s %7s %9s %8s\n", "code", "bits", "dB", "frames", "errors",
           "iter.", "decode", "99.9%", "encode", "one lane", "member");
    for (const bench_case *c = cases; c < cases + LDPC_COUNT(cases); c++) {
        ldpc_context ctx = {0};
        ldpc_codec_options options;
        if (!ldpc_codec_read_options(&ctx, c->settings, &options)) {
            printf("%-18s skipped: %s\n", c->name, ctx.message);
            continue;
        }
        ldpc_code code = c->code.k == 0 ? regular_code(&ctx, c->code.length) : (ldpc_code){0};
        must(&ctx, c->code.k == 0 || ldpc_standard_code(&ctx, &c->code, &code));
        ldpc_encoder *encoder = ldpc_encoder_create(&ctx, code.matrix);
        const ldpc_link link = {.code = &code, .encoder = encoder, .crc = options.crc};
        ldpc_codec *codec = ldpc_link_codec(&ctx, &link, &options.decoder);
        must(&ctx, codec != NULL);
        measure(&ctx, c, codec);
        ldpc_codec_close(codec);
        ldpc_encoder_destroy(encoder);
        ldpc_code_clear(&code);
    }
    return 0;
}
