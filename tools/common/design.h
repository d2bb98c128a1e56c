/*
 * What a code is designed for: the record in its file, --as-designed, and the notes on a receiver that
 * differs. The receiver's flags are --crc and those of CLI_DECODER_OPTIONS, so a new one there needs nothing
 * here.
 */
#ifndef TOOLS_DESIGN_H
#define TOOLS_DESIGN_H

#include "common/cli.h"

#include <ldpc/crc.h>

/* How much of the receiver matters to a program's result. */
typedef enum { CLI_USES_NEITHER, CLI_USES_CRC, CLI_USES_CRC_AND_DECODER } cli_receiver_use;

/*
 * For cli_read_code, once cli->design is read from `file`. With --as-designed, it sets the program's options
 * as if the recorded flags had been typed. It notes where the receiver in use is not the recorded one.
 */
bool cli_follow_design(cli_session *cli, const char *file, cli_receiver_use use);

/* The value of the program's --crc, which --as-designed may have set. */
ldpc_crc cli_crc_in_use(const cli_session *cli);

/* Makes cli->design say that the code is designed for the receiver in use, by this command. */
void cli_record_design(cli_session *cli);

/* If the code has a record, adds this command to it. */
void cli_record_change(cli_session *cli);

/* If the code has a record, says that `output` does not keep it, and forgets it. */
void cli_drop_design(cli_session *cli, const char *output);

#endif
