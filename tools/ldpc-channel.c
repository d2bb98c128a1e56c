#include "common/frame_stream.h"
#include "common/harq_options.h"
#include "common/llr_output.h"

#include <string.h>

enum { MIN_BATCH = 16, MAX_BATCH = 256, BATCH_BITS = 1 << 17 };

typedef struct {
    cli_frame_stream stream;
    ldpc_channel_kind kind;
    double parameter;
    uint32_t coherence;
    bool by_ebn0;
    ldpc_rate rate;
    cli_llr_output output;
    uint64_t frames_sent;
    /* Lines of one length wait here, to be sent together. */
    uint32_t length;
    size_t waiting;
    size_t capacity;
    uint8_t *bits;
    float *llrs;
    char *line;
} sending;

/* Eb/N0 becomes Es/N0 only now, since the last symbol of a frame may be partly filled. */
static ldpc_channel current_channel(const sending *s)
{
    const uint32_t symbols = ldpc_modulation_symbols(s->stream.link.modulation, s->length);
    const double payload = (double)s->length * s->rate.numerator / s->rate.denominator;
    const double parameter = s->by_ebn0 ? ldpc_esn0_from_ebn0(s->parameter, payload / symbols) : s->parameter;
    ldpc_channel channel = ldpc_channel_at(s->kind, parameter, s->stream.cli->seed);
    channel.coherence = s->coherence;
    return channel;
}

static bool send_waiting(void *user, size_t lines_read)
{
    (void)lines_read;
    sending *s = user;
    if (s->waiting == 0) {
        return true;
    }
    const ldpc_link *link = &s->stream.link;
    const ldpc_channel channel = current_channel(s);
    if (!ldpc_channel_send(&s->stream.cli->ctx, &channel, link->modulation, link->interleaver, s->length,
                           s->frames_sent, s->waiting, s->bits, s->llrs)) {
        return false;
    }
    for (size_t frame = 0; frame < s->waiting; frame++) {
        cli_write_llrs(&s->output, s->llrs + frame * s->length, s->length, s->line);
    }
    s->frames_sent += s->waiting;
    s->waiting = 0;
    return true;
}

static bool make_room(sending *s, uint32_t length)
{
    ldpc_arena *arena = &s->stream.arena;
    ldpc_arena_free(arena);
    *arena = (ldpc_arena){.ctx = &s->stream.cli->ctx};
    s->length = length;
    s->capacity = MAX_BATCH;
    while (s->capacity > MIN_BATCH && s->capacity * length > BATCH_BITS) {
        s->capacity /= 2;
    }
    s->bits = LDPC_NEW(arena, uint8_t, s->capacity * length);
    s->llrs = LDPC_NEW(arena, float, s->capacity *length);
    s->line = LDPC_NEW(arena, char, (size_t)length *CLI_LLR_BYTES);
    return !arena->failed;
}

static ldpc_read_result read_line(void *user, size_t frame)
{
    sending *s = user;
    const uint8_t *bits = NULL;
    uint32_t length = 0;
    const ldpc_read_result result = ldpc_read_any_bits(s->stream.reader, &bits, &length);
    if (result != LDPC_READ_FRAME) {
        return result;
    }
    const bool fits = length == s->length && s->waiting < s->capacity;
    if ((!fits && !send_waiting(s, frame)) || (length != s->length && !make_room(s, length))) {
        return LDPC_READ_FAILED;
    }
    memcpy(s->bits + s->waiting++ * length, bits, length);
    return LDPC_READ_FRAME;
}

static void check_options(cli_session *cli, sending *s)
{
    s->by_ebn0 = cli_given(cli, "--ebn0");
    if (s->by_ebn0 + cli_given(cli, "--esn0") + cli_given(cli, "--probability") != 1) {
        cli_usage_error(cli, "give one of --ebn0, --esn0 and --probability");
    }
    if (s->by_ebn0 != cli_given(cli, "--rate")) {
        cli_usage_error(cli,
                        "--ebn0 and --rate go together, since lines of bits do not show their code rate");
    }
    if (s->output.scale == 0) {
        cli_usage_error(cli, "--llr-scale cannot be 0");
    }
    cli_check_channel(cli, s->kind, s->stream.link.modulation, &s->parameter, 1);
    cli_check_coherence(cli, s->kind);
}

int main(int argc, char **argv)
{
    sending s = {.output.scale = 1};
    const cli_option options[] = {
        {"--esn0", "DB", cli_real, &s.parameter, "Es/N0, where Es is the energy of a symbol"},
        {"--ebn0", "DB", cli_real, &s.parameter, "Eb/N0, for a code of the given --rate"},
        {"--rate", "R", cli_rate, &s.rate, "bits of payload for each bit of a line, such as 5/8"},
        CLI_CHOICE("--channel", &ldpc_channels, &s.kind, "the channel (default awgn)"),
        CLI_COHERENCE_OPTION(&s.coherence),
        {"--probability", "P", cli_real, &s.parameter, "of a flip or an erasure, for bsc and bec"},
        CLI_MODULATION_OPTIONS(&s.stream.link.modulation, &s.stream.link.interleaver),
        CLI_CHOICE("--llr-format", &ldpc_llr_formats, &s.output.format,
                   "how to write the LLRs (default text)"),
        {"--llr-scale", "F", cli_real, &s.output.scale, "the output times F is the LLR (default 1)"},
        {0},
    };
    const cli_program program = {
        "ldpc-channel",
        "[BITS]",
        "Sends each line of bits over a noisy channel, and writes a line of their LLRs.",
        "ldpc-encode family.code < messages.txt | ldpc-channel --esn0 1 > llrs.txt",
        options,
        1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    check_options(&cli, &s);
    s.stream.cli = &cli;
    s.stream.path = cli.operand_count > 0 ? cli.operands[0] : "-";
    const bool ok = cli_frame_stream_run(
        &s.stream, &(cli_frame_handler){"lines of bits", MAX_BATCH, read_line, send_waiting, &s});
    cli_note_quantisation(&s.output, &cli.ctx);
    cli_frame_stream_close(&s.stream);
    return cli_finish(&cli, ok);
}
