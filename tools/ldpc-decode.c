#include "base/parallel.h"
#include "base/report.h"
#include "common/byte_frames.h"
#include "common/decoder_options.h"
#include "common/frame_stream.h"
#include "common/soft_input.h"

#include <inttypes.h>
#include <math.h>

/* One thread reads the text, and it cannot feed many decoders. */
enum { MAX_DECODERS = 4 };

enum { MIN_TRIAL_ITERATIONS = 20 };

/* A decoder's share of a batch: enough frames to keep its lanes full, as far as memory allows. */
enum { MIN_SHARE = 16, MAX_SHARE = 256, SHARE_LLRS = 1 << 22 };

/* The LLR of BPSK at an Es/N0 of 54 dB. */
#define IMPLAUSIBLE_LLR 1e6F

typedef enum { INPUT_LLRS, INPUT_BITS } input_kind;
typedef enum { OUTPUT_MESSAGE, OUTPUT_CODEWORD, OUTPUT_LLRS } output_kind;

static const ldpc_choice input_rows[] = {
    {INPUT_LLRS, "llr", "log(P(0)/P(1)) for each sent bit"},
    {INPUT_BITS, "bits", "hard decisions"},
};

static const ldpc_choice output_rows[] = {
    {OUTPUT_MESSAGE, "message", "the payload"},
    {OUTPUT_CODEWORD, "codeword", "a bit for every column, sent or not"},
    {OUTPUT_LLRS, "llr", "a posterior LLR for every column"},
};

static const ldpc_choices inputs = LDPC_CHOICES("input", input_rows);
static const ldpc_choices outputs = LDPC_CHOICES("output", output_rows);

typedef struct {
    ldpc_decoder_settings settings;
    input_kind input;
    output_kind output;
    double probability; /* that a hard decision is wrong */
    bool status;
    bool strict;
    bool binary;
    cli_byte_unpacker unpacker;
    cli_frame_stream stream;
    cli_soft_input soft;
    ldpc_decoder *trial_decoder; /* for the diagnosis of failed frames */
    size_t columns;
    uint32_t *sent_columns;
    ldpc_decoder *decoders[MAX_DECODERS]; /* all but the first are created when needed */
    size_t share;
    size_t batch_frames;
    uint8_t *line_bits;
    float *line_llrs;
    float *llrs;
    ldpc_decoded decoded; /* the outcomes, and the one array that is written */
    uint64_t *line_numbers;
    uint64_t frames;
    uint64_t failures;
    uint64_t saturated; /* LLRs beyond the decoder's limit */
    uint64_t implausible;
} decoding;

static ldpc_read_result read_bits_as_llrs(decoding *d)
{
    const ldpc_read_result result = ldpc_read_bits(d->stream.reader, d->line_bits, d->stream.sent);
    const float llr = (float)(log1p(-d->probability) - log(d->probability));
    for (uint32_t i = 0; i < d->stream.sent; i++) {
        d->line_llrs[i] = d->line_bits[i] != 0 ? -llr : llr;
    }
    return result;
}

static ldpc_read_result read_frame(void *user, size_t frame)
{
    decoding *d = user;
    const ldpc_read_result result = d->input == INPUT_BITS
                                        ? read_bits_as_llrs(d)
                                        : cli_soft_input_read(&d->soft, &d->stream.cli->ctx, d->stream.reader,
                                                              d->line_llrs, d->stream.sent);
    d->line_numbers[frame] = ldpc_frame_reader_line(d->stream.reader);
    const float limit = (float)ldpc_decoder_llr_limit(d->decoders[0]);
    float *llrs = d->llrs + frame * d->columns;
    for (uint32_t i = 0; result == LDPC_READ_FRAME && i < d->stream.sent; i++) {
        llrs[d->sent_columns[i]] = d->line_llrs[i];
        d->saturated += fabsf(d->line_llrs[i]) > limit;
        d->implausible += fabsf(d->line_llrs[i]) > IMPLAUSIBLE_LLR && isfinite(d->line_llrs[i]);
    }
    return result;
}

static ldpc_decoded answers_from(const decoding *d, size_t frame)
{
    ldpc_decoded part = {.outcomes = d->decoded.outcomes + frame};
    if (d->output == OUTPUT_MESSAGE) {
        part.messages = d->decoded.messages + frame * d->stream.payload;
    } else if (d->output == OUTPUT_CODEWORD) {
        part.words = d->decoded.words + frame * d->columns;
    } else {
        part.posteriors = d->decoded.posteriors + frame * d->columns;
    }
    return part;
}

static bool decode_share(ldpc_context *ctx, void *shared, size_t index, uint32_t worker)
{
    (void)worker;
    decoding *d = shared;
    if (d->decoders[index] == NULL) {
        d->decoders[index] = ldpc_link_decoder(ctx, &d->stream.link, &d->settings);
    }
    const size_t first = index * d->share;
    const size_t left = d->batch_frames - first;
    const ldpc_decoded answers = answers_from(d, first);
    return d->decoders[index] != NULL &&
           ldpc_decode_frames(ctx, d->decoders[index], left < d->share ? left : d->share,
                              d->llrs + first * d->columns, &answers);
}

