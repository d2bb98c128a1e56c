/* What ldpc-encode, ldpc-channel and ldpc-decode share: a stream of frames, and a code if they take one. */
#ifndef TOOLS_FRAME_STREAM_H
#define TOOLS_FRAME_STREAM_H

#include "base/memory.h"
#include "common/input.h"
#include "common/link_options.h"

#include <ldpc/frames.h>

typedef struct {
    cli_session *cli;
    ldpc_arena arena;
    ldpc_code code;
    ldpc_encoder *encoder;
    ldpc_link link;
    uint32_t payload;
    uint32_t sent;
    const char *path; /* of the frames */
    cli_file file;
    ldpc_frame_reader *reader;
} cli_frame_stream;

typedef struct {
    const char *awaited; /* what the lines hold, for messages */
    size_t capacity;     /* of the largest batch, in frames */
    ldpc_read_result (*read)(void *user, size_t frame);
    bool (*finish_batch)(void *user, size_t frames);
    void *user;
} cli_frame_handler;

/* Reads the code from the first operand, and takes the path from the second, for a stream that is zero but
 * for the options of its link. Close the stream after a failure too. */
bool cli_frame_stream_open(cli_session *cli, const cli_input *input, cli_frame_stream *stream);
void cli_frame_stream_close(cli_frame_stream *stream);

/*
 * Reads the frames. A batch ends when it is full, when the input pauses, and
 * before a bad line, so no answer waits for input that may depend on it.
 */
bool cli_frame_stream_run(cli_frame_stream *stream, const cli_frame_handler *handler);

/* Turns the bytes 0 and 1 into their characters, in place, and writes them without a line end. */
void cli_write_bits(uint8_t *bits, size_t count);

#endif
