/* An estimate, up to a constant, of the Es/N0 in dB that a member needs at its real, finite length. */
#ifndef LDPC_DESIGN_FAMILY_ESTIMATE_H
#define LDPC_DESIGN_FAMILY_ESTIMATE_H

#include "design/family/reciprocal.h"

/* A threshold, from which those of similar protographs follow by one run of density evolution each. */
typedef struct {
    double esn0_db;
    double slope; /* against the reciprocal of the iterations */
} ldpc_anchor;

enum { LDPC_LONG_RUN, LDPC_SHORT_RUN, LDPC_RUNS };

typedef struct {
    ldpc_flow flow;
    uint32_t iterations[LDPC_RUNS];
    double density_scale;
    uint32_t *degrees; /* scratch */
    ldpc_anchor anchors[LDPC_PLAN_MAX_MEMBERS][LDPC_RUNS];
} ldpc_estimator;

typedef struct {
    double db;  /* infinite if the protograph is far worse than the anchored one */
    bool stale; /* it is far enough from that one to need a new anchor */
} ldpc_estimate;

void ldpc_estimator_init(ldpc_arena *arena, ldpc_estimator *estimator, const ldpc_plan *plan,
                         const ldpc_reciprocals *table);

void ldpc_estimator_anchor(ldpc_estimator *estimator, const ldpc_blueprint *graph, uint32_t member);

ldpc_estimate ldpc_estimate_member(ldpc_estimator *estimator, const ldpc_blueprint *graph, uint32_t member);

#endif
