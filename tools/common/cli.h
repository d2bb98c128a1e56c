/* What every program shares: options, messages, progress and the exit status. */
#ifndef TOOLS_CLI_H
#define TOOLS_CLI_H

#include <ldpc/choice.h>
#include <ldpc/format.h>

#include <pthread.h>

enum { CLI_EXIT_FAILURE = 1, CLI_EXIT_USAGE = 2 };

typedef struct cli_option cli_option;

/* Stores an option's value in option->target, or says in the context what is wrong with it. */
typedef bool cli_parser(ldpc_context *ctx, const cli_option *option, const char *text);

struct cli_option {
    const char *name;  /* with its dashes: "--rate" or "-n" */
    const char *value; /* its name in the help; NULL for a flag */
    cli_parser *parse;
    void *target;
    const char *help;
};

cli_parser cli_flag;     /* bool */
cli_parser cli_text;     /* const char * */
cli_parser cli_u32;      /* uint32_t */
cli_parser cli_positive; /* uint32_t above 0 */
cli_parser cli_u64;      /* uint64_t; like the two above it takes 1e6 too */
cli_parser cli_real;     /* a finite double */
cli_parser cli_rate;     /* ldpc_rate */
cli_parser cli_degrees;  /* ldpc_degrees, with the weights as typed */
cli_parser cli_sequence; /* ldpc_sequence */

typedef struct {
    const ldpc_choices *choices;
    void *enumeration;
} cli_choice_target;

cli_parser cli_choice; /* cli_choice_target */

/* An option that sets an enumeration. Its table gives the names, and their lines in the help. */
#define CLI_CHOICE(name, choices, enumeration, help)                                                         \
    {                                                                                                        \
        name, "NAME", cli_choice, &(cli_choice_target){choices, enumeration}, help                           \
    }

typedef struct {
    const char *name;
    const char *operands; /* for the usage line */
    const char *summary;
    const char *example;
    const cli_option *options; /* ends with {0} */
    size_t max_operands;
} cli_program;

enum { CLI_MAX_OPTIONS = 64 };

typedef struct {
    const cli_program *program;
    ldpc_context ctx; /* prints notes, and progress on a terminal; has --threads */
    uint64_t seed;
    char **operands;
    size_t operand_count;
    const char
        *given[CLI_MAX_OPTIONS]; /* the text of each option: NULL if it is not given, empty for a flag */
    ldpc_design_record design;   /* of the code that was read, or is to be written */
    double progress_time;
    bool progress_shown;
    char status[68]; /* a line that wrapped could not be overwritten */
    double start_time;
    pthread_t main_thread;
    /* `program` points to this copy, since --as-designed sets options long after their table may be gone. */
    struct {
        cli_program program;
        cli_option options[CLI_MAX_OPTIONS + 1];
        cli_choice_target choices[CLI_MAX_OPTIONS];
    } copy;
} cli_session;

/*
 * Parses the command line, with --help, --version, --seed and --threads added, and exits on bad usage. It
 * moves the operands to the front of argv. The session must stay where it is.
 */
void cli_start(cli_session *cli, const cli_program *program, int argc, char **argv);

/* One of the program's own options, or NULL. */
const cli_option *cli_find_option(const cli_session *cli, const char *name);

/* Whether one of the program's own options was on the command line. */
bool cli_given(const cli_session *cli, const char *name);

/* Exits as bad usage if both were. */
void cli_exclusive(cli_session *cli, const char *first, const char *second);

_Noreturn void cli_usage_error(cli_session *cli, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Shows a line that the next one overwrites, on a terminal only and at most ten times a second. */
void cli_status(cli_session *cli, const char *format, ...) __attribute__((format(printf, 2, 3)));

/*
 * Shows that line again with the time so far, if a second has passed. The library's long calls ask
 * `cancelled` often, from any thread, so they show a sign of life through this even between their reports of
 * progress.
 */
void cli_show_activity(cli_session *cli);

/* Wipes that line: call it before writing to standard output. */
void cli_clear_status(cli_session *cli);

/* Flushes standard output; a failure becomes the context's error. */
bool cli_flush(cli_session *cli);

/* Gives main's return value, after flushing, and after printing the context's error unless all went well. */
int cli_finish(cli_session *cli, bool ok);

/* Sets up the context's callbacks. cli_start calls it. */
void cli_attach_messages(cli_session *cli);

#endif
