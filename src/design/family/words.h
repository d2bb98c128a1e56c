/*
 * The small words of a lifted core: its codewords, and the sets with a cycle that leave one or two checks
 * odd, which trap the decoder. Later rows only add parity to them, so they make the floor of every member.
 */
#ifndef LDPC_DESIGN_FAMILY_WORDS_H
#define LDPC_DESIGN_FAMILY_WORDS_H

#include "design/family/protograph.h"

/* A bound on the FER costs log(1 + bound / LDPC_NEGLIGIBLE_FER). */
#define LDPC_NEGLIGIBLE_FER 2e-5

double ldpc_floor_cost(double bound);

typedef struct ldpc_word_search ldpc_word_search;

ldpc_word_search *ldpc_words_create(ldpc_arena *arena, const ldpc_plan *plan);

/*
 * Sets the member, whose shifts may change from then on, but not its edges. As far as that is affordable, the
 * search takes in the words whose cyclic shifts together win with a chance above about exp(-depth). Returns
 * the depth that it falls short by.
 */
double ldpc_words_start(ldpc_word_search *search, const ldpc_blueprint *graph, uint32_t member, double depth);

/* The union bound on the member's FER from the words that it finds. */
double ldpc_words_bound(ldpc_word_search *search);

/* Also sets, for each column of the core, the bits that a word has there: a mean, weighted by chance. */
double ldpc_words_profile(ldpc_word_search *search, double *bits);

/* Prepares for changes to the shifts of one column of the core. */
void ldpc_words_focus(ldpc_word_search *search, uint32_t column);

/* The part of the bound that touches that column. It gives up once that is above the limit. */
double ldpc_words_bound_in_focus(ldpc_word_search *search, double limit);

#endif
