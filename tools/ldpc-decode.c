#include "base/parallel.h"
#include "base/report.h"
#include "common/byte_frames.h"
#include "common/decoder_options.h"
#include "common/round_lines.h"
#include "common/soft_input.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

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
    cli_harq harq; /* without --harq, one round */
    bool has_rounds;
    uint32_t total;     /* the bits of all rounds */
    size_t rounds_read; /* of the next frame */
    cli_soft_input soft;
    ldpc_decoder *trial_decoder; /* for the diagnosis of failed frames */
    size_t columns;
    uint32_t *sent_columns;
    ldpc_decoder *decoders[MAX_DECODERS]; /* all but the first are created when needed */
    size_t decoder_count;
    size_t share;
    size_t batch_frames;
    uint8_t *line_bits;
    float *line_llrs;
    float *llrs;       /* by column, or with --harq in the order of the rounds */
    size_t frame_size; /* there */
    ldpc_harq_outcome *efforts;
    ldpc_decoded decoded; /* the outcomes, and the one array that is written */
    uint64_t *line_numbers;
    int *reductions; /* the octaves by which each frame was scaled down */
    uint64_t frames;
    uint64_t failures;
    uint64_t saturated; /* LLRs beyond the decoder's limit */
    uint64_t implausible;
} decoding;

static ldpc_read_result read_bits_as_llrs(decoding *d, uint32_t count)
{
    const ldpc_read_result result = ldpc_read_bits(d->stream.reader, d->line_bits, count);
    const float llr = (float)(log1p(-d->probability) - log(d->probability));
    for (uint32_t i = 0; i < count; i++) {
        d->line_llrs[i] = d->line_bits[i] != 0 ? -llr : llr;
    }
    return result;
}

