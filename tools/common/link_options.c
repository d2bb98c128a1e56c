#include "common/link_options.h"

#include "base/report.h"

#include <string.h>
#include <strings.h>

bool cli_crc(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_crc *crc = option->target;
    if (!ldpc_crc_parse(ctx, text, crc)) {
        return false;
    }
    /* Catalogues often leave the leading term out, which here gives another, shorter CRC. */
    if (strncasecmp(text, "0x", 2) == 0) {
        ldpc_note(ctx, "%.*s includes its leading term, so this CRC has %u bits", (int)strcspn(text, ","),
                  text, crc->bits);
    }
    return true;
}

void cli_check_channel(cli_session *cli, ldpc_channel_kind kind, ldpc_modulation modulation,
                       const double *values, size_t count)
{
    const bool discrete = !ldpc_channel_takes_snr(kind);
    if (discrete != cli_given(cli, "--probability")) {
        cli_usage_error(cli, "the channels bsc and bec take --probability, and the others an SNR");
    }
    if (discrete && modulation != LDPC_BPSK) {
        cli_usage_error(cli, "the channels bsc and bec carry bits, and take no --modulation");
    }
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        if (discrete ? value < 0 || value > 1 : value < -30 || value > 130) {
            cli_usage_error(cli, "%g is not %s", value,
                            discrete ? "a probability" : "an SNR from -30 to 130 dB");
        }
    }
}