static void write_frame(const decoding *d, size_t frame)
{
    const ldpc_decoded answer = answers_from(d, frame);
    if (d->output == OUTPUT_MESSAGE) {
        cli_write_bits(answer.messages, d->stream.payload);
    } else if (d->output == OUTPUT_CODEWORD) {
        cli_write_bits(answer.words, d->columns);
    } else {
        for (size_t column = 0; column < d->columns; column++) {
            printf(column > 0 ? " %.5g" : "%.5g", answer.posteriors[column]);
        }
    }
    const ldpc_outcome outcome = *answer.outcomes;
    if (d->status) {
        printf("\t%s\t%u", outcome.converged ? "ok" : "failed", outcome.iterations);
    }
    putchar('\n');
    if (!outcome.converged && !d->status) {
        ldpc_note(&d->stream.cli->ctx, "%.300s:%" PRIu64 ": frame %" PRIu64 " failed to decode",
                  d->stream.file.name, d->line_numbers[frame], d->frames);
    }
}

static bool decodes_on_trial(void *user, const float *llrs)
{
    const decoding *d = user;
    ldpc_outcome outcome;
    ldpc_decode(d->trial_decoder, 1, llrs, NULL, &outcome);
    return outcome.converged;
}

/* The trials leave out the search and OSD, which are slow and now and then accept noise. */
static bool diagnose(decoding *d, size_t frame)
{
    ldpc_context *ctx = &d->stream.cli->ctx;
    if (d->trial_decoder == NULL) {
        ldpc_decoder_settings plain = d->settings;
        plain.search = 0;
        plain.osd = false;
        plain.iterations = plain.iterations > MIN_TRIAL_ITERATIONS ? plain.iterations : MIN_TRIAL_ITERATIONS;
        d->trial_decoder = ldpc_link_decoder(ctx, &d->stream.link, &plain);
    }
    return d->trial_decoder != NULL && cli_soft_input_diagnose(&d->soft, ctx, d->llrs + frame * d->columns,
                                                               (uint32_t)d->columns, decodes_on_trial, d);
}

static bool decode_batch(void *user, size_t frames)
{
    decoding *d = user;
    d->batch_frames = frames;
    bool ok = ldpc_parallel_for(&d->stream.cli->ctx, (frames + d->share - 1) / d->share, decode_share, d);
    for (size_t frame = 0; ok && frame < frames; frame++) {
        const ldpc_decoded answer = answers_from(d, frame);
        d->frames++;
        d->failures += !answer.outcomes->converged;
        if (d->binary) {
            cli_unpack_bytes(&d->unpacker, answer.messages, answer.outcomes->converged,
                             d->line_numbers[frame]);
        } else {
            write_frame(d, frame);
        }
        ok = answer.outcomes->converged || d->input == INPUT_BITS || diagnose(d, frame);
    }
    return ok;
}

static bool report_failures(ldpc_context *ctx, const decoding *d)
{
    char text[80];
    snprintf(text, sizeof text, "%" PRIu64 " of %" PRIu64 " frames failed to decode", d->failures, d->frames);
    if (d->strict || d->binary) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%s", text);
    }
    ldpc_note(ctx, "%s", text);
    return true;
}

static void note_saturation(const ldpc_context *ctx, const decoding *d)
{
    const double share = (double)d->saturated / ((double)d->frames * d->stream.sent);
    /* In floats the LLRs of a clean channel exceed the limit too, and do no harm. */
    const bool matters =
        d->settings.precision != LDPC_FLOAT || d->failures > 0 || d->implausible > d->saturated / 2;
    if (matters && d->input == INPUT_LLRS && !d->soft.advised && share > 0.5) {
        ldpc_note(ctx,
                  "%.0f%% of the LLRs exceed %.3g, the most that this decoder takes, and lose their size: "
                  "give their true scale with --llr-scale, or use --llr-scale auto",
                  100 * share, ldpc_decoder_llr_limit(d->decoders[0]));
    }
}

/*
 * The size of the LLRs matters only on a channel that the code can just cope with. For a short code that has
 * about half of the flips at which the capacity falls to the rate.
 */
static double default_probability(double rate)
{
    double low = 1e-6;
    for (int bit = 2; bit < 30; bit++) {
        const double p = fmin(low + ldexp(1, -bit), 0.5);
        low = 1 + p * log2(p) + (1 - p) * log2(1 - p) > rate ? p : low;
    }
    return low / 2;
}

