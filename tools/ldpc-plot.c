#include "common/input.h"
#include "results/plot/plot.h"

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

static bool add_file(cli_session *cli, ldpc_plot *plot, const char *path, const char *label)
{
    cli_file file;
    ldpc_table table = {0};
    const bool ok = cli_open(cli, path, "a result table", &file) &&
                    ldpc_table_read(&cli->ctx, file.stream, file.name, &table) &&
                    ldpc_plot_add_table(plot, &table, strcmp(label, "-") == 0 ? "simulated" : label);
    ldpc_table_clear(&table);
    cli_close(&file);
    return ok;
}

int main(int argc, char **argv)
{
    cli_session cli;
    ldpc_plot plot = {.arena = {.ctx = &cli.ctx}};
    const cli_option options[] = {
        {"--x", "COLUMN", cli_text, &plot.x_column, "horizontal axis (default: what suits the table)"},
        {"--y", "COLUMN", cli_text, &plot.y_column, "vertical axis, such as fer or ber"},
        {"--limit", NULL, cli_flag, &plot.with_limit, "add the finite-length limit"},
        {"--title", "TEXT", cli_text, &plot.title, "a title above the plot"},
        {"--note", "TEXT", cli_text, &plot.note, "a line below the legend"},
        {0},
    };
    const cli_program program = {"ldpc-plot",
                                 "[[LABEL=]FILE...]",
                                 "Draws result tables as SVG, a curve for each.",
                                 "ldpc-plot --y ber cc=cc.tsv ace=ace.tsv > figure.svg",
                                 options,
                                 SIZE_MAX};
    cli_start(&cli, &program, argc, argv);
    bool ok = cli.operand_count > 0 || add_file(&cli, &plot, "-", "-");
    for (size_t i = 0; ok && i < cli.operand_count; i++) {
        const char *path = NULL;
        const char *label = split_operand(cli.operands[i], &path);
        ok = add_file(&cli, &plot, path, label);
    }
    ok = ok && ldpc_plot_write_svg(&plot, stdout);
    ldpc_arena_free(&plot.arena);
    return cli_finish(&cli, ok);
}
