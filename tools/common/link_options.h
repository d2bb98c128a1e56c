/* The options for what lies between a message and its LLRs, beside the code. */
#ifndef TOOLS_LINK_OPTIONS_H
#define TOOLS_LINK_OPTIONS_H

#include "common/cli.h"

#include <ldpc/link.h>

cli_parser cli_crc; /* ldpc_crc */

/* Rows of an option table, for a pointer to a link that starts as zero. */
/* clang-format off */
#define CLI_LINK_OPTIONS(link) \
    {"--crc", "CRC", cli_crc, &(link)->crc, \
     "end the information bits with a CRC: 6, 11, 16, 24a, 24b, 24c or a polynomial"}
/* clang-format on */

#endif
