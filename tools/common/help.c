#include "common/help.h"

#include "base/memory.h"
#include "common/decoder_options.h"
#include "common/input.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { HELP_INDENT = 26, LONGEST_NAME = 32 };

typedef enum { OWN_OPTIONS, DECODER_OPTIONS, CODE_FILE_OPTIONS } option_group;

const ldpc_choices *cli_choices_of(const cli_option *option)
{
    return option->parse == cli_choice ? ((const cli_choice_target *)option->target)->choices : NULL;
}

const char *cli_describe_value(const cli_option *option, char text[CLI_VALUE_SIZE])
{
    if (cli_choices_of(option) == NULL) {
        return option->value != NULL ? option->value : "";
    }
    ldpc_choice_list(cli_choices_of(option), text, CLI_VALUE_SIZE);
    return text;
}

static void print_choices(const ldpc_choices *choices)
{
    for (size_t i = 0; choices != NULL && i < choices->count; i++) {
        const ldpc_choice *choice = ldpc_choice_at(choices, i);
        if (choice->summary != NULL) {
            printf("%*s  %-10s %s\n", HELP_INDENT, "", choice->name, choice->summary);
        }
    }
}

static void print_option(const cli_option *option)
{
    char value[CLI_VALUE_SIZE];
    int width = printf("  %s %s", option->name, cli_describe_value(option, value));
    if (width >= HELP_INDENT) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_INDENT - width, "", option->help);
    print_choices(cli_choices_of(option));
}

/* The name is not enough: --lift and --iterations are also some programs' own. */
static bool is_among(const cli_option *option, const cli_option *table)
{
    for (; table->name != NULL; table++) {
        if (strcmp(table->name, option->name) == 0 && strcmp(table->help, option->help) == 0) {
            return true;
        }
    }
    return false;
}

static option_group group_of(const cli_option *option)
{
    ldpc_decoder_settings decoder;
    cli_input input;
    if (is_among(option, (const cli_option[]){CLI_DECODER_OPTIONS(&decoder), {0}})) {
        return DECODER_OPTIONS;
    }
    return is_among(option, (const cli_option[]){CLI_INPUT_OPTIONS(&input), {0}}) ? CODE_FILE_OPTIONS
                                                                                  : OWN_OPTIONS;
}

static void print_group(const cli_option *options, option_group group, const char *heading)
{
    for (const cli_option *option = options; option->name != NULL; option++) {
        if (group_of(option) == group) {
            fputs(heading, stdout);
            heading = "";
            print_option(option);
        }
    }
}

void cli_print_help(const cli_program *program, const cli_option *common)
{
    printf("usage: %s [OPTIONS]%s%s\n%s\n\nexample:\n  %s\n", program->name,
           program->max_operands > 0 ? " " : "", program->max_operands > 0 ? program->operands : "",
           program->summary, program->example);
    print_group(program->options, OWN_OPTIONS, "\noptions:\n");
    print_group(program->options, DECODER_OPTIONS, "\nthe decoder (see 'man ldpc-decoders'):\n");
    print_group(program->options, CODE_FILE_OPTIONS, "\nreading the code (see 'man ldpc-formats'):\n");
    print_group(common, OWN_OPTIONS, "\nin every program:\n");
    printf("\nThe full reference is 'man %s'.\n", program->name);
}

/* In lower case, without dashes and underscores, and up to any value. */
static void bare_name(const char *name, char bare[LONGEST_NAME])
{
    size_t length = 0;
    for (; *name != '\0' && *name != '=' && length + 1 < LONGEST_NAME; name++) {
        if (*name != '-' && *name != '_') {
            bare[length++] = (char)tolower((unsigned char)*name);
        }
    }
    bare[length] = '\0';
}

/* Whether one character is wrong, missing or added, or two have changed places. */
static bool is_one_slip_from(const char *typed, const char *name)
{
    for (; *typed != '\0' && *typed == *name; typed++) {
        name++;
    }
    if (*typed == '\0' || *name == '\0') {
        return strlen(typed) + strlen(name) <= 1;
    }
    return strcmp(typed + 1, name + 1) == 0 || strcmp(typed + 1, name) == 0 || strcmp(typed, name + 1) == 0 ||
           (typed[0] == name[1] && typed[1] == name[0] && strcmp(typed + 2, name + 2) == 0);
}

/* 3 for the same letters, 2 for a slip, 1 for an abbreviation, and else 0. */
static int likeness(const char *typed, const char *option_name)
{
    char name[LONGEST_NAME];
    bare_name(option_name, name);
    if (strcmp(typed, name) == 0) {
        return 3;
    }
    if (strlen(typed) < 3) {
        return 0;
    }
    return is_one_slip_from(typed, name) ? 2 : strncmp(typed, name, strlen(typed)) == 0;
}

const char *cli_similar_option(const cli_option *own, const cli_option *common, const char *argument)
{
    char typed[LONGEST_NAME];
    bare_name(argument, typed);
    const cli_option *const tables[] = {own, common};
    const char *best = NULL;
    int most = 0;
    for (size_t i = 0; i < LDPC_COUNT(tables); i++) {
        for (const cli_option *option = tables[i]; option->name != NULL; option++) {
            const int score = likeness(typed, option->name);
            best = score > most ? option->name : best;
            most = score > most ? score : most;
        }
    }
    return best;
}
