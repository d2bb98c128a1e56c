/* Opening files, and reading the code that a program works on. */
#ifndef TOOLS_INPUT_H
#define TOOLS_INPUT_H

#include "common/design.h"
#include "common/link_options.h"

#include <ldpc/encoder.h>
#include <ldpc/format.h>

/* Start from zero. */
typedef struct {
    ldpc_read_settings read;
    const char *pattern_file;
    ldpc_rate rate;
    uint32_t length;
    ldpc_crc crc; /* for CLI_RATE_CRC_OPTION */
    bool as_designed;
    bool ignores_decoder; /* the program has the decoder's options, but this run does not use them */
} cli_input;

/* clang-format off */
#define CLI_INPUT_OPTIONS(input) \
    {"--as-designed", NULL, cli_flag, &(input)->as_designed, "take the CRC and decoder that the code's file records"}, \
    CLI_CHOICE("--from", &ldpc_input_formats, &(input)->read.format, "format of the matrix (default auto)"), \
    {"--lift", "Z", cli_positive, &(input)->read.lift, "lifting size, for --from shifts"}, \
    {"--transpose", NULL, cli_flag, &(input)->read.transpose, "the matrix is written rows first"}, \
    {"--pattern", "FILE", cli_text, &(input)->pattern_file, "take the puncturing pattern from this file"}

/* For programs that work on one member of a family. */
#define CLI_MEMBER_OPTIONS(input) \
    {"--rate", "R", cli_rate, &(input)->rate, "select the member of this rate, such as 0.625 or 5/8"}, \
    {"--length", "BITS", cli_positive, &(input)->length, "select the member that sends this many bits"}

/* For those that have no other use for a CRC, so that a rate names the same member in every program. */
#define CLI_RATE_CRC_OPTION(input) \
    {"--crc", "CRC", cli_crc, &(input)->crc, "the information bits end with this CRC, which a rate does not count"}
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
 * encoder unless `encoder` is NULL. The caller frees both, also after a failure. A rate does not count the
 * program's --crc. With --as-designed this sets the options of the CRC and the decoder, so use them only
 * after.
 */
bool cli_read_code(cli_session *cli, const cli_input *input, ldpc_code *code, ldpc_encoder **encoder);

/* The information bits that a rate counts: those less the program's --crc, which must leave some. */
bool cli_payload(cli_session *cli, const ldpc_encoder *encoder, uint32_t *payload);

/* Writes to standard output, with cli->design, and with notes that name the flags of the programs. */
bool cli_write_code(cli_session *cli, const ldpc_code *code, const ldpc_write_settings *settings);

#endif
