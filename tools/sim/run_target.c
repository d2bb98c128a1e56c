/*
 * --target-fer: a row for each member, whose ebn0_db is the result and whose counts are those of the frames
 * close to it. A search cannot be split or resumed, so shards and checkpoints deal in whole members.
 */
#include "sim/progress.h"
#include "sim/record.h"

#include <ldpc/target.h>

#include <math.h>

typedef struct {
    sim_job *job;
    sim_record record;
    sim_pace pace;
} target_run;

static bool watch(void *user, const ldpc_counts *counts)
{
    target_run *r = user;
    sim_job *job = r->job;
    sim_warn_of_hours(job, &r->pace, counts,
                      fmin((double)job->max_frames, (double)job->frame_errors / job->target_fer));
    return sim_show_counts(job, counts);
}

/* To three decimals, or to as many as keep the rounding small beside the interval. */
static double rounded(double ebn0_db, const ldpc_target *target)
{
    const double needed =
        target->found ? ceil(log10(20 / (target->interval.high - target->interval.low))) : 0;
    const double scale = pow(10, fmin(fmax(needed, 3), 6));
    return round(ebn0_db * scale) / scale + 0.0;
}

static bool search(target_run *r, ldpc_curve_point *point)
{
    sim_job *job = r->job;
    ldpc_context *ctx = &job->cli.ctx;
    const ldpc_run run = {
        .channel = {.kind = job->channel, .seed = job->cli.seed, .coherence = job->coherence},
        .max_frames = job->max_frames,
        .frame_errors = job->frame_errors,
        .watch = watch,
        .user = r,
    };
    ldpc_target target;
    if (!ldpc_code_select(ctx, &job->code, point->sent) ||
        !ldpc_link_find_target(ctx, &job->link, &job->decoder, &run, job->target_fer, &target)) {
        if (job->member_count > 1 && ctx->status == LDPC_ERROR_DATA) {
            ldpc_note(ctx, "the search failed for the member of %u bits", point->sent);
        }
        return false;
    }
    point->ebn0_db = rounded(target.found ? target.ebn0_db : target.measured_ebn0_db, &target);
    point->esn0_db = ldpc_link_esn0(&job->link, point->ebn0_db);
    point->complete = target.found;
    point->target_fer = job->target_fer;
    point->measured_ebn0_db = rounded(target.measured_ebn0_db, &target);
    point->counts = target.counts;
    if (target.found) {
        point->ebn0_interval =
            (ldpc_interval){rounded(target.interval.low, &target), rounded(target.interval.high, &target)};
    }
    return true;
}

bool sim_run_target(sim_job *job)
{
    job->max_frames = job->max_frames > 0 ? job->max_frames : UINT64_MAX;
    target_run r = {.job = job};
    bool ok = sim_record_open(&r.record, job);
    for (uint32_t i = job->shard.index - 1; ok && i < job->member_count && !cli_interrupted();
         i += job->shard.count) {
        ldpc_curve_point *point = ldpc_curve_reach(&job->cli.ctx, &r.record.curve, job->members[i], 0);
        ok = point != NULL && (point->complete || search(&r, point)) && sim_record_row(&r.record, point);
    }
    /* A shard may have no member. */
    ok = ok && sim_record_header(&r.record);
    return sim_record_close(&r.record, ok);
}
