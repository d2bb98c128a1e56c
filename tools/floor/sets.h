/* ldpc-floor --sets. */
#ifndef TOOLS_FLOOR_SETS_H
#define TOOLS_FLOOR_SETS_H

#include "common/cli.h"

#include <ldpc/trapping.h>

/* Reads "A,B" into the first two fields of an ldpc_trapping_settings. */
cli_parser floor_set_limits;

/* Counts the sets and writes their table, of which a failure or an interruption leaves the finished part. */
bool floor_write_sets(cli_session *cli, const ldpc_code *code, const ldpc_trapping_settings *settings);

#endif
