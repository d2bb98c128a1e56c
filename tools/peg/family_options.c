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
        if (strcmp(option->name, "--lift") == 0) {
            continue;
        }
        if (!is_family_option(option->name)) {
            cli_exclusive(cli, "-k", option->name);
        } else if (!wanted && cli_given(cli, option->name)) {
            cli_usage_error(cli, "%s belongs to a family: give its size as -k BITS", option->name);
        }
    }
    return wanted;
}

void peg_check_receiver(cli_session *cli, const ldpc_decoder_settings *decoder)
{
    cli_check_decoder_options(cli, decoder);
    if (decoder->iterations == 0 && !ldpc_decoder_has_later_stage(decoder)) {
        cli_usage_error(cli, "--iterations 0 decodes nothing, so there is nothing to design for");
    }
}
