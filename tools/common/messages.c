/* Everything that a program says on standard error, and its exit status. */
#include "common/cli.h"

#include "base/clock.h"
#include "base/report.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void cli_clear_status(cli_session *cli)
{
    if (cli->progress_shown) {
        fputs("\r\033[K", stderr);
        cli->progress_shown = false;
    }
}

static void draw_status(cli_session *cli, double now)
{
    fprintf(stderr, "\r%s (%.0f s)\033[K", cli->status, now - cli->start_time);
    cli->progress_time = now;
    cli->progress_shown = true;
}

void cli_status(cli_session *cli, const char *format, ...)
{
    if (cli->ctx.progress == NULL) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cli->status, sizeof cli->status, format, arguments);
    va_end(arguments);
    const double now = ldpc_seconds();
    if (now - cli->progress_time >= 0.1) {
        draw_status(cli, now);
    }
}

void cli_show_activity(cli_session *cli)
{
    if (cli->ctx.progress != NULL && pthread_equal(pthread_self(), cli->main_thread)) {
        const double now = ldpc_seconds();
        if (now - cli->progress_time >= 1) {
            draw_status(cli, now);
        }
    }
}

static bool never_cancelled(void *session)
{
    cli_show_activity(session);
    return false;
}

/* Messages quote users' files, whose control characters must not reach the terminal. */
static void print_message(void *session, const char *text)
{
    cli_session *cli = session;
    char line[LDPC_MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s", text);
    for (char *at = line; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' || *at == '\177') {
            *at = '?';
        }
    }
    cli_clear_status(cli);
    fprintf(stderr, "%s: %s\n", cli->program->name, line);
}

static void print_progress(void *session, const char *stage, double fraction_done)
{
    cli_session *cli = session;
    cli_status(cli, "%s: %s %.0f%%", cli->program->name, stage, 100 * fraction_done);
}

void cli_attach_messages(cli_session *cli)
{
    cli->ctx.note = print_message;
    cli->ctx.progress = isatty(STDERR_FILENO) ? print_progress : NULL;
    cli->ctx.user = cli;
    cli->progress_time = cli->start_time = ldpc_seconds();
    cli->main_thread = pthread_self();
    snprintf(cli->status, sizeof cli->status, "%s: working", cli->program->name);
    /* Output to the same terminal would run into the line, unless the program wipes it first. */
    if (cli->ctx.progress != NULL && !isatty(STDOUT_FILENO)) {
        cli->ctx.cancelled = never_cancelled;
    }
}

void cli_usage_error(cli_session *cli, const char *format, ...)
{
    char text[LDPC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_message(cli, text);
    fprintf(stderr, "Try '%s --help'.\n", cli->program->name);
    exit(CLI_EXIT_USAGE);
}

bool cli_flush(cli_session *cli)
{
    cli_clear_status(cli);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return LDPC_FAIL(&cli->ctx, LDPC_ERROR_IO, "cannot write to standard output: %s", strerror(errno));
    }
    return true;
}

int cli_finish(cli_session *cli, bool ok)
{
    if (ok && cli_flush(cli)) {
        return EXIT_SUCCESS;
    }
    print_message(cli, cli->ctx.message);
    return cli->ctx.status == LDPC_ERROR_ARGUMENT ? CLI_EXIT_USAGE : CLI_EXIT_FAILURE;
}
