#include "common/round_lines.h"

#include "base/report.h"

#include <inttypes.h>

bool cli_settle_rounds(cli_harq *harq, cli_frame_stream *stream, uint32_t *total)
{
    ldpc_context *ctx = &stream->cli->ctx;
    ldpc_harq *protocol = &harq->protocol;
    if (protocol->rounds == 0) {
        harq->lengths[0] = stream->sent;
        *protocol = (ldpc_harq){harq->lengths, .rounds = 1};
    }
    *total = protocol->lengths[protocol->rounds - 1];
    stream->sent = ldpc_harq_member(protocol, protocol->rounds - 1);
    return ldpc_harq_check(ctx, &stream->link, protocol) &&
           ldpc_code_select(ctx, &stream->code, stream->sent);
}

ldpc_read_result cli_count_round(const cli_frame_stream *stream, ldpc_read_result result, size_t rounds,
                                 size_t *rounds_read)
{
    if (result == LDPC_READ_END && *rounds_read > 0) {
        ldpc_set_error(&stream->cli->ctx, LDPC_ERROR_DATA,
                       "%.300s:%" PRIu64 ": the input ends after %zu of the %zu rounds of a message",
                       stream->file.name, ldpc_frame_reader_line(stream->reader), *rounds_read, rounds);
        return LDPC_READ_FAILED;
    }
    if (result != LDPC_READ_FRAME) {
        return result;
    }
    *rounds_read = (*rounds_read + 1) % rounds;
    return *rounds_read == 0 ? LDPC_READ_FRAME : LDPC_READ_SKIPPED;
}
