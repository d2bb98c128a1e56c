/* The # lines that say what made a result. ldpc_curve_write_preamble prints them. */
#ifndef TOOLS_PROVENANCE_H
#define TOOLS_PROVENANCE_H

#include <ldpc/curve.h>

enum { CLI_COMMAND_SIZE = 2048 };

/*
 * Writes the command as a shell would take it, less the options that cannot change the result. Call it before
 * cli_start, which reorders argv.
 */
void cli_record_command(char command[CLI_COMMAND_SIZE], const char *program, int argc, char **argv);

/* Starts a curve of the selected member: one planned point, one shard, and no settings yet. */
void cli_describe_code(ldpc_curve *curve, const ldpc_code *code, const ldpc_encoder *encoder);

/* Turns that into a curve of the members that send these many bits, all of which the family has. */
void cli_describe_members(ldpc_curve *curve, const ldpc_code *code, const uint32_t *lengths, uint32_t count);

/* Adds the settings of the channel and of the decoder. */
void cli_describe_decoder(ldpc_curve *curve, ldpc_channel_kind channel, const ldpc_decoder_settings *decoder);

/* Adds the settings of the link, and makes k its payload. */
void cli_describe_link(ldpc_curve *curve, const ldpc_link *link);

/* Adds key=value. A key that the first release lacks is added only away from its default, so that stored
 * checkpoints and shards still match. */
void cli_add_setting(ldpc_curve *curve, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
