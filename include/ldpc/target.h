/* The Eb/N0 at which a code reaches a frame error rate. */
#ifndef LDPC_TARGET_H
#define LDPC_TARGET_H

#include <ldpc/interval.h>
#include <ldpc/simulate.h>

LDPC_BEGIN_DECLARATIONS

typedef struct {
    bool found; /* false only if the watch ended the search */
    double ebn0_db;
    ldpc_interval interval; /* 95%, in dB */
    /* The frames that were simulated close to the result, and the Eb/N0 that has their joint FER. After a
     * search that was ended, its last point. */
    double measured_ebn0_db;
    ldpc_counts counts;
} ldpc_target;

/*
 * Closes in with short runs, then simulates at the best estimate so far, in stages, until the frames close
 * to the target hold run->frame_errors errors or number run->max_frames. The whole search costs about 1.2
 * times those frames. The channel is AWGN or Rayleigh, and its parameter and stream are ignored. The watch
 * sees the counts of one stage at a time.
 */
bool ldpc_link_find_target(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                           const ldpc_run *run, double fer, ldpc_target *target);

/* The same for a link that is only a code. */
bool ldpc_find_target(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                      const ldpc_decoder_settings *settings, const ldpc_run *run, double fer,
                      ldpc_target *target);

LDPC_END_DECLARATIONS

#endif
