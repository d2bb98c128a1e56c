#include "common/cli.h"
#include "common/provenance.h"

#include <ldpc/bounds.h>
#include <ldpc/capacity.h>
#include <ldpc/channel.h>
#include <ldpc/sequence.h>

#include "base/report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Far below any use, and well above where the expansions underflow. */
#define LEAST_TARGET 1e-100

typedef struct {
    ldpc_sequence k;
    ldpc_sequence n;
    ldpc_sequence points;
    bool of_targets;
    bool of_esn0;
    const char *channel;
    const char *modulation;
    uint64_t rows;
    uint64_t untrusted[2];
    uint64_t unreached;
} limit_job;

static void check_lengths(cli_session *cli, const char *flag, const ldpc_sequence *lengths)
{
    if (lengths->count == 0) {
        cli_usage_error(cli, "give the information bits with -k and the bits sent with -n");
    }
    for (uint32_t i = 0; i < lengths->count; i++) {
        const double value = lengths->values[i];
        if (value < 1 || value > 1e9 || value != floor(value)) {
            cli_usage_error(cli, "%s: %.10g is not a whole number from 1 to 1e9", flag, value);
        }
    }
}

static void check_job(cli_session *cli, const limit_job *job)
{
    check_lengths(cli, "-k", &job->k);
    check_lengths(cli, "-n", &job->n);
    if (job->of_targets + job->of_esn0 + cli_given(cli, "--ebn0") != 1) {
        cli_usage_error(cli, "give exactly one of --ebn0, --esn0 and --target-fer");
    }
    if (strcmp(job->channel, "awgn") != 0 || strcmp(job->modulation, "bpsk") != 0) {
        cli_usage_error(cli, "the bounds cover only BPSK over AWGN; against Eb/N0, QPSK has the same ones");
    }
    for (uint32_t i = 0; job->of_targets && i < job->points.count; i++) {
        if (job->points.values[i] < LEAST_TARGET || job->points.values[i] >= 1) {
            cli_usage_error(cli, "--target-fer: %g is not between %g and 1", job->points.values[i],
                            LEAST_TARGET);
        }
    }
    uint32_t impossible = 0;
    for (uint32_t i = 0; i < job->k.count * job->n.count; i++) {
        impossible += job->k.values[i / job->n.count] > job->n.values[i % job->n.count];
    }
    if (impossible == job->k.count * job->n.count) {
        cli_usage_error(cli, "-k is above -n, but a code cannot carry more bits than it sends");
    }
    if (impossible > 0) {
        ldpc_note(&cli->ctx, "pairs of -k and -n that are left out, as k is above n: %u", impossible);
    }
}

static void write_value(const limit_job *job, double value)
{
    if (isnan(value)) {
        fputs("\tNA", stdout);
    } else {
        printf(job->of_targets ? "\t%.3f" : "\t%.4g", value);
    }
}

static void write_row(limit_job *job, uint32_t k, uint32_t n, double point)
{
    const double rate = (double)k / n;
    const double esn0_db = job->of_esn0 ? point : ldpc_esn0_from_ebn0(point, rate);
    printf("%u\t%u\t%.6g\t%.6g", k, n, rate, job->of_esn0 ? ldpc_ebn0_from_esn0(point, rate) : point);
    if (!job->of_targets) {
        printf("\t%.6g", esn0_db);
    }
    ldpc_bound_result results[2];
    for (ldpc_bound bound = LDPC_BOUND_CONVERSE; bound <= LDPC_BOUND_RCU; bound++) {
        results[bound] =
            job->of_targets ? ldpc_bound_ebn0(bound, n, k, point) : ldpc_bound_fer(bound, n, k, esn0_db);
        write_value(job, results[bound].value);
        job->unreached += isnan(results[bound].value) != 0;
        job->untrusted[bound] += !results[bound].trusted && !isnan(results[bound].value);
    }
    write_value(job, job->of_targets ? ldpc_normal_approximation_ebn0(n, k, point)
                                     : ldpc_normal_approximation_fer(n, k, esn0_db));
    printf("\t%s\t%s\n", results[LDPC_BOUND_CONVERSE].trusted ? "yes" : "no",
           results[LDPC_BOUND_RCU].trusted ? "yes" : "no");
    job->rows++;
}

