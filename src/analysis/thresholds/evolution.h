/* Density evolution of flooding sum-product over AWGN, on an ensemble with several types of edge. */
#ifndef LDPC_ANALYSIS_THRESHOLDS_EVOLUTION_H
#define LDPC_ANALYSIS_THRESHOLDS_EVOLUTION_H

#include "analysis/thresholds/quantised.h"

#include <ldpc/density.h>

enum { LDPC_MAX_EDGE_TYPES = 13 };

/* Columns, or checks, with the same number of edges of each type. */
typedef struct {
    double count; /* only its ratio to the other counts of the same side matters */
    uint32_t degree[LDPC_MAX_EDGE_TYPES];
    bool unsent;
} ldpc_node_class;

typedef struct {
    ldpc_node_class *classes;
    size_t count;
} ldpc_node_classes;

typedef struct {
    ldpc_node_classes columns;
    ldpc_node_classes checks;
    uint32_t edge_types;
} ldpc_ensemble;

/* The ensemble's counts may change between runs, but not its types. */
typedef struct {
    ldpc_context *ctx;
    const ldpc_ensemble *ensemble;
    ldpc_quantiser *quantiser;
    double *channel;                           /* a spectrum */
    double *to_check[LDPC_MAX_EDGE_TYPES];     /* densities */
    double *to_column[LDPC_MAX_EDGE_TYPES];    /* spectra */
    double bhattacharyya[LDPC_MAX_EDGE_TYPES]; /* of to_check */
    double *undecoded[LDPC_MAX_EDGE_TYPES];    /* to_check as the last failed run left it */
    double *sum, *product, *power;
} ldpc_evolution;

/* The arena owns the result. */
ldpc_evolution *ldpc_evolution_create(ldpc_arena *arena, const ldpc_ensemble *ensemble, uint32_t resolution);

/* Starts a run in which nothing is known yet. */
void ldpc_evolution_start(ldpc_evolution *evolution, double sigma);

/* One iteration: the checks, then the columns. */
void ldpc_evolution_step(ldpc_evolution *evolution);

/* The density of the message that a column of this class sends on an edge of this type. */
void ldpc_evolution_column_output(ldpc_evolution *evolution, const ldpc_node_class *column, uint32_t type,
                                  double *density);

typedef struct {
    double low; /* sigma is sought between these */
    double high;
    double tolerance; /* relative */
    uint32_t iterations;
    /* Lets a run go on from where a noisier one stuck: the same limit, but sooner, so iterations count less.
     */
    bool resume;
    bool (*decoded)(const ldpc_evolution *evolution);
} ldpc_threshold_search;

/* The largest sigma that was seen to decode, or search->low. Once cancelled it ends early; the caller asks.
 */
double ldpc_evolution_threshold(ldpc_evolution *evolution, const ldpc_threshold_search *search);

/* The sigma at which the capacity equals the rate: no threshold lies above it. */
double ldpc_capacity_sigma(double rate);

/* Also sets the Eb/N0 and the gap, from the rate that it has. */
void ldpc_threshold_set_sigma(ldpc_threshold *threshold, double sigma);

#endif
