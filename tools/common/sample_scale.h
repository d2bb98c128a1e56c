/* The factor that turns a frame of BPSK samples of unknown gain and noise into LLRs. */
#ifndef TOOLS_SAMPLE_SCALE_H
#define TOOLS_SAMPLE_SCALE_H

#include <stdbool.h>
#include <stdint.h>

enum { CLI_SNR_CANDIDATES = 49 };

typedef struct {
    double snr;        /* the squared amplitude over the variance of the noise */
    double shape;      /* the mean magnitude of the samples over their root mean square, at that SNR */
    double weight;     /* 1 over the variance of that ratio for one sample */
    double prior_cost; /* -2 log of its prior probability */
} cli_snr_candidate;

typedef struct {
    cli_snr_candidate candidates[CLI_SNR_CANDIDATES];
    double hard_llr; /* for samples that all have one magnitude */
} cli_scale_estimator;

/* For a code that sends these many information bits, with any CRC, as `sent` bits. */
void cli_scale_estimator_init(cli_scale_estimator *estimator, uint32_t information_bits, uint32_t sent);

/* Always positive. It depends on these samples alone. */
double cli_estimate_scale(const cli_scale_estimator *estimator, const float *samples, uint32_t count);

/*
 * Divides a frame of large values by a power of two, and returns its exponent, or 0. Plain and normalised
 * min-sum give the same answer at any scale, but only below the limit of their input.
 */
int cli_reduce_large_frame(float *llrs, uint32_t count);

#endif
