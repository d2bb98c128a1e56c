/* What identifies a job: a checkpoint or a shard fits only where all of this is equal. */
#include "sim/job.h"

#include "base/random.h"

#include <inttypes.h>
#include <string.h>

static uint64_t hash_real(uint64_t hash, double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return ldpc_hash(hash, bits);
}

static uint64_t hash_points(const sim_job *job)
{
    uint64_t hash = cli_given(&job->cli, "--ebn0");
    for (uint32_t i = 0; i < job->points.count; i++) {
        hash = hash_real(hash, job->points.values[i]);
    }
    /* The target of a single member is never resumed or merged, and format 1 gives it the hash 0. */
    return job->points.count == 0 && job->rates.count + job->lengths.count > 1
               ? hash_real(hash, job->target_fer)
               : hash;
}

void sim_describe(const sim_job *job, ldpc_curve *curve)
{
    cli_describe_code(curve, &job->code, job->encoder);
    cli_describe_members(curve, &job->code, job->members, job->member_count);
    curve->of_targets = cli_given(&job->cli, "--target-fer");
    curve->has_later_stage = ldpc_decoder_has_later_stage(&job->decoder);
    curve->planned_points = curve->of_targets ? 1 : job->points.count;
    curve->shard = job->shard.index;
    curve->shards = job->shard.count;
    cli_describe_decoder(curve, job->channel, &job->decoder);
    cli_describe_link(curve, &job->link);
    cli_add_setting(curve, "seed=%" PRIu64, job->cli.seed);
    cli_add_setting(curve, "frame_errors=%" PRIu64, job->frame_errors);
    cli_add_setting(curve, "max_frames=%" PRIu64, job->max_frames);
    cli_add_setting(curve, "points=%016" PRIx64, hash_points(job));
}
