/* The command line. */
#include "common/cli.h"

#include "base/invariant.h"
#include "common/help.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const cli_option *find_option(const cli_option *options, const char *name, size_t length)
{
    for (const cli_option *option = options; option->name != NULL; option++) {
        if (strlen(option->name) == length && strncmp(option->name, name, length) == 0) {
            return option;
        }
    }
    return NULL;
}

/* Takes "--name value", "--name=value", "-n value" or "-nvalue". Returns whether it used the next argument.
 */
static bool take_option(cli_session *cli, const cli_option *common, const char *argument, const char *next)
{
    const size_t length = argument[1] == '-' ? strcspn(argument, "=") : 2;
    const cli_option *option = find_option(cli->program->options, argument, length);
    const bool is_own = option != NULL;
    if (!is_own && (option = find_option(common, argument, length)) == NULL) {
        const char *meant = cli_similar_option(cli->program->options, common, argument);
        cli_usage_error(cli, "unknown option '%.60s'%s%s%s", argument, meant != NULL ? "; did you mean " : "",
                        meant != NULL ? meant : "", meant != NULL ? "?" : "");
    }
    const bool attached = argument[length] != '\0';
    if (option->value == NULL && attached) {
        cli_usage_error(cli, "%s takes no value", option->name);
    }
    const bool uses_next = option->value != NULL && !attached;
    if (uses_next && next == NULL) {
        char value[CLI_VALUE_SIZE];
        cli_usage_error(cli, "%s needs a value: %s", option->name, cli_describe_value(option, value));
    }
    const char *text = uses_next ? next : argument + length + (argument[length] == '=');
    if (!option->parse(&cli->ctx, option, text)) {
        cli_usage_error(cli, "%s: %s", option->name, cli->ctx.message);
    }
    if (is_own) {
        cli->given[option - cli->program->options] = text;
    }
    return uses_next;
}

static void copy_program(cli_session *cli, const cli_program *program)
{
    for (size_t i = 0; program->options[i].name != NULL; i++) {
        LDPC_INVARIANT(i < CLI_MAX_OPTIONS);
        cli_option *option = &cli->copy.options[i];
        *option = program->options[i];
        if (cli_choices_of(option) != NULL) {
            cli->copy.choices[i] = *(const cli_choice_target *)option->target;
            option->target = &cli->copy.choices[i];
        }
    }
    cli->copy.program = *program;
    cli->copy.program.options = cli->copy.options;
    cli->program = &cli->copy.program;
}

void cli_start(cli_session *cli, const cli_program *program, int argc, char **argv)
{
    *cli = (cli_session){.seed = 1, .operands = argv + 1};
    copy_program(cli, program);
    cli_attach_messages(cli);
    bool help = false;
    bool version = false;
    const cli_option common[] = {
        {"--seed", "S", cli_u64, &cli->seed, "seed of every random choice (default 1)"},
        {"--threads", "T", cli_positive, &cli->ctx.threads, "threads to use (default: all cores)"},
        {"--help", NULL, cli_flag, &help, "show this text"},
        {"--version", NULL, cli_flag, &version, "show the version"},
        {0},
    };
    bool options_ended = false;
    for (int i = 1; i < argc && !help && !version; i++) {
        if (options_ended || argv[i][0] != '-' || argv[i][1] == '\0') {
            cli->operands[cli->operand_count++] = argv[i];
        } else if (strcmp(argv[i], "--") == 0) {
            options_ended = true;
        } else if (take_option(cli, common, strcmp(argv[i], "-h") == 0 ? "--help" : argv[i], argv[i + 1])) {
            i++;
        }
    }
    if (help) {
        cli_print_help(program, common);
    } else if (version) {
        printf("%s %s\n", program->name, LDPC_VERSION);
    }
    if (help || version) {
        exit(cli_finish(cli, true));
    }
    if (cli->operand_count > program->max_operands) {
        cli_usage_error(cli, "unexpected argument '%.60s'", cli->operands[program->max_operands]);
    }
}

const cli_option *cli_find_option(const cli_session *cli, const char *name)
{
    return find_option(cli->program->options, name, strlen(name));
}

bool cli_given(const cli_session *cli, const char *name)
{
    const cli_option *option = cli_find_option(cli, name);
    return option != NULL && cli->given[option - cli->program->options] != NULL;
}

void cli_exclusive(cli_session *cli, const char *first, const char *second)
{
    if (cli_given(cli, first) && cli_given(cli, second)) {
        cli_usage_error(cli, "%s and %s cannot be used together", first, second);
    }
}
