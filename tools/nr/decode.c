/* ldpc-nr decode: a line of LLRs for each version gives a line of payload. */
#include "nr/job.h"

#include "base/report.h"
#include "common/round_lines.h"

#include <inttypes.h>

typedef struct {
    nr_job *job;
    ldpc_nr_decoder *decoder;
    float *llrs; /* of all rounds */
    size_t rounds_read;
    uint8_t *payload;
    uint8_t *line;
    /* Of the last block. */
    bool accepted;
    size_t rounds_used;
    uint64_t iterations;
    uint64_t blocks;
    uint64_t failures;
} decoding;

static ldpc_read_result read_round(void *user, size_t frame)
{
    (void)frame;
    decoding *d = user;
    nr_job *job = d->job;
    const uint32_t length = job->transmission.length;
    const ldpc_read_result result = cli_soft_input_read(&job->soft, &job->cli.ctx, job->stream.reader,
                                                        d->llrs + d->rounds_read * length, length);
    return cli_count_round(&job->stream, result, job->rounds, &d->rounds_read);
}

/* A sender would have stopped at the round after which the block is accepted. */
static bool decode_rounds(decoding *d, const float *llrs)
{
    nr_job *job = d->job;
    ldpc_nr_decoder_reset(d->decoder);
    d->accepted = false;
    d->iterations = 0;
    for (d->rounds_used = 0; d->rounds_used < job->rounds && !d->accepted; d->rounds_used++) {
        ldpc_nr_outcome outcome;
        if (!ldpc_nr_decode(&job->cli.ctx, d->decoder, nr_transmission(job, d->rounds_used), llrs, d->payload,
                            &outcome)) {
            return false;
        }
        d->accepted = outcome.accepted;
        d->iterations += outcome.iterations;
        llrs += job->transmission.length;
    }
    return true;
}

static bool decodes_on_trial(void *user, const float *llrs)
{
    decoding *d = user;
    return decode_rounds(d, llrs) && d->accepted;
}

static bool decode_block(void *user, size_t frames)
{
    (void)frames;
    decoding *d = user;
    nr_job *job = d->job;
    if (!decode_rounds(d, d->llrs)) {
        return false;
    }
    d->blocks++;
    nr_write_packed(d->payload, job->transport.payload, d->line);
    if (job->status) {
        printf("\t%s\t%" PRIu64 "\t%zu", d->accepted ? "ok" : "failed", d->iterations, d->rounds_used);
    }
    putchar('\n');
    if (d->accepted) {
        job->soft.accepted++;
        return true;
    }
    d->failures++;
    if (!job->status) {
        ldpc_note(&job->cli.ctx, "%.300s:%" PRIu64 ": block %" PRIu64 " failed to decode",
                  job->stream.file.name, ldpc_frame_reader_line(job->stream.reader), d->blocks);
    }
    return cli_soft_input_diagnose(&job->soft, &job->cli.ctx, d->llrs,
                                   (uint32_t)job->rounds * job->transmission.length, decodes_on_trial, d);
}

static bool report_failures(const decoding *d)
{
    ldpc_context *ctx = &d->job->cli.ctx;
    cli_soft_input_advise(&d->job->soft, ctx);
    if (d->failures == 0) {
        return true;
    }
    ldpc_set_error(ctx, LDPC_ERROR_DATA, "%" PRIu64 " of %" PRIu64 " blocks failed to decode", d->failures,
                   d->blocks);
    if (!d->job->strict) {
        ldpc_note(ctx, "%s", ctx->message);
    }
    return !d->job->strict;
}

bool nr_decode(nr_job *job)
{
    ldpc_nr_segmentation sizes;
    if (!nr_check_sizes(job, &sizes, &(ldpc_nr_rate_matching){0})) {
        return false;
    }
    const uint32_t all_rounds = (uint32_t)job->rounds * job->transmission.length;
    cli_soft_input_expect(&job->soft, sizes.blocks * sizes.block_bits, all_rounds);
    ldpc_arena *arena = &job->stream.arena;
    decoding d = {.job = job};
    d.llrs = LDPC_NEW(arena, float, all_rounds);
    d.payload = LDPC_NEW(arena, uint8_t, (job->transport.payload + 7) / 8);
    d.line = LDPC_NEW(arena, uint8_t, job->transport.payload);
    d.decoder = arena->failed ? NULL : ldpc_nr_decoder_create(&job->cli.ctx, &job->transport, &job->settings);
    const bool ok =
        d.decoder != NULL &&
        cli_frame_stream_run(&job->stream, &(cli_frame_handler){"LLRs", 1, read_round, decode_block, &d}) &&
        report_failures(&d);
    ldpc_nr_decoder_destroy(d.decoder);
    return ok;
}
