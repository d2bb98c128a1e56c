/* Progress and interrupts during a run. */
#include "sim/job.h"

#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>

static atomic_int caught;

static void catch_signal(int number)
{
    atomic_store(&caught, number);
}

void sim_catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool sim_interrupted(void)
{
    return atomic_load(&caught) != 0;
}

void sim_pass_on_interrupt(void)
{
    if (sim_interrupted()) {
        signal(atomic_load(&caught), SIG_DFL);
        raise(atomic_load(&caught));
    }
}

bool sim_watch(void *job, const ldpc_counts *counts)
{
    cli_status(&((sim_job *)job)->cli, "ldpc-sim: %" PRIu64 " frame errors in %" PRIu64 " frames",
               counts->frame_errors, counts->frames);
    return !sim_interrupted();
}
