/* A channel at work: it turns given bits into LLRs, a vector of frames at a time. */
#ifndef LDPC_CHANNEL_NOISE_H
#define LDPC_CHANNEL_NOISE_H

#include "channel/kernel/kernel.h"

/* Batch b holds frames 64 b to 64 b + 63, one in each bit of a word. */
enum { LDPC_BATCH_FRAMES = 64 };

typedef struct {
    const ldpc_noise_kernel *kernel;
    uint64_t key;
    bool erases; /* a bit arrives as a certainty or not at all */
    ldpc_transmission transmission;
} ldpc_noise;

/* The kernel is available. All kernels make the same noise. The list of the symbols must outlive it. */
bool ldpc_noise_init(ldpc_context *ctx, ldpc_noise *noise, const ldpc_channel *channel, ldpc_symbols symbols,
                     ldpc_kernel kernel);

/*
 * Fills each lane of the target with a frame, from first_frame on, which is a multiple of their number.
 * words[c] holds column c of that frame's batch.
 */
void ldpc_noise_apply(ldpc_noise *noise, const uint64_t *words, uint64_t first_frame,
                      const ldpc_llr_target *target);

#endif