static void note_doubts(const ldpc_context *ctx, const limit_job *job)
{
    static const char *const doubts[][2] = {
        [LDPC_BOUND_CONVERSE] = {"converse", "the code has too few parity bits for so low a FER"},
        [LDPC_BOUND_RCU] = {"rcu",
                            "the code has too few information or parity bits, or the FER is near 2^(k-n)"},
    };
    for (ldpc_bound bound = LDPC_BOUND_CONVERSE; bound <= LDPC_BOUND_RCU; bound++) {
        if (job->untrusted[bound] > 0) {
            ldpc_note(ctx, "in %llu of the %llu rows the expansion for '%s' cannot be trusted: %s",
                      (unsigned long long)job->untrusted[bound], (unsigned long long)job->rows,
                      doubts[bound][0], doubts[bound][1]);
        }
    }
    if (job->unreached > 0) {
        ldpc_note(ctx, "NA marks a FER that a bound has at no Eb/N0: the RCU bound levels off near 2^(k-n), "
                       "and guessing has a FER of 1 - 2^-k");
    }
}

static bool write_table(cli_session *cli, limit_job *job, const char *command)
{
    printf("# command: %s\n# version: %s\n# settings: channel=awgn\n", command, LDPC_VERSION);
    printf("k\tsent\trate\t%s\tconverse\trcu\tnormal\tconverse_trusted\trcu_trusted\n",
           job->of_targets ? "target_fer" : "ebn0_db\tesn0_db");
    const uint32_t pairs = job->k.count * job->n.count;
    for (uint32_t pair = 0; pair < pairs; pair++) {
        const uint32_t k = (uint32_t)job->k.values[pair / job->n.count];
        const uint32_t n = (uint32_t)job->n.values[pair % job->n.count];
        for (uint32_t i = 0; k <= n && i < job->points.count; i++) {
            write_row(job, k, n, job->points.values[i]);
            if (!cli_flush(cli)) {
                return false;
            }
        }
    }
    note_doubts(&cli->ctx, job);
    return true;
}

int main(int argc, char **argv)
{
    limit_job job = {.channel = "awgn", .modulation = "bpsk"};
    cli_session cli;
    const cli_option options[] = {
        {"-k", "LIST", cli_sequence, &job.k, "information bits, such as 64 or 64,128"},
        {"-n", "LIST", cli_sequence, &job.n, "bits sent, such as 128 or 600:100:1000"},
        {"--ebn0", "LIST", cli_sequence, &job.points, "write the FER at these Eb/N0 in dB"},
        {"--esn0", "LIST", cli_sequence, &job.points, "write the FER at these Es/N0 in dB"},
        {"--target-fer", "LIST", cli_sequence, &job.points, "write the Eb/N0 for these FERs"},
        {"--channel", "NAME", cli_text, &job.channel, "awgn; any other is refused"},
        {"--modulation", "NAME", cli_text, &job.modulation, "bpsk; any other is refused"},
        {0},
    };
    const cli_program program = {"ldpc-limit",
                                 "",
                                 "Computes bounds on the best code of a given size, for BPSK over AWGN.",
                                 "ldpc-limit -k 64 -n 128 --ebn0 1:0.5:4",
                                 options,
                                 0};
    char command[CLI_COMMAND_SIZE];
    cli_record_command(command, program.name, argc, argv);
    cli_start(&cli, &program, argc, argv);
    job.of_targets = cli_given(&cli, "--target-fer");
    job.of_esn0 = cli_given(&cli, "--esn0");
    check_job(&cli, &job);
    return cli_finish(&cli, write_table(&cli, &job, command));
}
