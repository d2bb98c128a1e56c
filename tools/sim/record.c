#include "sim/record.h"

#include "base/clock.h"

static bool save(sim_record *record)
{
    sim_job *job = record->job;
    record->saved_at = ldpc_seconds();
    record->save_failed = record->save_failed ||
                          (job->checkpoint != NULL && !ldpc_checkpoint_save(&job->cli.ctx, job->checkpoint,
                                                                            &record->curve, job->command));
    return !record->save_failed;
}

bool sim_record_open(sim_record *record, sim_job *job)
{
    *record = (sim_record){.job = job};
    /* Saving at once finds a bad path before any time is spent. */
    return sim_describe(job, &record->curve) &&
           (job->checkpoint == NULL ||
            ldpc_checkpoint_load(&job->cli.ctx, job->checkpoint, &record->curve)) &&
           save(record);
}

bool sim_record_header(sim_record *record)
{
    cli_clear_status(&record->job->cli);
    if (!record->header_printed) {
        ldpc_curve_write_preamble(stdout, &record->curve, record->job->command);
        ldpc_curve_write_header(stdout, &record->curve);
        record->header_printed = true;
    }
    return cli_flush(&record->job->cli);
}

bool sim_record_save_if_due(sim_record *record)
{
    return ldpc_seconds() - record->saved_at < record->job->checkpoint_seconds || save(record);
}

bool sim_record_row(sim_record *record, const ldpc_curve_point *point)
{
    /* The row goes out even if the checkpoint cannot be written, and the other way round. */
    const bool saved = save(record);
    if (!sim_record_header(record)) {
        return false;
    }
    ldpc_curve_write_row(stdout, &record->curve, point);
    return cli_flush(&record->job->cli) && saved;
}
