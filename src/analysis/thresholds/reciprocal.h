/* Density evolution on a protograph, with one number for each edge: the reciprocal channel approximation. */
#ifndef LDPC_ANALYSIS_THRESHOLDS_RECIPROCAL_H
#define LDPC_ANALYSIS_THRESHOLDS_RECIPROCAL_H

#include "base/memory.h"

#include <ldpc/qc.h>

/* The reciprocal of each Es/N0 from 2^-20 to 2^4, in 256 steps an octave. Threads may share a filled one. */
enum { LDPC_RECIPROCAL_STEPS = 24 << 8 };

typedef struct {
    float of[LDPC_RECIPROCAL_STEPS];
} ldpc_reciprocals;

void ldpc_reciprocals_fill(ldpc_reciprocals *table);

/* A row or a column of the graph stands for many alike in the code. */
typedef struct {
    uint32_t column;
    float weight; /* the code's checks for this row, over its columns for this column; 1 in a protograph */
} ldpc_rca_edge;

typedef struct {
    uint32_t rows;
    uint32_t columns;
    uint32_t *row_start;  /* in the edges; one more than the rows */
    ldpc_rca_edge *edges; /* parallel edges are listed one by one */
    float *erased;        /* for each column, the share of it that is not sent: 0, 1, or a small share */
    /* Success is judged by the mean error rate of the first `watched` columns, with these weights. */
    uint32_t watched;
    float *watch_weights;
} ldpc_rca_graph;

/* An empty graph with room for this much. Every column is sent, and weighs 1. The caller checks the arena. */
ldpc_rca_graph ldpc_rca_graph_create(ldpc_arena *arena, uint32_t rows, uint32_t columns, size_t edges);

/* Gives it an edge for each circulant, with the same number. They must stand row by row. */
void ldpc_rca_graph_load(ldpc_rca_graph *graph, const ldpc_qc *qc);

/* The messages and beliefs are those after the last iteration that was run, each as an Es/N0. */
typedef struct {
    ldpc_context *ctx;
    const ldpc_reciprocals *table;
    ldpc_rca_graph graph;
    /* Between the steps of the table. Without it a run is quicker, and a threshold up to 0.02 dB too high. */
    bool interpolate;
    /* The schedule starts as flooding. A layered run never interpolates. */
    const uint32_t *layers; /* if given, the rows are updated one after another, in this order */
    double goal;            /* a run has decoded once the watched columns' mean reciprocal is below this */
    float *channel;         /* for each column */
    float *beliefs;         /* likewise */
    float *next;            /* scratch */
    float *messages;        /* from the checks, for each edge */
    float *inputs;          /* scratch, for each edge */
} ldpc_rca;

/* With an empty graph that has room for this much. The caller checks the arena. */
ldpc_rca ldpc_rca_create(ldpc_arena *arena, const ldpc_reciprocals *table, uint32_t rows, uint32_t columns,
                         size_t edges);

/*
 * How many iterations decode, with a fraction that makes the count smooth in the Es/N0. It is
 * infinite if `limit` do not, and also if a long run is cancelled, which the caller finds out for itself.
 */
double ldpc_rca_iterations(ldpc_rca *rca, double esn0_db, uint32_t limit);

/* The error rate with which the last run ended, as a multiple of that which counts as decoded. */
double ldpc_rca_errors_over_goal(const ldpc_rca *rca);

/* The same after exactly this many iterations. */
double ldpc_rca_errors_after(ldpc_rca *rca, double esn0_db, uint32_t iterations);

/* The least Es/N0 between the two at which that many iterations decode, to 0.002 dB; high_db if none does. */
double ldpc_rca_threshold(ldpc_rca *rca, double low_db, double high_db, uint32_t iterations);

#endif
