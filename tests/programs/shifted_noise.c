/*
 * shifted_noise EBN0 FRAMES WEIGHT ITERATIONS ORDER SEARCH < CODE estimates the FER of layered sum-product
 * with --osd ORDER (none if negative) and --search SEARCH, on a short code that sends all its bits. It is
 * importance sampling with nothing of ldpc-floor: the zero word is sent, and its noise is shifted half-way to
 * a codeword of up to this weight. `ml_fer` counts only the frames whose answer is likelier than the zero
 * word, which maximum likelihood loses too. Failures far from all those codewords are not seen.
 */
#include <ldpc/ldpc.h>

#include "base/memory.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum { BATCH = 250 };

typedef struct {
    const ldpc_link *link;
    const ldpc_spectrum *spectrum;
    double sigma;
    double total_chance;
} sampler;

/* Of each rotation of the codeword, in proportion. */
static double chance_of(const sampler *s, const ldpc_codeword *word)
{
    return exp(-0.4 * word->weight / (s->sigma * s->sigma));
}

static void draw_frame(const sampler *s, ldpc_random *random, float *llrs)
{
    const double scale = 2 / (s->sigma * s->sigma);
    for (uint32_t i = 0; i < s->link->code->matrix->columns; i++) {
        const double radius = sqrt(-2 * log(1 - ldpc_random_unit(random)));
        llrs[i] = (float)(scale * (1 + s->sigma * radius * cos(2 * M_PI * ldpc_random_unit(random))));
    }
    const ldpc_codeword *word = s->spectrum->words;
    double left = ldpc_random_unit(random) * s->total_chance - word->orbit * chance_of(s, word);
    while (left > 0 && word + 1 < s->spectrum->words + s->spectrum->word_count) {
        word++;
        left -= word->orbit * chance_of(s, word);
    }
    const uint32_t steps = ldpc_random_below(random, word->orbit);
    for (uint32_t i = 0; i < word->column_count; i++) {
        llrs[ldpc_qc_rotate(word->columns[i], s->spectrum->lift, steps)] -= (float)scale;
    }
}

/* The channel's density at the frame, over that of the whole mixture of shifts. */
static double weight_of(const sampler *s, const float *llrs)
{
    const uint32_t lift = s->spectrum->lift;
    double ratio = 0;
    for (const ldpc_codeword *word = s->spectrum->words; word < s->spectrum->words + s->spectrum->word_count;
         word++) {
        const double chance = chance_of(s, word) / s->total_chance;
        for (uint32_t steps = 0; steps < word->orbit; steps++) {
            double sum = 0;
            for (uint32_t i = 0; i < word->column_count; i++) {
                sum += llrs[ldpc_qc_rotate(word->columns[i], lift, steps)];
            }
            ratio += chance * exp((word->weight / (s->sigma * s->sigma) - sum) / 2);
        }
    }
    return 1 / ratio;
}

typedef struct {
    double sum;
    double squares;
    double ml_sum;
} totals;

static void count_frame(const sampler *s, const float *llrs, const uint8_t *word, totals *t)
{
    double for_zero = 0;
    bool is_wrong = false;
    for (uint32_t i = 0; i < s->link->code->matrix->columns; i++) {
        for_zero += word[i] != 0 ? llrs[i] : 0;
        is_wrong |= word[i] != 0;
    }
    const double weight = is_wrong ? weight_of(s, llrs) : 0;
    t->sum += weight;
    t->squares += weight * weight;
    t->ml_sum += for_zero < 0 ? weight : 0;
}

static bool estimate(ldpc_arena *arena, const sampler *s, const ldpc_decoder_settings *settings,
                     uint64_t batches)
{
    const size_t columns = s->link->code->matrix->columns;
    float *llrs = LDPC_NEW(arena, float, columns *BATCH);
    uint8_t *messages = LDPC_NEW(arena, uint8_t, columns * BATCH);
    uint8_t *words = LDPC_NEW(arena, uint8_t, columns * BATCH);
    ldpc_decoder *decoder = arena->failed ? NULL : ldpc_link_decoder(arena->ctx, s->link, settings);
    bool ok = decoder != NULL;
    ldpc_random random = {1};
    totals t = {0};
    for (uint64_t batch = 0; ok && batch < batches; batch++) {
        for (size_t i = 0; i < BATCH; i++) {
            draw_frame(s, &random, llrs + i * columns);
        }
        ldpc_decode(decoder, BATCH, llrs, messages, NULL);
        ok = ldpc_link_encode(arena->ctx, s->link, BATCH, messages, words);
        for (size_t i = 0; ok && i < BATCH; i++) {
            count_frame(s, llrs + i * columns, words + i * columns, &t);
        }
    }
    ldpc_decoder_destroy(decoder);
    if (ok) {
        /* The errors are those of a simulation that would be as precise. */
        const double frames = (double)batches * BATCH;
        printf("frames\tframe_errors\tfer\tml_fer\n%.0f\t%.0f\t%.4g\t%.4g\n", frames,
               t.sum * t.sum / t.squares, t.sum / frames, t.ml_sum / frames);
    }
    return ok;
}

static bool run(ldpc_arena *arena, const ldpc_link *link, char **argv)
{
    const long order = strtol(argv[5], NULL, 10);
    const ldpc_decoder_settings settings = {.schedule = LDPC_LAYERED,
                                            .iterations = (uint32_t)strtoul(argv[4], NULL, 10),
                                            .search = (uint32_t)strtoul(argv[6], NULL, 10),
                                            .osd = order >= 0,
                                            .osd_order = (uint32_t)order};
    const ldpc_distance_settings wanted = {
        .max_weight = (uint32_t)strtoul(argv[3], NULL, 10), .effort = 0.1, .search_only = true, .list = true};
    ldpc_spectrum spectrum = {0};
    bool ok = ldpc_find_light_words(arena->ctx, link->code, &wanted, &spectrum) && spectrum.word_count > 0;
    sampler s = {link, &spectrum, sqrt(0.5 * pow(10, -ldpc_link_esn0(link, strtod(argv[1], NULL)) / 10)), 0};
    for (size_t i = 0; i < spectrum.word_count; i++) {
        s.total_chance += spectrum.words[i].orbit * chance_of(&s, &spectrum.words[i]);
    }
    ok = ok && estimate(arena, &s, &settings, strtoull(argv[2], NULL, 10) / BATCH);
    ldpc_spectrum_clear(&spectrum);
    return ok;
}

int main(int argc, char **argv)
{
    ldpc_context ctx = {.message = "usage: shifted_noise EBN0 FRAMES WEIGHT ITERATIONS ORDER SEARCH < CODE"};
    ldpc_arena arena = {.ctx = &ctx};
    ldpc_code code = {0};
    const bool read = argc == 7 && ldpc_read_code(&ctx, stdin, "code", NULL, &code);
    ldpc_encoder *encoder = read ? ldpc_encoder_create(&ctx, code.matrix) : NULL;
    const bool ok = encoder != NULL && run(&arena, &(ldpc_link){.code = &code, .encoder = encoder}, argv);
    if (!ok) {
        fprintf(stderr, "%s\n", ctx.message);
    }
    ldpc_arena_free(&arena);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return !ok;
}
