#include "sim/job.h"

static bool simulate(sim_job *job)
{
    if (!sim_read_members(job)) {
        return false;
    }
    cli_catch_interrupts();
    return cli_given(&job->cli, "--target-fer") ? sim_run_target(job) : sim_run_curve(job);
}

int main(int argc, char **argv)
{
    static sim_job job;
    sim_parse_options(&job, argc, argv);
    const bool ok = job.merge ? sim_run_merge(&job) : simulate(&job);
    if (cli_interrupted()) {
        ldpc_note(&job.cli.ctx, "interrupted: the results are partial");
    }
    ldpc_encoder_destroy(job.encoder);
    ldpc_code_clear(&job.code);
    const int status = cli_finish(&job.cli, ok);
    cli_pass_on_interrupt();
    return status;
}
