#include "analysis/thresholds/quantised.h"

#include <math.h>
#include <string.h>

/* The transform wraps round at twice the span, which adds only to magnitudes that are nearly certain anyway.
 */
enum { CERTAIN_LLR = 24, TRANSFORM_SPAN = 32 };

struct ldpc_quantiser {
    uint32_t resolution;
    uint32_t levels;
    uint32_t span; /* in levels */
    uint32_t drops;
    /* [i * drops + d]: the first level from i on that, combined with level i, gives i - d or more. */
    uint32_t *first_partner;
    double *tilt; /* p(x) exp(-x/2) for a unit of probability at this magnitude */
    double *entropy;
    double *cosine; /* of pi i / span */
    double *sine;
    uint32_t *reversed;
    double *real, *imaginary, *even, *first_tail, *second_tail, *combined;
};

static uint32_t combined_level(const ldpc_quantiser *quantiser, uint32_t smaller, uint32_t larger)
{
    if (larger == quantiser->levels - 1) {
        return smaller;
    }
    const double a = (double)smaller / quantiser->resolution;
    const double b = (double)larger / quantiser->resolution;
    return (uint32_t)lround((a + log1p(exp(-a - b)) - log1p(exp(a - b))) * quantiser->resolution);
}

static void fill_check_table(ldpc_quantiser *quantiser)
{
    for (uint32_t level = 0; level < quantiser->levels; level++) {
        uint32_t partner = level;
        for (uint32_t drop = quantiser->drops; drop-- > 0;) {
            while (combined_level(quantiser, level, partner) + drop < level) {
                partner++;
            }
            quantiser->first_partner[level * quantiser->drops + drop] = partner;
        }
    }
}

static void fill_tables(ldpc_quantiser *quantiser)
{
    fill_check_table(quantiser);
    for (uint32_t level = 0; level + 1 < quantiser->levels; level++) {
        const double llr = (double)level / quantiser->resolution;
        quantiser->tilt[level] = level == 0 ? 1 : 1 / (2 * cosh(llr / 2));
        quantiser->entropy[level] = (log1p(exp(-llr)) + llr / (1 + exp(llr))) / M_LN2;
    }
    for (uint32_t i = 0; i <= quantiser->span; i++) {
        quantiser->cosine[i] = cos(M_PI * i / quantiser->span);
        quantiser->sine[i] = sin(M_PI * i / quantiser->span);
    }
    for (uint32_t i = 1; i < quantiser->span; i++) {
        quantiser->reversed[i] = quantiser->reversed[i / 2] / 2 + i % 2 * (quantiser->span / 2);
    }
}

ldpc_quantiser *ldpc_quantiser_create(ldpc_arena *arena, uint32_t resolution)
{
    const uint32_t levels = CERTAIN_LLR * resolution + 1;
    const uint32_t span = TRANSFORM_SPAN * resolution;
    /* A check lowers the smaller of two magnitudes by log 2 at most. */
    const uint32_t drops = (uint32_t)ceil(M_LN2 * resolution) + 1;
    ldpc_quantiser *quantiser = LDPC_NEW(arena, ldpc_quantiser, 1);
    const ldpc_quantiser blank = {
        .resolution = resolution,
        .levels = levels,
        .span = span,
        .drops = drops,
        .first_partner = LDPC_NEW(arena, uint32_t, levels * drops),
        .tilt = LDPC_NEW(arena, double, levels),
        .entropy = LDPC_NEW(arena, double, levels),
        .cosine = LDPC_NEW(arena, double, span + 1),
        .sine = LDPC_NEW(arena, double, span + 1),
        .reversed = LDPC_NEW(arena, uint32_t, span),
        .real = LDPC_NEW(arena, double, span),
        .imaginary = LDPC_NEW(arena, double, span),
        .even = LDPC_NEW(arena, double, span + 1),
        .first_tail = LDPC_NEW(arena, double, levels + 1),
        .second_tail = LDPC_NEW(arena, double, levels + 1),
        .combined = LDPC_NEW(arena, double, levels),
    };
    if (arena->failed) {
        return NULL;
    }
    *quantiser = blank;
    fill_tables(quantiser);
    return quantiser;
}

uint32_t ldpc_quantiser_levels(const ldpc_quantiser *quantiser)
{
    return quantiser->levels;
}

uint32_t ldpc_quantiser_frequencies(const ldpc_quantiser *quantiser)
{
    return quantiser->span + 1;
}

void ldpc_density_of_channel(const ldpc_quantiser *quantiser, double sigma, double *density)
{
    const double mean = 2 / (sigma * sigma);
    const double scale = sigma / (2 * M_SQRT2);
    double tail = 1;
    for (uint32_t level = 0; level + 1 < quantiser->levels; level++) {
        const double edge = (level + 0.5) / quantiser->resolution;
        const double beyond = (erfc((edge - mean) * scale) + erfc((edge + mean) * scale)) / 2;
        density[level] = tail - beyond;
        tail = beyond;
    }
    density[quantiser->levels - 1] = tail;
}

