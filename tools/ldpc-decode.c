#include "base/parallel.h"
#include "common/decoder_options.h"
#include "common/frame_stream.h"

#include <inttypes.h>

/* One thread reads the text, and it cannot feed many decoders. */
enum { MAX_DECODERS = 4 };

/* A decoder's share of a batch: enough frames to keep its lanes full, as far as memory allows. */
enum { MIN_SHARE = 16, MAX_SHARE = 256, SHARE_LLRS = 1 << 22 };

typedef struct {
    ldpc_decoder_settings settings;
    bool status;
    bool strict;
    cli_frame_stream stream;
    ldpc_decoder *decoders[MAX_DECODERS]; /* created when first needed */
    size_t share;
    size_t batch_frames;
    float *llrs;
    uint8_t *messages;
    ldpc_outcome *outcomes;
    uint64_t *line_numbers;
    uint64_t frames;
    uint64_t failures;
} decoding;

static bool parse_llrs(void *user, size_t frame)
{
    decoding *d = user;
    cli_frame_stream *stream = &d->stream;
    d->line_numbers[frame] = stream->text.line_number;
    return ldpc_parse_llrs(&stream->text, d->llrs + frame * stream->code.matrix->columns,
                           stream->sent_columns, stream->sent);
}

static bool decode_share(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    decoding *d = shared;
    const cli_frame_stream *stream = &d->stream;
    if (d->decoders[index] == NULL) {
        d->decoders[index] = ldpc_decoder_create(ctx, &stream->code, stream->encoder, &d->settings);
        if (d->decoders[index] == NULL) {
            return false;
        }
    }
    const size_t first = index * d->share;
    const size_t left = d->batch_frames - first;
    ldpc_decode(d->decoders[index], left < d->share ? left : d->share,
                d->llrs + first * stream->code.matrix->columns, d->messages + first * stream->k,
                d->outcomes + first);
    return true;
}

static void write_frame(decoding *d, size_t frame)
{
    const uint32_t k = d->stream.k;
    const ldpc_outcome outcome = d->outcomes[frame];
    uint8_t *bits = d->messages + frame * k;
    for (uint32_t i = 0; i < k; i++) {
        bits[i] |= '0';
    }
    fwrite(bits, 1, k, stdout);
    if (d->status) {
        printf("\t%s\t%u", outcome.converged ? "ok" : "failed", outcome.iterations);
    }
    putchar('\n');
    d->frames++;
    d->failures += !outcome.converged;
    if (!outcome.converged && !d->status) {
        ldpc_note(&d->stream.cli->ctx, "%.300s:%" PRIu64 ": frame %" PRIu64 " failed to decode",
                  d->stream.text.name, d->line_numbers[frame], d->frames);
    }
}

static bool decode_batch(void *user, size_t frames)
{
    decoding *d = user;
    d->batch_frames = frames;
    const bool ok =
        ldpc_parallel_for(&d->stream.cli->ctx, (frames + d->share - 1) / d->share, decode_share, d);
    for (size_t frame = 0; ok && frame < frames; frame++) {
        write_frame(d, frame);
    }
    return ok;
}

static bool report_failures(ldpc_context *ctx, const decoding *d)
{
    char text[80];
    snprintf(text, sizeof text, "%" PRIu64 " of %" PRIu64 " frames failed to decode", d->failures, d->frames);
    if (d->strict) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%s", text);
    }
    ldpc_note(ctx, "%s", text);
    return true;
}

static bool decode_all(ldpc_context *ctx, decoding *d)
{
    const uint32_t columns = d->stream.code.matrix->columns;
    const uint32_t threads = ldpc_thread_count(ctx);
    d->share = MAX_SHARE;
    while (d->share > MIN_SHARE && d->share * columns > SHARE_LLRS) {
        d->share /= 2;
    }
    const size_t capacity = d->share * (threads < MAX_DECODERS ? threads : MAX_DECODERS);
    ldpc_arena *arena = &d->stream.arena;
    d->llrs = LDPC_NEW(arena, float, capacity *columns);
    d->messages = LDPC_NEW(arena, uint8_t, capacity * d->stream.k);
    d->outcomes = LDPC_NEW(arena, ldpc_outcome, capacity);
    d->line_numbers = LDPC_NEW(arena, uint64_t, capacity);
    const cli_frame_handler handler = {"lines of LLRs", capacity, parse_llrs, decode_batch, d};
    return !arena->failed && cli_frame_stream_run(&d->stream, &handler) &&
           (d->failures == 0 || report_failures(ctx, d));
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    decoding d = {.settings = ldpc_decoder_defaults()};
    const cli_option options[] = {
        {"--status", NULL, cli_flag, &d.status, "add 'ok' or 'failed', and the iterations, to each line"},
        {"--strict", NULL, cli_flag, &d.strict, "exit with status 1 if any frame failed"},
        CLI_DECODER_OPTIONS(&d.settings),
        CLI_MEMBER_OPTIONS(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {
        "ldpc-decode",
        "CODE [LLRS]",
        "Turns each line of LLRs, log(P(0)/P(1)) for each sent bit, into K message bits.",
        "ldpc-decode --rate 2/3 family.code < llrs.txt > decoded.txt",
        options,
        2};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    cli_check_decoder_options(&cli, &d.settings);
    const bool ok = cli_frame_stream_open(&cli, &input, &d.stream) && decode_all(&cli.ctx, &d);
    for (size_t i = 0; i < MAX_DECODERS; i++) {
        ldpc_decoder_destroy(d.decoders[i]);
    }
    cli_frame_stream_close(&d.stream);
    return cli_finish(&cli, ok);
}
