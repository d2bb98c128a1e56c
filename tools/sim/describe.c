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
    return job->points.count == 0 && cli_member_count(&job->named) > 1 ? hash_real(hash, job->target_fer)
                                                                       : hash;
}

static void describe_fading(const sim_job *job, ldpc_curve *curve)
{
    if (job->coherence == LDPC_COHERENCE_FRAME) {
        cli_add_setting(curve, "coherence=frame");
    } else if (job->coherence > 1) {
        cli_add_setting(curve, "coherence=%u", job->coherence);
        /* The link leaves this out, since elsewhere it changes nothing. */
        if (job->link.modulation == LDPC_BPSK && job->link.interleaver == LDPC_INTERLEAVER_RANDOM) {
            cli_add_setting(curve, "interleaver=random");
        }
    }
}

/* As --harq takes them, with a range for three or more at equal steps. False if they do not fit. */
static bool write_lengths(const ldpc_harq *harq, char *text, size_t size)
{
    const uint32_t *lengths = harq->lengths;
    size_t used = 0;
    for (size_t first = 0; first < harq->rounds && used < size;) {
        size_t last = first + 1;
        while (last + 1 < harq->rounds &&
               lengths[last + 1] - lengths[last] == lengths[first + 1] - lengths[first]) {
            last++;
        }
        used += (size_t)snprintf(text + used, size - used, "%s%u", first > 0 ? "," : "", lengths[first]);
        if (last >= first + 2 && used < size) {
            used += (size_t)snprintf(text + used, size - used, ":%u:%u", lengths[first + 1] - lengths[first],
                                     lengths[last]);
            first = last;
        }
        first++;
    }
    return used < size;
}

static bool describe_rounds(sim_job *job, ldpc_curve *curve)
{
    const ldpc_harq *harq = &job->harq.protocol;
    char lengths[LDPC_DESCRIPTION_SIZE / 2];
    if (!write_lengths(harq, lengths, sizeof lengths)) {
        uint64_t hash = 0;
        for (size_t round = 0; round < harq->rounds; round++) {
            hash = ldpc_hash(hash, harq->lengths[round]);
        }
        snprintf(lengths, sizeof lengths, "fingerprint:%016" PRIx64, hash);
    }
    cli_add_setting(curve, "harq=%s", lengths);
    if (harq->combining != LDPC_COMBINING_INCREMENTAL) {
        cli_add_setting(curve, "combining=%s", ldpc_choice_name(&ldpc_combinings, (int)harq->combining));
    }
    return ldpc_curve_set_rounds(&job->cli.ctx, curve, harq, job->link.modulation);
}

bool sim_describe(sim_job *job, ldpc_curve *curve)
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
    describe_fading(job, curve);
    if (job->harq.protocol.rounds > 0 && !describe_rounds(job, curve)) {
        return false;
    }
    cli_add_setting(curve, "seed=%" PRIu64, job->cli.seed);
    cli_add_setting(curve, "frame_errors=%" PRIu64, job->frame_errors);
    cli_add_setting(curve, "max_frames=%" PRIu64, job->max_frames);
    cli_add_setting(curve, "points=%016" PRIx64, hash_points(job));
    return true;
}
