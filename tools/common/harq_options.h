/* The options for the rounds of hybrid ARQ, and for the block fading over which it is used. */
#ifndef TOOLS_HARQ_OPTIONS_H
#define TOOLS_HARQ_OPTIONS_H

#include "common/cli.h"

#include <ldpc/harq.h>
#include <ldpc/sequence.h>

/* Start from zero, which is no hybrid ARQ. It points into itself, and so must stay where it is. */
typedef struct {
    ldpc_harq protocol;
    uint32_t lengths[LDPC_MAX_SEQUENCE];
} cli_harq;

cli_parser cli_harq_lengths; /* cli_harq */
cli_parser cli_coherence;    /* uint32_t */

/* Rows of an option table, for a pointer to a cli_harq, and for one to a coherence that starts as zero. */
/* clang-format off */
#define CLI_HARQ_OPTIONS(harq) \
    {"--harq", "LENGTHS", cli_harq_lengths, (harq), "hybrid ARQ, with all the bits sent by the end of each round"}, \
    CLI_CHOICE("--combining", &ldpc_combinings, &(harq)->protocol.combining, "what later rounds send (default incremental)")

#define CLI_COHERENCE_OPTION(coherence) \
    {"--coherence", "S", cli_coherence, (coherence), "a Rayleigh fade lasts for S symbols (default 1), or for a 'frame'"}
/* clang-format on */

/* These exit as bad usage if the options contradict others. The first needs --rate and --length in the table.
 */
void cli_check_harq_options(cli_session *cli);
void cli_check_coherence(cli_session *cli, ldpc_channel_kind kind);

#endif
