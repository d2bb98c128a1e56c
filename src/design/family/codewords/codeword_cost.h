/* What low-weight codewords cost a member, by the union bound over those that are known. */
#ifndef LDPC_DESIGN_FAMILY_CODEWORDS_CODEWORD_COST_H
#define LDPC_DESIGN_FAMILY_CODEWORDS_CODEWORD_COST_H

#include "design/family/plan.h"

#include "base/memory.h"

/* In units of a weight. A word of that many or more counts for nothing. */
enum { LDPC_HEAVY_WORD = 2047 };

/*
 * For each weight up to LDPC_HEAVY_WORD, with so many units to a bit, the probability that noise favours one
 * of a word's rotations. The caller checks the arena.
 */
const float *ldpc_word_probabilities(ldpc_arena *arena, const ldpc_plan *plan, uint32_t member,
                                     uint32_t units);

static inline float ldpc_word_probability(const float *probabilities, uint32_t weight)
{
    return probabilities[weight < LDPC_HEAVY_WORD ? weight : LDPC_HEAVY_WORD];
}

/* In nats of the FER, where the probabilities add up to this. Outer checks and a CRC turn most words down. */
double ldpc_cost_of_words(const ldpc_plan *plan, double bound);

#endif
