/* --rate and --length with lists, for the programs that report on members of a family. */
#ifndef TOOLS_MEMBERS_H
#define TOOLS_MEMBERS_H

#include "common/input.h"

#include <ldpc/sequence.h>

/* Start from zero. */
typedef struct {
    ldpc_sequence rates;
    ldpc_sequence lengths;
} cli_members;

cli_parser cli_rates;   /* ldpc_sequence */
cli_parser cli_lengths; /* ldpc_sequence of whole numbers */

/* clang-format off */
#define CLI_MEMBER_LIST_OPTIONS(members) \
    {"--rate", "R", cli_rates, &(members)->rates, "the member of this rate, or several: 5/8, or 1/3,1/2"}, \
    {"--length", "BITS", cli_lengths, &(members)->lengths, "or by the bits sent: 800, or 600:200:2000"}
/* clang-format on */

static inline uint32_t cli_member_count(const cli_members *members)
{
    return members->rates.count + members->lengths.count;
}

/* The bits that one of them sends, where a rate counts this many bits of payload. */
uint64_t cli_member_length(const cli_members *members, uint32_t index, uint32_t payload);

/*
 * Selects each member in turn and calls `report`, or calls it once if none is named. It fails before the
 * first report if the family lacks any of them. The encoder may be NULL.
 */
bool cli_for_each_member(cli_session *cli, const cli_members *members, ldpc_code *code,
                         const ldpc_encoder *encoder, bool (*report)(void *user, uint32_t index), void *user);

/* Where several are named, starts the table of the selected member with a line "# sent: N". */
void cli_announce_member(const cli_members *members, const ldpc_code *code);

#endif
