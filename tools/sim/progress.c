#include "sim/progress.h"

#include "base/clock.h"

#include <inttypes.h>

#define TIMING_SECONDS 0.3
#define LONG_HOURS 2.0
/* Above this FER frames are slower than they will be, and importance sampling is of no use. */
#define RARE_FER 1e-3

bool sim_show_counts(sim_job *job, const ldpc_counts *counts)
{
    cli_status(&job->cli, "ldpc-sim: %u bits: %" PRIu64 " frame errors in %" PRIu64 " frames",
               ldpc_code_sent(&job->code), counts->frame_errors, counts->frames);
    return !cli_interrupted();
}

void sim_restart_pace(sim_pace *pace)
{
    pace->since = 0;
}

void sim_warn_of_hours(sim_job *job, sim_pace *pace, const ldpc_counts *counts, double frames)
{
    /* The stages of a search each count from zero. */
    if (pace->since == 0 || counts->frames < pace->last_frames) {
        pace->since = ldpc_seconds();
        pace->first_frames = counts->frames;
    }
    pace->last_frames = counts->frames;
    const double seconds = ldpc_seconds() - pace->since;
    const bool can_be_estimated =
        job->channel == LDPC_AWGN && (job->link.modulation == LDPC_BPSK || job->link.modulation == LDPC_QPSK);
    if (pace->warned || !can_be_estimated || seconds < TIMING_SECONDS ||
        counts->frames == pace->first_frames ||
        (double)counts->frame_errors + 1 > RARE_FER * (double)counts->frames) {
        return;
    }
    const double hours =
        (frames - (double)counts->frames) / (double)(counts->frames - pace->first_frames) * seconds / 3600;
    if (hours >= LONG_HOURS) {
        pace->warned = true;
        ldpc_note(&job->cli.ctx,
                  "at this pace the point needs %.0f %s; ldpc-floor --ebn0 estimates error rates this low "
                  "far sooner",
                  hours < 72 ? hours : hours / 24, hours < 72 ? "hours" : "days");
    }
}
