/* An estimate, up to a constant, of the Es/N0 in dB that a member needs at its real, finite length. */
#ifndef LDPC_DESIGN_FAMILY_PROTOGRAPH_ESTIMATE_H
#define LDPC_DESIGN_FAMILY_PROTOGRAPH_ESTIMATE_H

#include "analysis/thresholds/reciprocal.h"
#include "design/family/row_order.h"

/* A threshold, from which those of similar protographs follow by one run of density evolution each. */
typedef struct {
    double esn0_db;
    double slope; /* against 1 / iterations */
} ldpc_reference_threshold;

typedef struct {
    ldpc_rca rca;
    double density_scale;
    uint32_t *degrees; /* these three are scratch */
    ldpc_row_key *keys;
    uint32_t *layers;
    ldpc_reference_threshold references[LDPC_PLAN_MAX_MEMBERS][LDPC_RUNS];
} ldpc_waterfall_estimator;

typedef struct {
    double db;  /* infinite if the protograph is far worse than that of the reference */
    bool stale; /* it is far enough from that one to need a new reference */
} ldpc_waterfall_estimate;

void ldpc_waterfall_estimator_init(ldpc_arena *arena, ldpc_waterfall_estimator *estimator,
                                   const ldpc_plan *plan, const ldpc_reciprocals *table);

/* The member's threshold in dB with that many iterations. It leaves the member's graph in estimator->rca. */
double ldpc_member_threshold(ldpc_waterfall_estimator *estimator, const ldpc_base_graph *family,
                             uint32_t member, uint32_t iterations);

/* Takes the member's thresholds, as it now is, for its reference. */
void ldpc_set_reference(ldpc_waterfall_estimator *estimator, const ldpc_base_graph *family, uint32_t member);

/* The member must have a reference. */
ldpc_waterfall_estimate ldpc_estimate_waterfall(ldpc_waterfall_estimator *estimator,
                                                const ldpc_base_graph *family, uint32_t member);

#endif
