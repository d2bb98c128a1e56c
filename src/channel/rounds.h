/* What the library itself needs of the rounds of hybrid ARQ. */
#ifndef LDPC_CHANNEL_ROUNDS_H
#define LDPC_CHANNEL_ROUNDS_H

#include <ldpc/harq.h>

/* The part of ldpc_harq_check that needs no code. */
bool ldpc_harq_check_lengths(ldpc_context *ctx, const ldpc_harq *harq);

#endif
