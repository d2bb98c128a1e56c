/* Result tables, as shards and checkpoints and as the input of a plot. */
#include "fuzz/fuzz.h"

#include <ldpc/curve.h>
#include <ldpc/plot.h>

static void merge(ldpc_context *ctx, FILE *input, FILE *output)
{
    char name[] = "input";
    ldpc_curve shard;
    ldpc_curve merged = {0};
    if (!ldpc_curve_read(ctx, input, name, &shard)) {
        require_located(ctx);
    } else if (ldpc_curve_merge(ctx, &shard, (char *const[]){name}, 1, &merged)) {
        ldpc_curve_write(output, &merged, "");
    }
    ldpc_curve_clear(&merged);
    ldpc_curve_clear(&shard);
}

static void plot(ldpc_context *ctx, FILE *input, FILE *output, size_t choice)
{
    const ldpc_plot_settings settings = {
        .x.scale = choice % 5 == 0 ? LDPC_SCALE_LOG : LDPC_SCALE_AUTO,
        .y.column = choice % 4 == 1 ? "fer,ber" : NULL,
        .y.range = {.has_low = choice % 7 == 0, .low = 0.01},
        .reference = choice % 3 == 0 ? "reference" : NULL,
        .limit = choice % 64 == 0,
        .uncoded = choice % 64 == 1,
        .format = choice % 11 == 0 ? LDPC_PLOT_PGFPLOTS : LDPC_PLOT_SVG,
    };
    ldpc_table *table = ldpc_table_create(ctx, input, "input");
    if (table != NULL) {
        const char *label =
            ldpc_table_row_count(table) > 0 ? ldpc_table_row_comment(table, 0, "command") : NULL;
        const ldpc_plot_source sources[] = {{label, table}, {"reference", table}};
        ldpc_plot_write(ctx, output, sources, 1 + choice % 2, &settings);
    }
    ldpc_table_destroy(table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ldpc_context ctx = {.threads = 1};
    char *text = NULL;
    size_t length = 0;
    FILE *input = open_bytes(data, size);
    FILE *output = open_memstream(&text, &length);
    require(output != NULL);
    merge(&ctx, input, output);
    fflush(output);
    const size_t svg_start = length;
    rewind(input);
    plot(&ctx, input, output, size);
    fclose(output);
    const char *svg = text + svg_start;
    require(strstr(svg, "\"nan") == NULL && strstr(svg, "\"-nan") == NULL && strstr(svg, "\"inf") == NULL);
    fclose(input);
    free(text);
    return 0;
}
