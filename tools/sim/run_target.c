/* --target-fer: one row, whose ebn0_db is the result and whose counts are those of the nearest point. */
#include "sim/job.h"

#include <ldpc/target.h>

#include <math.h>

bool sim_run_target(sim_job *job)
{
    job->max_frames = job->max_frames > 0 ? job->max_frames : UINT64_MAX;
    const ldpc_run run = {
        .channel = {.kind = job->channel, .seed = job->cli.seed},
        .max_frames = job->max_frames,
        .frame_errors = job->frame_errors,
        .watch = sim_watch,
        .user = job,
    };
    ldpc_target target;
    if (!ldpc_find_target(&job->cli.ctx, &job->code, job->encoder, &job->decoder, &run, job->target_fer,
                          &target)) {
        return false;
    }
    ldpc_curve curve;
    sim_describe(job, &curve);
    const double ebn0_db = target.found ? round(target.ebn0_db * 1000) / 1000 : target.measured_ebn0_db;
    const ldpc_curve_point point = {ebn0_db, ldpc_esn0_from_ebn0(ebn0_db, (double)curve.k / curve.sent), NAN,
                                    target.counts, target.found};
    cli_clear_status(&job->cli);
    ldpc_curve_write_preamble(stdout, &curve, job->command);
    ldpc_curve_write_column_names(stdout);
    puts("\ttarget_fer\tmeasured_ebn0_db\tebn0_db_low\tebn0_db_high");
    ldpc_curve_write_cells(stdout, &curve, &point);
    printf("\t%g\t%g\t", job->target_fer, target.measured_ebn0_db);
    if (target.found) {
        printf("%.3f\t%.3f\n", target.interval.low, target.interval.high);
    } else {
        puts("NA\tNA");
    }
    return true;
}
