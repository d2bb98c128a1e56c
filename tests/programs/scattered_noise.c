/*
 * scattered_noise EBN0 FRAMES < CODE estimates the default decoder's FER on a very short code, with nothing
 * of ldpc-floor: no events, no splitting, and other noise. Each bit of the zero word is received around 0 in
 * place of 1 by a fixed chance, and the frame's weight makes up for that.
 */
#include <ldpc/ldpc.h>

#include "base/memory.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 1000 };

/* The bits that are moved, on average. */
#define MOVED_BITS 5.0

/* Gives the frame's weight. */
static double draw_frame(ldpc_random *random, double sigma, uint32_t columns, float *llrs)
{
    const double chance = MOVED_BITS / columns;
    double weight = 1;
    for (uint32_t i = 0; i < columns; i++) {
        const double radius = sqrt(-2 * log(1 - ldpc_random_unit(random)));
        const double noise = radius * cos(2 * M_PI * ldpc_random_unit(random));
        const double received = (ldpc_random_unit(random) < chance ? 0 : 1) + sigma * noise;
        weight /= 1 - chance + chance * exp((1 - 2 * received) / (2 * sigma * sigma));
        llrs[i] = (float)(2 * received / (sigma * sigma));
    }
    return weight;
}

static bool estimate(ldpc_arena *arena, const ldpc_link *link, double ebn0_db, uint64_t batches)
{
    const uint32_t columns = link->code->matrix->columns;
    const uint32_t k = ldpc_link_payload(link);
    const double sigma = sqrt(0.5 * pow(10, -ldpc_link_esn0(link, ebn0_db) / 10));
    const ldpc_decoder_settings settings = ldpc_decoder_defaults();
    float *llrs = LDPC_NEW(arena, float, (size_t)BATCH *columns);
    uint8_t *messages = LDPC_NEW(arena, uint8_t, (size_t)BATCH * k);
    ldpc_decoder *decoder = arena->failed ? NULL : ldpc_link_decoder(arena->ctx, link, &settings);
    if (decoder == NULL) {
        return false;
    }
    ldpc_random random = {1};
    double sum = 0;
    double squares = 0;
    for (uint64_t batch = 0; batch < batches; batch++) {
        double weights[BATCH];
        for (size_t i = 0; i < BATCH; i++) {
            weights[i] = draw_frame(&random, sigma, columns, llrs + i * columns);
        }
        ldpc_decode(decoder, BATCH, llrs, messages, NULL);
        for (size_t i = 0; i < BATCH; i++) {
            const double weight = memchr(messages + i * k, 1, k) != NULL ? weights[i] : 0;
            sum += weight;
            squares += weight * weight;
        }
    }
    ldpc_decoder_destroy(decoder);
    /* The errors are those of a simulation that would be as precise. */
    const double frames = (double)batches * BATCH;
    printf("frames\tframe_errors\tfer\n%.0f\t%.0f\t%.4g\n", frames, sum * sum / squares, sum / frames);
    return true;
}

int main(int argc, char **argv)
{
    ldpc_context ctx = {.message = "usage: scattered_noise EBN0 FRAMES < CODE"};
    ldpc_arena arena = {.ctx = &ctx};
    ldpc_code code = {0};
    const bool read = argc == 3 && ldpc_read_code(&ctx, stdin, "code", NULL, &code);
    ldpc_encoder *encoder = read ? ldpc_encoder_create(&ctx, code.matrix) : NULL;
    const ldpc_link link = {.code = &code, .encoder = encoder};
    const bool ok = encoder != NULL &&
                    estimate(&arena, &link, strtod(argv[1], NULL), strtoull(argv[2], NULL, 10) / BATCH);
    if (!ok) {
        fprintf(stderr, "%s\n", ctx.message);
    }
    ldpc_arena_free(&arena);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return !ok;
}
