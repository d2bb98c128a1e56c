/* --target-fer: one row, whose ebn0_db is the result and whose counts are those of the frames close to it. */
#include "sim/job.h"

#include <ldpc/target.h>

#include <math.h>

/* Enough that rounding is small beside the interval. */
static int decimals_for(const ldpc_target *target)
{
    return (int)fmin(fmax(ceil(log10(20 / (target->interval.high - target->interval.low))), 3), 6);
}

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
    const int decimals = target.found ? decimals_for(&target) : 4;
    const double scale = pow(10, decimals);
    const double ebn0_db = round((target.found ? target.ebn0_db : target.measured_ebn0_db) * scale) / scale;
    const ldpc_curve_point point = {ebn0_db, ldpc_esn0_from_ebn0(ebn0_db, (double)curve.k / curve.sent), NAN,
                                    target.counts, target.found};
    cli_clear_status(&job->cli);
    ldpc_curve_write_preamble(stdout, &curve, job->command);
    ldpc_curve_write_column_names(stdout);
    puts("\ttarget_fer\tmeasured_ebn0_db\tebn0_db_low\tebn0_db_high");
    ldpc_curve_write_cells(stdout, &curve, &point);
    printf("\t%g\t%.*f\t", job->target_fer, decimals, target.measured_ebn0_db);
    if (target.found) {
        printf("%.*f\t%.*f\n", decimals, target.interval.low, decimals, target.interval.high);
    } else {
        puts("NA\tNA");
    }
    return true;
}
