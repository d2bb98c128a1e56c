/* The main job: error rates at each point, with checkpoints. */
#include "sim/job.h"

#include "base/clock.h"

#include <ldpc/interval.h>

#include <math.h>

typedef struct {
    sim_job *job;
    ldpc_curve curve;
    ldpc_curve_point *point;
    double saved_at;
    bool stopped;
    bool save_failed;
} curve_run;

/* A run always ends: within about a minute on one core, where the frames are easy. */
static uint64_t default_max_frames(const ldpc_code *code)
{
    return (uint64_t)fmin(1e7, 1000 * ceil(1e7 / code->matrix->columns));
}

static bool save(curve_run *r)
{
    r->saved_at = ldpc_seconds();
    return r->job->checkpoint == NULL ||
           ldpc_checkpoint_save(&r->job->cli.ctx, r->job->checkpoint, &r->curve, r->job->command);
}

static bool watch(void *user, const ldpc_counts *counts)
{
    curve_run *r = user;
    if (ldpc_seconds() - r->saved_at >= r->job->checkpoint_seconds) {
        r->point->counts = *counts;
        r->save_failed = !save(r);
    }
    r->stopped = r->save_failed || !sim_watch(r->job, counts);
    return !r->stopped;
}

static void place_points(const sim_job *job, ldpc_curve *curve)
{
    const double rate = (double)curve->k / curve->sent;
    for (uint32_t i = 0; i < job->points.count; i++) {
        const double value = job->points.values[i];
        if (cli_given(&job->cli, "--ebn0")) {
            curve->points[i] =
                (ldpc_curve_point){value, ldpc_esn0_from_ebn0(value, rate), .probability = NAN};
        } else if (cli_given(&job->cli, "--esn0")) {
            curve->points[i] =
                (ldpc_curve_point){ldpc_ebn0_from_esn0(value, rate), value, .probability = NAN};
        } else {
            curve->points[i] = (ldpc_curve_point){NAN, NAN, .probability = value};
        }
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
    const ldpc_run run = {
        .channel = ldpc_channel_at(job->channel, isnan(point->esn0_db) ? point->probability : point->esn0_db,
                                   job->cli.seed),
        .first_frame = first,
        .max_frames = shard_start(job, job->shard.index) - first,
        .frame_errors = job->frame_errors,
        .watch = watch,
        .user = r,
    };
    ldpc_counts counts = point->counts;
    if (!ldpc_simulate(&job->cli.ctx, &job->code, job->encoder, &job->decoder, &run, &counts)) {
        return false;
    }
    point->counts = counts;
    point->complete = !r->stopped;
    return true;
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

static bool run_points(curve_run *r)
{
    sim_job *job = r->job;
    ldpc_curve *curve = &r->curve;
    ldpc_curve_write_preamble(stdout, curve, job->command);
    ldpc_curve_write_column_names(stdout);
    putchar('\n');
    bool ok = cli_flush(&job->cli);
    for (uint32_t i = 0; ok && i < curve->planned_points && !cli_interrupted(); i++) {
        r->point = &curve->points[i];
        curve->point_count = i < curve->point_count ? curve->point_count : i + 1;
        if (!r->point->complete && !simulate_point(r)) {
            return false;
        }
        /* The row goes out even if the checkpoint cannot be written, and the other way round. */
        ok = !r->save_failed && save(r);
        cli_clear_status(&job->cli);
        ldpc_curve_write_cells(stdout, curve, r->point);
        putchar('\n');
        ok = cli_flush(&job->cli) && ok;
        if (is_low_enough(job, curve, &r->point->counts)) {
            break;
        }
    }
    return ok;
}

bool sim_run_curve(sim_job *job)
{
    ldpc_context *ctx = &job->cli.ctx;
    job->max_frames = job->max_frames > 0 ? job->max_frames : default_max_frames(&job->code);
    curve_run r = {.job = job};
    sim_describe(job, &r.curve);
    r.curve.points = ldpc_allocate(ctx, r.curve.planned_points, sizeof *r.curve.points);
    if (r.curve.points == NULL) {
        return false;
    }
    place_points(job, &r.curve);
    /* Saving at once finds a bad path before any time is spent. */
    const bool ok = (job->checkpoint == NULL || ldpc_checkpoint_load(ctx, job->checkpoint, &r.curve)) &&
                    save(&r) && run_points(&r);
    ldpc_curve_clear(&r.curve);
    return ok;
}
