/*
 * Makes a simulated frame's LLRs again, in floats and without limits, for post-processing. The simulation
 * itself writes them straight into the decoder's own format, which is faster for all other frames.
 */
#ifndef LDPC_SIM_REPLAY_H
#define LDPC_SIM_REPLAY_H

#include "channel/source.h"
#include "decode/postprocess.h"

/* Frames come a vector at a time, and end out of order. So this many vectors of them are kept. */
enum { LDPC_REPLAY_GROUPS = 8 };

typedef struct {
    ldpc_source source;
    ldpc_llr_target target;
    uint32_t width;
    float *groups[LDPC_REPLAY_GROUPS];
    uint64_t first_frame[LDPC_REPLAY_GROUPS];
} ldpc_replay;

/* For the same link and channel as the simulation's own source. It serves the first `columns` columns. */
bool ldpc_replay_init(ldpc_arena *arena, ldpc_replay *replay, const ldpc_link *link,
                      const ldpc_channel *channel, ldpc_kernel kernel, uint32_t columns);

/* They are valid until the next call. */
ldpc_channel_llrs ldpc_replay_frame(ldpc_replay *replay, uint64_t frame);

#endif
