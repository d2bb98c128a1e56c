/* Progress during a run. */
#include "sim/job.h"

#include <inttypes.h>

bool sim_watch(void *job, const ldpc_counts *counts)
{
    cli_status(&((sim_job *)job)->cli, "ldpc-sim: %" PRIu64 " frame errors in %" PRIu64 " frames",
               counts->frame_errors, counts->frames);
    return !cli_interrupted();
}
