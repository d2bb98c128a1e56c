/* The flags with which ldpc-peg designs a whole family, and ldpc-extend goes on with one. */
#ifndef TOOLS_PEG_FAMILY_OPTIONS_H
#define TOOLS_PEG_FAMILY_OPTIONS_H

#include "common/decoder_options.h"
#include "common/link_options.h"

#include <ldpc/family.h>

/* clang-format off */
/* For a pointer to settings with a `decoder` and a `crc`. */
#define PEG_RECEIVER_OPTIONS(settings) \
    CLI_DECODER_OPTIONS(&(settings)->decoder), \
    {"--crc", "CRC", cli_crc, &(settings)->crc, "design for this CRC in the last information bits"}

#define PEG_FAMILY_OPTIONS(settings) \
    {"-k", "K", cli_positive, &(settings)->k, "instead, design a rate-compatible family for K information bits"}, \
    {"--highest-rate", "R", cli_rate, &(settings)->highest_rate, "of that family (default 0.9)"}, \
    {"--lowest-rate", "R", cli_rate, &(settings)->lowest_rate, "of that family (default 0.1)"}, \
    {"--rate", "R", cli_rate, &(settings)->lowest_rate, "design a single code of this rate; -n N does so too"}, \
    {"--effort", "E", cli_u32, &(settings)->effort, "of its search: 0 takes seconds, 1 (default) minutes"}, \
    PEG_RECEIVER_OPTIONS(settings)
/* clang-format on */

/* Whether the command line asks for a family. Exits as bad usage if it mixes those flags with the others. */
bool peg_wants_family(cli_session *cli);

/* Narrows the family to one code, if --rate or -n asks for that. */
void peg_choose_rates(cli_session *cli, uint32_t length, ldpc_family_settings *family);

/* Exits as bad usage if no family can be designed for this decoder. */
void peg_check_receiver(cli_session *cli, const ldpc_decoder_settings *decoder);

#endif
