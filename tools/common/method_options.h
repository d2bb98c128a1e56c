/* Flags that only some of a program's methods read. */
#ifndef TOOLS_METHOD_OPTIONS_H
#define TOOLS_METHOD_OPTIONS_H

#include "common/cli.h"

typedef struct {
    const char *name;
    uint32_t group; /* the bit that stands for its setting */
} cli_method_flag;

/*
 * Exits as bad usage if one of the flags, which end with {0}, was given to a method that does not read it,
 * and names those that do. `groups_of` gives the bits of the settings that a method reads.
 */
void cli_check_method_flags(cli_session *cli, const cli_method_flag *flags, const ldpc_choices *methods,
                            uint32_t (*groups_of)(int method), int chosen);

#endif
