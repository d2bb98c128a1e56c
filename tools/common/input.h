/* Opening files, and reading the code that a program works on. */
#ifndef TOOLS_INPUT_H
#define TOOLS_INPUT_H

#include "common/cli.h"

#include <ldpc/encoder.h>
#include <ldpc/format.h>

/* Start from zero. */
typedef struct {
    ldpc_read_settings read;
    const char *pattern_file;
    ldpc_rate rate;
    uint32_t length;
    uint32_t crc_bits; /* information bits that the rate does not count */
} cli_input;

/* clang-format off */
#define CLI_INPUT_OPTIONS(input) \
    CLI_CHOICE("--from", &ldpc_input_formats, &(input)->read.format, "format of the matrix (default auto)"), \
    {"--lift", "Z", cli_positive, &(input)->read.lift, "lifting size, for --from shifts"}, \
    {"--transpose", NULL, cli_flag, &(input)->read.transpose, "the matrix is written rows first"}, \
    {"--pattern", "FILE", cli_text, &(input)->pattern_file, "take the puncturing pattern from this file"}

/* For programs that work on one member of a family. */
#define CLI_MEMBER_OPTIONS(input) \
    {"--rate", "R", cli_rate, &(input)->rate, "select the member of this rate, such as 0.625 or 5/8"}, \
    {"--length", "BITS", cli_positive, &(input)->length, "select the member that sends this many bits"}
/* clang-format on */

typedef struct {
    FILE *stream;
    const char *name; /* for messages */
} cli_file;

/* NULL or "-" is standard input; on a terminal a note says that `awaited` ("a code") is expected. */
bool cli_open(cli_session *cli, const char *path, const char *awaited, cli_file *file);
void cli_close(cli_file *file);

/*
 * Reads the code that the first operand names, or else standard input, and selects the member. It creates the
 * encoder unless `encoder` is NULL. The caller frees both, also after a failure.
 */
bool cli_read_code(cli_session *cli, const cli_input *input, ldpc_code *code, ldpc_encoder **encoder);

/* Writes to standard output, with notes that name the flags of the programs. */
bool cli_write_code(ldpc_context *ctx, const ldpc_code *code, const ldpc_write_settings *settings);

#endif
