/*
 * The limit that block fading sets. A frame is in outage when its symbols, with the fades that they met,
 * carry less information than its payload. A long code can hardly decode such a frame, and the best long code
 * decodes nearly all others. It is no strict bound at short lengths. The information is that of a receiver
 * that demaps each bit on its own, as in <ldpc/capacity.h>.
 */
#ifndef LDPC_OUTAGE_H
#define LDPC_OUTAGE_H

#include <ldpc/harq.h>

LDPC_BEGIN_DECLARATIONS

typedef struct {
    ldpc_modulation modulation;
    uint32_t coherence; /* as in ldpc_channel */
    uint32_t payload;   /* bits */
    ldpc_harq harq;     /* without hybrid ARQ, one round with the bits that are sent */
} ldpc_outage_settings;

/* Of a receiver that succeeds in the first round after which the frame is not in outage. */
typedef struct {
    double probability;   /* of an outage after the last round */
    double throughput;    /* bits for each symbol */
    double transmissions; /* the rounds of a frame, on average */
} ldpc_outage;

/* Over Rayleigh fading, at each of `count` values of Es/N0. One call for many costs less than many calls. */
bool ldpc_outage_curve(ldpc_context *ctx, const ldpc_outage_settings *settings, const double *esn0_db,
                       size_t count, ldpc_outage *limits);

/* The capacity of the modulation, averaged over Rayleigh fading, in bits for each symbol. */
double ldpc_ergodic_capacity(ldpc_modulation modulation, double esn0_db);

LDPC_END_DECLARATIONS

#endif
