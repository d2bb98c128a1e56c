#include "channel/source.h"

#include "base/random.h"
#include "base/report.h"
#include "channel/link.h"

#include <float.h>

bool ldpc_source_init(ldpc_arena *arena, ldpc_source *source, const ldpc_link *link,
                      const ldpc_channel *channel, ldpc_kernel kernel)
{
    *source = (ldpc_source){
        .link = *link,
        .message_key = ldpc_hash(ldpc_hash(channel->seed, channel->stream), 0),
        .batch = UINT64_MAX,
        .words = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(link->encoder)),
    };
    return !arena->failed && ldpc_noise_init(arena->ctx, &source->noise, channel, kernel);
}

static void encode_batch(ldpc_source *source, uint64_t batch)
{
    const uint32_t *information = ldpc_encoder_information_columns(source->link.encoder);
    const uint32_t payload = ldpc_link_payload(&source->link);
    ldpc_random random = ldpc_random_start(source->message_key, batch);
    for (uint32_t i = 0; i < payload; i++) {
        source->words[information[i]] = ldpc_random_next(&random);
    }
    ldpc_link_encode_sliced(&source->link, source->words);
    source->batch = batch;
}

void ldpc_source_send(ldpc_source *source, uint64_t first_frame, const ldpc_llr_target *target)
{
    if (source->batch != first_frame / LDPC_BATCH_FRAMES) {
        encode_batch(source, first_frame / LDPC_BATCH_FRAMES);
    }
    ldpc_noise_apply(&source->noise, source->words, first_frame, target);
}

static bool copy_frames(ldpc_arena *arena, ldpc_source *source, uint64_t first_frame, size_t frames,
                        uint8_t *messages, float *llrs)
{
    const uint32_t width = ldpc_lanes_in(source->noise.kernel->vector_bytes, LDPC_FLOAT);
    const uint32_t columns = source->link.code->matrix->columns;
    uint32_t *slot = LDPC_NEW(arena, uint32_t, columns);
    float *vectors = LDPC_NEW(arena, float, columns *width);
    if (arena->failed) {
        return false;
    }
    for (uint32_t column = 0; column < columns; column++) {
        slot[column] = column;
    }
    const ldpc_llr_target target = {{LDPC_FLOAT, 1, FLT_MAX}, slot, columns, vectors, columns};
    const uint32_t *information = ldpc_encoder_information_columns(source->link.encoder);
    const uint32_t payload = ldpc_link_payload(&source->link);
    for (size_t i = 0; i < frames; i++) {
        const uint64_t frame = first_frame + i;
        const uint32_t lane = (uint32_t)(frame % width);
        if (i == 0 || lane == 0) {
            if (!ldpc_may_continue(arena->ctx)) {
                return false;
            }
            ldpc_source_send(source, frame - lane, &target);
        }
        for (uint32_t column = 0; column < columns; column++) {
            *llrs++ = vectors[column * width + lane];
        }
        for (uint32_t bit = 0; bit < payload; bit++) {
            *messages++ = source->words[information[bit]] >> (frame % LDPC_BATCH_FRAMES) & 1;
        }
    }
    return true;
}

bool ldpc_link_transmit(ldpc_context *ctx, const ldpc_link *link, const ldpc_channel *channel,
                        uint64_t first_frame, size_t frames, uint8_t *messages, float *llrs)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_source source;
    const bool ok = ldpc_link_check_parts(ctx, link) &&
                    ldpc_source_init(&arena, &source, link, channel, LDPC_KERNEL_BEST) &&
                    copy_frames(&arena, &source, first_frame, frames, messages, llrs);
    ldpc_arena_free(&arena);
    return ok;
}

bool ldpc_transmit(ldpc_context *ctx, const ldpc_matrix *matrix, const ldpc_encoder *encoder,
                   const ldpc_channel *channel, uint64_t first_frame, size_t frames, uint8_t *messages,
                   float *llrs)
{
    /* A code owns its matrix, so it cannot point to a constant one. A shallow copy serves. */
    ldpc_matrix view = *matrix;
    const ldpc_link link = {.code = &(ldpc_code){.matrix = &view}, .encoder = encoder};
    return ldpc_link_transmit(ctx, &link, channel, first_frame, frames, messages, llrs);
}
