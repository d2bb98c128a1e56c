#include "common/harq_options.h"

#include "base/report.h"
#include "common/members.h"

#include <math.h>

bool cli_harq_lengths(ldpc_context *ctx, const cli_option *option, const char *text)
{
    cli_harq *harq = option->target;
    ldpc_sequence lengths = {0};
    if (!cli_lengths(ctx, &(cli_option){.name = option->name, .target = &lengths}, text)) {
        return false;
    }
    for (uint32_t i = 0; i < lengths.count; i++) {
        harq->lengths[i] = (uint32_t)lengths.values[i];
    }
    harq->protocol.lengths = harq->lengths;
    harq->protocol.rounds = lengths.count;
    return true;
}

bool cli_coherence(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return ldpc_coherence_parse(ctx, text, option->target);
}

void cli_check_harq_options(cli_session *cli)
{
    if (cli_given(cli, "--combining") && !cli_given(cli, "--harq")) {
        cli_usage_error(cli, "--combining needs --harq");
    }
    cli_exclusive(cli, "--harq", "--rate");
    cli_exclusive(cli, "--harq", "--length");
}

void cli_check_coherence(cli_session *cli, ldpc_channel_kind kind)
{
    if (cli_given(cli, "--coherence") && kind != LDPC_RAYLEIGH) {
        cli_usage_error(cli, "--coherence needs --channel rayleigh");
    }
}
