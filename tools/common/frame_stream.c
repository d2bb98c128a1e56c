#include "common/frame_stream.h"

#include <poll.h>
#include <string.h>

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
    *stream = (cli_frame_stream){.cli = cli, .arena = {.ctx = &cli->ctx}};
    if (!cli_read_code(cli, input, &stream->code, &stream->encoder)) {
        return false;
    }
    const uint32_t columns = stream->code.matrix->columns;
    stream->k = ldpc_encoder_dimension(stream->encoder);
    if (stream->k == 0 || ldpc_code_sent(&stream->code) == 0) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_DATA, "%.300s: the code carries no message: %s",
                         cli->operands[0], stream->k == 0 ? "K is 0" : "every column is punctured");
    }
    bool *is_sent = LDPC_NEW(&stream->arena, bool, columns);
    stream->sent_columns = LDPC_NEW(&stream->arena, uint32_t, columns);
    if (stream->arena.failed) {
        return false;
    }
    ldpc_code_mark_sent(&stream->code, is_sent);
    for (uint32_t column = 0; column < columns; column++) {
        if (is_sent[column]) {
            stream->sent_columns[stream->sent++] = column;
        }
    }
    return true;
}

void cli_frame_stream_close(cli_frame_stream *stream)
{
    ldpc_encoder_destroy(stream->encoder);
    ldpc_code_clear(&stream->code);
    ldpc_arena_free(&stream->arena);
}

/* Lines in the stream's own buffer go unseen, which only makes a batch smaller. */
static bool input_pauses(FILE *stream)
{
    struct pollfd input = {.fd = fileno(stream), .events = POLLIN};
    return poll(&input, 1, 0) <= 0;
}

static bool holds_frame(ldpc_text *text, bool *title_allowed)
{
    ldpc_token first;
    const bool blank = !ldpc_text_next_token(text, &first);
    text->cursor = text->line;
    if (blank) {
        return false;
    }
    const bool title = *title_allowed && ldpc_text_is_title(text);
    *title_allowed = false;
    if (title) {
        ldpc_note(text->ctx, "%.300s:%llu: skipped as a title", text->name,
                  (unsigned long long)text->line_number);
    }
    return !title;
}

static bool run_batches(cli_frame_stream *stream, const cli_frame_handler *handler)
{
    ldpc_text *text = &stream->text;
    bool title_allowed = true;
    bool empty = true;
    size_t frames = 0;
    for (bool more = true; more;) {
        more = ldpc_text_next_raw_line(text);
        if (more && holds_frame(text, &title_allowed)) {
            more = handler->parse(handler->user, frames);
            frames += more;
            empty = false;
        }
        if (frames > 0 && (!more || frames == handler->capacity || input_pauses(text->stream))) {
            if (!handler->finish_batch(handler->user, frames) || !cli_flush(stream->cli)) {
                return false;
            }
            frames = 0;
        }
    }
    if (empty && !text->failed) {
        ldpc_text_error_empty(text);
    }
    return !text->failed;
}

bool cli_frame_stream_run(cli_frame_stream *stream, const cli_frame_handler *handler)
{
    cli_file file;
    if (!cli_open(stream->cli, frames_path(stream->cli), handler->awaited, &file)) {
        return false;
    }
    stream->text = (ldpc_text){.ctx = &stream->cli->ctx, .stream = file.stream, .name = file.name};
    const bool ok = run_batches(stream, handler);
    ldpc_text_close(&stream->text);
    cli_close(&file);
    return ok;
}