static void sum_tails(const double *density, uint32_t levels, double *tail)
{
    for (uint32_t level = levels; level-- > 0;) {
        tail[level] = tail[level + 1] + density[level];
    }
}

/*
 * Each pair of levels is met at its smaller one. The larger ones that give the same result form a run, whose
 * probability is a difference of tail sums.
 */
void ldpc_density_combine(ldpc_quantiser *quantiser, const double *first, const double *second,
                          double *result)
{
    sum_tails(first, quantiser->levels, quantiser->first_tail);
    sum_tails(second, quantiser->levels, quantiser->second_tail);
    for (uint32_t level = 0; level < quantiser->levels; level++) {
        const uint32_t *first_partner = &quantiser->first_partner[level * quantiser->drops];
        const double in_first = first[level];
        const double in_second = second[level];
        double placed = 0;
        quantiser->combined[level] = 0;
        for (uint32_t drop = 0;; drop++) {
            const uint32_t partner = first_partner[drop];
            const double pairs =
                in_first * quantiser->second_tail[partner] + in_second * quantiser->first_tail[partner];
            if (partner == level) {
                quantiser->combined[level - drop] += pairs - placed - in_first * in_second;
                break;
            }
            quantiser->combined[level - drop] += pairs - placed;
            placed = pairs;
        }
    }
    memcpy(result, quantiser->combined, quantiser->levels * sizeof *result);
}

/* Radix 2, in place, from bit-reversed order. */
static void fourier_transform(const ldpc_quantiser *quantiser, double *restrict real,
                              double *restrict imaginary)
{
    for (uint32_t half = 1; half < quantiser->span; half *= 2) {
        const uint32_t stride = quantiser->span / half;
        for (uint32_t offset = 0; offset < half; offset++) {
            const double cosine = quantiser->cosine[offset * stride];
            const double sine = quantiser->sine[offset * stride];
            for (uint32_t low = offset; low < quantiser->span; low += 2 * half) {
                const uint32_t high = low + half;
                const double turned_real = cosine * real[high] + sine * imaginary[high];
                const double turned_imaginary = cosine * imaginary[high] - sine * real[high];
                real[high] = real[low] - turned_real;
                imaginary[high] = imaginary[low] - turned_imaginary;
                real[low] += turned_real;
                imaginary[low] += turned_imaginary;
            }
        }
    }
}

/* Transforms an even real sequence of period 2 span, given from 0 to span, by packing it into half the
 * length. */
static void even_transform(ldpc_quantiser *quantiser, const double *input, double *output)
{
    const uint32_t span = quantiser->span;
    double *real = quantiser->real;
    double *imaginary = quantiser->imaginary;
    for (uint32_t i = 0; i < span; i++) {
        const uint32_t at = 2 * i;
        real[quantiser->reversed[i]] = input[at <= span ? at : 2 * span - at];
        imaginary[quantiser->reversed[i]] = input[at < span ? at + 1 : 2 * span - at - 1];
    }
    fourier_transform(quantiser, real, imaginary);
    for (uint32_t k = 0; k <= span; k++) {
        const uint32_t up = k & (span - 1);
        const uint32_t down = (span - k) & (span - 1);
        output[k] = (real[up] + real[down] + quantiser->cosine[k] * (imaginary[up] + imaginary[down]) -
                     quantiser->sine[k] * (real[up] - real[down])) /
                    2;
    }
}

void ldpc_density_to_spectrum(ldpc_quantiser *quantiser, const double *density, double *spectrum)
{
    for (uint32_t i = 0; i <= quantiser->span; i++) {
        quantiser->even[i] = i < quantiser->levels ? density[i] * quantiser->tilt[i] : 0;
    }
    even_transform(quantiser, quantiser->even, spectrum);
}

void ldpc_density_from_spectrum(ldpc_quantiser *quantiser, const double *spectrum, double *density)
{
    even_transform(quantiser, spectrum, quantiser->even);
    double uncertain = 0;
    for (uint32_t level = 0; level + 1 < quantiser->levels; level++) {
        density[level] = quantiser->even[level] / (2 * quantiser->span * quantiser->tilt[level]);
        uncertain += density[level];
    }
    density[quantiser->levels - 1] = 1 - uncertain;
}

double ldpc_density_entropy(const ldpc_quantiser *quantiser, const double *density)
{
    double entropy = 0;
    for (uint32_t level = 0; level < quantiser->levels; level++) {
        entropy += density[level] * quantiser->entropy[level];
    }
    return entropy;
}
