#include "channel/source.h"

#include "base/random.h"
#include "base/report.h"

#include <math.h>

/* The LLR of a bit that cannot be wrong. */
#define CERTAIN_LLR 100.0

static bool describe_channel(ldpc_context *ctx, const ldpc_channel *channel, ldpc_transmission *transmission)
{
    if (ldpc_choice_find(ctx, &ldpc_channels, (int)channel->kind) == NULL) {
        return false;
    }
    const double parameter = channel->parameter;
    transmission->kind = channel->kind;
    if (channel->kind == LDPC_AWGN || channel->kind == LDPC_RAYLEIGH) {
        if (!(parameter >= -100 && parameter <= 200)) {
            return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "Es/N0 lies between -100 and 200 dB, not at %g",
                             parameter);
        }
        transmission->mean_llr = (float)(4 * pow(10, parameter / 10));
        return true;
    }
    if (!(parameter >= 0 && parameter <= 1)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a probability lies between 0 and 1, not at %g",
                         parameter);
    }
    const double llr = channel->kind == LDPC_BSC ? log(1 - parameter) - log(parameter) : CERTAIN_LLR;
    transmission->mean_llr = (float)fmax(fmin(llr, CERTAIN_LLR), -CERTAIN_LLR);
    transmission->threshold = (uint32_t)fmin(round(parameter * 0x1p32), UINT32_MAX);
    return true;
}

bool ldpc_source_init(ldpc_arena *arena, ldpc_source *source, const ldpc_encoder *encoder,
                      const ldpc_channel *channel)
{
    const uint64_t key = ldpc_hash(channel->seed, channel->stream);
    *source = (ldpc_source){
        .encoder = encoder,
        .message_key = ldpc_hash(key, 0),
        .noise_key = ldpc_hash(key, 1),
        .batch = UINT64_MAX,
        .words = LDPC_NEW(arena, uint64_t, ldpc_encoder_words(encoder)),
    };
    source->transmission.words = source->words;
    return !arena->failed && describe_channel(arena->ctx, channel, &source->transmission);
}

static void encode_batch(ldpc_source *source, uint64_t batch)
{
    const uint32_t *information = ldpc_encoder_information_columns(source->encoder);
    const uint32_t k = ldpc_encoder_dimension(source->encoder);
    ldpc_random random = ldpc_random_start(source->message_key, batch);
    for (uint32_t i = 0; i < k; i++) {
        source->words[information[i]] = ldpc_random_next(&random);
    }
    ldpc_encode_sliced(source->encoder, source->words);
    source->batch = batch;
}

const ldpc_transmission *ldpc_source_prepare(ldpc_source *source, uint64_t first_frame, uint32_t width)
{
    if (source->batch != first_frame / LDPC_BATCH_FRAMES) {
        encode_batch(source, first_frame / LDPC_BATCH_FRAMES);
    }
    ldpc_transmission *transmission = &source->transmission;
    transmission->shift = first_frame % LDPC_BATCH_FRAMES;
    for (uint32_t lane = 0; lane < width; lane++) {
        ldpc_random random = ldpc_random_start(source->noise_key, first_frame + lane);
        for (uint32_t i = 0; i < 4; i += 2) {
            const uint64_t bits = ldpc_random_next(&random);
            transmission->generator[i][lane] = (uint32_t)bits;
            transmission->generator[i + 1][lane] = (uint32_t)(bits >> 32);
        }
    }
    return transmission;
}
