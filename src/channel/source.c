#include "channel/source.h"

#include "base/random.h"
#include "base/report.h"
#include "channel/link.h"
#include "code/encoder/slice.h"

#include <ldpc/harq.h>

#include <float.h>

static bool init_rounds(ldpc_arena *arena, ldpc_source *source, const ldpc_link *link, ldpc_rounds rounds,
                        const ldpc_channel *channel, ldpc_kernel kernel)
{
    *source = (ldpc_source){
        .link = *link,
        .message_key = ldpc_hash(ldpc_hash(channel->seed, channel->stream), 0),
        .batch = UINT64_MAX,
        .words = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(link->encoder)),
    };
    ldpc_symbols symbols;
    return !arena->failed &&
           ldpc_symbols_build(arena, &symbols, link->modulation, link->interleaver, channel,
                              link->code->matrix->columns, &link->code->pattern, rounds) &&
           ldpc_noise_init(arena->ctx, &source->noise, channel, symbols, kernel);
}

bool ldpc_source_init(ldpc_arena *arena, ldpc_source *source, const ldpc_link *link,
                      const ldpc_channel *channel, ldpc_kernel kernel)
{
    const uint32_t sent = ldpc_code_sent(link->code);
    return init_rounds(arena, source, link, (ldpc_rounds){&sent, 1}, channel, kernel);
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

/* A pool of true LLRs with a slot for each column, for callers who want a frame at a time. */
static ldpc_llr_target plain_target(ldpc_arena *arena, const ldpc_noise *noise, uint32_t columns)
{
    uint32_t *slot = LDPC_NEW(arena, uint32_t, columns);
    for (uint32_t column = 0; slot != NULL && column < columns; column++) {
        slot[column] = column;
    }
    return (ldpc_llr_target){{LDPC_FLOAT, 1, FLT_MAX},
                             slot,
                             columns,
                             ldpc_arena_take(arena, columns, noise->kernel->vector_bytes),
                             columns};
}

/* The frames from `first` on that share its vector, of which at most `most` are wanted. */
typedef struct {
    uint32_t width;
    uint32_t lane;
    uint32_t count;
} lane_span;

static lane_span span_from(const ldpc_noise *noise, uint64_t first, size_t most)
{
    const uint32_t width = ldpc_lanes_in(noise->kernel->vector_bytes, LDPC_FLOAT);
    const uint32_t lane = (uint32_t)(first % width);
    return (lane_span){width, lane, most < width - lane ? (uint32_t)most : width - lane};
}

/* Which LLRs a caller gets of each frame, and how far apart the frames lie. */
typedef struct {
    const uint32_t *columns;
    size_t count;
    size_t stride;
} frame_layout;

static void copy_lanes(const ldpc_llr_target *target, lane_span span, frame_layout layout, float *llrs)
{
    const float *pool = target->pool;
    for (size_t lane = span.lane; lane < span.lane + span.count; lane++, llrs += layout.stride) {
        for (size_t i = 0; i < layout.count; i++) {
            llrs[i] = pool[(size_t)layout.columns[i] * span.width + lane];
        }
    }
}

static bool copy_frames(ldpc_context *ctx, ldpc_source *source, const ldpc_llr_target *target,
                        frame_layout layout, uint64_t first_frame, size_t frames, uint8_t *messages,
                        float *llrs)
{
    const uint32_t *information = ldpc_encoder_information_columns(source->link.encoder);
    const uint32_t payload = ldpc_link_payload(&source->link);
    for (size_t done = 0; done < frames;) {
        if (!ldpc_may_continue(ctx)) {
            return false;
        }
        const lane_span span = span_from(&source->noise, first_frame + done, frames - done);
        ldpc_source_send(source, first_frame + done - span.lane, target);
        copy_lanes(target, span, layout, llrs + done * layout.stride);
        for (const size_t end = done + span.count; done < end; done++) {
            for (uint32_t bit = 0; bit < payload; bit++) {
                *messages++ =
                    source->words[information[bit]] >> ((first_frame + done) % LDPC_BATCH_FRAMES) & 1;
            }
        }
    }
    return true;
}

bool ldpc_link_transmit(ldpc_context *ctx, const ldpc_link *link, const ldpc_channel *channel,
                        uint64_t first_frame, size_t frames, uint8_t *messages, float *llrs)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_source source;
    bool ok = ldpc_link_check_parts(ctx, link) &&
              ldpc_source_init(&arena, &source, link, channel, LDPC_KERNEL_BEST);
    if (ok) {
        const uint32_t columns = link->code->matrix->columns;
        const ldpc_llr_target target = plain_target(&arena, &source.noise, columns);
        ok =
            !arena.failed && copy_frames(ctx, &source, &target, (frame_layout){target.slot, columns, columns},
                                         first_frame, frames, messages, llrs);
    }
    ldpc_arena_free(&arena);
    return ok;
}

