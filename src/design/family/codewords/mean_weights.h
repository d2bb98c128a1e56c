/* The weights of known codewords as a mean over the shifts of the extension rows, while their edges move. */
#ifndef LDPC_DESIGN_FAMILY_CODEWORDS_MEAN_WEIGHTS_H
#define LDPC_DESIGN_FAMILY_CODEWORDS_MEAN_WEIGHTS_H

#include "design/family/base_graph.h"

/* The arrays by column, row or member hold `capacity` entries for each of those, one for each word. */
typedef struct {
    const ldpc_base_graph *family;
    uint32_t count; /* of the words, each of which stands for all of its rotations */
    uint32_t capacity;
    uint8_t *ones;          /* by column: how many the word has there */
    uint16_t *row_weights;  /* by row: what its parity adds */
    uint16_t *weights;      /* by member */
    uint64_t *row_prints;   /* of the edges for which each row was last weighed */
    uint32_t weighed_count; /* of the words then */
    const float *probabilities[LDPC_PLAN_MAX_MEMBERS];
} ldpc_mean_weights;

/*
 * With room for that many words, and none yet. The family keeps its core and its number of rows from then on.
 * The caller checks the arena.
 */
void ldpc_mean_weights_init(ldpc_arena *arena, ldpc_mean_weights *words, const ldpc_base_graph *family,
                            uint32_t capacity);

/* Takes a word's ones in the expanded core. There must be room. */
void ldpc_mean_weights_add(ldpc_mean_weights *words, const uint32_t *columns, uint32_t count);

/* The union bound over the words, for the edges that the member has now. */
double ldpc_mean_word_bound(ldpc_mean_weights *words, uint32_t member);

#endif
