/*
 * A random word contradicts each LLR with probability 1/2, so its metric has a known distribution, with the
 * cumulant function K(s) = sum log((1 + exp(-s |llr|)) / 2). The chance of a metric of m or less is at most
 * exp(K(s) + s m) for any s > 0 (Chernoff). Newton's method finds the s of the least bound, and the
 * saddlepoint approximation turns that into an estimate. Times the number of codewords, this is the term of
 * the random-coding union bound (Polyanskiy, Poor and Verdu 2010) for the frame at hand.
 */
#include "decode/metric.h"

#include <math.h>
#include <stddef.h>

enum { MOST_NEWTON_STEPS = 40 };

/* Newton's method ends when the logarithm of the bound can fall by no more than about this. */
#define TOLERANCE 0.01

double ldpc_metric(const float *llrs, const uint8_t *word, uint32_t count)
{
    double metric = 0;
    for (uint32_t i = 0; i < count; i++) {
        metric += fabsf(llrs[i]) * (float)((llrs[i] < 0) ^ word[i]);
    }
    return metric;
}

/* K(s), and the mean and variance of the metric when each word is weighted by exp(-s metric). */
typedef struct {
    double cumulant;
    double mean;
    double variance;
} tilted;

static tilted tilt(const float *llrs, uint32_t count, double s)
{
    tilted t = {0};
    double product = 1;
    for (uint32_t i = 0; i < count; i++) {
        const double size = fabsf(llrs[i]);
        const double odds = expf((float)-(s * size < 80 ? s * size : 80));
        const double flip = odds / (1 + odds);
        t.mean += size * flip;
        t.variance += size * size * flip * (1 - flip);
        product *= (1 + odds) / 2;
        if (product < 1e-200) {
            t.cumulant += log(product);
            product = 1;
        }
    }
    t.cumulant += log(product);
    return t;
}

/* At least K(s), and close to it. It takes no exponentials, so the compiler can use vectors. */
static double cumulant_bound(const float *llrs, uint32_t count, float s)
{
    enum { LANES = 8, SPAN = 64 * LANES };
    const uint32_t whole = count - count % LANES;
    double cumulant = -M_LN2 * whole;
    for (uint32_t first = 0; first < whole; first += SPAN) {
        float products[LANES] = {1, 1, 1, 1, 1, 1, 1, 1};
        for (const float *at = llrs + first; at < llrs + whole && at - llrs - first < SPAN; at += LANES) {
            for (size_t lane = 0; lane < LANES; lane++) {
                const float x = fabsf(at[lane]) * (s / 4);
                const float root = 1 + x * (1 + x / 2);
                products[lane] *= 1 + 1 / ((root * root) * (root * root));
            }
        }
        double product = 1;
        for (size_t lane = 0; lane < LANES; lane++) {
            product *= products[lane];
        }
        cumulant += log(product);
    }
    return cumulant;
}

bool ldpc_beats_chance(const float *llrs, uint32_t count, uint32_t payload, double metric, double most_words)
{
    const double most = log(most_words) - payload * M_LN2;
    double total = 0;
    uint32_t heard = 0;
    for (uint32_t i = 0; i < count; i++) {
        total += fabsf(llrs[i]);
        heard += llrs[i] != 0;
    }
    if (metric == 0 || metric >= total / 2) {
        return metric == 0 && -M_LN2 * heard < most;
    }
    /* This would be the answer if all the LLRs had one size. */
    double s = log(total / metric - 1) * heard / total;
    if (cumulant_bound(llrs, count, (float)s) + s * metric < most) {
        return true;
    }
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
        const tilted t = tilt(llrs, count, s);
        const double bound = t.cumulant + s * metric;
        if (bound < most) {
            return true;
        }
        const double excess = t.mean - metric;
        if (excess * excess < TOLERANCE * t.variance) {
            /* The normal tail beyond x, over exp(-x^2 / 2), is close to 1 / sqrt(4 + 2 pi x^2). */
            return bound - log(4 + 2 * M_PI * s * s * t.variance) / 2 < most;
        }
        s = fmin(fmax(s + excess / t.variance, s / 2), s * 2);
    }
    return false;
}

bool ldpc_is_hopeless(const float *llrs, uint32_t count, uint32_t payload)
{
    /* With s = 1, each LLR is contradicted as often as it says that it is wrong. */
    const tilted sent = tilt(llrs, count, 1);
    const double lucky_metric = sent.mean - 2 * sqrt(sent.variance);
    return lucky_metric > 0 && !ldpc_beats_chance(llrs, count, payload, lucky_metric, 1);
}
