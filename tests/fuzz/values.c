/* What is typed on a command line: rates, degree distributions and sequences. */
#include "fuzz/fuzz.h"

#include <ldpc/code.h>
#include <ldpc/degrees.h>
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
    free(text);
    return 0;
}
