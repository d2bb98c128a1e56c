/* The whole simulation on one thread beside the plain decoder alone; then long codes, and two threads. */
#include <ldpc/simulate.h>

#include "base/clock.h"
#include "decode/lanes.h"
#include "support/benchmark.h"
#include "support/reference_decoder.h"
#include "support/structured.h"

#include <inttypes.h>

enum { REPEATS = 3, PLAIN_FRAMES = 100 };

/* Each run updates about this many edges for each iteration that a frame needs. */
#define WORK 6e7

static const ldpc_decoder_settings decoders[] = {
    {.iterations = 100},
    {LDPC_NORMALISED_MIN_SUM, LDPC_LAYERED, LDPC_INT8, .iterations = 100},
};

typedef struct {
    ldpc_context *ctx;
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_channel channel;
} subject;

static subject subject_of(ldpc_context *ctx, ldpc_code code)
{
    const subject s = {ctx, code, ldpc_encoder_create(ctx, code.matrix),
                       ldpc_channel_at(LDPC_AWGN, ldpc_esn0_from_ebn0(2, 0.5), 1)};
    must(ctx, s.encoder != NULL);
    return s;
}

static void subject_clear(subject *s)
{
    ldpc_encoder_destroy(s->encoder);
    ldpc_code_clear(&s->code);
}

static const char *name_of(const ldpc_decoder_settings *settings)
{
    return settings->precision == LDPC_INT8 ? "layered nms int8" : "flooding spa";
}

/* The best of several runs, in frames a second on that clock. */
static double speed_of(const subject *s, const ldpc_decoder_settings *settings, double work, clockid_t clock,
                       ldpc_counts *counts)
{
    const ldpc_run run = {
        s->channel,
        .max_frames = (uint64_t)(work * (settings->precision == LDPC_INT8 ? 8 : 1) / s->code.matrix->edges)};
    double best = 0;
    for (int i = 0; i < REPEATS; i++) {
        *counts = (ldpc_counts){0};
        const double start = ldpc_clock_seconds(clock);
        must(s->ctx, ldpc_simulate(s->ctx, &s->code, s->encoder, settings, &run, counts));
        const double speed = (double)counts->frames / (ldpc_clock_seconds(clock) - start);
        best = speed > best ? speed : best;
    }
    return best;
}

static double plain_speed(const subject *s)
{
    const size_t columns = s->code.matrix->columns;
    ldpc_arena arena = {.ctx = s->ctx};
    reference_decoder plain = reference_decoder_create(&arena, s->code.matrix, &decoders[0]);
    uint8_t *messages = LDPC_NEW(&arena, uint8_t, PLAIN_FRAMES * columns);
    float *llrs = LDPC_NEW(&arena, float, PLAIN_FRAMES *columns);
    must(s->ctx, !arena.failed && ldpc_transmit(s->ctx, s->code.matrix, s->encoder, &s->channel, 0,
                                                PLAIN_FRAMES, messages, llrs));
    const double start = cpu_seconds();
    for (size_t frame = 0; frame < PLAIN_FRAMES; frame++) {
        reference_decode(&plain, llrs + frame * columns);
    }
    const double seconds = cpu_seconds() - start;
    ldpc_arena_free(&arena);
    return PLAIN_FRAMES / seconds;
}

/* For a code of rate 1/2. */
static void compare_kernels(const char *name, subject s)
{
    for (int tenths_db = 20; tenths_db <= 25; tenths_db += 5) {
        s.channel = ldpc_channel_at(LDPC_AWGN, ldpc_esn0_from_ebn0(tenths_db / 10.0, 0.5), 1);
        const double plain = plain_speed(&s);
        for (size_t i = 0; i < LDPC_COUNT(decoders) * 3; i++) {
            ldpc_decoder_settings settings = decoders[i / 3];
            settings.kernel = (ldpc_kernel)(LDPC_KERNEL_AVX512 - i % 3);
            if (ldpc_kernel_available(settings.kernel)) {
                ldpc_counts counts;
                const double speed =
                    speed_of(&s, &settings, settings.kernel == LDPC_KERNEL_PORTABLE ? WORK / 8 : WORK,
                             CLOCK_PROCESS_CPUTIME_ID, &counts);
                printf("%s\t%.1f\t%s\t%s\t%.0f\t%.0f\t%" PRIu64 "\t%" PRIu64 "\n", name, tenths_db / 10.0,
                       name_of(&settings), ldpc_kernel_name(settings.kernel), speed, speed / plain,
                       counts.frames, counts.frame_errors);
            }
        }
    }
    subject_clear(&s);
}

