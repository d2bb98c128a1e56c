#include "decode/frame.h"

#include "code/crc/crc.h"
#include "decode/metric.h"

#include <string.h>

/* The word takes the first of the 64 frames of the sliced CRC. */
static bool has_right_crc(const ldpc_frame *frame, const uint8_t *word)
{
    if (frame->crc.bits == 0) {
        return true;
    }
    const uint32_t *information = frame->graph->information_node;
    for (uint32_t i = 0; i < frame->graph->k; i++) {
        frame->sliced[information[i]] = word[information[i]];
    }
    return (ldpc_crc_failures(frame->crc, frame->sliced, information, frame->payload) & 1) == 0;
}

/* Whether the channel has said nothing of any bit in which the word differs from the answer. */
static bool differs_only_in_erasures(const ldpc_frame *frame, const uint8_t *word)
{
    for (uint32_t node = 0; node < frame->graph->nodes; node++) {
        if (word[node] != frame->word[node] && frame->llrs[node] != 0) {
            return false;
        }
    }
    return true;
}

bool ldpc_frame_offer(ldpc_frame *frame, const uint8_t *word)
{
    const uint32_t nodes = frame->graph->nodes;
    const double metric = ldpc_metric(frame->llrs, word, nodes);
    if (metric > frame->metric || !has_right_crc(frame, word)) {
        return false;
    }
    if (metric == frame->metric) {
        if (memcmp(word, frame->word, nodes) != 0) {
            frame->is_tied = true;
            frame->outcome.undetermined |= differs_only_in_erasures(frame, word);
        }
        return false;
    }
    memcpy(frame->word, word, nodes);
    frame->metric = metric;
    frame->outcome.undetermined = false;
    frame->is_from_propagation = false;
    frame->is_tied = false;
    return true;
}

bool ldpc_frame_has_few_rivals(const ldpc_frame *frame, double limit)
{
    return ldpc_few_rivals_estimated(frame->llrs, frame->graph->nodes, frame->payload, frame->metric, limit);
}
