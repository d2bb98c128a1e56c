/* The simulation with each modulation beside that with BPSK, at the Eb/N0 that needs as many iterations. */
#include <ldpc/simulate.h>

#include "base/memory.h"
#include "support/benchmark.h"

enum { ROUNDS = 9, BISECTIONS = 11, PILOT_FRAMES = 512 };

typedef struct {
    ldpc_context *ctx;
    const ldpc_decoder_settings *settings;
    ldpc_link link;
    double ebn0_db;
    double iterations;
    double best_speed;
} subject;

static void measure(subject *s, uint64_t frames, uint32_t most_iterations)
{
    const ldpc_run run = {{LDPC_AWGN, ldpc_link_esn0(&s->link, s->ebn0_db), .seed = 1}, .max_frames = frames};
    ldpc_decoder_settings settings = *s->settings;
    settings.iterations = most_iterations;
    ldpc_counts counts = {0};
    const double start = cpu_seconds();
    must(s->ctx, ldpc_link_simulate(s->ctx, &s->link, &settings, &run, &counts));
    const double speed = (double)frames / (cpu_seconds() - start);
    s->best_speed = speed > s->best_speed ? speed : s->best_speed;
    s->iterations = (double)counts.iterations / (double)frames;
}

static void match_iterations(subject *s, double iterations)
{
    double low = 1;
    double high = 13;
    for (int i = 0; i < BISECTIONS; i++) {
        s->ebn0_db = (low + high) / 2;
        measure(s, PILOT_FRAMES, 30);
        *(s->iterations > iterations ? &low : &high) = s->ebn0_db;
    }
    s->best_speed = 0;
}

static void compare(subject bpsk, const char *decoder, uint64_t frames)
{
    subject subjects[LDPC_256QAM + 1] = {bpsk};
    measure(&bpsk, frames, 100);
    for (ldpc_modulation m = LDPC_QPSK; m <= LDPC_256QAM; m++) {
        subjects[m] = bpsk;
        subjects[m].link.modulation = m;
        match_iterations(&subjects[m], bpsk.iterations);
    }
    for (size_t i = 0; i < ROUNDS * LDPC_COUNT(subjects); i++) {
        measure(&subjects[i % LDPC_COUNT(subjects)], frames, 100);
    }
    for (const subject *s = subjects; s < subjects + LDPC_COUNT(subjects); s++) {
        printf("%s\t%s\t%.2f\t%.2f\t%.0f\t%.2f\n", decoder,
               ldpc_choice_name(&ldpc_modulations, (int)s->link.modulation), s->ebn0_db, s->iterations,
               s->best_speed, s->best_speed / subjects[0].best_speed);
    }
}

int main(void)
{
    static const ldpc_decoder_settings sum_product = {.algorithm = LDPC_SUM_PRODUCT};
    static const ldpc_decoder_settings min_sum = {LDPC_NORMALISED_MIN_SUM, LDPC_LAYERED,
                                                  .precision = LDPC_INT8};
    ldpc_context ctx = {.threads = 1};
    ldpc_code code = regular_code(&ctx, 1008);
    ldpc_encoder *encoder = ldpc_encoder_create(&ctx, code.matrix);
    must(&ctx, encoder != NULL);
    const ldpc_link link = {.code = &code, .encoder = encoder, .interleaver = LDPC_INTERLEAVER_BLOCK};
    puts("# A (3,6) code of length 1008 over AWGN, on one thread; the best of runs that take turns\n"
         "decoder\tmodulation\tebn0_db\titerations\tframes_per_s\tshare_of_bpsk");
    compare((subject){&ctx, &sum_product, link, .ebn0_db = 2.5}, "flooding spa", 3200);
    compare((subject){&ctx, &min_sum, link, .ebn0_db = 2.5}, "layered nms int8", 25600);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return 0;
}
