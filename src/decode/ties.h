/*
 * A belief of exactly 0 is a tie, and decides for 0 without knowing. That does no harm where the checks fix
 * the bit from those that are decided. The ties that such peeling leaves form a stopping set, and a frame
 * with an information bit in it is undetermined, even if every check holds.
 */
#ifndef LDPC_DECODE_TIES_H
#define LDPC_DECODE_TIES_H

#include "decode/kernel/kernel.h"

typedef struct {
    const ldpc_graph *graph;
    ldpc_adjacency adjacency;
    bool has_unchecked_node; /* which is a stopping set on its own */
    ldpc_lane_set *tied;     /* for each node; the caller fills it in, and peeling uses it up */
    uint32_t *waiting;       /* a stack of the nodes to look at */
    bool *is_waiting;
} ldpc_ties;

bool ldpc_ties_init(ldpc_arena *arena, ldpc_ties *ties, const ldpc_graph *graph);

/* The lanes in which an information bit is tied. */
ldpc_lane_set ldpc_ties_in_message(const ldpc_ties *ties);

/* Leaves only the ties of stopping sets. */
void ldpc_ties_peel(ldpc_ties *ties);

#endif
