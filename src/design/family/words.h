/*
 * The small codewords of a lifted core. Later rows only add parity to them, so they are the low-weight words
 * of every member, and what makes its undetected errors and its floor.
 */
#ifndef LDPC_DESIGN_FAMILY_WORDS_H
#define LDPC_DESIGN_FAMILY_WORDS_H

#include "design/family/protograph.h"

enum { LDPC_WORD_CAPACITY = 14, LDPC_MAX_WORDS = 2048 };

/* Stands for all of its cyclic shifts. */
typedef struct {
    uint32_t size;
    uint16_t columns[LDPC_WORD_CAPACITY]; /* the block of each one */
} ldpc_word;

typedef struct {
    uint32_t budget;
    uint32_t count;
    ldpc_word *list;
    struct ldpc_word_search *search;
    float *weights; /* scratch */
} ldpc_words;

ldpc_words ldpc_words_create(ldpc_arena *arena, const ldpc_plan *plan);

/* Lists those whose edges and sent bits fit the budget, as far as there is room. 0 becomes a budget that is
 * quick.
 */
void ldpc_words_find(ldpc_words *words, const ldpc_protograph *graph);

/* The union bound on a member's FER from these words. Adds each one's share of it to `shares`, unless NULL.
 */
double ldpc_words_bound(ldpc_words *words, const ldpc_protograph *graph, uint32_t member, double *shares);

/* Its logarithm, where it is not negligible. */
double ldpc_words_harm(ldpc_words *words, const ldpc_protograph *graph, uint32_t member);

#endif
