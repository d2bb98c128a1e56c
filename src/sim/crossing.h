/* Where a falling error-rate curve, known only through samples, crosses a level. */
#ifndef LDPC_SIM_CROSSING_H
#define LDPC_SIM_CROSSING_H

#include <ldpc/target.h>

typedef struct {
    double fer;
    uint64_t frame_errors; /* to collect at the crossing */
    uint64_t max_frames;   /* there, and at any one point */
    double first_ebn0_db;
    double first_step_db;
    /* Counts fresh frames until it has either number. Returning false ends the search. */
    bool (*sample)(void *user, double ebn0_db, uint64_t frame_errors, uint64_t max_frames,
                   ldpc_counts *counts);
    void *user;
} ldpc_crossing_problem;

/* After a failure, `target` holds the last point that was sampled. */
bool ldpc_find_crossing(ldpc_context *ctx, const ldpc_crossing_problem *problem, ldpc_target *target);

#endif
