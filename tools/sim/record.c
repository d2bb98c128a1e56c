#include "sim/record.h"

#include "base/clock.h"

/*
 * A save writes every row, so one after each row would take quadratic time. Rows wait until they are this
 * part of the table, or this old, which is all that a killed run can lose of its finished points.
 */
enum { ROWS_PER_UNSAVED_ROW = 16 };
#define LONGEST_WAIT_SECONDS 1.0

static bool save(sim_record *record)
{
    sim_job *job = record->job;
    record->saved_at = ldpc_seconds();
    record->unsaved_rows = 0;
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
    const double age = ldpc_seconds() - record->saved_at;
    const bool due =
        age >= record->job->checkpoint_seconds || (record->unsaved_rows > 0 && age >= LONGEST_WAIT_SECONDS);
    return !due || save(record);
}

bool sim_record_row(sim_record *record, const ldpc_curve_point *point)
{
    /* The row goes out even if the checkpoint cannot be written, and the other way round. */
    const bool has_grown = ++record->unsaved_rows * ROWS_PER_UNSAVED_ROW >= record->curve.point_count;
    const bool saved = has_grown ? save(record) : sim_record_save_if_due(record);
    if (!sim_record_header(record)) {
        return false;
    }
    ldpc_curve_write_row(stdout, &record->curve, point);
    return cli_flush(&record->job->cli) && saved;
}

bool sim_record_close(sim_record *record, bool ok)
{
    const bool saved = record->unsaved_rows == 0 || save(record);
    ldpc_curve_clear(&record->curve);
    return ok && saved;
}
