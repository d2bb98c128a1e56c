#include "common/frame_stream.h"

#include <string.h>

/* The frames of a batch are the bits of a word. */
enum { BATCH = 64 };

typedef struct {
    cli_frame_stream stream;
    uint8_t *message;
    uint64_t *words;
    char *line;
} encoding;

static bool parse_message(void *user, size_t frame)
{
    encoding *e = user;
    const uint32_t *information = ldpc_encoder_information_columns(e->stream.encoder);
    const bool ok = ldpc_parse_message(&e->stream.text, e->message, e->stream.k);
    for (uint32_t i = 0; ok && i < e->stream.k; i++) {
        e->words[information[i]] |= (uint64_t)e->message[i] << frame;
    }
    return ok;
}

static bool encode_batch(void *user, size_t frames)
{
    const encoding *e = user;
    const uint32_t sent = e->stream.sent;
    const uint32_t *columns = e->stream.sent_columns;
    uint64_t *words = e->words;
    char *line = e->line;
    ldpc_encode_sliced(e->stream.encoder, words);
    line[sent] = '\n';
    for (size_t frame = 0; frame < frames; frame++) {
        for (uint32_t i = 0; i < sent; i++) {
            line[i] = (char)('0' + (words[columns[i]] >> frame & 1));
        }
        fwrite(line, 1, sent + 1, stdout);
    }
    memset(words, 0, e->stream.code.matrix->columns * sizeof *words);
    return true;
}

static bool encode_all(encoding *e)
{
    ldpc_arena *arena = &e->stream.arena;
    e->message = LDPC_NEW(arena, uint8_t, e->stream.k);
    e->words = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(e->stream.encoder));
    e->line = LDPC_NEW(arena, char, e->stream.sent + 1);
    const cli_frame_handler handler = {"lines of message bits", BATCH, parse_message, encode_batch, e};
    return !arena->failed && cli_frame_stream_run(&e->stream, &handler);
}

int main(int argc, char **argv)
{
    cli_input input = {0};
    const cli_option options[] = {
        CLI_MEMBER_OPTIONS(&input),
        CLI_INPUT_OPTIONS(&input),
        {0},
    };
    const cli_program program = {
        "ldpc-encode",
        "CODE [MESSAGES]",
        "Turns each line of K message bits into a line of the bits that the code sends.",
        "ldpc-encode --rate 2/3 family.code < messages.txt > sent.txt",
        options,
        2};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    encoding e;
    const bool ok = cli_frame_stream_open(&cli, &input, &e.stream) && encode_all(&e);
    cli_frame_stream_close(&e.stream);
    return cli_finish(&cli, ok);
}
