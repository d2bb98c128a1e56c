/* Time, for pacing progress reports and checkpoints. No result may depend on it. */
#ifndef LDPC_BASE_CLOCK_H
#define LDPC_BASE_CLOCK_H

#include <time.h>

static inline double ldpc_clock_seconds(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double ldpc_seconds(void)
{
    return ldpc_clock_seconds(CLOCK_MONOTONIC);
}

#endif
