#include "common/byte_frames.h"
#include "common/round_lines.h"

/* The encoder takes 64 frames at once. Several such words share the cost of a call. */
enum { MIN_BATCH = 64, MAX_BATCH = 1024, BATCH_BITS = 1 << 20 };

typedef struct {
    cli_frame_stream stream;
    cli_harq harq;  /* without --harq, one round */
    uint32_t total; /* the bits of all rounds */
    bool binary;
    cli_byte_packer packer;
    uint8_t *messages;
    uint8_t *bits;
} encoding;

static ldpc_read_result read_message(void *user, size_t frame)
{
    encoding *e = user;
    uint8_t *message = e->messages + frame * e->stream.payload;
    return e->binary ? cli_pack_bytes(&e->packer, message)
                     : ldpc_read_bits(e->stream.reader, message, e->stream.payload);
}

static bool encode_batch(void *user, size_t frames)
{
    const encoding *e = user;
    const ldpc_harq *harq = &e->harq.protocol;
    const bool ok =
        ldpc_harq_encode(&e->stream.cli->ctx, &e->stream.link, harq, frames, e->messages, e->bits);
    uint8_t *bits = e->bits;
    for (size_t line = 0; ok && line < frames * harq->rounds; line++) {
        const uint32_t count = ldpc_harq_round_bits(harq, line % harq->rounds);
        cli_write_bits(bits, count);
        putchar('\n');
        bits += count;
    }
    return ok;
}

static bool encode_all(encoding *e)
{
    if (!cli_settle_rounds(&e->harq, &e->stream, &e->total)) {
        return false;
    }
    size_t batch = MAX_BATCH;
    while (batch > MIN_BATCH && batch * e->total > BATCH_BITS) {
        batch /= 2;
    }
    ldpc_arena *arena = &e->stream.arena;
    e->messages = LDPC_NEW(arena, uint8_t, batch * e->stream.payload);
    e->bits = LDPC_NEW(arena, uint8_t, batch * e->total);
    e->packer = (cli_byte_packer){.ctx = arena->ctx, .file = &e->stream.file, .payload = e->stream.payload};
    const cli_frame_handler handler = {e->binary ? "bytes" : "lines of message bits", batch, read_message,
                                       encode_batch, e};
    return !arena->failed && cli_frame_stream_run(&e->stream, &handler);
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    encoding e = {0};
    const cli_option options[] = {
        {"--binary", NULL, cli_flag, &e.binary, "read any bytes, in place of lines of message bits"},
        CLI_HARQ_OPTIONS(&e.harq),
        CLI_LINK_OPTIONS(&e.stream.link),
        CLI_MEMBER_OPTIONS(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {
        "ldpc-encode",
        "CODE [MESSAGES]",
        "Turns each line of message bits into a line of the bits that the code sends.",
        "ldpc-encode --rate 2/3 family.code < messages.txt > sent.txt",
        options,
        2};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    cli_check_harq_options(&cli);
    const bool ok = cli_frame_stream_open(&cli, &input, &e.stream) && encode_all(&e);
    cli_frame_stream_close(&e.stream);
    return cli_finish(&cli, ok);
}
