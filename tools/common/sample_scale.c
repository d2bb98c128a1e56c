/*
 * A sample is y = +-a + noise of variance v, and its LLR is 2ay/v. The power P = a^2 + v of a frame is easy
 * to measure. With the SNR s = a^2/v, the factor 2a/v is 2 sqrt(s (1 + s) / P), so it remains to find s.
 *
 * The mean of |y| over sqrt(P) rises with s, from 0.80 for pure noise to 1. But in a short frame, or at a low
 * SNR, that ratio says very little. What the code adds is that the factor only matters near its waterfall:
 * far below, the frame is lost anyway, and far above, any factor will do. So s is the most probable value
 * given the ratio and a prior around the waterfall, which the normal approximation places.
 */
#include "common/sample_scale.h"

#include <ldpc/capacity.h>

#include <math.h>
#include <string.h>

/*
 * In dB above the SNR at which the best code of this size has a FER of 1e-2. Practical LDPC codes need 0.5 to
 * 2 dB more. The prior sits at the low end, since LLRs that are 7% too large cost a long code 20 to 50% more
 * frame errors, and those 7% too small cost none (5G and regular codes of rates 1/10 to 1/3). For the same
 * reason the candidates end at 6 dB: clipped samples look cleaner than they are.
 */
#define CANDIDATE_STEP_DB 0.125
#define PRIOR_MEAN_DB 0.5
#define PRIOR_DEVIATION_DB 0.5
#define HARD_DECISIONS_DB 3.0

enum { OCTAVES = 256, OUTLIER_OCTAVES = 5 };

static double waterfall_snr(uint32_t information_bits, uint32_t sent)
{
    const uint32_t k = information_bits < sent ? information_bits : sent;
    const double ebn0_db = ldpc_normal_approximation_ebn0(sent, k, 1e-2);
    /* The approximation has no answer for a few bits. */
    return 2.0 * k / sent * pow(10, (isfinite(ebn0_db) ? ebn0_db : 3) / 10);
}

static cli_snr_candidate candidate_at(double waterfall, double above_db)
{
    const double snr = waterfall * pow(10, above_db / 10);
    /* The moments of |y| at unit power. */
    const double a2 = snr / (1 + snr);
    const double v = 1 - a2;
    const double sign_term = sqrt(a2) * erf(sqrt(snr / 2));
    const double fold_term = sqrt(2 * v / M_PI) * exp(-snr / 2);
    const double m1 = sign_term + fold_term;
    const double m3 = (a2 + 3 * v) * sign_term + (a2 + 2 * v) * fold_term;
    const double m4 = a2 * a2 + 6 * a2 * v + 3 * v * v;
    /* To first order the ratio varies as |y| - m1 y^2 / 2 does. */
    const double variance = 1 - m1 * m1 - m1 * (m3 - m1) + m1 * m1 * (m4 - 1) / 4;
    const double deviations = (above_db - PRIOR_MEAN_DB) / PRIOR_DEVIATION_DB;
    return (cli_snr_candidate){snr, m1, 1 / variance, deviations * deviations};
}

void cli_scale_estimator_init(cli_scale_estimator *estimator, uint32_t information_bits, uint32_t sent)
{
    const double waterfall = waterfall_snr(information_bits, sent);
    for (int i = 0; i < CLI_SNR_CANDIDATES; i++) {
        estimator->candidates[i] = candidate_at(waterfall, i * CANDIDATE_STEP_DB);
    }
    const double flip = erfc(sqrt(waterfall * pow(10, HARD_DECISIONS_DB / 10) / 2)) / 2;
    estimator->hard_llr = log((1 - flip) / flip);
}

static uint32_t octave_of(float sample)
{
    uint32_t word;
    memcpy(&word, &sample, sizeof word);
    return word >> 23 & (OCTAVES - 1);
}

/* Of the samples that are neither zero nor infinite. */
static uint32_t median_octave(const float *samples, uint32_t count)
{
    uint32_t histogram[OCTAVES] = {0};
    for (uint32_t i = 0; i < count; i++) {
        histogram[octave_of(samples[i])]++;
    }
    const uint32_t ordinary = count - histogram[0] - histogram[OCTAVES - 1];
    uint32_t median = 0;
    for (uint32_t below = 0; 2 * below < ordinary;) {
        below += histogram[++median];
    }
    return median;
}

/* Noise never reaches 16 times the median magnitude. What does is a known bit, or an infinity. */
static uint32_t first_outlier_octave(const float *samples, uint32_t count)
{
    const uint32_t octave = median_octave(samples, count) + OUTLIER_OCTAVES;
    return octave < OCTAVES ? octave : OCTAVES - 1;
}

int cli_reduce_large_frame(float *llrs, uint32_t count)
{
    /* From 256 and more down to between 32 and 64, which still marks the LLRs of an erasure channel. */
    const uint32_t median = median_octave(llrs, count);
    const int octaves = median >= octave_of(256) ? (int)(median - octave_of(32)) : 0;
    const float factor = ldexpf(1, -octaves);
    for (uint32_t i = 0; octaves > 0 && i < count; i++) {
        llrs[i] *= factor;
    }
    return octaves;
}

typedef struct {
    double count;
    double magnitudes; /* their sum */
    double squares;
    bool one_magnitude;
} sample_sums;

static sample_sums sum_samples(const float *samples, uint32_t count)
{
    const uint32_t outliers = first_outlier_octave(samples, count);
    sample_sums sums = {0};
    uint32_t zeros = 0;
    uint32_t at_least = 0;
    double least = INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        const double magnitude = fabsf(samples[i]);
        zeros += magnitude == 0;
        if (magnitude > 0 && octave_of(samples[i]) < outliers) {
            at_least = magnitude < least ? 1 : at_least + (magnitude == least);
            least = magnitude < least ? magnitude : least;
            sums.count++;
            sums.magnitudes += magnitude;
            sums.squares += magnitude * magnitude;
        }
    }
    sums.one_magnitude = at_least == sums.count;
    /* A quantiser gives 0 about half as often as +-1. Further zeros are erasures, and no samples. */
    const uint32_t rounded_to_zero = zeros < at_least / 2 ? zeros : at_least / 2;
    sums.count += sums.one_magnitude ? 0 : rounded_to_zero;
    return sums;
}

double cli_estimate_scale(const cli_scale_estimator *estimator, const float *samples, uint32_t count)
{
    const sample_sums sums = sum_samples(samples, count);
    if (sums.count == 0) {
        return 1;
    }
    const double rms = sqrt(sums.squares / sums.count);
    if (sums.one_magnitude) {
        return estimator->hard_llr / rms;
    }
    const double shape = sums.magnitudes / sums.count / rms;
    double snr = estimator->candidates[0].snr;
    double least_cost = INFINITY;
    for (int i = 0; i < CLI_SNR_CANDIDATES; i++) {
        const cli_snr_candidate *candidate = &estimator->candidates[i];
        const double miss = shape - candidate->shape;
        const double cost = sums.count * candidate->weight * miss * miss + candidate->prior_cost;
        if (cost < least_cost) {
            least_cost = cost;
            snr = candidate->snr;
        }
    }
    return 2 * sqrt(snr * (1 + snr)) / rms;
}
