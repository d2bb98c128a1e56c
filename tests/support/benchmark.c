#include "support/benchmark.h"

#include "base/clock.h"

#include <ldpc/format.h>
#include <ldpc/peg.h>

double cpu_seconds(void)
{
    return ldpc_clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
}

ldpc_code regular_code(ldpc_context *ctx, uint32_t columns)
{
    ldpc_peg_settings settings = ldpc_peg_defaults(columns, columns / 2);
    ldpc_degrees_add(&settings.counts, 3, columns);
    const ldpc_code code = {.matrix = ldpc_peg(ctx, &settings)};
    must(ctx, code.matrix != NULL);
    return code;
}

bool read_corpus_code(ldpc_context *ctx, const char *file, ldpc_code *code)
{
    const char *corpus = getenv("LDPC_CORPUS");
    char path[4096];
    snprintf(path, sizeof path, "%s/matrices/%s", corpus != NULL ? corpus : "", file);
    FILE *stream = corpus != NULL ? fopen(path, "rb") : NULL;
    if (stream == NULL) {
        printf("# %s is skipped: LDPC_CORPUS does not lead to it\n", file);
        return false;
    }
    must(ctx, ldpc_read_code(ctx, stream, path, NULL, code));
    fclose(stream);
    return true;
}
