/* The steps of hash_test_frame in firmware/codec.c, with the library's encoder and decoder in place of its
 * own. */
#include "export/firmware/test_frame.h"
#include "export/writers.h"

#include <math.h>

typedef struct {
    uint8_t *payload; /* a byte for each bit */
    uint8_t *bits;
    uint32_t *sent_columns;
    float *llrs;
    float *posteriors;
} test_frame;

static bool send(const ldpc_export_job *job, const ldpc_link *link, const test_frame *frame, uint32_t *hash)
{
    const ldpc_members *members = &job->members;
    for (uint32_t i = 0, byte = 0; i < ldpc_link_payload(link); i++) {
        byte = i % 8 == 0 ? test_byte(hash) : byte;
        frame->payload[i] = byte >> (7 - i % 8) & 1;
    }
    if (!ldpc_link_encode(job->ctx, link, 1, frame->payload, frame->bits) ||
        !ldpc_link_sent_columns(job->ctx, link, frame->sent_columns)) {
        return false;
    }
    for (uint32_t i = 0; i < ldpc_code_sent(link->code); i++) {
        const int8_t count = test_llr(hash, frame->bits[i], members->channel_limits[members->shortest]);
        frame->llrs[frame->sent_columns[i]] = (float)count / members->arithmetic.scale;
    }
    return true;
}

static bool receive(const ldpc_export_job *job, const ldpc_link *link, const test_frame *frame,
                    uint32_t *hash)
{
    ldpc_outcome outcome = {0};
    const ldpc_decoded decoded = {
        .messages = frame->payload, .outcomes = &outcome, .posteriors = frame->posteriors};
    ldpc_decoder *decoder = ldpc_link_decoder(job->ctx, link, job->decoder);
    const bool ok = decoder != NULL && ldpc_decode_frames(job->ctx, decoder, 1, frame->llrs, &decoded);
    ldpc_decoder_destroy(decoder);
    const uint32_t *information = ldpc_encoder_information_columns(link->encoder);
    test_mix(hash, outcome.converged ? (int)outcome.iterations : 0);
    for (uint32_t i = 0; i < ldpc_link_payload(link); i++) {
        test_mix(hash, frame->payload[i]);
        test_mix(hash, (int)lroundf(frame->posteriors[information[i]] * job->members.arithmetic.scale));
    }
    return ok;
}

bool ldpc_self_test_hash(const ldpc_export_job *job, uint32_t length, uint32_t *hash)
{
    ldpc_code member = *job->link->code;
    ldpc_link link = *job->link;
    link.code = &member;
    const uint32_t columns = member.matrix->columns;
    ldpc_arena arena = {.ctx = job->ctx};
    const test_frame frame = {
        .payload = LDPC_NEW(&arena, uint8_t, ldpc_link_payload(&link)),
        .bits = LDPC_NEW(&arena, uint8_t, length),
        .sent_columns = LDPC_NEW(&arena, uint32_t, length),
        .llrs = LDPC_NEW(&arena, float, columns),
        .posteriors = LDPC_NEW(&arena, float, columns),
    };
    *hash = 0;
    const bool ok = !arena.failed && ldpc_code_select(job->ctx, &member, length) &&
                    send(job, &link, &frame, hash) && receive(job, &link, &frame, hash);
    ldpc_arena_free(&arena);
    return ok;
}
