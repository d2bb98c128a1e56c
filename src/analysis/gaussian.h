/* The standard normal distribution. */
#ifndef LDPC_ANALYSIS_GAUSSIAN_H
#define LDPC_ANALYSIS_GAUSSIAN_H

#include <math.h>

/* A 95% interval reaches this many standard deviations to each side. */
#define LDPC_DEVIATIONS_95 1.959964

/* Q(z), the probability of more than z. */
static inline double ldpc_gaussian_tail(double z)
{
    return erfc(z * M_SQRT1_2) / 2;
}

/* The z at which Q(z) is this probability. */
static inline double ldpc_gaussian_tail_inverse(double probability)
{
    double low = -10;
    double high = 10;
    for (int step = 0; step < 40; step++) {
        const double middle = (low + high) / 2;
        *(ldpc_gaussian_tail(middle) > probability ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

/* How fast ln Q(z) falls with z. */
static inline double ldpc_gaussian_hazard(double z)
{
    return exp(-z * z / 2) / sqrt(2 * M_PI) / ldpc_gaussian_tail(z);
}

#endif