/* Incremental redundancy is one transmission of the codeword, and Chase combining one for each round. */
static bool transmit_rounds(ldpc_arena *arena, const ldpc_link *link, const ldpc_harq *harq,
                            const ldpc_channel *channel, uint64_t first_frame, size_t frames,
                            uint8_t *messages, float *llrs)
{
    const size_t copies = harq->combining == LDPC_COMBINING_CHASE ? harq->rounds : 1;
    const uint32_t total = harq->lengths[harq->rounds - 1];
    uint32_t *columns = LDPC_NEW(arena, uint32_t, total);
    ldpc_source source;
    if (columns == NULL || !ldpc_harq_columns(arena->ctx, link, harq, columns) ||
        !init_rounds(arena, &source, link, (ldpc_rounds){harq->lengths, harq->rounds / copies}, channel,
                     LDPC_KERNEL_BEST)) {
        return false;
    }
    const ldpc_llr_target target = plain_target(arena, &source.noise, link->code->matrix->columns);
    const frame_layout layout = {columns, total / copies, total};
    bool ok = !arena->failed;
    for (size_t copy = 0; ok && copy < copies; copy++) {
        ok = copy_frames(arena->ctx, &source, &target, layout, first_frame, frames, messages,
                         llrs + copy * layout.count);
        source.noise.key = ldpc_hash(source.noise.key, copy);
    }
    return ok;
}

bool ldpc_harq_transmit(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                        const ldpc_channel *channel, uint64_t first_frame, size_t frames, uint8_t *messages,
                        float *llrs)
{
    ldpc_arena arena = {.ctx = ctx};
    const bool ok = ldpc_harq_check(ctx, link, harq) &&
                    transmit_rounds(&arena, link, harq, channel, first_frame, frames, messages, llrs);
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

static bool send_given_bits(ldpc_arena *arena, ldpc_noise *noise, uint32_t length, uint64_t first_frame,
                            size_t frames, const uint8_t *bits, float *llrs)
{
    const ldpc_llr_target target = plain_target(arena, noise, length);
    uint64_t *words = LDPC_NEW(arena, uint64_t, length);
    if (target.slot == NULL || words == NULL) {
        return false;
    }
    for (size_t done = 0; done < frames;) {
        if (!ldpc_may_continue(arena->ctx)) {
            return false;
        }
        const uint64_t frame = first_frame + done;
        const lane_span span = span_from(noise, frame, frames - done);
        ldpc_slice_bits(bits + done * length, span.count, length, target.slot, words);
        for (uint32_t i = 0; i < length; i++) {
            words[i] <<= frame % LDPC_BATCH_FRAMES;
        }
        ldpc_noise_apply(noise, words, frame - span.lane, &target);
        copy_lanes(&target, span, (frame_layout){target.slot, length, length}, llrs + done * length);
        done += span.count;
    }
    return true;
}

bool ldpc_channel_send(ldpc_context *ctx, const ldpc_channel *channel, ldpc_modulation modulation,
                       ldpc_interleaver interleaver, uint32_t length, uint64_t first_frame, size_t frames,
                       const uint8_t *bits, float *llrs)
{
    ldpc_arena arena = {.ctx = ctx};
    ldpc_symbols symbols;
    ldpc_noise noise;
    const bool ok = ldpc_modulation_check(ctx, modulation, interleaver) &&
                    ldpc_symbols_build(&arena, &symbols, modulation, interleaver, channel, length,
                                       &(ldpc_pattern){0}, (ldpc_rounds){&length, 1}) &&
                    ldpc_noise_init(ctx, &noise, channel, symbols, LDPC_KERNEL_BEST) &&
                    send_given_bits(&arena, &noise, length, first_frame, frames, bits, llrs);
    ldpc_arena_free(&arena);
    return ok;
}
