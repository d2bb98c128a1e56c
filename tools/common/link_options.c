#include "common/link_options.h"

#include "base/report.h"

#include <strings.h>

bool cli_crc(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_crc *crc = option->target;
    if (!ldpc_crc_parse(ctx, text, crc)) {
        return false;
    }
    /* Catalogues often leave the leading term out, which here gives another, shorter CRC. */
    if (strncasecmp(text, "0x", 2) == 0) {
        ldpc_note(ctx, "%.40s includes its leading term, so this CRC has %u bits", text, crc->bits);
    }
    return true;
}
