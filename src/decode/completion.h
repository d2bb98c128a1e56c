/*
 * Fills in the columns that the decoding graph drops. Their checks tell the other columns nothing, but they
 * do tell these: each gets the LLR of the sum of the others in a check. One that no check reaches, because it
 * lies in a stopping set, keeps an LLR of 0 and gets its bit from the encoder.
 */
#ifndef LDPC_DECODE_COMPLETION_H
#define LDPC_DECODE_COMPLETION_H

#include "decode/graph.h"

typedef struct {
    const ldpc_matrix *matrix;
    const ldpc_encoder *encoder;
    const ldpc_graph *graph;
    uint32_t count;
    ldpc_edge *order;  /* each dropped column that a check reaches, after the others of that check */
    bool *in_graph;    /* for each column */
    uint64_t *encoded; /* room for the encoder */
} ldpc_completion;

bool ldpc_completion_init(ldpc_arena *arena, ldpc_completion *completion, const ldpc_link *link,
                          const ldpc_graph *graph);

/* Both arrays have an entry for each column, and those of the graph are filled in. */
void ldpc_complete(const ldpc_completion *completion, uint8_t *word, float *posteriors);

#endif
