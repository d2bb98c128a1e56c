/* The text of --help, and the hint for a misspelt option. */
#ifndef TOOLS_HELP_H
#define TOOLS_HELP_H

#include "common/cli.h"

enum { CLI_VALUE_SIZE = 256 };

/* NULL unless the option takes one of several names. */
const ldpc_choices *cli_choices_of(const cli_option *option);

/* What the option takes, such as "FILE" or "a|b|c". */
const char *cli_describe_value(const cli_option *option, char text[CLI_VALUE_SIZE]);

/* The program's own options come first, and then those that it shares with others. */
void cli_print_help(const cli_program *program, const cli_option *common);

/* The name in either table that an unknown argument most likely stands for, or NULL. */
const char *cli_similar_option(const cli_option *own, const cli_option *common, const char *argument);

#endif