static double megabytes_per_thread(const subject *s, const ldpc_decoder_settings *settings)
{
    ldpc_arena shared = {.ctx = s->ctx};
    ldpc_arena own = {.ctx = s->ctx};
    ldpc_graph graph;
    ldpc_lanes lanes;
    must(s->ctx, ldpc_graph_build(&shared, &graph, &s->code, s->encoder, settings) &&
                     ldpc_lanes_init(&own, &lanes, &graph, settings));
    const size_t bytes = own.bytes + ldpc_encoder_words(s->encoder) * sizeof(uint64_t);
    ldpc_arena_free(&own);
    ldpc_arena_free(&shared);
    return (double)bytes / 1e6;
}

static void measure_length(ldpc_context *ctx, uint32_t columns)
{
    subject s = subject_of(ctx, (ldpc_code){.matrix = regular_matrix(ctx, columns / 2, 1)});
    for (size_t i = 0; i < LDPC_COUNT(decoders); i++) {
        ldpc_counts counts;
        const double speed = speed_of(&s, &decoders[i], WORK, CLOCK_PROCESS_CPUTIME_ID, &counts);
        const double updates =
            speed * (double)counts.iterations / (double)counts.frames * s.code.matrix->edges;
        printf("%u\t%s\t%.3g\t%.1f\n", columns, name_of(&decoders[i]), updates,
               megabytes_per_thread(&s, &decoders[i]));
    }
    subject_clear(&s);
}

static void compare_threads(subject s)
{
    for (size_t i = 0; i < LDPC_COUNT(decoders); i++) {
        ldpc_counts counts;
        s.ctx->threads = 1;
        const double one = speed_of(&s, &decoders[i], 2 * WORK, CLOCK_MONOTONIC, &counts);
        s.ctx->threads = 2;
        printf("%s\t%.2f\n", name_of(&decoders[i]),
               speed_of(&s, &decoders[i], 4 * WORK, CLOCK_MONOTONIC, &counts) / one);
    }
    subject_clear(&s);
}

int main(void)
{
    ldpc_context ctx = {.threads = 1};
    puts("# The simulation on one thread, at most 100 iterations, against plain flooding sum-product in "
         "doubles\n"
         "code\tebn0_db\tdecoder\tkernel\tframes_per_s\ttimes_plain\tframes\tframe_errors");
    ldpc_code code;
    if (read_corpus_code(&ctx, "MACKAY_504_1008.alist", &code)) {
        compare_kernels("MacKay 1008", subject_of(&ctx, code));
    } else {
        compare_kernels("PEG 1008", subject_of(&ctx, regular_code(&ctx, 1008)));
    }
    if (read_corpus_code(&ctx, "WIMAX_288_576.alist", &code)) {
        compare_kernels("WiMAX 576", subject_of(&ctx, code));
    }
    puts("\n# Random (3,6) codes at 2 dB, on one "
         "thread\ncolumns\tdecoder\tedge_updates_per_s\tmegabytes_per_thread");
    measure_length(&ctx, 1000);
    measure_length(&ctx, 8000);
    measure_length(&ctx, 64800);
    puts("\n# Two threads against one, by the wall clock\ndecoder\tspeed_up");
    compare_threads(subject_of(&ctx, regular_code(&ctx, 1008)));
    return 0;
}
