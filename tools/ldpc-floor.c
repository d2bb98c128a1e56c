#include "common/decoder_options.h"
#include "common/input.h"
#include "common/interrupt.h"
#include "common/link_options.h"
#include "common/members.h"
#include "common/provenance.h"
#include "floor/rates.h"
#include "floor/sets.h"

#include <ldpc/sequence.h>

typedef struct {
    cli_session cli;
    char command[CLI_COMMAND_SIZE];
    cli_input input;
    cli_members members;
    ldpc_trapping_settings sets;
    ldpc_sequence points;
    floor_request request;
    double effort;
    bool list;
    ldpc_code code;
    ldpc_encoder *encoder;
} floor_job;

static bool count_sets(void *user, uint32_t index)
{
    (void)index;
    floor_job *job = user;
    job->sets.effort = job->effort;
    job->sets.list = job->list;
    cli_announce_member(&job->members, &job->code);
    cli_cancel_on_interrupt(&job->cli);
    return floor_write_sets(&job->cli, &job->code, &job->sets);
}

static bool estimate(void *user, uint32_t index)
{
    (void)index;
    floor_job *job = user;
    floor_request *request = &job->request;
    request->link.code = &job->code;
    request->link.encoder = job->encoder;
    request->settings.ebn0_db = job->points.values;
    request->settings.point_count = job->points.count;
    request->settings.seed = job->cli.seed;
    request->settings.effort = job->effort;
    request->settings.events |= job->list;
    request->each_event = job->list;
    return floor_write_estimate(&job->cli, request, job->command);
}

/* The library refuses all but BPSK, and says why. */
static bool modulation(ldpc_context *ctx, const cli_option *option, const char *text)
{
    const ldpc_choice *choice = ldpc_choice_parse(ctx, &ldpc_modulations, text);
    *(ldpc_modulation *)option->target = choice != NULL ? (ldpc_modulation)choice->value : LDPC_BPSK;
    return choice != NULL;
}

static void check_options(floor_job *job, const cli_option *options)
{
    cli_session *cli = &job->cli;
    if (!cli_given(cli, "--sets") && !cli_given(cli, "--ebn0")) {
        cli_usage_error(cli, "give --ebn0 for error rates, or --sets for trapping sets");
    }
    /* From --ebn0 on, the options are for estimates alone. */
    bool for_estimates = false;
    for (const cli_option *option = options; option->name != NULL; option++) {
        for_estimates |= option->target == &job->points;
        if (for_estimates) {
            cli_exclusive(cli, "--sets", option->name);
        }
    }
    if (job->effort <= 0) {
        cli_usage_error(cli, "--effort must be above 0");
    }
    cli_exclusive(cli, "--rate", "--length");
    cli_check_decoder_options(cli, &job->request.decoder);
}

int main(int argc, char **argv)
{
    static floor_job job = {.effort = 1};
    job.request.decoder = ldpc_decoder_defaults();
    const cli_option options[] = {
        {"--sets", "A,B", floor_set_limits, &job.sets,
         "count the trapping sets of up to A columns and B odd checks"},
        {"--list", NULL, cli_flag, &job.list, "write each set or event, with its columns"},
        {"--effort", "X", cli_real, &job.effort, "do or allow X times the work (default 1)"},
        CLI_MEMBER_LIST_OPTIONS(&job.members),
        CLI_LINK_OPTIONS(&job.request.link),
        CLI_INPUT_OPTIONS(&job.input),
        {"--ebn0", "DB", cli_sequence, &job.points, "estimate the error rates here: 5, or 4,5, or 3:0.5:7"},
        {"--events", NULL, cli_flag, &job.request.settings.events,
         "write what makes up those rates, by class"},
        CLI_DECODER_OPTIONS(&job.request.decoder),
        {"--modulation", "bpsk", modulation, &job.request.link.modulation, "no other is estimated"},
        {0},
    };
    const cli_program program = {"ldpc-floor",
                                 "[FILE]",
                                 "Estimates the error floor of a code, or counts its trapping sets.",
                                 "ldpc-standard ccsds-tc -n 128 | ldpc-floor --ebn0 5:8 --effort 0.1",
                                 options,
                                 1};
    cli_record_command(job.command, program.name, argc, argv);
    cli_start(&job.cli, &program, argc, argv);
    check_options(&job, options);
    const bool sets = cli_given(&job.cli, "--sets");
    job.input.ignores_decoder = sets;
    const bool ok = cli_read_code(&job.cli, &job.input, &job.code, sets ? NULL : &job.encoder) &&
                    cli_for_each_member(&job.cli, &job.members, &job.code, job.encoder,
                                        sets ? count_sets : estimate, &job);
    ldpc_encoder_destroy(job.encoder);
    ldpc_code_clear(&job.code);
    const int status = cli_finish(&job.cli, ok);
    cli_pass_on_interrupt();
    return status;
}
