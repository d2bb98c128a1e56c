/* The frames of a simulation: random messages, encoded a batch at a time, and sent through a channel. */
#ifndef LDPC_CHANNEL_SOURCE_H
#define LDPC_CHANNEL_SOURCE_H

#include "base/memory.h"
#include "channel/noise.h"

typedef struct {
    ldpc_link link;
    ldpc_noise noise;
    uint64_t message_key;
    uint64_t batch; /* whose codewords are in `words` */
    uint64_t *words;
} ldpc_source;

/* The link has been checked, and the kernel is available. */
bool ldpc_source_init(ldpc_arena *arena, ldpc_source *source, const ldpc_link *link,
                      const ldpc_channel *channel, ldpc_kernel kernel);

/* Fills each lane of the target with a frame, from first_frame on, which is a multiple of their number. */
void ldpc_source_send(ldpc_source *source, uint64_t first_frame, const ldpc_llr_target *target);

#endif
