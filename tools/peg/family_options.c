#include "peg/family_options.h"

#include <string.h>

static bool is_family_option(const char *name)
{
    ldpc_family_settings unused;
    const cli_option options[] = {PEG_FAMILY_OPTIONS(&unused), {0}};
    for (const cli_option *option = options; option->name != NULL; option++) {
        if (strcmp(option->name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool peg_wants_family(cli_session *cli)
{
    const bool wanted = cli_given(cli, "-k");
    for (const cli_option *option = cli->program->options; option->name != NULL; option++) {
        if (!is_family_option(option->name)) {
            cli_exclusive(cli, "-k", option->name);
        } else if (!wanted && cli_given(cli, option->name)) {
            cli_usage_error(cli, "%s belongs to a family: give its size as -k BITS", option->name);
        }
    }
    return wanted;
}
