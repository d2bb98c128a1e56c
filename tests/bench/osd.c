/* Ordered statistics on CCSDS (128,64) at 3 dB, beside the textbook's decoder of order 4. */
#include <ldpc/channel.h>
#include <ldpc/decoder.h>
#include <ldpc/standard.h>

#include "base/memory.h"
#include "support/benchmark.h"
#include "support/plain_osd.h"

#include <string.h>

enum { N = 128, K = 64, BATCH = 1000, FRAMES = 100000, PLAIN_FRAMES = 10 };

typedef struct {
    ldpc_link link;
    ldpc_channel channel;
    float llrs[BATCH * N];
    uint8_t sent[BATCH * K];
    uint8_t decoded[BATCH * K];
} frames;

static double plain_seconds(ldpc_context *ctx, frames *f)
{
    must(ctx, ldpc_link_transmit(ctx, &f->link, &f->channel, 0, PLAIN_FRAMES, f->sent, f->llrs));
    const double start = cpu_seconds();
    for (size_t frame = 0; frame < PLAIN_FRAMES; frame++) {
        plain_osd(ctx, &f->link, f->llrs + frame * N, 4);
    }
    return (cpu_seconds() - start) / PLAIN_FRAMES;
}

static void measure(ldpc_context *ctx, frames *f, uint32_t order, uint32_t iterations, double plain)
{
    const ldpc_decoder_settings settings = {
        .schedule = LDPC_LAYERED, .iterations = iterations, .osd = true, .osd_order = order};
    ldpc_decoder *decoder = ldpc_link_decoder(ctx, &f->link, &settings);
    must(ctx, decoder != NULL);
    double seconds = 0;
    uint32_t errors = 0;
    for (uint64_t first = 0; first < FRAMES; first += BATCH) {
        must(ctx, ldpc_link_transmit(ctx, &f->link, &f->channel, first, BATCH, f->sent, f->llrs));
        const double start = cpu_seconds();
        ldpc_decode(decoder, BATCH, f->llrs, f->decoded, NULL);
        seconds += (cpu_seconds() - start) / FRAMES;
        for (size_t frame = 0; frame < BATCH; frame++) {
            errors += memcmp(f->sent + frame * K, f->decoded + frame * K, K) != 0;
        }
    }
    printf("%u\t%u\t%d\t%u\t%.1f\t%.0f\n", order, iterations, FRAMES, errors, 1e6 * seconds, plain / seconds);
    ldpc_decoder_destroy(decoder);
}

int main(void)
{
    ldpc_context ctx = {0};
    ldpc_code code = {0};
    must(&ctx, ldpc_standard_code(
                   &ctx, &(ldpc_standard_settings){.standard = LDPC_STANDARD_CCSDS_TC, .length = N}, &code));
    ldpc_encoder *encoder = ldpc_encoder_create(&ctx, code.matrix);
    frames *f = ldpc_allocate(&ctx, 1, sizeof *f);
    must(&ctx, encoder != NULL && f != NULL);
    f->link = (ldpc_link){.code = &code, .encoder = encoder};
    f->channel = ldpc_channel_at(LDPC_AWGN, ldpc_link_esn0(&f->link, 3), 1);
    const double plain = plain_seconds(&ctx, f);
    puts("# Ordered statistics on CCSDS (128,64) at 3 "
         "dB\norder\titerations\tframes\terrors\tmicroseconds\tspeed_over_plain_order_4");
    for (uint32_t order = 2; order <= 5; order++) {
        measure(&ctx, f, order, 0, plain);
        measure(&ctx, f, order, 15, plain);
    }
    ldpc_free(f);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return 0;
}
