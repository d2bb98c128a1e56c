/*
 * Belief propagation on a single frame, with a check in each lane of a vector. It gives the same beliefs and
 * the same verdict as the batch kernels, which have a frame in each lane.
 */
#ifndef LDPC_DECODE_SINGLE_SINGLE_H
#define LDPC_DECODE_SINGLE_SINGLE_H

#include "decode/single/program.h"
#include "decode/ties.h"

typedef struct {
    const ldpc_single_kernel *kernel; /* NULL if the decoder was not worth building */
    ldpc_single_program program;
    ldpc_ties ties;
    uint32_t max_iterations;
    uint32_t message_nodes; /* up to the last information bit */
    double cost;            /* of an iteration, over that of a batch */
    void *inputs;           /* by node, in the units of the arithmetic; the caller fills them in */
    void *beliefs;          /* likewise */
} ldpc_single;

/*
 * Builds it unless its cost would be above `most_cost`. It lives in the arena. The ties are those of a graph
 * of this matrix, and it shares their arrays.
 */
bool ldpc_single_init(ldpc_arena *arena, ldpc_single *single, const ldpc_matrix *matrix,
                      const ldpc_ties *ties, const ldpc_decoder_settings *settings, double most_cost);

/*
 * Decodes the inputs, and gives the beliefs of the message nodes. The outcome knows of no CRC, and says
 * `undetermined` only where the checks hold.
 */
ldpc_outcome ldpc_single_decode(ldpc_single *single);

/* After that: gives the beliefs of all the nodes. */
void ldpc_single_unload(ldpc_single *single);

/* After either: whether an information bit lies in a stopping set of beliefs of 0. */
bool ldpc_single_is_undetermined(ldpc_single *single);

static inline float ldpc_single_belief(const ldpc_single *single, uint32_t node)
{
    return single->program.arithmetic.precision == LDPC_INT8 ? (float)((const int8_t *)single->beliefs)[node]
                                                             : ((const float *)single->beliefs)[node];
}

#endif
