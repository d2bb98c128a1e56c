#include <ldpc/channel.h>

#include "channel/source.h"

#include <float.h>
#include <math.h>

static const ldpc_choice channels[] = {
    {LDPC_AWGN, "awgn", "Gaussian noise"},
    {LDPC_RAYLEIGH, "rayleigh", "Gaussian noise after fading that the receiver knows"},
    {LDPC_BSC, "bsc", "flipped bits"},
    {LDPC_BEC, "bec", "erased bits"},
};

const ldpc_choices ldpc_channels = LDPC_CHOICES("channel", channels);

ldpc_channel ldpc_channel_at(ldpc_channel_kind kind, double parameter, uint64_t seed)
{
    /* Rounding gives 2.3 the same stream however it was added up. */
    const uint64_t stream = fabs(parameter) < 1e6 ? (uint64_t)llround(parameter * 1e9) : 0;
    return (ldpc_channel){.kind = kind, .parameter = parameter, .seed = seed, .stream = stream};
}

double ldpc_esn0_from_ebn0(double ebn0_db, double rate)
{
    return ebn0_db + 10 * log10(rate);
}

double ldpc_ebn0_from_esn0(double esn0_db, double rate)
{
    return esn0_db - 10 * log10(rate);
}

bool ldpc_transmit(ldpc_context *ctx, const ldpc_matrix *matrix, const ldpc_encoder *encoder,
                   const ldpc_channel *channel, uint64_t first_frame, size_t frames, uint8_t *messages,
                   float *llrs)
{
    if (!ldpc_encoder_fits(ctx, encoder, matrix)) {
        return false;
    }
    const ldpc_kernel_table *kernel = ldpc_kernel_find(LDPC_KERNEL_BEST);
    const uint32_t width = ldpc_kernel_lanes(kernel, LDPC_FLOAT);
    const uint32_t columns = matrix->columns;
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *input_node = LDPC_NEW(&arena, uint32_t, columns);
    float *pool = LDPC_NEW(&arena, float, columns *width);
    ldpc_source source;
    if (!ldpc_source_init(&arena, &source, encoder, channel)) {
        ldpc_arena_free(&arena);
        return false;
    }
    for (uint32_t column = 0; column < columns; column++) {
        input_node[column] = column;
    }
    const ldpc_arithmetic unchanged = {.scale = 1, .input_limit = FLT_MAX};
    const uint32_t *information = ldpc_encoder_information_columns(encoder);
    const uint32_t k = ldpc_encoder_dimension(encoder);
    for (size_t i = 0; i < frames; i++) {
        const uint64_t frame = first_frame + i;
        const uint32_t lane = (uint32_t)(frame % width);
        if (i == 0 || lane == 0) {
            kernel->transmit(ldpc_source_prepare(&source, frame - lane, width), &unchanged, input_node,
                             columns, pool);
        }
        for (uint32_t column = 0; column < columns; column++) {
            *llrs++ = pool[column * width + lane];
        }
        for (uint32_t bit = 0; bit < k; bit++) {
            *messages++ = source.words[information[bit]] >> (frame % LDPC_BATCH_FRAMES) & 1;
        }
    }
    ldpc_arena_free(&arena);
    return true;
}
