/* Climbs from an SNR at which failures are common to those at which they are wanted, in small steps. */
#ifndef LDPC_SIM_FLOOR_LADDER_H
#define LDPC_SIM_FLOOR_LADDER_H

#include "sim/floor/events.h"
#include "sim/floor/failures.h"

#include <math.h>

/* The caller sets the first group of fields, and zeroes the rest. */
typedef struct {
    const ldpc_testbed *testbed;
    ldpc_catalogue *catalogue;
    size_t chains;
    ldpc_random random;
    bool learning; /* offers the catalogue its failures, which makes its own estimates too low */
    const char *stage;
    double top_db; /* for the progress */

    double foot_db;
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

/* Takes the failures of a plain simulation. */
bool ldpc_ladder_start(ldpc_context *ctx, ldpc_ladder *ladder, double esn0_db, size_t frames);

/* Takes enough frames at the foot for the ladder's chains. */
size_t ldpc_ladder_foot_frames(const ldpc_ladder *ladder);

bool ldpc_ladder_climb(ldpc_context *ctx, ldpc_ladder *ladder, double esn0_db);

#endif
