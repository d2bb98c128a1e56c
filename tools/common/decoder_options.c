#include "common/decoder_options.h"

#include "base/report.h"

bool cli_osd_order(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_decoder_settings *settings = option->target;
    settings->osd = true;
    return cli_u32(ctx, &(cli_option){.name = option->name, .target = &settings->osd_order}, text);
}

bool cli_widths(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return ldpc_widths_parse(ctx, text, option->target);
}

bool cli_step(ldpc_context *ctx, const cli_option *option, const char *text)
{
    return ldpc_step_parse(ctx, text, option->target);
}

bool cli_decoder_options_agree(cli_session *cli, const ldpc_decoder_settings *settings)
{
    if (cli_given(cli, "--factor") && (settings->factor == 0 || ldpc_decoder_factor(settings) == 0)) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_ARGUMENT,
                         "--factor is above 0, and needs --decoder nms or oms");
    }
    if (settings->layer_order != LDPC_LAYERS_GIVEN && settings->schedule != LDPC_LAYERED) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_ARGUMENT, "--layer-order needs --schedule layered");
    }
    if (cli_given(cli, "--false-accept") &&
        (settings->false_accept == 0 || !ldpc_decoder_has_later_stage(settings))) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_ARGUMENT,
                         "--false-accept is above 0, and needs --search or --osd");
    }
    if (settings->precision != LDPC_FIXED && (cli_given(cli, "--widths") || cli_given(cli, "--step"))) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_ARGUMENT, "--widths and --step need --precision fixed");
    }
    if (settings->precision == LDPC_FIXED && settings->widths.belief == 0) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_ARGUMENT, "--precision fixed needs --widths, such as 5,5,7");
    }
    return ldpc_decoder_check_settings(&cli->ctx, settings);
}

void cli_check_decoder_options(cli_session *cli, const ldpc_decoder_settings *settings)
{
    if (cli_given(cli, "--as-designed")) {
        return;
    }
    if (!cli_decoder_options_agree(cli, settings)) {
        cli_usage_error(cli, "%s", cli->ctx.message);
    }
    if (settings->precision == LDPC_FIXED && settings->step == 0) {
        ldpc_note(&cli->ctx, "using --step %g, the LLR of one count", ldpc_decoder_step(settings));
    }
}
