/* How well a word fits the channel's LLRs, and whether so good a fit could be luck. */
#ifndef LDPC_DECODE_METRIC_H
#define LDPC_DECODE_METRIC_H

#include <stdbool.h>
#include <stdint.h>

/* The sum of the sizes of the LLRs that the word contradicts. The likeliest codeword has the least. */
double ldpc_metric(const float *llrs, const uint8_t *word, uint32_t count);

/*
 * Whether, of 2^payload random words, fewer than `most_words` are expected to have this metric or less. The
 * scale of the LLRs does not matter.
 */
bool ldpc_beats_chance(const float *llrs, uint32_t count, uint32_t payload, double metric, double most_words);

/*
 * Whether the sent word will hardly fit better than the best of the others: not even with a metric two
 * standard deviations below its mean. The LLRs must have their true scale.
 */
bool ldpc_is_hopeless(const float *llrs, uint32_t count, uint32_t payload);

#endif
