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
    /* The last point that was simulated, which lies close to the result. */
    double measured_ebn0_db;
    ldpc_counts counts;
} ldpc_target;

/*
 * Closes in with short runs, then measures one point at the target and one at four times its FER, each with
 * run->frame_errors errors and at most run->max_frames frames, and reads the result off the line through
 * their logarithms. The channel is AWGN or Rayleigh, and its parameter and stream are ignored.
 */
bool ldpc_find_target(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                      const ldpc_decoder_settings *settings, const ldpc_run *run, double fer,
                      ldpc_target *target);

LDPC_END_DECLARATIONS

#endif
