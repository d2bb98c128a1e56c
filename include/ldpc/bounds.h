/*
 * Bounds on the best code that sends k information bits as n bits, by BPSK over AWGN. No code has a FER below
 * the meta-converse, and some code reaches the random-coding union (RCU) bound under maximum-likelihood
 * decoding. The normal approximation, which is no bound, is in <ldpc/capacity.h>.
 */
#ifndef LDPC_BOUNDS_H
#define LDPC_BOUNDS_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

typedef enum { LDPC_BOUND_CONVERSE, LDPC_BOUND_RCU } ldpc_bound;

/*
 * Both bounds come from saddlepoint expansions, which fail for a code with few information bits or few parity
 * bits. `trusted` says that the expansion is as accurate as ldpc-limit(1) states. It is false for a value of
 * NAN.
 */
typedef struct {
    double value;
    bool trusted;
} ldpc_bound_result;

/* The FER at that Es/N0 in dB. NAN unless 0 < k <= n. */
ldpc_bound_result ldpc_bound_fer(ldpc_bound bound, uint32_t n, uint32_t k, double esn0_db);

/*
 * The Eb/N0 in dB at which the bound falls to that FER, or NAN if it never does. The RCU bound levels off
 * near 2^(k-n), the chance that a random code has the sent word twice.
 */
ldpc_bound_result ldpc_bound_ebn0(ldpc_bound bound, uint32_t n, uint32_t k, double fer);

LDPC_END_DECLARATIONS

#endif