static ldpc_read_result read_round(void *user, size_t frame)
{
    decoding *d = user;
    const ldpc_harq *harq = &d->harq.protocol;
    const uint32_t count = ldpc_harq_round_bits(harq, d->rounds_read);
    const uint32_t first = harq->lengths[d->rounds_read] - count;
    const ldpc_read_result result =
        d->input == INPUT_BITS
            ? read_bits_as_llrs(d, count)
            : cli_soft_input_read(&d->soft, &d->stream.cli->ctx, d->stream.reader, d->line_llrs, count);
    d->line_numbers[frame] = ldpc_frame_reader_line(d->stream.reader);
    float *llrs = d->llrs + frame * d->frame_size;
    for (uint32_t i = 0; result == LDPC_READ_FRAME && i < count; i++) {
        llrs[d->has_rounds ? first + i : d->sent_columns[i]] = d->line_llrs[i];
    }
    return cli_count_round(&d->stream, result, harq->rounds, &d->rounds_read);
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
    const size_t first = index * d->share;
    const size_t frames = d->batch_frames - first < d->share ? d->batch_frames - first : d->share;
    const float *llrs = d->llrs + first * d->frame_size;
    const ldpc_decoded answers = answers_from(d, first);
    if (d->has_rounds) {
        return ldpc_harq_decode(ctx, &d->stream.link, &d->harq.protocol, &d->settings, frames, llrs, &answers,
                                d->efforts + first);
    }
    if (d->decoders[index] == NULL) {
        d->decoders[index] = ldpc_link_decoder(ctx, &d->stream.link, &d->settings);
    }
    return d->decoders[index] != NULL && ldpc_decode_frames(ctx, d->decoders[index], frames, llrs, &answers);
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
            printf(column > 0 ? " %.5g" : "%.5g", ldexp(answer.posteriors[column], d->reductions[frame]));
        }
    }
    const ldpc_outcome outcome = *answer.outcomes;
    if (d->status) {
        printf("\t%s\t%" PRIu64, outcome.converged ? "ok" : "failed",
               d->has_rounds ? d->efforts[frame].iterations : outcome.iterations);
    }
    if (d->status && d->has_rounds) {
        printf("\t%u", d->efforts[frame].rounds);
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

/* Adds up the rounds of a frame by column, in a buffer that the next call reuses. */
static const float *combine_rounds(const decoding *d, const float *llrs)
{
    memset(d->line_llrs, 0, d->columns * sizeof *d->line_llrs);
    for (uint32_t i = 0; i < d->total; i++) {
        d->line_llrs[d->sent_columns[i]] += llrs[i];
    }
    return d->line_llrs;
}

/* Whether the answer is the word of zeros. A CRC with constants gives a payload of zeros another word. */
static bool is_blank(const decoding *d, const ldpc_decoded *answer)
{
    const ldpc_crc *crc = &d->stream.link.crc;
    if (answer->messages != NULL) {
        return (crc->initial | crc->final_xor) == 0 && memchr(answer->messages, 1, d->stream.payload) == NULL;
    }
    return answer->words != NULL && memchr(answer->words, 1, d->columns) == NULL;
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
    const float *llrs = d->llrs + frame * d->frame_size;
    llrs = d->has_rounds ? combine_rounds(d, llrs) : llrs;
    return d->trial_decoder != NULL &&
           (d->decoded.outcomes[frame].converged ? cli_soft_input_examine_blank : cli_soft_input_diagnose)(
               &d->soft, ctx, llrs, (uint32_t)d->columns, decodes_on_trial, d);
}

/* Brings the frame within the decoder's limit if its rule ignores the scale, and counts what stays beyond. */
static void fit_frame(decoding *d, size_t frame)
{
    float *llrs = d->llrs + frame * d->frame_size;
    const bool ignores_scale =
        d->settings.precision == LDPC_FLOAT &&
        (d->settings.algorithm == LDPC_MIN_SUM || d->settings.algorithm == LDPC_NORMALISED_MIN_SUM);
    d->reductions[frame] = ignores_scale ? cli_reduce_large_frame(llrs, (uint32_t)d->frame_size) : 0;
    const float limit = (float)ldpc_decoder_llr_limit(d->decoders[0]);
    for (size_t i = 0; i < d->frame_size; i++) {
        d->saturated += fabsf(llrs[i]) > limit;
        d->implausible += fabsf(llrs[i]) > IMPLAUSIBLE_LLR && isfinite(llrs[i]);
    }
}

static bool decode_batch(void *user, size_t frames)
{
    decoding *d = user;
    d->batch_frames = frames;
    for (size_t frame = 0; frame < frames; frame++) {
        fit_frame(d, frame);
    }
    /* With post-processing even a few frames are worth a thread each. */
    if (ldpc_decoder_has_later_stage(&d->settings)) {
        d->share = (frames + d->decoder_count - 1) / d->decoder_count;
    }
    bool ok = ldpc_parallel_for(&d->stream.cli->ctx, (frames + d->share - 1) / d->share, decode_share, d);
    for (size_t frame = 0; ok && frame < frames; frame++) {
        const ldpc_decoded answer = answers_from(d, frame);
        d->frames++;
        d->failures += !answer.outcomes->converged;
        d->soft.accepted += answer.outcomes->converged;
        if (d->binary) {
            cli_unpack_bytes(&d->unpacker, answer.messages, answer.outcomes->converged,
                             d->line_numbers[frame]);
        } else {
            write_frame(d, frame);
        }
        ok = (answer.outcomes->converged && !is_blank(d, &answer)) || d->input == INPUT_BITS ||
             diagnose(d, frame);
    }
    /* The input paused between the rounds of a frame, which now starts the next batch. */
    if (d->rounds_read > 0) {
        memcpy(d->llrs, d->llrs + frames * d->frame_size, d->frame_size * sizeof *d->llrs);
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
    const double share = (double)d->saturated / ((double)d->frames * d->total);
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
    d->sent_columns = LDPC_NEW(arena, uint32_t, d->total);
    d->line_bits = LDPC_NEW(arena, uint8_t, d->stream.sent);
    d->line_llrs = LDPC_NEW(arena, float, d->columns);
    d->llrs = LDPC_NEW(arena, float, capacity * d->frame_size);
    d->efforts = LDPC_NEW(arena, ldpc_harq_outcome, capacity);
    d->reductions = LDPC_NEW(arena, int, capacity);
    d->line_numbers = LDPC_NEW(arena, uint64_t, capacity);
    d->decoded = (ldpc_decoded){
        .messages = LDPC_NEW(arena, uint8_t, d->output == OUTPUT_MESSAGE ? capacity * d->stream.payload : 0),
        .outcomes = LDPC_NEW(arena, ldpc_outcome, capacity),
        .words = LDPC_NEW(arena, uint8_t, d->output == OUTPUT_CODEWORD ? capacity * d->columns : 0),
        .posteriors = LDPC_NEW(arena, float, d->output == OUTPUT_LLRS ? capacity * d->columns : 0),
    };
    if (arena->failed ||
        (d->binary && !cli_byte_unpacker_init(arena, &d->unpacker, &d->stream.file, d->stream.payload)) ||
        !ldpc_harq_columns(ctx, &d->stream.link, &d->harq.protocol, d->sent_columns)) {
        return false;
    }
    if (d->probability == 0) {
        d->probability =
            default_probability((double)ldpc_encoder_dimension(d->stream.encoder) / d->stream.sent);
    }
    cli_soft_input_expect(&d->soft, ldpc_encoder_dimension(d->stream.encoder), d->total);
    d->decoders[0] = ldpc_link_decoder(ctx, &d->stream.link, &d->settings);
    return d->decoders[0] != NULL;
}

static bool decode_all(ldpc_context *ctx, decoding *d)
{
    const uint32_t threads = ldpc_thread_count(ctx);
    d->has_rounds = d->harq.protocol.rounds > 0;
    if (!cli_settle_rounds(&d->harq, &d->stream, &d->total)) {
        return false;
    }
    d->columns = d->stream.code.matrix->columns;
    d->frame_size = d->has_rounds ? d->total : d->columns;
    d->share = MAX_SHARE;
    while (d->share > MIN_SHARE && d->share * (d->columns + d->has_rounds * d->total) > SHARE_LLRS) {
        d->share /= 2;
    }
    d->decoder_count = threads < MAX_DECODERS ? threads : MAX_DECODERS;
    const size_t capacity = d->share * d->decoder_count;
    const cli_frame_handler handler = {d->input == INPUT_BITS ? "lines of bits" : "LLRs", capacity,
                                       read_round, decode_batch, d};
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
        CLI_HARQ_OPTIONS(&d.harq),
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
    cli_check_harq_options(&cli);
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
