#include "floor/sets.h"

#include "base/report.h"

#include <inttypes.h>
#include <stdio.h>

static bool read_number(const char **text, char end, uint32_t most, uint32_t *number)
{
    const char *start = *text;
    for (*number = 0; **text >= '0' && **text <= '9' && *number <= most; ++*text) {
        *number = 10 * *number + (uint32_t)(**text - '0');
    }
    return *text > start && *number <= most && *(*text)++ == end;
}

bool floor_set_limits(ldpc_context *ctx, const cli_option *option, const char *text)
{
    ldpc_trapping_settings *settings = option->target;
    const char *rest = text;
    return (read_number(&rest, ',', LDPC_MAX_TRAPPING_COLUMNS, &settings->max_columns) &&
            settings->max_columns > 0 &&
            read_number(&rest, '\0', LDPC_MAX_ODD_CHECKS, &settings->max_odd_checks)) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                     "'%.40s' is not A,B, such as 8,4: from 1 to %d columns, and up to %d odd checks", text,
                     LDPC_MAX_TRAPPING_COLUMNS, LDPC_MAX_ODD_CHECKS);
}

static void write_counts(const ldpc_trapping_class *group)
{
    printf("%u\t%u\t%" PRIu64 "\t%" PRIu64 "\tyes\t%" PRIu64 "\n", group->columns, group->odd_checks,
           group->sets, group->absorbing, group->fully_absorbing);
}

static void write_members(const ldpc_trapping_class *group)
{
    for (uint64_t i = 0; i < group->sets && !ferror(stdout); i++) {
        printf("%u\t%u\t%s\t%s", group->columns, group->odd_checks,
               group->absorption[i] != LDPC_NOT_ABSORBING ? "yes" : "no",
               group->absorption[i] == LDPC_FULLY_ABSORBING ? "yes" : "no");
        for (uint32_t j = 0; j < group->columns; j++) {
            printf("%c%u", j == 0 ? '\t' : ',', group->members[i * group->columns + j] + 1);
        }
        putchar('\n');
    }
}

bool floor_write_sets(cli_session *cli, const ldpc_code *code, const ldpc_trapping_settings *settings)
{
    ldpc_context *ctx = &cli->ctx;
    ldpc_trapping_census census;
    const bool ok = ldpc_count_trapping_sets(ctx, code, settings, &census);
    const uint32_t finished = census.finished;
    cli_clear_status(cli);
    if (finished > 0) {
        if (code->pattern.punctured > 0) {
            puts("# graph: the member's decoding graph, with its unsent columns");
        }
        printf("# complete: a <= %u, b <= %u", finished, settings->max_odd_checks);
        printf(ok ? "\n" : "; NOT finished up to a = %u\n", settings->max_columns);
        puts(settings->list ? "a\tb\tabsorbing\tfully_absorbing\tcolumns"
                            : "a\tb\tsets\tabsorbing\texact\tfully_absorbing");
    }
    for (size_t i = 0; i < census.class_count; i++) {
        (settings->list ? write_members : write_counts)(&census.classes[i]);
    }
    ldpc_trapping_census_clear(&census);
    if (ok || !cli_flush(cli)) {
        return ok;
    }
    return ctx->status == LDPC_ERROR_LIMIT && finished > 0 &&
           LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "%s; ask for less with --sets, or raise --effort", ctx->message);
}
