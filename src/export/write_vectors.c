/* Test vectors: frames of the simulator, which the library's own kernel decodes one iteration at a time. */
#include "base/report.h"
#include "decode/receiver.h"
#include "export/writers.h"

#include <ldpc/channel.h>

#include <math.h>

enum { WORDS_IN_A_LINE = 32, FRAME_FOLLOWS = 1, ITERATION_FOLLOWS = 2, ACCEPTED = 3, FAILED = 4, END = 0 };

typedef struct {
    const ldpc_export_job *job;
    ldpc_graph graph;
    ldpc_receiver receiver;
    uint32_t *sent_columns;
    uint8_t *payload;
    uint8_t *codeword;
    uint8_t *words; /* to be written */
    float *llrs;
    float *beliefs; /* by node */
} vectors;

static void write_words(FILE *stream, const char *label, const uint8_t *words, uint32_t count)
{
    fprintf(stream, "// %s\n", label);
    for (uint32_t i = 0; i < count; i++) {
        fprintf(stream, "%02x%c", words[i], (i + 1) % WORDS_IN_A_LINE == 0 || i + 1 == count ? '\n' : ' ');
    }
}

/* Sets `words` to the counts of the first lane's beliefs, by column. */
static void read_beliefs(vectors *v)
{
    const ldpc_lanes *lanes = &v->receiver.lanes;
    ldpc_lanes_read(lanes, lanes->vectors.beliefs, 0, v->beliefs);
    for (uint32_t column = 0; column < v->job->link->code->matrix->columns; column++) {
        v->words[column] = 0;
    }
    for (uint32_t node = 0; node < v->graph.nodes; node++) {
        v->words[v->graph.node_column[node]] =
            (uint8_t)lroundf(v->beliefs[node] * lanes->vectors.arithmetic.scale);
    }
}

/* The sent columns ascend, so none is overwritten before it is read. */
static void write_sent(vectors *v, const char *label, const uint8_t *by_column)
{
    const uint32_t length = ldpc_code_sent(v->job->link->code);
    for (uint32_t i = 0; i < length; i++) {
        v->words[i] = by_column[v->sent_columns[i]];
    }
    write_words(v->job->stream, label, v->words, length);
}

static void write_decoding(vectors *v)
{
    FILE *stream = v->job->stream;
    const uint32_t columns = v->job->link->code->matrix->columns;
    ldpc_lanes *lanes = &v->receiver.lanes;
    lanes->kernel->import(&lanes->vectors, v->llrs, columns, 1);
    lanes->pool = (ldpc_pool){.end = 1};
    ldpc_lanes_load(lanes);
    read_beliefs(v);
    write_sent(v, "channel values", v->words);
    ldpc_step step = {0};
    for (uint32_t iteration = 1; step.ended == 0; iteration++) {
        step = ldpc_receiver_step(v->job->ctx, &v->receiver);
        read_beliefs(v);
        fprintf(stream, "%02x // iteration %u\n", ITERATION_FOLLOWS, iteration);
        write_words(stream, "beliefs", v->words, columns);
    }
    fprintf(stream, "%02x // %s\n", step.converged != 0 ? ACCEPTED : FAILED,
            step.converged != 0 ? "accepted" : "failed");
}

static bool write_frame(vectors *v, const ldpc_channel *channel, uint32_t frame)
{
    const ldpc_export_job *job = v->job;
    ldpc_code whole = {.matrix = job->link->code->matrix};
    ldpc_link unpunctured = *job->link;
    unpunctured.code = &whole;
    if (!ldpc_may_continue(job->ctx) ||
        !ldpc_link_transmit(job->ctx, job->link, channel, frame, 1, v->payload, v->llrs) ||
        !ldpc_link_encode(job->ctx, &unpunctured, 1, v->payload, v->codeword)) {
        return false;
    }
    fprintf(job->stream, "\n%02x // frame %u\n", FRAME_FOLLOWS, frame + 1);
    write_words(job->stream, "payload", v->payload, ldpc_link_payload(job->link));
    write_words(job->stream, "codeword", v->codeword, whole.matrix->columns);
    write_sent(v, "bits sent", v->codeword);
    write_decoding(v);
    return true;
}

static void write_head(const vectors *v)
{
    const ldpc_export_job *job = v->job;
    const uint32_t columns = job->link->code->matrix->columns;
    const uint32_t length = ldpc_code_sent(job->link->code);
    ldpc_write_export_head(job, "test vectors of an LDPC code", &v->receiver.lanes.vectors.arithmetic);
    fprintf(
        job->stream,
        " * Channel:  BPSK over AWGN, at an Eb/N0 of %g dB\n *\n"
        " * Each word has 8 bits, and holds one bit, or one count in two's complement. A frame is:\n"
        " *   %02x, the payload (%u words), the codeword (%u), the bits sent (%u), the channel values (%u);\n"
        " *   for each iteration, %02x and the beliefs (%u);\n"
        " *   %02x if the frame is accepted, and %02x if not.\n"
        " * The file ends with %02x.\n */\n",
        job->settings->ebn0_db, FRAME_FOLLOWS, ldpc_link_payload(job->link), columns, length, length,
        ITERATION_FOLLOWS, columns, ACCEPTED, FAILED, END);
}

bool ldpc_write_vectors(const ldpc_export_job *job)
{
    const ldpc_link *link = job->link;
    const ldpc_export_settings *settings = job->settings;
    const uint32_t columns = link->code->matrix->columns;
    ldpc_arena arena = {.ctx = job->ctx};
    vectors v = {
        .job = job,
        .sent_columns = LDPC_NEW(&arena, uint32_t, columns),
        .payload = LDPC_NEW(&arena, uint8_t, columns),
        .codeword = LDPC_NEW(&arena, uint8_t, columns),
        .words = LDPC_NEW(&arena, uint8_t, columns),
        .llrs = LDPC_NEW(&arena, float, columns),
        .beliefs = LDPC_NEW(&arena, float, columns),
    };
    const ldpc_channel channel =
        ldpc_channel_at(LDPC_AWGN, ldpc_link_esn0(link, settings->ebn0_db), settings->seed);
    /* Sending no frame checks the channel before anything is written. */
    bool ok = !arena.failed && ldpc_link_transmit(job->ctx, link, &channel, 0, 0, v.payload, v.llrs) &&
              ldpc_link_sent_columns(job->ctx, link, v.sent_columns) &&
              ldpc_graph_build(&arena, &v.graph, link->code, link->encoder, job->decoder) &&
              ldpc_receiver_init(&arena, &v.receiver, link, &v.graph, job->decoder);
    if (ok) {
        write_head(&v);
    }
    for (uint32_t frame = 0; ok && frame < settings->frames; frame++) {
        ok = write_frame(&v, &channel, frame);
    }
    if (ok) {
        fprintf(job->stream, "\n%02x // the end\n", END);
    }
    ldpc_arena_free(&arena);
    return ok;
}
