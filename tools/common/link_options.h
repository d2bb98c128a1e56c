/* The options for what lies between a message and its LLRs, beside the code. */
#ifndef TOOLS_LINK_OPTIONS_H
#define TOOLS_LINK_OPTIONS_H

#include "common/cli.h"

#include <ldpc/channel.h>

cli_parser cli_crc; /* ldpc_crc */

/* Rows of an option table, for a pointer to a link that starts as zero. */
/* clang-format off */
#define CLI_LINK_OPTIONS(link) \
    {"--crc", "CRC", cli_crc, &(link)->crc, \
     "end the information bits with a CRC, such as 16, 24a, ccsds or 0x11021"}

/* For the programs that hold the channel. The pointers are to enumerations that start as zero. */
#define CLI_MODULATION_OPTIONS(modulation, interleaver) \
    CLI_CHOICE("--modulation", &ldpc_modulations, modulation, "Gray-labelled, with exact LLRs (default bpsk)"), \
    CLI_CHOICE("--interleaver", &ldpc_interleavers, interleaver, "how the bits go into symbols (default none)")
/* clang-format on */

/* Exits as bad usage unless the channel suits the modulation, and each value suits the channel. */
void cli_check_channel(cli_session *cli, ldpc_channel_kind kind, ldpc_modulation modulation,
                       const double *values, size_t count);

#endif
