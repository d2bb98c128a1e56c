/*
 * Density evolution of sum-product decoding over AWGN, for ensembles of infinite length (Richardson,
 * Shokrollahi and Urbanke 2001). Lambda and rho are the edge fractions of the columns and of the checks.
 */
#ifndef LDPC_DENSITY_H
#define LDPC_DENSITY_H

#include <ldpc/degrees.h>

LDPC_BEGIN_DECLARATIONS

enum { LDPC_DENSITY_MAX_DEGREE = 1000 };

typedef struct {
    double rate;            /* the design rate */
    double sigma;           /* the most noise under which the error rate falls to 0 */
    double stability_sigma; /* the bound on it that columns of degree 2 set; INFINITY if they set none */
    double ebn0_db;         /* at sigma */
    double gap_db;          /* above the capacity limit of that rate */
} ldpc_threshold;

/* The fractions are scaled to a sum of 1. Degrees run from 2 to LDPC_DENSITY_MAX_DEGREE. */
bool ldpc_density_threshold(ldpc_context *ctx, const ldpc_degrees *lambda, const ldpc_degrees *rho,
                            ldpc_threshold *threshold);

/* The one or two adjacent check degrees that give lambda this design rate. */
bool ldpc_density_concentrated_rho(ldpc_context *ctx, const ldpc_degrees *lambda, double rate,
                                   ldpc_degrees *rho);

typedef struct {
    double rate;
    uint32_t max_column_degree; /* from 3 to LDPC_MAX_DEGREE_TERMS */
    uint32_t max_check_degree;
} ldpc_density_settings;

/* Columns of degree up to 8, and checks of any. */
ldpc_density_settings ldpc_density_defaults(double rate);

/* Searches for the pair with the highest threshold, among those with a concentrated rho. */
bool ldpc_density_optimize(ldpc_context *ctx, const ldpc_density_settings *settings, ldpc_degrees *lambda,
                           ldpc_degrees *rho);

LDPC_END_DECLARATIONS

#endif
