#include "base/report.h"
#include "common/decoder_options.h"
#include "nr/job.h"

#include <stdlib.h>
#include <string.h>

/* Two rates of the standard's tables have a half in them, such as 682.5/1024. */
static bool parse_target_rate(ldpc_context *ctx, const cli_option *option, const char *text)
{
    const char *half = strstr(text, ".5/");
    if (half == NULL || strlen(text) > 16) {
        return cli_rate(ctx, option, text);
    }
    char tenfold[24];
    snprintf(tenfold, sizeof tenfold, "%.*s5%s0", (int)(half - text), text, half + 2);
    return cli_rate(&(ldpc_context){0}, option, tenfold) || cli_rate(ctx, option, text);
}

static bool parse_versions(ldpc_context *ctx, const cli_option *option, const char *text)
{
    nr_job *job = option->target;
    job->rounds = 0;
    for (const char *at = text; job->rounds < NR_MAX_ROUNDS && *at >= '0' && *at < '0' + LDPC_NR_VERSIONS;
         at += 2) {
        job->versions[job->rounds++] = (uint32_t)(*at - '0');
        if (at[1] == '\0') {
            return true;
        }
        if (at[1] != ',') {
            break;
        }
    }
    return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                     "'%.40s' is not a version from 0 to 3, or a list of up to %d such as 0,2,3,1", text,
                     NR_MAX_ROUNDS);
}

static bool print_info(nr_job *job)
{
    ldpc_nr_segmentation sizes;
    ldpc_nr_rate_matching matching;
    if (!nr_check_sizes(job, &sizes, &matching)) {
        return false;
    }
    printf("payload\t%u\ncrc\t%s\nbase_graph\t%u\ncode_blocks\t%u\nblock_bits\t%u\nlift\t%u\nfillers\t%"
           "u\nbuffer\t%u\n",
           job->transport.payload, sizes.crc_bits == 16 ? "16" : "24a", sizes.base_graph, sizes.blocks,
           sizes.block_bits, sizes.lift, sizes.fillers, sizes.buffer);
    printf("block_lengths\t%ux%u", matching.shorter_blocks, matching.shorter_length);
    if (matching.shorter_blocks < sizes.blocks) {
        printf(",%ux%u", sizes.blocks - matching.shorter_blocks, matching.longer_length);
    }
    for (size_t round = 0; round < job->rounds; round++) {
        ldpc_nr_match_rate(&job->cli.ctx, &sizes, nr_transmission(job, round), &matching);
        printf("%s%u", round == 0 ? "\nk0\t" : ",", matching.start);
    }
    printf("\nrate\t%.6g\n", (double)job->transport.payload / job->transmission.length);
    return true;
}

typedef bool command(nr_job *job);

static command *find_command(cli_session *cli)
{
    const char *name = cli->operand_count > 0 ? cli->operands[0] : "";
    command *found = strcmp(name, "encode") == 0   ? nr_encode
                     : strcmp(name, "decode") == 0 ? nr_decode
                     : strcmp(name, "info") == 0   ? print_info
                                                   : NULL;
    if (found == NULL) {
        cli_usage_error(cli, "the first argument is encode, decode or info");
    }
    if (found == print_info && cli->operand_count > 1) {
        cli_usage_error(cli, "unexpected argument '%.60s'", cli->operands[1]);
    }
    if (!cli_given(cli, "--rate") || !cli_given(cli, "--length")) {
        cli_usage_error(cli,
                        "give the target rate with --rate, and the bits of a transmission with --length");
    }
    if (found != nr_encode && !cli_given(cli, "--payload")) {
        cli_usage_error(cli, "%s needs --payload, the bits of the transport block", name);
    }
    return found;
}

/* The options from this one on would be ignored by the other commands. */
static void refuse_decoder_options(cli_session *cli, const char *first)
{
    bool of_decoder = false;
    for (const cli_option *option = cli->program->options; option->name != NULL; option++) {
        of_decoder = of_decoder || strcmp(option->name, first) == 0;
        if (of_decoder && cli_given(cli, option->name)) {
            cli_usage_error(cli, "%s is an option of decode", option->name);
        }
    }
}

int main(int argc, char **argv)
{
    nr_job job = {.rounds = 1, .settings = ldpc_decoder_defaults()};
    const cli_option options[] = {
        {"--rate", "R", parse_target_rate, &job.transport.rate,
         "the target rate, such as 490/1024; it chooses the base graph"},
        {"--length", "G", cli_positive, &job.transmission.length, "the bits of one transmission"},
        {"--payload", "A", cli_positive, &job.transport.payload,
         "the bits of a transport block (encode: as on the first line)"},
        CLI_CHOICE("--modulation", &ldpc_modulations, &job.transmission.modulation,
                   "for the interleaver; not 8psk (default bpsk)"),
        {"--layers", "L", cli_positive, &job.transmission.layers, "from 1 (the default) to 4"},
        {"--rv", "V", parse_versions, &job, "the redundancy version (default 0), or a list such as 0,2,3"},
        {"--lbrm", "TBS", cli_u32, &job.transport.lbrm,
         "limit the buffer by this transport block size (default: no limit)"},
        {"--status", NULL, cli_flag, &job.status,
         "add 'ok' or 'failed', the iterations and the transmissions used"},
        {"--strict", NULL, cli_flag, &job.strict, "exit with status 1 if any block failed"},
        CLI_SOFT_INPUT_OPTIONS(&job.soft),
        CLI_DECODER_OPTIONS(&job.settings),
        {0},
    };
    const cli_program program = {
        "ldpc-nr",
        "encode|decode|info [FILE]",
        "Encodes and decodes transport blocks of 5G NR, as in TS 38.212, without scrambling.",
        "ldpc-nr encode --rate 490/1024 --length 24000 --modulation 16qam --rv 0,2 < blocks.txt",
        options,
        2};
    cli_start(&job.cli, &program, argc, argv);
    command *run = find_command(&job.cli);
    if (run != nr_decode) {
        refuse_decoder_options(&job.cli, "--status");
    }
    cli_check_decoder_options(&job.cli, &job.settings);
    job.stream = (cli_frame_stream){.cli = &job.cli,
                                    .arena.ctx = &job.cli.ctx,
                                    .path = job.cli.operand_count > 1 ? job.cli.operands[1] : "-"};
    const bool ok = run(&job);
    cli_frame_stream_close(&job.stream);
    return cli_finish(&job.cli, ok);
}
