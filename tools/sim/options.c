#include "sim/job.h"

#include "common/decoder_options.h"
#include "common/link_options.h"

#include <stdlib.h>
#include <string.h>

static bool parse_shard(ldpc_context *ctx, const cli_option *option, const char *text)
{
    char *end = NULL;
    const long long index = strtoll(text, &end, 10);
    const long long count = *end == '/' ? strtoll(end + 1, &end, 10) : 0;
    if (*end != '\0' || index < 1 || index > count || count > LDPC_MAX_SHARDS) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "'%.40s' is not I/N, with I from 1 to N and N at most %d",
                         text, LDPC_MAX_SHARDS);
    }
    *(sim_shard *)option->target = (sim_shard){(uint32_t)index, (uint32_t)count};
    return true;
}

static void exclude(cli_session *cli, const char *option, const char *const *others)
{
    for (; *others != NULL; others++) {
        cli_exclusive(cli, option, *others);
    }
}

static void check_points(sim_job *job)
{
    cli_session *cli = &job->cli;
    const int ways = cli_given(cli, "--ebn0") + cli_given(cli, "--esn0") + cli_given(cli, "--probability") +
                     cli_given(cli, "--target-fer");
    if (ways != 1) {
        cli_usage_error(cli, "give one of --ebn0, --esn0, --probability and --target-fer");
    }
    cli_check_channel(cli, job->channel, job->link.modulation, job->points.values, job->points.count);
}

static void check_combination(sim_job *job)
{
    cli_session *cli = &job->cli;
    if (job->merge) {
        for (const cli_option *option = cli->program->options; option->name != NULL; option++) {
            if (option->target != &job->merge) {
                cli_exclusive(cli, "--merge", option->name);
            }
        }
        if (cli->operand_count == 0) {
            cli_usage_error(cli, "--merge needs the files of the shards");
        }
        return;
    }
    if (cli->operand_count > 1) {
        cli_usage_error(cli, "unexpected argument '%.60s'", cli->operands[1]);
    }
    if (cli_given(cli, "--harq") && !cli_given(cli, "--esn0")) {
        cli_usage_error(cli, "--harq takes --esn0: its rate varies, so it has no one Eb/N0");
    }
    check_points(job);
    cli_check_harq_options(cli);
    cli_check_coherence(cli, job->channel);
    exclude(cli, "--target-fer", (const char *const[]){"--until-fer", "--until-ber", NULL});
    cli_exclusive(cli, "--rate", "--length");
    if (cli_given(cli, "--target-fer") && cli_member_count(&job->named) < 2 &&
        (cli_given(cli, "--shard") || cli_given(cli, "--checkpoint"))) {
        cli_usage_error(cli, "with --target-fer, --shard and --checkpoint work member by member, so they "
                             "need several rates or lengths");
    }
    exclude(cli, "--shard", (const char *const[]){"--until-fer", "--until-ber", NULL});
    if (cli_given(cli, "--max-frames") && job->max_frames == 0) {
        cli_usage_error(cli, "--max-frames is at least 1");
    }
    cli_check_decoder_options(cli, &job->decoder);
}

void sim_parse_options(sim_job *job, int argc, char **argv)
{
    job->decoder = ldpc_decoder_defaults();
    job->frame_errors = 100;
    job->shard = (sim_shard){1, 1};
    job->checkpoint_seconds = 30;
    const cli_option options[] = {
        {"--ebn0", "DB", cli_sequence, &job->points, "Eb/N0 of each point: 2, or 1,2,3, or 1:0.25:3"},
        {"--esn0", "DB", cli_sequence, &job->points, "Es/N0 of each point"},
        {"--target-fer", "F", cli_real, &job->target_fer, "find the Eb/N0 that gives this FER"},
        CLI_CHOICE("--channel", &ldpc_channels, &job->channel, "the channel (default awgn)"),
        CLI_COHERENCE_OPTION(&job->coherence),
        {"--probability", "P", cli_sequence, &job->points, "of a flip or an erasure, for bsc and bec"},
        CLI_MODULATION_OPTIONS(&job->link.modulation, &job->link.interleaver),
        CLI_HARQ_OPTIONS(&job->harq),
        {"--frame-errors", "E", cli_u64, &job->frame_errors,
         "end a point at this many (default 100; 0: never)"},
        {"--max-frames", "F", cli_u64, &job->max_frames, "or at this many frames (default: up to 1e7)"},
        {"--until-fer", "F", cli_real, &job->until_fer, "end the curve at its first point this low"},
        {"--until-ber", "B", cli_real, &job->until_ber, "the same for the bit error rate"},
        CLI_LINK_OPTIONS(&job->link),
        CLI_DECODER_OPTIONS(&job->decoder),
        {"--checkpoint", "FILE", cli_text, &job->checkpoint, "save the counts here, and resume from them"},
        {"--checkpoint-every", "S", cli_real, &job->checkpoint_seconds,
         "seconds between checkpoints (default 30)"},
        {"--shard", "I/N", parse_shard, &job->shard, "run this share of each point's frames"},
        {"--merge", NULL, cli_flag, &job->merge, "add up the shards in the FILEs"},
        CLI_MEMBER_LIST_OPTIONS(&job->named),
        CLI_INPUT_OPTIONS(&job->input),
        {0},
    };
    /* The session refers to these for as long as it lasts. */
    static cli_option lasting_options[LDPC_COUNT(options)];
    static const cli_program program = {"ldpc-sim",
                                        "[FILE]",
                                        "Measures the error rates of a code by simulation.",
                                        "ldpc-peg -n 1000 -m 500 | ldpc-sim --ebn0 1:0.25:2",
                                        lasting_options,
                                        SIZE_MAX};
    memcpy(lasting_options, options, sizeof options);
    cli_record_command(job->command, "ldpc-sim", argc, argv);
    cli_start(&job->cli, &program, argc, argv);
    check_combination(job);
    /* The throughput needs frames, and not errors. */
    if (cli_given(&job->cli, "--harq") && !cli_given(&job->cli, "--frame-errors")) {
        job->frame_errors = 0;
    }
}
