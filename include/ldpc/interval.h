/* The uncertainty of a measured error rate. */
#ifndef LDPC_INTERVAL_H
#define LDPC_INTERVAL_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

typedef struct {
    double low;
    double high;
} ldpc_interval;

/* The exact 95% interval of Clopper and Pearson. Without errors, `high` is the upper bound. */
ldpc_interval ldpc_binomial_interval(uint64_t errors, uint64_t trials);

LDPC_END_DECLARATIONS

#endif
