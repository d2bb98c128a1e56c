/* Adds up the replicates that estimate one point, and judges the sum. */
#ifndef LDPC_SIM_FLOOR_TALLY_H
#define LDPC_SIM_FLOOR_TALLY_H

#include "sim/floor/replicate.h"

#include <ldpc/floor.h>

/* Start from zero. A replicate counts in proportion to its chains, so every sum is of weights times chains.
 */
typedef struct {
    double chains;
    double frame_errors;
    double bit_errors;
    double from_mixture; /* the part of the frame errors that came from the mixture */
    /*
     * The weights are summed for each ancestor, and divided by `unit`, the first FER, against underflow. The
     * squares of those sums give the variance, and their fourth powers tell how certain that variance is.
     */
    double unit;
    double squares;
    double fourth_powers;
    bool missed_events; /* in any of the replicates */
} ldpc_tally;

void ldpc_tally_add(ldpc_tally *tally, const ldpc_replicate *replicate);

double ldpc_tally_effective_samples(const ldpc_tally *tally);

/* Writes all of the point but its Eb/N0 and its events. */
void ldpc_tally_conclude(const ldpc_tally *tally, ldpc_floor_point *point);

#endif
