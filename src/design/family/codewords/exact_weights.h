/* The exact weights of known codewords, and the choice of the extension rows' shifts by them. */
#ifndef LDPC_DESIGN_FAMILY_CODEWORDS_EXACT_WEIGHTS_H
#define LDPC_DESIGN_FAMILY_CODEWORDS_EXACT_WEIGHTS_H

#include "design/family/lifting/shifts.h"

typedef struct {
    const ldpc_base_graph *family;
    uint32_t count;                       /* of the words, each of which stands for all of its rotations */
    uint64_t *blocks;                     /* for each word, a bit mask for each column */
    uint16_t *weights;                    /* for each word, in each member */
    double bounds[LDPC_PLAN_MAX_MEMBERS]; /* the union bound of each member */
    const float *probabilities[LDPC_PLAN_MAX_MEMBERS];
    uint32_t *rows;    /* scratch: those that depend on an edge */
    uint32_t *touched; /* scratch: the words that have a one in its column */
} ldpc_exact_weights;

/* As ldpc_mean_weights_init. The lift is at most LDPC_MOST_WORD_LIFT. */
void ldpc_exact_weights_init(ldpc_arena *arena, ldpc_exact_weights *words, const ldpc_base_graph *family,
                             uint32_t capacity);

/* Takes a word's ones in the expanded core. There must be room. */
void ldpc_exact_weights_add(ldpc_exact_weights *words, const uint32_t *columns, uint32_t count);

/* Sets the weights and the bounds for the family as it is now. Every edge has its shift. */
void ldpc_weigh_exactly(ldpc_exact_weights *words);

/* One pass over the edges from this extension row on. It leaves the weights and the bounds up to date. */
bool ldpc_shift_against_words(ldpc_shift_chooser *chooser, ldpc_exact_weights *words, uint32_t first_row);

#endif
