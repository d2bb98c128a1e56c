#include <ldpc/interval.h>

#include <math.h>

/* P(X <= k) for a binomial X. The terms are summed outward from the mode, so no factorial is needed. */
static double binomial_cdf(uint64_t k, uint64_t n, double p)
{
    const double odds = p / (1 - p);
    const double peak = floor((double)n * p);
    const uint64_t mode = peak < (double)n ? (uint64_t)peak : n;
    double sums[2] = {0};
    double term = 1;
    for (uint64_t i = mode; term > 1e-17; i++) {
        sums[i > k] += term;
        term *= odds * (double)(n - i) / (double)(i + 1);
    }
    term = 1;
    for (uint64_t i = mode; i > 0 && term > 1e-17; i--) {
        term *= (double)i / (odds * (double)(n - i + 1));
        sums[i - 1 > k] += term;
    }
    return sums[0] / (sums[0] + sums[1]);
}

/* The p at which P(X <= k) falls to `probability`. It lies within a few deviations of k / n. */
static double solve(uint64_t k, uint64_t n, double probability)
{
    const double reach = 3 * sqrt((double)k) + 6;
    double low = fmax(((double)k - reach) / (double)n, 0);
    double high = fmin(((double)k + reach) / (double)n, 1);
    for (int step = 0; step < 36; step++) {
        const double middle = (low + high) / 2;
        *(binomial_cdf(k, n, middle) > probability ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

ldpc_interval ldpc_binomial_interval(uint64_t errors, uint64_t trials)
{
    return (ldpc_interval){errors > 0 ? solve(errors - 1, trials, 0.975) : 0,
                           errors < trials ? solve(errors, trials, 0.025) : 1};
}
