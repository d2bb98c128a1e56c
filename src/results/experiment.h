/* Whether two curves come from the same experiment, so that their counts may be joined. */
#ifndef LDPC_RESULTS_EXPERIMENT_H
#define LDPC_RESULTS_EXPERIMENT_H

#include <ldpc/curve.h>

/* Refuses a curve, read from `name`, of another code or other settings than `expected`, which is `origin`'s.
 */
bool ldpc_curve_check_experiment(ldpc_context *ctx, const ldpc_curve *curve, const char *name,
                                 const ldpc_curve *expected, const char *origin);

#endif
