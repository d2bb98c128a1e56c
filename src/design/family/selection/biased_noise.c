/*
 * The biased density is a mixture: now and then a bit is sent halfway between 0 and 1. It is cut into levels
 * of equal probability, so that drawing an LLR and its weight is one look-up in a table.
 *
 * The bias is the same for every bit, and needs no knowledge of the code. That suits the waterfall, where
 * frames fail because they are noisy all over. In the floor they fail on a few small sets, and the estimator
 * behind ldpc-floor shifts the noise toward those.
 */
#include "design/family/selection/biased_noise.h"

#include <math.h>

/*
 * A frame comes out worse than usual by about this many standard deviations. More would find failures sooner,
 * but give those that small sets cause a few huge weights. Chosen by trial.
 */
#define DEVIATIONS 1.1

/* In units of the noise's standard deviation. */
typedef struct {
    double signal;
    double halfway_share;
} mixture;

static double normal_below(double x)
{
    return 0.5 * erfc(-x / sqrt(2));
}

static double share_below(mixture m, double received)
{
    return (1 - m.halfway_share) * normal_below(received - m.signal) +
           m.halfway_share * normal_below(received);
}

static double quantile(mixture m, double share)
{
    double low = -8;
    double high = m.signal + 8;
    while (high - low > 1e-6) {
        const double middle = (low + high) / 2;
        *(share_below(m, middle) < share ? &low : &high) = middle;
    }
    return low;
}

void ldpc_biased_noise_fill(ldpc_biased_noise *noise, double esn0_db, uint32_t bits)
{
    const double signal = sqrt(2 * pow(10, esn0_db / 10));
    const mixture m = {signal, DEVIATIONS / sqrt(bits * expm1(signal * signal))};
    double true_share_below = 0;
    for (uint32_t level = 0; level < LDPC_BIASED_NOISE_LEVELS; level++) {
        const double middle = quantile(m, (level + 0.5) / LDPC_BIASED_NOISE_LEVELS);
        const double edge = level + 1 < LDPC_BIASED_NOISE_LEVELS
                                ? quantile(m, (level + 1.0) / LDPC_BIASED_NOISE_LEVELS)
                                : HUGE_VAL;
        const double true_share = normal_below(edge - signal) - true_share_below;
        true_share_below += true_share;
        noise->levels[level].llr = (float)(2 * signal * middle);
        noise->levels[level].log_weight = (float)log(true_share * LDPC_BIASED_NOISE_LEVELS);
    }
}
