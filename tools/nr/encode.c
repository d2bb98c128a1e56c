/* ldpc-nr encode: a line of payload gives a line for each version. */
#include "nr/job.h"

#include "base/report.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    nr_job *job;
    ldpc_nr_encoder *encoder; /* NULL until the first block is read */
    uint8_t *payload;
    uint8_t *bits;
    uint8_t *line;
} encoding;

void nr_write_packed(const uint8_t *packed, uint32_t count, uint8_t *line)
{
    for (uint32_t i = 0; i < count; i++) {
        line[i] = packed[i / 8] >> (7 - i % 8) & 1;
    }
    cli_write_bits(line, count);
}

/* All blocks have one size, so that a line which was cut cannot pass as a smaller block. */
static bool check_size(encoding *e, uint32_t payload)
{
    nr_job *job = e->job;
    ldpc_context *ctx = &job->cli.ctx;
    const char *name = job->stream.file.name;
    const uint64_t line = ldpc_frame_reader_line(job->stream.reader);
    const bool given = cli_given(&job->cli, "--payload");
    if ((given || e->encoder != NULL) && payload != job->transport.payload) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.300s:%" PRIu64 ": the line has %u bits, but %s %u", name,
                         line, payload, given ? "--payload is" : "the first block has",
                         job->transport.payload);
    }
    if (e->encoder != NULL) {
        return true;
    }
    job->transport.payload = payload;
    if (!nr_check_sizes(job, &(ldpc_nr_segmentation){0}, &(ldpc_nr_rate_matching){0})) {
        const ldpc_context reason = *ctx;
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.300s:%" PRIu64 ": %.400s", name, line, reason.message);
    }
    e->encoder = ldpc_nr_encoder_create(ctx, &job->transport);
    return e->encoder != NULL;
}

static ldpc_read_result read_block(void *user, size_t frame)
{
    (void)frame;
    encoding *e = user;
    const uint8_t *bits = NULL;
    uint32_t count = 0;
    const ldpc_read_result result = ldpc_read_any_bits(e->job->stream.reader, &bits, &count);
    if (result != LDPC_READ_FRAME) {
        return result;
    }
    if (!check_size(e, count)) {
        return LDPC_READ_FAILED;
    }
    memset(e->payload, 0, (count + 7) / 8);
    for (uint32_t i = 0; i < count; i++) {
        e->payload[i / 8] |= (uint8_t)(bits[i] << (7 - i % 8));
    }
    return LDPC_READ_FRAME;
}

static bool write_versions(void *user, size_t frames)
{
    (void)frames;
    const encoding *e = user;
    nr_job *job = e->job;
    for (size_t round = 0; round < job->rounds; round++) {
        if (!ldpc_nr_encode(&job->cli.ctx, e->encoder, nr_transmission(job, round), e->payload, e->bits)) {
            return false;
        }
        nr_write_packed(e->bits, job->transmission.length, e->line);
        putchar('\n');
    }
    return true;
}

bool nr_encode(nr_job *job)
{
    /* Flags that suit no payload at all are refused before any input is read. */
    job->transport.payload = job->transport.payload > 0 ? job->transport.payload : 1;
    if (!nr_check_sizes(job, &(ldpc_nr_segmentation){0}, &(ldpc_nr_rate_matching){0})) {
        return false;
    }
    ldpc_arena *arena = &job->stream.arena;
    encoding e = {.job = job};
    e.payload = LDPC_NEW(arena, uint8_t, LDPC_MAX_COLUMNS / 8);
    e.bits = LDPC_NEW(arena, uint8_t, (job->transmission.length + 7) / 8);
    e.line = LDPC_NEW(arena, uint8_t, job->transmission.length);
    const bool ok = !arena->failed &&
                    cli_frame_stream_run(&job->stream, &(cli_frame_handler){"lines of payload bits", 1,
                                                                            read_block, write_versions, &e});
    ldpc_nr_encoder_destroy(e.encoder);
    return ok;
}
