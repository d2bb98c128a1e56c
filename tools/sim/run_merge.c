/* --merge: the shards of a run, added up. */
#include "sim/job.h"

bool sim_run_merge(sim_job *job)
{
    cli_session *cli = &job->cli;
    ldpc_curve *shards = ldpc_allocate(&cli->ctx, cli->operand_count, sizeof *shards);
    bool ok = shards != NULL;
    size_t read = 0;
    for (; ok && read < cli->operand_count; read++) {
        cli_file file;
        ok = cli_open(cli, cli->operands[read], "a shard", &file) &&
             ldpc_curve_read(&cli->ctx, file.stream, file.name, &shards[read]);
        cli_close(&file);
    }
    ldpc_curve merged = {0};
    ok = ok && ldpc_curve_merge(&cli->ctx, shards, cli->operands, read, &merged);
    if (ok) {
        ldpc_curve_write(stdout, &merged, job->command);
    }
    ldpc_curve_clear(&merged);
    while (read > 0) {
        ldpc_curve_clear(&shards[--read]);
    }
    ldpc_free(shards);
    return ok;
}
