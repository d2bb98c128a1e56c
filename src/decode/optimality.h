/* A quick proof that a codeword is the maximum-likelihood one, which spares post-processing the frame. */
#ifndef LDPC_DECODE_OPTIMALITY_H
#define LDPC_DECODE_OPTIMALITY_H

#include "decode/frame.h"

typedef struct {
    const ldpc_graph *graph;
    ldpc_adjacency adjacency;
    float *margins;       /* for each node */
    uint32_t *waiting;    /* a queue of the nodes with a negative margin */
    uint32_t *drained_by; /* for each of them, the check that made it so */
} ldpc_optimality;

bool ldpc_optimality_init(ldpc_arena *arena, ldpc_optimality *optimality, const ldpc_graph *graph);

/*
 * True only if the frame's codeword is likelier than every other that differs from it in a received bit. It
 * succeeds where the errors are few, and false proves nothing.
 */
bool ldpc_prove_optimal(ldpc_optimality *optimality, const ldpc_frame *frame);

#endif
