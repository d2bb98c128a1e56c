/* The main job: error rates at each point of each member, or the throughput of hybrid ARQ. */
#include "sim/progress.h"
#include "sim/record.h"

#include <ldpc/capacity.h>
#include <ldpc/outage.h>

#include <math.h>

enum { DEFAULT_HARQ_FRAMES = 2000 };

typedef struct {
    sim_job *job;
    sim_record record;
    sim_pace pace;
    ldpc_run run;
    ldpc_curve_point *point;
    bool stopped;
} curve_run;

/* A run always ends: within about a minute on one core, where the frames are easy. */
static uint64_t default_max_frames(const sim_job *job)
{
    return job->harq.protocol.rounds > 0 ? DEFAULT_HARQ_FRAMES
                                         : (uint64_t)fmin(1e7, 1000 * ceil(1e7 / job->code.matrix->columns));
}

/* Until errors have been seen, this is rather too few. */
static double expected_frames(const ldpc_run *run, const ldpc_counts *counts)
{
    const double by_errors =
        (double)run->frame_errors * (double)counts->frames / ((double)counts->frame_errors + 1);
    return fmin((double)run->max_frames, run->frame_errors > 0 ? by_errors : INFINITY);
}

static bool watch(void *user, const ldpc_counts *counts)
{
    curve_run *r = user;
    r->point->counts = *counts;
    if (r->record.curve.rounds == 0) {
        sim_warn_of_hours(r->job, &r->pace, counts, expected_frames(&r->run, counts));
    } else if (r->job->checkpoint != NULL) {
        ldpc_curve_summarise(&r->record.curve, r->point);
    }
    r->stopped = !sim_record_save_if_due(&r->record) || !sim_show_counts(r->job, counts);
    return !r->stopped;
}

/* A point from a checkpoint is placed too, since the file has rounded its value. */
static void place_point(const sim_job *job, double value, ldpc_curve_point *point)
{
    if (job->harq.protocol.rounds > 0) {
        point->esn0_db = value;
        point->capacity = job->channel == LDPC_RAYLEIGH
                              ? ldpc_ergodic_capacity(job->link.modulation, value)
                              : ldpc_modulation_capacity(job->link.modulation, value);
    } else if (cli_given(&job->cli, "--ebn0")) {
        point->ebn0_db = value;
        point->esn0_db = ldpc_link_esn0(&job->link, value);
    } else if (cli_given(&job->cli, "--esn0")) {
        point->ebn0_db = ldpc_link_ebn0(&job->link, value);
        point->esn0_db = value;
    } else {
        point->probability = value;
    }
}

/* The first frame of a shard, counted from 0; the first shards take the remainder. */
static uint64_t shard_start(const sim_job *job, uint64_t shard)
{
    const uint64_t remainder = job->max_frames % job->shard.count;
    return job->max_frames / job->shard.count * shard + (shard < remainder ? shard : remainder);
}

static bool simulate_point(curve_run *r)
{
    sim_job *job = r->job;
    ldpc_curve_point *point = r->point;
    const uint64_t first = shard_start(job, job->shard.index - 1);
    r->run = (ldpc_run){
        .channel = ldpc_channel_at(job->channel, isnan(point->esn0_db) ? point->probability : point->esn0_db,
                                   job->cli.seed),
        .first_frame = first,
        .max_frames = shard_start(job, job->shard.index) - first,
        .frame_errors = job->frame_errors,
        .watch = watch,
        .user = r,
    };
    r->run.channel.coherence = job->coherence;
    sim_restart_pace(&r->pace);
    ldpc_context *ctx = &job->cli.ctx;
    const ldpc_curve *curve = &r->record.curve;
    ldpc_counts counts = point->counts;
    const bool ended = curve->rounds > 0
                           ? ldpc_harq_simulate(ctx, &job->link, &job->harq.protocol, &job->decoder, &r->run,
                                                &counts, ldpc_curve_round_counts(curve, point))
                           : ldpc_link_simulate(ctx, &job->link, &job->decoder, &r->run, &counts);
    point->counts = counts;
    point->complete = ended && !r->stopped;
    ldpc_curve_summarise(curve, point);
    return ended || ctx->status == LDPC_ERROR_CANCELLED;
}

static bool is_low_enough(const sim_job *job, const ldpc_curve *curve, const ldpc_counts *counts)
{
    const double frames = (double)counts->frames;
    if (counts->frame_errors == 0) {
        return ldpc_binomial_interval(0, counts->frames).high <= fmax(job->until_fer, job->until_ber);
    }
    return (double)counts->frame_errors <= job->until_fer * frames ||
           (double)counts->bit_errors <= job->until_ber * frames * curve->k;
}

static bool run_member(curve_run *r, uint32_t sent)
{
    sim_job *job = r->job;
    ldpc_curve *curve = &r->record.curve;
    bool ok = ldpc_code_select(&job->cli.ctx, &job->code, sent);
    for (uint32_t i = 0; ok && i < job->points.count && !cli_interrupted(); i++) {
        r->point = ldpc_curve_reach(&job->cli.ctx, curve, sent, i);
        if (r->point == NULL) {
            return false;
        }
        place_point(job, job->points.values[i], r->point);
        ok = (r->point->complete || simulate_point(r)) && sim_record_row(&r->record, r->point);
        if (is_low_enough(job, curve, &r->point->counts)) {
            break;
        }
    }
    return ok;
}

bool sim_run_curve(sim_job *job)
{
    job->max_frames = job->max_frames > 0 ? job->max_frames : default_max_frames(job);
    cli_cancel_on_interrupt(&job->cli);
    curve_run r = {.job = job};
    bool ok = sim_record_open(&r.record, job) && sim_record_header(&r.record);
    for (uint32_t i = 0; ok && i < job->member_count; i++) {
        ok = run_member(&r, job->members[i]);
    }
    return sim_record_close(&r.record, ok);
}
