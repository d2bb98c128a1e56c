#include "common/input.h"

#include "base/memory.h"
#include "base/report.h"

#include <ldpc/plot.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Splits LABEL=FILE in place, at the first = that a file follows. A bare file is labelled with its name. */
static const char *split_operand(char *operand, const char **path)
{
    *path = operand;
    char *equals = access(operand, F_OK) == 0 ? NULL : strchr(operand, '=');
    while (equals != NULL && access(equals + 1, F_OK) != 0 && strchr(equals + 1, '=') != NULL) {
        equals = strchr(equals + 1, '=');
    }
    if (equals != NULL) {
        *equals = '\0';
        *path = equals + 1;
        return operand;
    }
    const char *slash = strrchr(operand, '/');
    return slash != NULL ? slash + 1 : operand;
}

/* LOW:HIGH, where either may be left out. */
static bool parse_range(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_plot_range *range = option->target;
    char *colon = NULL;
    char *end = NULL;
    range->low = strtod(text, &colon);
    range->has_low = colon != text;
    if (*colon == ':') {
        range->high = strtod(colon + 1, &end);
        range->has_high = end != colon + 1;
    }
    return (end != NULL && *end == '\0' && isfinite(range->low) && isfinite(range->high)) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not LOW:HIGH, LOW: or :HIGH", text);
}

/* A length with its unit, into points. */
static bool parse_length(ldpc_context *ctx, const cli_option *option, const char *text)
{
    static const struct {
        const char *name;
        double points;
    } units[] = {{"in", 72}, {"mm", 72 / 25.4}, {"cm", 72 / 2.54}, {"pt", 1}, {"px", 0.75}};
    char *unit = NULL;
    const double value = strtod(text, &unit);
    for (size_t i = 0; i < LDPC_COUNT(units); i++) {
        if (value > 0 && strcmp(unit, units[i].name) == 0) {
            *(double *)option->target = value * units[i].points;
            return true;
        }
    }
    return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a length with a unit, such as 3.5in or 88mm",
                     text);
}

static bool parse_font_size(ldpc_context *ctx, const cli_option *option, const char *text)
{
    char *unit = NULL;
    double *size = option->target;
    *size = strtod(text, &unit);
    return (*size > 0 && (*unit == '\0' || strcmp(unit, "pt") == 0)) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not a size in points, such as 8", text);
}

static bool read_table(cli_session *cli, const char *path, ldpc_table **table)
{
    cli_file file;
    *table = cli_open(cli, path, "a result table", &file)
                 ? ldpc_table_create(&cli->ctx, file.stream, file.name)
                 : NULL;
    cli_close(&file);
    return *table != NULL;
}

static bool plot_operands(cli_session *cli, ldpc_plot_settings settings)
{
    const size_t count = cli->operand_count > 0 ? cli->operand_count : 1;
    ldpc_arena arena = {.ctx = &cli->ctx};
    ldpc_plot_source *sources = LDPC_NEW(&arena, ldpc_plot_source, count);
    ldpc_table **tables = LDPC_NEW(&arena, ldpc_table *, count);
    bool ok = !arena.failed;
    for (size_t i = 0; ok && i < count; i++) {
        const char *path = "-";
        const char *label = cli->operand_count > 0 ? split_operand(cli->operands[i], &path) : path;
        ok = read_table(cli, path, &tables[i]);
        if (strcmp(label, "-") == 0) {
            label = count > 1 || settings.reference != NULL ? "standard input" : NULL;
        }
        if (settings.reference != NULL && strcmp(settings.reference, path) == 0) {
            settings.reference = label;
        }
        sources[i] = (ldpc_plot_source){label, tables[i]};
    }
    ok = ok && ldpc_plot_write(&cli->ctx, stdout, sources, count, &settings);
    for (size_t i = 0; !arena.failed && i < count; i++) {
        ldpc_table_destroy(tables[i]);
    }
    ldpc_arena_free(&arena);
    return ok;
}

int main(int argc, char **argv)
{
    cli_session cli;
    ldpc_plot_settings s = {0};
    const cli_option options[] = {
        {"--width", "LENGTH", parse_length, &s.width, "width of the figure, such as 3.5in or 88mm"},
        {"--height", "LENGTH", parse_length, &s.height, "its height (default: to suit the width)"},
        {"--font-size", "POINTS", parse_font_size, &s.font_size,
         "size of the text (default: 8 with --width, else 12)"},
        {"--bare", NULL, cli_flag, &s.bare, "no title and no caption, as for a paper"},
        CLI_CHOICE("--to", &ldpc_plot_formats, &s.format, "format of the figure (default svg)"),
        {"--limit", NULL, cli_flag, &s.limit, "add what the best code could do"},
        {"--uncoded", NULL, cli_flag, &s.uncoded, "add the error rate without a code"},
        CLI_CHOICE("--legend", &ldpc_legend_places, &s.legend,
                   "place of the legend (default: where it covers no data)"),
        {"--exact-labels", NULL, cli_flag, &s.exact_labels, "leave the labels exactly as given"},
        {"--x", "COLUMN", cli_text, &s.x.column, "horizontal axis (default: what suits the table)"},
        {"--y", "COLUMNS", cli_text, &s.y.column, "vertical axis, such as fer, ber or fer,ber"},
        {"--x-range", "LOW:HIGH", parse_range, &s.x.range,
         "ends of the horizontal axis; either may be left out"},
        {"--y-range", "LOW:HIGH", parse_range, &s.y.range, "ends of the vertical axis"},
        CLI_CHOICE("--x-scale", &ldpc_scales, &s.x.scale,
                   "scale of the horizontal axis (default: log for fer and ber)"),
        CLI_CHOICE("--y-scale", &ldpc_scales, &s.y.scale, "scale of the vertical axis"),
        {"--x-label", "TEXT", cli_text, &s.x.label, "title of the horizontal axis"},
        {"--y-label", "TEXT", cli_text, &s.y.label, "title of the vertical axis"},
        {"--by", "COLUMNS", cli_text, &s.by, "a curve for each value of these columns"},
        {"--reference", "LABEL", cli_text, &s.reference, "draw each curve's difference from this one"},
        {"--gain", NULL, cli_flag, &s.gain, "with --reference: draw the reference less each curve"},
        {"--methods", "NAMES", cli_text, &s.methods, "fix the order of colours and markers, such as cc,ace"},
        {"--title", "TEXT", cli_text, &s.title, "a title above the plot"},
        {"--note", "TEXT", cli_text, &s.note, "a text at the end of the caption"},
        {0},
    };
    const cli_program program = {"ldpc-plot",
                                 "[[LABEL=]FILE...]",
                                 "Draws result tables as SVG or for LaTeX, a curve for each member in each.",
                                 "ldpc-plot --limit --width 3.5in --bare old=a.tsv new=b.tsv > figure.svg",
                                 options,
                                 SIZE_MAX};
    cli_start(&cli, &program, argc, argv);
    return cli_finish(&cli, plot_operands(&cli, s));
}
