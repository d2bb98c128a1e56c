/* The options of the programs that decode. */
#ifndef TOOLS_DECODER_OPTIONS_H
#define TOOLS_DECODER_OPTIONS_H

#include "common/cli.h"

#include <ldpc/decoder.h>

cli_parser cli_osd_order; /* ldpc_decoder_settings */
cli_parser cli_widths;    /* ldpc_widths */
cli_parser cli_step;      /* double */

/* Rows of an option table, for a pointer to settings that start as ldpc_decoder_defaults(). */
/* clang-format off */
#define CLI_DECODER_OPTIONS(settings) \
    CLI_CHOICE("--decoder", &ldpc_algorithms, &(settings)->algorithm, "the check rule (default spa)"), \
    CLI_CHOICE("--schedule", &ldpc_schedules, &(settings)->schedule, "order of the updates (default flooding)"), \
    CLI_CHOICE("--layer-order", &ldpc_layer_orders, &(settings)->layer_order, "of the checks, if layered (default given)"), \
    CLI_CHOICE("--precision", &ldpc_precisions, &(settings)->precision, "arithmetic (default float)"), \
    {"--widths", "C,M,B", cli_widths, &(settings)->widths, "bits of a channel value, a message and a belief, if fixed"}, \
    {"--step", "D", cli_step, &(settings)->step, "the LLR of one count, if fixed (default: from the widths)"}, \
    {"--factor", "F", cli_real, &(settings)->factor, "the factor of nms, or the offset of oms"}, \
    {"--iterations", "I", cli_u32, &(settings)->iterations, "most iterations for a frame (default 100)"}, \
    {"--search", "N", cli_u32, &(settings)->search, "up to N further decodings of a frame that failed (default 0)"}, \
    {"--osd", "ORDER", cli_osd_order, (settings), "ordered-statistics decoding of a frame that failed"}, \
    {"--false-accept", "P", cli_real, &(settings)->false_accept, "most share of pure noise that those two accept (default 0.01; less with a CRC)"}, \
    CLI_CHOICE("--kernel", &ldpc_kernels, &(settings)->kernel, "instruction set (default best)")
/* clang-format on */

/* If the options contradict each other, it says how in the session's context. */
bool cli_decoder_options_agree(cli_session *cli, const ldpc_decoder_settings *settings);

/*
 * Exits as bad usage if they do. Call it before reading any input. With --as-designed some are still to come,
 * and cli_read_code makes this check.
 */
void cli_check_decoder_options(cli_session *cli, const ldpc_decoder_settings *settings);

#endif
