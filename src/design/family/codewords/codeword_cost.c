#include "design/family/codewords/codeword_cost.h"

#include "design/family/tuning.h"

#include <math.h>

/* Smaller ones could be subnormal, and so slow. */
#define LEAST_PROBABILITY 1e-30

const float *ldpc_word_probabilities(ldpc_arena *arena, const ldpc_plan *plan, uint32_t member,
                                     uint32_t units)
{
    float *probabilities = LDPC_NEW(arena, float, LDPC_HEAVY_WORD + 1);
    const double esn0 = plan->members[member].esn0;
    for (uint32_t weight = 0; probabilities != NULL && weight < LDPC_HEAVY_WORD; weight++) {
        const double probability = plan->lift * 0.5 * erfc(sqrt(esn0 * weight / units));
        probabilities[weight] = probability > LEAST_PROBABILITY ? (float)probability : 0;
    }
    return probabilities;
}

double ldpc_cost_of_words(const ldpc_plan *plan, double bound)
{
    const uint32_t checks = plan->outer_checks + plan->crc.bits;
    for (uint32_t check = 0; check < checks && check < MOST_TRUSTED_CHECKS; check++) {
        bound *= SHARE_PAST_A_CHECK;
    }
    return (float)log1p(bound / DOUBLING_BOUND);
}
