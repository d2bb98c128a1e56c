/*
 * A limit on the work of an exhaustive search, shared by its threads. Work is counted, in units of very
 * roughly a nanosecond, and never timed: whether a search fits depends on neither machine nor threads.
 */
#ifndef LDPC_ANALYSIS_BUDGET_H
#define LDPC_ANALYSIS_BUDGET_H

#include "base/report.h"

#include <math.h>
#include <stdatomic.h>

typedef struct {
    double limit;
    double expected;   /* for reports of progress */
    const char *stage; /* likewise */
    _Atomic uint64_t spent;
} ldpc_budget;

/* A thread hands in its work once it has done this much, and at the end of each task. */
enum { LDPC_BUDGET_INSTALMENT = 1 << 22 };

/* Moves `*work` to the budget. Fails with LDPC_ERROR_LIMIT once that is overdrawn, and on cancellation. */
static inline bool ldpc_budget_spend(ldpc_context *ctx, ldpc_budget *budget, uint64_t *work)
{
    const double spent = (double)(atomic_fetch_add(&budget->spent, *work) + *work);
    *work = 0;
    ldpc_progress(ctx, budget->stage, fmin(spent / (budget->expected + 1), 0.99));
    return ldpc_may_continue(ctx) &&
           (spent <= budget->limit || LDPC_FAIL(ctx, LDPC_ERROR_LIMIT, "the search needs more effort"));
}

/* Turns a setting into a factor: 0 is 1. */
static inline bool ldpc_effort_factor(ldpc_context *ctx, double effort, double *factor)
{
    *factor = effort == 0 ? 1 : effort;
    return (effort >= 0 && effort <= 1e7) ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the effort must be above 0 and at most 1e7");
}

/* The work of the last three passes of a search that goes one column deeper each time. Start from zero. */
typedef struct {
    double work[3];
} ldpc_work_history;

static inline void ldpc_work_history_add(ldpc_work_history *history, double work)
{
    *history = (ldpc_work_history){{work, history->work[0], history->work[1]}};
}

/* The work to expect some passes ahead. Odd and even depths often differ, so it goes by the same parity. */
static inline double ldpc_forecast_work(const ldpc_work_history *history, uint32_t passes)
{
    const double *work = history->work;
    if (work[2] == 0) {
        return work[0] * pow(work[1] > 0 ? fmax(work[0] / work[1], 1) : 1, passes);
    }
    const double rate = sqrt(fmax(work[0] / work[2], 1));
    return fmax(work[0], work[passes % 2] * pow(rate, passes + passes % 2));
}

#endif
