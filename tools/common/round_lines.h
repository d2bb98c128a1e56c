/* Frames that take a line for each round of hybrid ARQ. */
#ifndef TOOLS_ROUND_LINES_H
#define TOOLS_ROUND_LINES_H

#include "common/frame_stream.h"
#include "common/harq_options.h"

/*
 * Checks the rounds against an open stream, selects their longest member, and gives the bits of all rounds.
 * Without --harq, the member that is selected becomes the only round.
 */
bool cli_settle_rounds(cli_harq *harq, cli_frame_stream *stream, uint32_t *total);

/*
 * For a reader that has just tried to read one of the `rounds` lines of a frame. It counts the line, and
 * gives LDPC_READ_FRAME only for the last. Input that ends within a frame is an error.
 */
ldpc_read_result cli_count_round(const cli_frame_stream *stream, ldpc_read_result result, size_t rounds,
                                 size_t *rounds_read);

#endif
