/* Ctrl-C, SIGTERM and SIGHUP, for programs that have something to save or to print before they end. */
#ifndef TOOLS_INTERRUPT_H
#define TOOLS_INTERRUPT_H

#include "common/cli.h"

/*
 * From now on these signals only set cli_interrupted, but a second Ctrl-C ends the process at once. A signal
 * that is being ignored, as under nohup, stays so.
 */
void cli_catch_interrupts(void);

/* The same, and they also cancel the library's long calls, which then fail with LDPC_ERROR_CANCELLED. */
void cli_cancel_on_interrupt(cli_session *cli);

bool cli_interrupted(void);

/*
 * Ends the process by the signal that was caught, if any, so that shells and make see an interruption. Call
 * it after cli_finish.
 */
void cli_pass_on_interrupt(void);

#endif
