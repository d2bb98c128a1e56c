/* What the user is told during a run. */
#ifndef TOOLS_SIM_PROGRESS_H
#define TOOLS_SIM_PROGRESS_H

#include "sim/job.h"

/* Shows the counts on a terminal. False, to end the run, after an interrupt. */
bool sim_show_counts(sim_job *job, const ldpc_counts *counts);

/* How fast the frames come. Start from zero. */
typedef struct {
    double since; /* 0 until the first counts of a point */
    uint64_t first_frames;
    uint64_t last_frames;
    bool warned;
} sim_pace;

void sim_restart_pace(sim_pace *pace);

/* Points to ldpc-floor, once, if errors are rare and this many frames in all would take hours. */
void sim_warn_of_hours(sim_job *job, sim_pace *pace, const ldpc_counts *counts, double frames);

#endif
