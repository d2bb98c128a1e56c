/* --harq: throughput against Es/N0. */
#include "sim/progress.h"

#include <ldpc/capacity.h>
#include <ldpc/harq.h>

#include <inttypes.h>

enum { DEFAULT_FRAMES = 2000 };

/* It leaves the longest member selected, which is the one that the # lines describe. */
static bool read_lengths(sim_job *job, uint32_t *lengths)
{
    for (uint32_t i = 0; i < job->harq_lengths.count; i++) {
        lengths[i] = (uint32_t)job->harq_lengths.values[i];
        if (!ldpc_code_select(&job->cli.ctx, &job->code, lengths[i])) {
            return false;
        }
    }
    return true;
}

static bool watch(void *job, const ldpc_counts *counts)
{
    return sim_show_counts(job, counts);
}

static void print_header(const sim_job *job)
{
    ldpc_curve curve;
    sim_describe(job, &curve);
    cli_describe_members(&curve, &job->code, &(uint32_t){ldpc_code_sent(&job->code)}, 1);
    ldpc_curve_write_preamble(stdout, &curve, job->command);
    printf("esn0_db\tthroughput\tthroughput_low\tthroughput_high\tcapacity\ttransmissions\tframes\t"
           "frame_errors\tundetected\tfer\tfer_low\tfer_high\tstatus%s\n",
           curve.has_later_stage ? "\tml_errors\tml_fer\tmost_work\ttotal_work\twork" : "");
}

static void print_row(const sim_job *job, double esn0_db, const ldpc_harq_result *result)
{
    const ldpc_counts *c = &result->counts;
    const ldpc_interval interval = ldpc_binomial_interval(c->frame_errors, c->frames);
    printf("%g\t%g\t%g\t%g\t%g\t%g\t", esn0_db, result->throughput, result->throughput_interval.low,
           result->throughput_interval.high, ldpc_modulation_capacity(job->link.modulation, esn0_db),
           result->transmissions);
    printf("%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\t%g\t%g\t%g\t%s", c->frames, c->frame_errors, c->undetected,
           (double)c->frame_errors / (double)c->frames, interval.low, interval.high,
           c->frames == job->max_frames ? "complete" : "partial");
    if (ldpc_decoder_has_later_stage(&job->decoder)) {
        printf("\t%" PRIu64 "\t%g\t%" PRIu64 "\t%" PRIu64 "\t%g", c->ml_errors,
               (double)c->ml_errors / (double)c->frames, c->most_work, c->work,
               (double)c->work / (double)c->frames);
    }
    putchar('\n');
}

bool sim_run_harq(sim_job *job)
{
    uint32_t lengths[LDPC_MAX_SEQUENCE];
    job->max_frames = job->max_frames > 0 ? job->max_frames : DEFAULT_FRAMES;
    job->frame_errors = 0;
    bool ok = read_lengths(job, lengths);
    for (uint32_t i = 0; ok && i < job->points.count && !cli_interrupted(); i++) {
        const double esn0_db = job->points.values[i];
        const ldpc_run run = {.channel = ldpc_channel_at(LDPC_AWGN, esn0_db, job->cli.seed),
                              .max_frames = job->max_frames,
                              .watch = watch,
                              .user = job};
        ldpc_harq_result result;
        if (!ldpc_link_simulate_harq(&job->cli.ctx, &job->link, &job->decoder, &run, lengths,
                                     job->harq_lengths.count, &result)) {
            return false;
        }
        cli_clear_status(&job->cli);
        if (i == 0) {
            print_header(job);
        }
        print_row(job, esn0_db, &result);
        ok = cli_flush(&job->cli);
    }
    return ok;
}
