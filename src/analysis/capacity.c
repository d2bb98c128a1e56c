#include <ldpc/capacity.h>

#include <math.h>

enum { STEPS_PER_SIGMA = 16, TAIL_SIGMAS = 12, BISECTIONS = 48 };

static const double LOWEST_ESN0_DB = -100;
static const double HIGHEST_ESN0_DB = 30;

/* Of log2(1 + exp(-LLR)), the part of a bit that the channel loses. */
typedef struct {
    double mean;
    double variance;
} loss_moments;

/* By the trapezoid rule, which converges exponentially on a smooth function under a Gaussian. */
static loss_moments channel_loss(double esn0_db)
{
    const double llr_mean = 4 * pow(10, fmin(esn0_db, HIGHEST_ESN0_DB) / 10);
    const double llr_deviation = sqrt(2 * llr_mean);
    double total_weight = 0;
    double sum = 0;
    double square_sum = 0;
    for (int step = -TAIL_SIGMAS * STEPS_PER_SIGMA; step <= TAIL_SIGMAS * STEPS_PER_SIGMA; step++) {
        const double z = (double)step / STEPS_PER_SIGMA;
        const double llr = llr_mean + llr_deviation * z;
        const double loss = (fmax(-llr, 0) + log1p(exp(-fabs(llr)))) / M_LN2;
        const double weight = exp(-z * z / 2);
        total_weight += weight;
        sum += weight * loss;
        square_sum += weight * loss * loss;
    }
    const double mean = sum / total_weight;
    return (loss_moments){mean, fmax(square_sum / total_weight - mean * mean, 0)};
}

double ldpc_awgn_capacity(double esn0_db)
{
    return fmax(1 - channel_loss(esn0_db).mean, 0);
}

double ldpc_awgn_dispersion(double esn0_db)
{
    return channel_loss(esn0_db).variance;
}

/* The Es/N0 at which a falling function reaches the target, or NAN if it never does. */
static double solve_esn0(double (*function)(uint32_t n, uint32_t k, double esn0_db), uint32_t n, uint32_t k,
                         double target)
{
    double low = LOWEST_ESN0_DB;
    double high = HIGHEST_ESN0_DB;
    if (!(function(n, k, low) > target && function(n, k, high) < target)) {
        return NAN;
    }
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        if (function(n, k, middle) > target) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (low + high) / 2;
}

static double mean_loss(uint32_t n, uint32_t k, double esn0_db)
{
    (void)n;
    (void)k;
    return channel_loss(esn0_db).mean;
}

double ldpc_awgn_capacity_esn0(double rate)
{
    return solve_esn0(mean_loss, 0, 0, 1 - rate);
}

double ldpc_normal_approximation_fer(uint32_t n, uint32_t k, double esn0_db)
{
    const loss_moments loss = channel_loss(esn0_db);
    const double spare_bits = n * (1 - loss.mean) + log2(n) / 2 - k;
    if (loss.variance == 0) {
        return spare_bits >= 0 ? 0 : 1;
    }
    return erfc(spare_bits / sqrt(2 * loss.variance * n)) / 2;
}

double ldpc_normal_approximation_ebn0(uint32_t n, uint32_t k, double fer)
{
    if (k == 0 || k > n) {
        return NAN;
    }
    return solve_esn0(ldpc_normal_approximation_fer, n, k, fer) - 10 * log10((double)k / n);
}
