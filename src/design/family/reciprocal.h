/*
 * Density evolution on a protograph by the reciprocal channel approximation (Chung 2000). A message is an
 * Es/N0. These add at a column; at a check their reciprocals add, whose capacities are 1 less their own.
 */
#ifndef LDPC_DESIGN_FAMILY_RECIPROCAL_H
#define LDPC_DESIGN_FAMILY_RECIPROCAL_H

#include "design/family/protograph.h"

/* 256 steps in each octave from 2^-20 to 2^4. Read-only once filled. */
enum { LDPC_RECIPROCAL_STEPS = 24 << 8 };

typedef struct {
    float of[LDPC_RECIPROCAL_STEPS];
} ldpc_reciprocals;

void ldpc_reciprocals_fill(ldpc_reciprocals *table);

/* The state after the last iteration that was run. */
typedef struct {
    const ldpc_reciprocals *table;
    float *channel;  /* for each column */
    float *beliefs;  /* likewise */
    float *next;     /* scratch */
    float *messages; /* from the checks, edge by edge through the rows */
} ldpc_flow;

ldpc_flow ldpc_flow_create(ldpc_arena *arena, const ldpc_plan *plan, const ldpc_reciprocals *table);

/* How many flooding iterations, with a fraction, decode the member; infinity if `limit` do not. */
double ldpc_flow_iterations(ldpc_flow *flow, const ldpc_blueprint *graph, uint32_t member, double esn0_db,
                            uint32_t limit);

/* The least Es/N0 in dB at which that many do. */
double ldpc_flow_threshold(ldpc_flow *flow, const ldpc_blueprint *graph, uint32_t member,
                           uint32_t iterations);

#endif
