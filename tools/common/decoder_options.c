#include "common/decoder_options.h"

bool cli_osd_order(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_decoder_settings *settings = option->target;
    settings->osd = true;
    return cli_u32(ctx, &(cli_option){.name = option->name, .target = &settings->osd_order}, text);
}

void cli_check_decoder_options(cli_session *cli, const ldpc_decoder_settings *settings)
{
    if (cli_given(cli, "--factor") && (settings->factor == 0 || ldpc_decoder_factor(settings) == 0)) {
        cli_usage_error(cli, "--factor is above 0, and needs --decoder nms or oms");
    }
    if (settings->layer_order != LDPC_LAYERS_GIVEN && settings->schedule != LDPC_LAYERED) {
        cli_usage_error(cli, "--layer-order needs --schedule layered");
    }
    if (cli_given(cli, "--false-accept") &&
        (settings->false_accept == 0 || !ldpc_decoder_has_later_stage(settings))) {
        cli_usage_error(cli, "--false-accept is above 0, and needs --search or --osd");
    }
    if (!ldpc_decoder_check_settings(&cli->ctx, settings)) {
        cli_usage_error(cli, "%s", cli->ctx.message);
    }
}
