#include "sim/job.h"

static bool check_code(sim_job *job)
{
    if (ldpc_encoder_dimension(job->encoder) == 0) {
        return LDPC_FAIL(&job->cli.ctx, LDPC_ERROR_DATA, "the code has K=0, so there is nothing to simulate");
    }
    return ldpc_code_sent(&job->code) > 0 ||
           LDPC_FAIL(&job->cli.ctx, LDPC_ERROR_DATA, "the pattern leaves no bit to send");
}

static bool simulate(sim_job *job)
{
    if (!cli_read_code(&job->cli, &job->input, &job->code, &job->encoder) || !check_code(job)) {
        return false;
    }
    sim_catch_interrupts();
    if (job->harq_lengths.count > 0) {
        return sim_run_harq(job);
    }
    return cli_given(&job->cli, "--target-fer") ? sim_run_target(job) : sim_run_curve(job);
}

int main(int argc, char **argv)
{
    static sim_job job;
    sim_parse_options(&job, argc, argv);
    const bool ok = job.merge ? sim_run_merge(&job) : simulate(&job);
    if (sim_interrupted()) {
        ldpc_note(&job.cli.ctx, "interrupted: the results are partial");
    }
    ldpc_encoder_destroy(job.encoder);
    ldpc_code_clear(&job.code);
    const int status = cli_finish(&job.cli, ok);
    sim_pass_on_interrupt();
    return status;
}
