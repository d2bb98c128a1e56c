/* Decodes the frames of a batch one after another, where they are too few to fill its lanes. */
#ifndef LDPC_DECODE_SINGLE_IN_LANES_H
#define LDPC_DECODE_SINGLE_IN_LANES_H

#include "decode/single/single.h"

enum { LDPC_TILE_BYTES = 16 };

/*
 * The graph has at least LDPC_TILE_BYTES nodes.
 * The busy lanes of `beliefs`, which has a vector for each node, hold the inputs of fresh frames. They get
 * the final beliefs, and their iterations. `room` has LDPC_TILE_BYTES for each node.
 */
void ldpc_single_decode_lanes(ldpc_single *single, ldpc_lane_set busy, void *beliefs, void *room,
                              uint32_t *iterations);

#endif
