/*
 * Densities of quantised LLRs (Chung, Forney, Richardson and Urbanke 2001). The messages of sum-product are
 * symmetric, p(-x) = exp(-x) p(x), so a density is just the probability of each magnitude: `levels` numbers,
 * of which the last stands for certainty.
 */
#ifndef LDPC_ANALYSIS_THRESHOLDS_QUANTISED_H
#define LDPC_ANALYSIS_THRESHOLDS_QUANTISED_H

#include "base/memory.h"

/* The tables of one quantisation, and scratch space: one thread at a time. */
typedef struct ldpc_quantiser ldpc_quantiser;

/* The resolution is the number of levels to a unit of LLR: a power of two. The arena owns the result. */
ldpc_quantiser *ldpc_quantiser_create(ldpc_arena *arena, uint32_t resolution);

uint32_t ldpc_quantiser_levels(const ldpc_quantiser *quantiser);
uint32_t ldpc_quantiser_frequencies(const ldpc_quantiser *quantiser);

void ldpc_density_of_channel(const ldpc_quantiser *quantiser, double sigma, double *density);

/* What a check sends on, given two independent messages. The result may be either of them. */
void ldpc_density_combine(ldpc_quantiser *quantiser, const double *first, const double *second,
                          double *result);

/*
 * The Fourier transform of p(x) exp(-x/2), which is real. That of a sum of LLRs is the product of theirs, and
 * its first entry is the Bhattacharyya parameter.
 */
void ldpc_density_to_spectrum(ldpc_quantiser *quantiser, const double *density, double *spectrum);
void ldpc_density_from_spectrum(ldpc_quantiser *quantiser, const double *spectrum, double *density);

/* The entropy in bits of a bit, given its message. */
double ldpc_density_entropy(const ldpc_quantiser *quantiser, const double *density);

#endif
