#include "common/frame_stream.h"

#include <math.h>
#include <string.h>

enum { MIN_BATCH = 16, MAX_BATCH = 256, BATCH_BITS = 1 << 17, LONGEST_NUMBER = 16 };

typedef struct {
    cli_frame_stream stream;
    ldpc_channel channel;
    uint64_t frames_sent;
    /* Lines of one length wait here, to be sent together. */
    uint32_t length;
    size_t waiting;
    size_t capacity;
    uint8_t *bits;
    float *llrs;
    char *line;
} sending;

/* At least three digits that count, and four decimals in the usual range. printf would take ten times as
 * long. */
static char *write_llr(char *at, float llr)
{
    const float size = fabsf(llr);
    if (llr == 0) {
        *at = '0';
        return at + 1;
    }
    if (!(size >= 0.01F && size < 999)) {
        return at + snprintf(at, LONGEST_NUMBER, "%.5g", llr);
    }
    const uint32_t units = (uint32_t)(size * 1e4 + 0.5);
    const uint32_t whole = units / 10000;
    const uint32_t hundredths = units / 100 % 100;
    const uint32_t rest = units % 100;
    /* What is not wanted is overwritten, since signs and sizes are too random for a branch. */
    *at = '-';
    at += llr < 0;
    *at = (char)('0' + whole / 100);
    at += whole >= 100;
    *at = (char)('0' + whole / 10 % 10);
    at += whole >= 10;
    at[0] = (char)('0' + whole % 10);
    at[1] = '.';
    at[2] = (char)('0' + hundredths / 10);
    at[3] = (char)('0' + hundredths % 10);
    at[4] = (char)('0' + rest / 10);
    at[5] = (char)('0' + rest % 10);
    return at + 6;
}

static bool send_waiting(void *user, size_t lines_read)
{
    (void)lines_read;
    sending *s = user;
    const ldpc_link *link = &s->stream.link;
    if (!ldpc_channel_send(&s->stream.cli->ctx, &s->channel, link->modulation, link->interleaver, s->length,
                           s->frames_sent, s->waiting, s->bits, s->llrs)) {
        return false;
    }
    for (const float *llr = s->llrs; s->waiting > 0; s->waiting--, s->frames_sent++) {
        char *at = s->line;
        for (const float *end = llr + s->length; llr < end; llr++) {
            at = write_llr(at, *llr);
            *at++ = ' ';
        }
        at[-1] = '\n';
        fwrite(s->line, 1, (size_t)(at - s->line), stdout);
    }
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
    s->line = LDPC_NEW(arena, char, (size_t)length *LONGEST_NUMBER);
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

int main(int argc, char **argv)
{
    sending s = {0};
    ldpc_channel_kind kind = LDPC_AWGN;
    double parameter = 0;
    const cli_option options[] = {
        {"--esn0", "DB", cli_real, &parameter, "Es/N0, where Es is the energy of a symbol"},
        CLI_CHOICE("--channel", &ldpc_channels, &kind, "the channel (default awgn)"),
        {"--probability", "P", cli_real, &parameter, "of a flip or an erasure, for bsc and bec"},
        CLI_MODULATION_OPTIONS(&s.stream.link.modulation, &s.stream.link.interleaver),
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
    if (cli_given(&cli, "--esn0") == cli_given(&cli, "--probability")) {
        cli_usage_error(&cli, "give one of --esn0 and --probability");
    }
    cli_check_channel(&cli, kind, s.stream.link.modulation, &parameter, 1);
    s.channel = ldpc_channel_at(kind, parameter, cli.seed);
    s.stream.cli = &cli;
    s.stream.path = cli.operand_count > 0 ? cli.operands[0] : "-";
    const bool ok = cli_frame_stream_run(
        &s.stream, &(cli_frame_handler){"lines of bits", MAX_BATCH, read_line, send_waiting, &s});
    cli_frame_stream_close(&s.stream);
    return cli_finish(&cli, ok);
}
