#include "common/input.h"

#include <ldpc/format.h>
#include <ldpc/standard.h>

#include <string.h>

static void list_standards(void)
{
    puts("standard\tcodes");
    for (size_t i = 0; i < ldpc_standards.count; i++) {
        const ldpc_choice *standard = ldpc_choice_at(&ldpc_standards, i);
        printf("%s\t%s\n", standard->name, standard->summary);
    }
}

static void list_codes(const ldpc_choice *standard)
{
    puts("standard\tk\tlength\trate\tflags");
    ldpc_standard_settings entry;
    for (size_t index = 0; ldpc_standard_entry((ldpc_standard)standard->value, index, &entry); index++) {
        printf("%s\t%u\t%u\t%u/%u\t", standard->name, entry.k, entry.length, entry.rate.numerator,
               entry.rate.denominator);
        printf("-k %u -n %u", entry.k, entry.length);
        if (entry.variant != NULL) {
            printf(" --variant %s", entry.variant);
        }
        if (entry.base_graph != 0) {
            printf(" --base-graph %u --lift %u", entry.base_graph, entry.lift);
        }
        putchar('\n');
    }
}

/* The standard that the operand names, or NULL if there is no operand. */
static const ldpc_choice *named_standard(cli_session *cli)
{
    if (cli->operand_count == 0) {
        return NULL;
    }
    const ldpc_choice *standard = ldpc_choice_parse(&cli->ctx, &ldpc_standards, cli->operands[0]);
    if (standard == NULL) {
        cli_usage_error(cli, "%s", cli->ctx.message);
    }
    return standard;
}

static void list(cli_session *cli, const ldpc_choice *standard)
{
    for (const cli_option *option = cli->program->options; option->name != NULL; option++) {
        if (strcmp(option->name, "--list") != 0) {
            cli_exclusive(cli, "--list", option->name);
        }
    }
    if (standard != NULL) {
        list_codes(standard);
    } else {
        list_standards();
    }
}

int main(int argc, char **argv)
{
    ldpc_standard_settings settings = {0};
    bool listing = false;
    const cli_option options[] = {
        {"--list", NULL, cli_flag, &listing, "list the standards, or the codes of the one that is named"},
        {"-k", "K", cli_positive, &settings.k, "information bits"},
        {"-n", "N", cli_positive, &settings.length, "bits sent"},
        {"--length", "BITS", cli_positive, &settings.length, "the same as -n"},
        {"--rate", "R", cli_rate, &settings.rate, "such as 1/2"},
        {"--variant", "a|b|50", cli_text, &settings.variant, "wimax: which code of that rate"},
        {"--base-graph", "1|2", cli_positive, &settings.base_graph, "nr (default: by the standard's rule)"},
        {"--lift", "Z", cli_positive, &settings.lift, "nr: lifting size (default: by the standard's rule)"},
        {0},
    };
    char names[LDPC_MESSAGE_SIZE / 2];
    ldpc_choice_list(&ldpc_standards, names, sizeof names);
    const cli_program program = {"ldpc-standard",
                                 names,
                                 "Writes a code of a communication standard.",
                                 "ldpc-standard nr -k 360 --rate 1/2 | ldpc-sim --target-fer 1e-3",
                                 options,
                                 1};
    cli_session cli;
    cli_start(&cli, &program, argc, argv);
    cli_exclusive(&cli, "-n", "--length");
    const ldpc_choice *standard = named_standard(&cli);
    if (listing) {
        list(&cli, standard);
        return cli_finish(&cli, true);
    }
    if (standard == NULL) {
        cli_usage_error(&cli, "name a standard: %s", names);
    }
    settings.standard = (ldpc_standard)standard->value;
    ldpc_code code;
    const bool ok = ldpc_standard_code(&cli.ctx, &settings, &code) && cli_write_code(&cli, &code, NULL);
    ldpc_code_clear(&code);
    return cli_finish(&cli, ok);
}