static bool prepare(ldpc_context *ctx, decoding *d, size_t capacity)
{
    ldpc_arena *arena = &d->stream.arena;
    d->sent_columns = LDPC_NEW(arena, uint32_t, d->stream.sent);
    d->line_bits = LDPC_NEW(arena, uint8_t, d->stream.sent);
    d->line_llrs = LDPC_NEW(arena, float, d->stream.sent);
    d->llrs = LDPC_NEW(arena, float, capacity * d->columns);
    d->line_numbers = LDPC_NEW(arena, uint64_t, capacity);
    d->decoded = (ldpc_decoded){
        .messages = LDPC_NEW(arena, uint8_t, d->output == OUTPUT_MESSAGE ? capacity * d->stream.payload : 0),
        .outcomes = LDPC_NEW(arena, ldpc_outcome, capacity),
        .words = LDPC_NEW(arena, uint8_t, d->output == OUTPUT_CODEWORD ? capacity * d->columns : 0),
        .posteriors = LDPC_NEW(arena, float, d->output == OUTPUT_LLRS ? capacity * d->columns : 0),
    };
    if (arena->failed ||
        (d->binary && !cli_byte_unpacker_init(arena, &d->unpacker, &d->stream.file, d->stream.payload)) ||
        !ldpc_link_sent_columns(ctx, &d->stream.link, d->sent_columns)) {
        return false;
    }
    if (d->probability == 0) {
        d->probability =
            default_probability((double)ldpc_encoder_dimension(d->stream.encoder) / d->stream.sent);
    }
    cli_soft_input_expect(&d->soft, ldpc_encoder_dimension(d->stream.encoder), d->stream.sent);
    d->decoders[0] = ldpc_link_decoder(ctx, &d->stream.link, &d->settings);
    return d->decoders[0] != NULL;
}

static bool decode_all(ldpc_context *ctx, decoding *d)
{
    const uint32_t threads = ldpc_thread_count(ctx);
    d->columns = d->stream.code.matrix->columns;
    d->share = MAX_SHARE;
    while (d->share > MIN_SHARE && d->share * d->columns > SHARE_LLRS) {
        d->share /= 2;
    }
    const size_t capacity = d->share * (threads < MAX_DECODERS ? threads : MAX_DECODERS);
    const cli_frame_handler handler = {d->input == INPUT_BITS ? "lines of bits" : "LLRs", capacity,
                                       read_frame, decode_batch, d};
    if (!prepare(ctx, d, capacity)) {
        return false;
    }
    if (!cli_frame_stream_run(&d->stream, &handler)) {
        cli_abandon_bytes(&d->unpacker);
        return false;
    }
    cli_soft_input_advise(&d->soft, ctx);
    note_saturation(ctx, d);
    return (!d->binary || cli_finish_bytes(&d->unpacker)) && (d->failures == 0 || report_failures(ctx, d));
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    decoding d = {.settings = ldpc_decoder_defaults()};
    const cli_option options[] = {
        CLI_SOFT_INPUT_OPTIONS(&d.soft),
        {"--status", NULL, cli_flag, &d.status, "add 'ok' or 'failed', and the iterations, to each line"},
        {"--strict", NULL, cli_flag, &d.strict, "exit with status 1 if any frame failed"},
        {"--binary", NULL, cli_flag, &d.binary, "write the bytes that ldpc-encode --binary read"},
        CLI_CHOICE("--input", &inputs, &d.input, "what each line holds (default llr)"),
        {"--probability", "P", cli_real, &d.probability,
         "of a flip, for --input bits (default: from the rate)"},
        CLI_CHOICE("--output", &outputs, &d.output, "what to write for each frame (default message)"),
        CLI_LINK_OPTIONS(&d.stream.link),
        CLI_DECODER_OPTIONS(&d.settings),
        CLI_MEMBER_OPTIONS(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {
        "ldpc-decode",
        "CODE [LLRS]",
        "Turns each line of LLRs, log(P(0)/P(1)) for each sent bit, into a line of message bits.",
        "ldpc-decode --rate 2/3 family.code < llrs.txt > decoded.txt",
        options,
        2};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    cli_check_decoder_options(&cli, &d.settings);
    cli_exclusive(&cli, "--binary", "--status");
    if (d.binary && d.output != OUTPUT_MESSAGE) {
        cli_usage_error(&cli, "--binary writes the message, and takes no other --output");
    }
    if (cli_given(&cli, "--probability") &&
        !(d.input == INPUT_BITS && d.probability > 0 && d.probability < 0.5)) {
        cli_usage_error(&cli, "--probability is above 0 and below 0.5, and needs --input bits");
    }
    if (d.input == INPUT_BITS && (cli_given(&cli, "--llr-format") || cli_given(&cli, "--llr-scale"))) {
        cli_usage_error(&cli, "--input bits reads text, and takes no --llr-format or --llr-scale");
    }
    const bool ok = cli_frame_stream_open(&cli, &input, &d.stream) && decode_all(&cli.ctx, &d);
    for (size_t i = 0; i < MAX_DECODERS; i++) {
        ldpc_decoder_destroy(d.decoders[i]);
    }
    ldpc_decoder_destroy(d.trial_decoder);
    cli_frame_stream_close(&d.stream);
    return cli_finish(&cli, ok);
}
