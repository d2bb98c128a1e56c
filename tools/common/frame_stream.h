/* What ldpc-encode and ldpc-decode share: a code as the first operand, and a stream of frames, one a line. */
#ifndef TOOLS_FRAME_STREAM_H
#define TOOLS_FRAME_STREAM_H

#include "base/memory.h"
#include "common/input.h"
#include "format/frames.h"

typedef struct {
    cli_session *cli;
    ldpc_arena arena;
    ldpc_code code;
    ldpc_encoder *encoder;
    uint32_t k;
    uint32_t sent;
    uint32_t *sent_columns; /* ascending */
    ldpc_text text;
} cli_frame_stream;

typedef struct {
    const char *awaited; /* what the lines hold, for messages */
    size_t capacity;     /* of a batch, in frames */
    bool (*parse)(void *user, size_t frame);
    bool (*finish_batch)(void *user, size_t frames);
    void *user;
} cli_frame_handler;

/* Reads the code. Close the stream after a failure too. */
bool cli_frame_stream_open(cli_session *cli, const cli_input *input, cli_frame_stream *stream);
void cli_frame_stream_close(cli_frame_stream *stream);

/*
 * Reads the second operand, or else standard input. A batch ends when it is full, when the input pauses, and
 * before a bad line, so no answer waits for input that may depend on it.
 */
bool cli_frame_stream_run(cli_frame_stream *stream, const cli_frame_handler *handler);

#endif
