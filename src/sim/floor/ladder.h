/* Climbs from an SNR at which failures are common to those at which they are wanted, in small steps. */
#ifndef LDPC_SIM_FLOOR_LADDER_H
#define LDPC_SIM_FLOOR_LADDER_H

#include "sim/floor/events.h"
#include "sim/floor/failures.h"

#include <math.h>

/* Below this FER the ladder leaps from point to point, which only the mixture survives. */
#define LDPC_DEEPEST_SPLIT 1e-14

/* The caller sets the first group of fields, and zeroes the rest. */
typedef struct {
    const ldpc_testbed *testbed;
    ldpc_catalogue *catalogue;     /* is offered what the failures end on */
    const ldpc_catalogue *sampled; /* by the mixture */
    size_t chains;
    ldpc_random random;
    const char *stage;
    double foot_db;
    double top_db;

    bool climbing;  /* from the foot */
    uint32_t steps; /* with splitting */
    double esn0_db;
    double step_db;
    ldpc_failures failures; /* at esn0_db */
    double fer;
    double listed_share;
    double unlisted_share; /* at the last step that splitting survived */
    bool splitting;        /* whether it survived this one */
    uint64_t lineages;
} ldpc_ladder;

static inline double ldpc_sigma_at(double esn0_db)
{
    return sqrt(0.5 * pow(10, -esn0_db / 10));
}

/* Finds the Es/N0 from which to start, which is at most `top_db`. */
bool ldpc_ladder_find_foot(ldpc_context *ctx, const ldpc_testbed *testbed, double top_db, uint64_t seed,
                           double *foot_db);

/* Goes on to an SNR that is no lower than the last. Up to the foot, that is a plain simulation. */
bool ldpc_ladder_climb(ldpc_context *ctx, ldpc_ladder *ladder, double esn0_db);

#endif
