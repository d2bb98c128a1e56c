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
        if (strcmp(option->name, "--lift") == 0 || strcmp(option->name, "-n") == 0) {
            continue;
        }
        if (!is_family_option(option->name)) {
            cli_exclusive(cli, "-k", option->name);
        } else if (!wanted && cli_given(cli, option->name)) {
            cli_usage_error(cli, "%s belongs to a design: give its size as -k BITS", option->name);
        }
    }
    return wanted;
}

void peg_choose_rates(cli_session *cli, uint32_t length, ldpc_family_settings *family)
{
    const char *const single[] = {"--rate", "-n"};
    for (size_t i = 0; i < sizeof single / sizeof *single; i++) {
        cli_exclusive(cli, single[i], "--highest-rate");
        cli_exclusive(cli, single[i], "--lowest-rate");
    }
    cli_exclusive(cli, "--rate", "-n");
    if (length > 0) {
        if (length <= family->k) {
            cli_usage_error(cli, "%u bits leave no parity for K=%u: -n counts all bits that are sent", length,
                            family->k);
        }
        /* A CRC that takes all of K is refused later, by name. */
        const uint32_t payload = family->k > family->crc.bits ? family->k - family->crc.bits : family->k;
        family->lowest_rate = (ldpc_rate){payload, length};
    }
    if (length > 0 || cli_given(cli, "--rate")) {
        family->highest_rate = family->lowest_rate;
    }
}

void peg_check_receiver(cli_session *cli, const ldpc_decoder_settings *decoder)
{
    cli_check_decoder_options(cli, decoder);
    if (decoder->iterations == 0 && !ldpc_decoder_has_later_stage(decoder)) {
        cli_usage_error(cli, "--iterations 0 decodes nothing, so there is nothing to design for");
    }
}
