#include "sim/replay.h"

#include <float.h>

bool ldpc_replay_init(ldpc_arena *arena, ldpc_replay *replay, const ldpc_link *link,
                      const ldpc_channel *channel, ldpc_kernel kernel, uint32_t columns)
{
    uint32_t *slot = LDPC_NEW(arena, uint32_t, columns);
    if (slot == NULL || !ldpc_source_init(arena, &replay->source, link, channel, kernel)) {
        return false;
    }
    for (uint32_t column = 0; column < columns; column++) {
        slot[column] = column;
    }
    const uint32_t vector_bytes = replay->source.noise.kernel->vector_bytes;
    replay->width = ldpc_lanes_in(vector_bytes, LDPC_FLOAT);
    replay->target = (ldpc_llr_target){{LDPC_FLOAT, 1, FLT_MAX}, slot, columns, NULL, columns};
    for (size_t i = 0; i < LDPC_REPLAY_GROUPS; i++) {
        replay->groups[i] = ldpc_arena_take(arena, columns, vector_bytes);
        replay->first_frame[i] = UINT64_MAX;
    }
    return !arena->failed;
}

ldpc_channel_llrs ldpc_replay_frame(ldpc_replay *replay, uint64_t frame)
{
    const uint64_t lane = frame % replay->width;
    const size_t group = frame / replay->width % LDPC_REPLAY_GROUPS;
    if (replay->first_frame[group] != frame - lane) {
        replay->first_frame[group] = frame - lane;
        replay->target.pool = replay->groups[group];
        ldpc_source_send(&replay->source, frame - lane, &replay->target);
    }
    return (ldpc_channel_llrs){replay->groups[group] + lane, replay->width};
}
