/* Beliefs to sort the nodes by: other ones for each round of a frame. */
#ifndef LDPC_DECODE_OSD_BELIEFS_H
#define LDPC_DECODE_OSD_BELIEFS_H

#include "base/random.h"
#include "decode/lanes.h"

typedef struct {
    ldpc_graph graph;
    ldpc_lanes lanes;
    float *latest;
    float *average; /* not normalised, since only ratios matter */
} ldpc_beliefs;

/* It must stay where it is. */
bool ldpc_beliefs_init(ldpc_arena *arena, ldpc_beliefs *beliefs, const ldpc_link *link,
                       const ldpc_decoder_settings *settings);

/* One for each node, valid until the next call. The rounds of a frame must come in order, from 0. */
const float *ldpc_beliefs_for_round(ldpc_beliefs *beliefs, const float *llrs, uint32_t round,
                                    ldpc_random *random);

#endif
