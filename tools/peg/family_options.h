/* The flags with which ldpc-peg designs a whole family. */
#ifndef TOOLS_PEG_FAMILY_OPTIONS_H
#define TOOLS_PEG_FAMILY_OPTIONS_H

#include "common/cli.h"

#include <ldpc/family.h>

/* clang-format off */
#define PEG_FAMILY_OPTIONS(settings) \
    {"-k", "K", cli_positive, &(settings)->k, "instead, design a rate-compatible family for K information bits"}, \
    {"--highest-rate", "R", cli_rate, &(settings)->highest_rate, "of that family (default 0.9)"}, \
    {"--lowest-rate", "R", cli_rate, &(settings)->lowest_rate, "of that family (default 0.1)"}, \
    {"--effort", "E", cli_u32, &(settings)->effort, "of its search: 0 takes seconds, 1 (default) minutes"}
/* clang-format on */

/* Whether the command line asks for a family. Exits as bad usage if it mixes those flags with the others. */
bool peg_wants_family(cli_session *cli);

#endif
