/*
 * How well a word fits the channel's LLRs, and whether so good a fit could be chance. A "rival" is a codeword
 * of a random code with 2^payload words that fits the LLRs as well as the given metric, or better. The scale
 * of the LLRs does not change their number.
 */
#ifndef LDPC_DECODE_METRIC_H
#define LDPC_DECODE_METRIC_H

#include <stdbool.h>
#include <stdint.h>

/*
 * The correlation discrepancy: the sum of the magnitudes of the LLRs that the word contradicts. The
 * maximum-likelihood codeword has the least.
 */
double ldpc_metric(const float *llrs, const uint8_t *word, uint32_t count);

/* Whether fewer than `limit` rivals are expected. It is a quick estimate, for deciding how hard to work. */
bool ldpc_few_rivals_estimated(const float *llrs, uint32_t count, uint32_t payload, double metric,
                               double limit);

/*
 * Whether at most `limit` rivals are expected, by an upper bound. If the signs of the LLRs are pure noise,
 * then in any code with this payload, some word passes this test with a probability of at most `limit`.
 */
bool ldpc_few_rivals_proved(const float *llrs, uint32_t count, uint32_t payload, double metric, double limit);

/*
 * Whether the frame carries less information than the payload: the sent word would have a rival even with a
 * metric two standard deviations below its mean. The LLRs must have their true scale.
 */
bool ldpc_is_in_outage(const float *llrs, uint32_t count, uint32_t payload);

#endif
