/*
 * A random word contradicts each LLR with probability 1/2, so its metric M has a known distribution, with the
 * cumulant function K(s) = sum log((1 + exp(-s |llr|)) / 2). The expected number of rivals of a word with the
 * metric m is 2^payload P(M <= m), the term of the random-coding union bound (Polyanskiy, Poor and Verdu
 * 2010) for the frame at hand. P(M <= m) is at most exp(K(s) + s m) for any s > 0 (Chernoff), and Newton's
 * method finds the best s. That bound is 5 to 50 times too high. The saddlepoint approximation corrects it
 * to an estimate, which is too low where the LLRs take few values, as hard decisions do. So the test that
 * accepts a word uses only true bounds: one in closed form, and in close cases a count of the error patterns.
 */
#include "decode/metric.h"

#include <math.h>
#include <stddef.h>

enum { MOST_NEWTON_STEPS = 40 };

/* Newton's method ends when the logarithm of the bound can fall by no more than about this. */
#define TOLERANCE 0.01

/* The count rounds the magnitudes to this many steps up to the metric. With more bits it is too coarse. */
enum { COUNT_STEPS = 2048, MOST_COUNTED_BITS = 1000 };

/* The bound in closed form is seldom more than this many times too high, so beyond that no count is made. */
#define MOST_LOOSENESS 16.0

/* A count that equals the limit passes, in spite of the rounding of their logarithms. */
#define LOG_ROUNDING 1e-9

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
        const double odds = s * size < 80 ? expf((float)-(s * size)) : 0;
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

/* The logarithms of P(M <= m): Chernoff's bound at s, and the saddlepoint estimate. */
typedef struct {
    double s;
    double bound;
    double estimate;
} tail;

/* It stops improving both once the bound is below `enough`. */
static tail lower_tail(const float *llrs, uint32_t count, double metric, double enough)
{
    /* A magnitude above the metric is never contradicted, so its size must not steer the first s. */
    const float cap = (float)(2 * metric);
    double total = 0;
    uint32_t received = 0;
    for (uint32_t i = 0; i < count; i++) {
        const float size = fabsf(llrs[i]);
        total += size < cap ? size : cap;
        received += size != 0;
    }
    if (metric == 0) {
        return (tail){0, -M_LN2 * received, -M_LN2 * received};
    }
    if (metric >= total / 2) {
        return (tail){0};
    }
    /* This would be the best s if all the LLRs had one magnitude. */
    double s = log(total / metric - 1) * received / total;
    double bound = cumulant_bound(llrs, count, (float)s) + s * metric;
    for (int step = 0; step < MOST_NEWTON_STEPS && !(bound < enough); step++) {
        const tilted t = tilt(llrs, count, s);
        bound = t.cumulant + s * metric;
        const double excess = t.mean - metric;
        if (excess * excess <= TOLERANCE * t.variance) {
            /* The normal tail beyond x, over exp(-x^2 / 2), is close to 1 / sqrt(4 + 2 pi x^2). */
            return (tail){s, bound, bound - log(4 + 2 * M_PI * s * s * t.variance) / 2};
        }
        s = fmin(fmax(s + excess / t.variance, s / 2), s * 2);
    }
    return (tail){bound < enough ? s : 0, bound, bound};
}

bool ldpc_few_rivals_estimated(const float *llrs, uint32_t count, uint32_t payload, double metric,
                               double limit)
{
    const double most = log(limit) - payload * M_LN2;
    return lower_tail(llrs, count, metric, most).estimate < most;
}

/*
 * The logarithm of a factor that Chernoff's bound at s can be lowered by. P(M <= m) is that bound times the
 * mean of exp(-s (m - M)) over M <= m, where each bit is contradicted with its tilted probability p. Take
 * only the bits with a magnitude of at least cut / s, the least of which is `width`. No two of their patterns
 * with sums in one interval of that width contain each other, so by Sperner's theorem the interval is no
 * likelier than the likeliest number of such bits. That has a probability of at most 0.4689 / sqrt(sum p (1 -
 * p)) (Baillon, Cominetti and Vaisman 2016). The intervals below m then add up to a geometric series.
 */
static double spread_factor(const float *llrs, uint32_t count, double s, double cut)
{
    double width = INFINITY;
    double variance = 0;
    for (uint32_t i = 0; i < count; i++) {
        const double size = fabsf(llrs[i]);
        if (s * size >= cut) {
            const double odds = exp(-s * size);
            variance += odds / ((1 + odds) * (1 + odds));
            width = fmin(width, size);
        }
    }
    return variance > 0 ? fmin(log(0.4689 / (sqrt(variance) * -expm1(-s * width))), 0) : 0;
}

/* log P(M <= m) with the magnitudes rounded down, which can only raise it. */
static double counted_tail(const float *llrs, uint32_t count, double metric)
{
    /* The number of error patterns with each sum or less. A double holds 2^MOST_COUNTED_BITS. */
    double patterns[COUNT_STEPS + 1];
    for (size_t sum = 0; sum <= COUNT_STEPS; sum++) {
        patterns[sum] = 1;
    }
    const double steps_per_unit = COUNT_STEPS / metric * (1 - LOG_ROUNDING);
    for (uint32_t i = 0; i < count; i++) {
        const ptrdiff_t size = (ptrdiff_t)fmin(fabsf(llrs[i]) * steps_per_unit, COUNT_STEPS + 1);
        for (ptrdiff_t sum = COUNT_STEPS; sum >= size; sum--) {
            patterns[sum] += patterns[sum - size];
        }
    }
    return log(patterns[COUNT_STEPS]) - M_LN2 * count;
}

bool ldpc_few_rivals_proved(const float *llrs, uint32_t count, uint32_t payload, double metric, double limit)
{
    const double most = log(limit) - payload * M_LN2 + LOG_ROUNDING;
    const tail t = lower_tail(llrs, count, metric, most);
    if (t.bound <= most || metric == 0) {
        return t.bound <= most;
    }
    /* The first cut is about the best for soft input, and the second serves poor hard decisions. */
    const double bound =
        t.bound + fmin(spread_factor(llrs, count, t.s, 0.9), spread_factor(llrs, count, t.s, 0.3));
    return bound <= most || (count <= MOST_COUNTED_BITS && bound <= most + log(MOST_LOOSENESS) &&
                             counted_tail(llrs, count, metric) <= most);
}

bool ldpc_is_in_outage(const float *llrs, uint32_t count, uint32_t payload)
{
    /* With s = 1, each LLR is contradicted as often as it says that it is wrong. */
    const tilted sent = tilt(llrs, count, 1);
    const double lucky_metric = sent.mean - 2 * sqrt(sent.variance);
    return lucky_metric > 0 && !ldpc_few_rivals_estimated(llrs, count, payload, lucky_metric, 1);
}
