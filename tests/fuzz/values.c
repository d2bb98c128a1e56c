/* What is typed on a command line: rates, degree distributions, sequences, CRCs and word lengths. */
#include "fuzz/fuzz.h"

#include <ldpc/code.h>
#include <ldpc/crc.h>
#include <ldpc/degrees.h>
#include <ldpc/fixed_point.h>
#include <ldpc/sequence.h>

static void check_degrees(ldpc_context *ctx, ldpc_degrees *degrees)
{
    enum { NODES = 1000 };
    char text[LDPC_DEGREES_TEXT_SIZE];
    ldpc_degrees_normalise(ctx, "input", degrees);
    ldpc_degrees_format(degrees, text);
    const ldpc_degrees counts = ldpc_degrees_to_counts(degrees, NODES);
    double nodes = 0;
    for (uint32_t i = 0; i < counts.terms; i++) {
        nodes += counts.weight[i];
        require(i == 0 || counts.degree[i - 1] < counts.degree[i]);
    }
    require(nodes == NODES && ldpc_degrees_parse(ctx, text, degrees));
}

/* A record of a design, and a result table, hold a CRC by its name. */
static void check_crc(ldpc_context *ctx, ldpc_crc crc)
{
    char name[LDPC_CRC_NAME_SIZE];
    char again[LDPC_CRC_NAME_SIZE];
    ldpc_crc_name(crc, name);
    require(strchr(name, ' ') == NULL && ldpc_crc_parse(ctx, name, &crc));
    ldpc_crc_name(crc, again);
    require(strcmp(name, again) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static ldpc_sequence sequence;
    ldpc_context ctx = {.threads = 1};
    char *text = strndup((const char *)data, size);
    require(text != NULL);
    ldpc_rate rate;
    ldpc_degrees degrees;
    require(!ldpc_rate_parse(&ctx, text, &rate) || ldpc_rate_length(rate, 500) >= 500);
    require(!ldpc_sequence_parse(&ctx, text, &sequence) ||
            (sequence.count > 0 && sequence.count <= LDPC_MAX_SEQUENCE));
    if (ldpc_degrees_parse(&ctx, text, &degrees)) {
        check_degrees(&ctx, &degrees);
    }
    ldpc_crc crc;
    if (ldpc_crc_parse(&ctx, text, &crc)) {
        check_crc(&ctx, crc);
    }
    ldpc_widths widths;
    double step = 0;
    require(!ldpc_widths_parse(&ctx, text, &widths) || widths.belief > 0);
    require(!ldpc_step_parse(&ctx, text, &step) || step > 0);
    free(text);
    return 0;
}
