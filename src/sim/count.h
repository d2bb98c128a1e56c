/* What one frame adds to the counts, in a simulation and in HARQ. */
#ifndef LDPC_SIM_COUNT_H
#define LDPC_SIM_COUNT_H

#include <ldpc/simulate.h>

/* A frame that is `lost` is an error even if its bits are right. */
static inline void ldpc_count_frame(ldpc_counts *counts, const ldpc_outcome *outcome, uint32_t bit_errors,
                                    bool lost)
{
    counts->iterations += outcome->iterations;
    counts->work += outcome->work;
    counts->most_work = outcome->work > counts->most_work ? outcome->work : counts->most_work;
    counts->frames++;
    counts->frame_errors += bit_errors > 0 || lost;
    counts->bit_errors += bit_errors;
    counts->undetected += bit_errors > 0 && outcome->converged;
}

#endif
