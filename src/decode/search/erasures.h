/* Whether the checks fix the bits of which the channel has said nothing. If not, a word is only a guess. */
#ifndef LDPC_DECODE_SEARCH_ERASURES_H
#define LDPC_DECODE_SEARCH_ERASURES_H

#include "decode/graph.h"

typedef struct {
    const ldpc_graph *graph;
    const ldpc_adjacency *adjacency;
    bool *is_unknown;
    uint64_t *terms; /* for each other node, the variables of which it is the sum */
} ldpc_erasures;

/* The caller checks the arena. */
ldpc_erasures ldpc_erasures_create(ldpc_arena *arena, const ldpc_graph *graph,
                                   const ldpc_adjacency *adjacency);

/* At least the dimension of the codewords that lie wholly where the LLRs are 0, and nearly always just that.
 */
uint32_t ldpc_erased_dimension(const ldpc_erasures *erasures, const float *llrs);

#endif
