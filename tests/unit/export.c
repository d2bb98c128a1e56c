#include <ldpc/export.h>

#include "support/allocation.h"
#include "support/check.h"
#include "support/matrices.h"

typedef struct {
    ldpc_link link;
    ldpc_export_settings settings;
    FILE *stream;
} request;

static bool export_once(ldpc_context *ctx, const void *input)
{
    const request *r = input;
    const ldpc_decoder_settings decoder = {.algorithm = LDPC_OFFSET_MIN_SUM,
                                           .schedule = LDPC_LAYERED,
                                           .precision = LDPC_FIXED,
                                           .iterations = 2,
                                           .widths = {5, 5, 7}};
    rewind(r->stream);
    return ldpc_export(ctx, r->stream, &r->link, &decoder, &r->settings);
}

TEST(every_format_survives_allocation_failures)
{
    /* No row gives a parity bit by itself, so the encoder needs a part of the generator. */
    ldpc_code code = {.matrix = matrix_from_rows(ctx, "1101110 1010011 0111111")};
    ldpc_encoder *encoder = ldpc_encoder_create(ctx, code.matrix);
    request r = {{.code = &code, .encoder = encoder}, {.name = "small", .frames = 1}, tmpfile()};
    CHECK(encoder != NULL && r.stream != NULL);
    for (int format = LDPC_TO_C; format <= LDPC_TO_VECTORS; format++) {
        r.settings.format = (ldpc_export_format)format;
        check_allocation_failures(export_once, &r);
        CHECK(ftell(r.stream) > 0);
    }
    fclose(r.stream);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
}
