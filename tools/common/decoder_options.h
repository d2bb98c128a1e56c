/* The options of the programs that decode. */
#ifndef TOOLS_DECODER_OPTIONS_H
#define TOOLS_DECODER_OPTIONS_H

#include "common/cli.h"

#include <ldpc/decoder.h>

/* Rows of an option table, for a pointer to settings that start as ldpc_decoder_defaults(). */
/* clang-format off */
#define CLI_DECODER_OPTIONS(settings) \
    {"--decoder", "spa|ms|nms|oms", cli_choice, &(settings)->algorithm, \
     "sum-product (default), or plain, normalised or offset min-sum"}, \
    {"--schedule", "flooding|layered", cli_choice, &(settings)->schedule, \
     "order of the updates (default flooding)"}, \
    {"--precision", "float|int8", cli_choice, &(settings)->precision, \
     "arithmetic (default float); int8 is for the min-sum decoders"}, \
    {"--factor", "F", cli_real, &(settings)->factor, "the factor of nms, or the offset of oms"}, \
    {"--iterations", "I", cli_u32, &(settings)->iterations, "most iterations for a frame (default 100)"}, \
    {"--kernel", "best|portable|avx2|avx512", cli_choice, &(settings)->kernel, \
     "instruction set (default: the best that the processor has)"}
/* clang-format on */

/* Exits as bad usage if the options contradict each other. Call it before reading any input. */
void cli_check_decoder_options(cli_session *cli, const ldpc_decoder_settings *settings);

#endif
