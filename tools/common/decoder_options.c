#include "common/decoder_options.h"

static void check_factor(cli_session *cli, const ldpc_decoder_settings *settings)
{
    const bool normalised = settings->algorithm == LDPC_NORMALISED_MIN_SUM;
    if (!normalised && settings->algorithm != LDPC_OFFSET_MIN_SUM) {
        cli_usage_error(cli, "--factor needs --decoder nms or oms");
    }
    if (normalised && (settings->factor <= 0 || settings->factor > 1)) {
        cli_usage_error(cli, "--factor of nms must be above 0 and at most 1");
    }
    if (settings->factor <= 0) {
        cli_usage_error(cli, "--factor of oms must be above 0; --decoder ms has no offset");
    }
}

void cli_check_decoder_options(cli_session *cli, const ldpc_decoder_settings *settings)
{
    if (settings->precision == LDPC_INT8 && settings->algorithm == LDPC_SUM_PRODUCT) {
        cli_usage_error(cli, "--precision int8 needs --decoder ms, nms or oms");
    }
    if (cli_given(cli, "--factor")) {
        check_factor(cli, settings);
    }
    if (!ldpc_kernel_available(settings->kernel)) {
        cli_usage_error(cli, "this processor cannot run --kernel %s", ldpc_kernel_name(settings->kernel));
    }
}
