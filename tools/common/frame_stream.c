#include "common/frame_stream.h"

#include "base/clock.h"
#include "base/report.h"

#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATIENCE_MILLISECONDS = 1, BUFFER_BYTES = 1 << 16 };

static const char *frames_path(const cli_session *cli)
{
    return cli->operand_count > 1 ? cli->operands[1] : "-";
}

static void check_operands(cli_session *cli, const cli_input *input)
{
    if (cli->operand_count == 0) {
        cli_usage_error(cli, "name the file that holds the code; the frames come from standard input");
    }
    const bool pattern_is_piped = input->pattern_file != NULL && strcmp(input->pattern_file, "-") == 0;
    if (strcmp(frames_path(cli), "-") == 0 && (strcmp(cli->operands[0], "-") == 0 || pattern_is_piped)) {
        cli_usage_error(cli, "the code and the frames cannot both come from standard input");
    }
}

bool cli_frame_stream_open(cli_session *cli, const cli_input *input, cli_frame_stream *stream)
{
    check_operands(cli, input);
    stream->cli = cli;
    stream->path = frames_path(cli);
    stream->arena.ctx = &cli->ctx;
    if (!cli_read_code(cli, input, &stream->code, &stream->encoder)) {
        return false;
    }
    stream->link.code = &stream->code;
    stream->link.encoder = stream->encoder;
    stream->payload = ldpc_link_payload(&stream->link);
    stream->sent = ldpc_code_sent(&stream->code);
    ldpc_context reason = {0};
    return ldpc_link_check(&reason, &stream->link) ||
           LDPC_FAIL(&cli->ctx, reason.status, "%.300s: %.400s", cli->operands[0], reason.message);
}

void cli_frame_stream_close(cli_frame_stream *stream)
{
    ldpc_encoder_destroy(stream->encoder);
    ldpc_code_clear(&stream->code);
    ldpc_arena_free(&stream->arena);
}

/* Lines in the stream's own buffer go unseen, which only makes a batch smaller. */
static bool input_pauses(FILE *stream, int milliseconds)
{
    struct pollfd input = {.fd = fileno(stream), .events = POLLIN};
    return poll(&input, 1, milliseconds) <= 0;
}

/* A file never does, and asking would cost a system call for each line. */
static bool may_pause(FILE *stream)
{
    struct stat status;
    return fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode);
}

/* Answers appear a batch at a time, and Ctrl-C loses the batch under way. So slow frames get small batches.
 */
static size_t next_batch_size(size_t size, double seconds, size_t capacity)
{
    const size_t next = seconds < 0.2 ? 4 * size : seconds > 1 ? (size + 1) / 2 : size;
    return next < capacity ? next : capacity;
}

static bool run_batches(cli_frame_stream *stream, const cli_frame_handler *handler)
{
    FILE *input = stream->file.stream;
    const bool polls = may_pause(input);
    for (size_t frames = 0, last_batch = 0, size = next_batch_size(1, 0, handler->capacity);;) {
        const ldpc_read_result result = handler->read(handler->user, frames);
        const bool last = result == LDPC_READ_END || result == LDPC_READ_FAILED;
        frames += result == LDPC_READ_FRAME;
        /* A writer that waits for each answer never gets two lines ahead. One that does is worth a moment. */
        const int patience = frames > 1 || last_batch > 1 ? PATIENCE_MILLISECONDS : 0;
        if (frames > 0 && (last || frames == size || (polls && input_pauses(input, patience)))) {
            const double start = ldpc_seconds();
            if (!handler->finish_batch(handler->user, frames) || !cli_flush(stream->cli)) {
                return false;
            }
            size = next_batch_size(size, ldpc_seconds() - start, handler->capacity);
            last_batch = frames;
            frames = 0;
        }
        if (last) {
            return result == LDPC_READ_END;
        }
    }
}

bool cli_frame_stream_run(cli_frame_stream *stream, const cli_frame_handler *handler)
{
    if (!cli_open(stream->cli, stream->path, handler->awaited, &stream->file)) {
        return false;
    }
    /* The default of one page costs a system call for every line of LLRs. */
    static char output_buffer[BUFFER_BYTES];
    setvbuf(stdout, output_buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof output_buffer);
    stream->reader = ldpc_frame_reader_create(&stream->cli->ctx, stream->file.stream, stream->file.name);
    const bool ok = stream->reader != NULL && run_batches(stream, handler);
    ldpc_frame_reader_destroy(stream->reader);
    cli_close(&stream->file);
    return ok;
}

void cli_write_bits(uint8_t *bits, size_t count)
{
    size_t i = 0;
    /* A byte at a time would cost a fifth of the encoder's time. */
    for (uint64_t eight; i + sizeof eight <= count; i += sizeof eight) {
        memcpy(&eight, bits + i, sizeof eight);
        eight |= UINT64_C(0x0101010101010101) * '0';
        memcpy(bits + i, &eight, sizeof eight);
    }
    for (; i < count; i++) {
        bits[i] |= '0';
    }
    fwrite(bits, 1, count, stdout);
}
