/* An attempt decodes a frame from the start, with guesses added to some of its LLRs. Attempts go in batches.
 */
#ifndef LDPC_DECODE_SEARCH_ATTEMPTS_H
#define LDPC_DECODE_SEARCH_ATTEMPTS_H

#include "decode/frame.h"
#include "decode/search/batch.h"

typedef struct {
    ldpc_graph graph;
    ldpc_adjacency adjacency;
    const ldpc_batch_kernel *kernel;
    ldpc_batch batch;
    bool is_scale_free;  /* the rule decodes any multiple of the LLRs alike, so they may come in any scale */
    int8_t *inputs;      /* the frame's LLRs */
    ldpc_lane_set *ones; /* for each node, the lanes that decide for a one */
    uint8_t *word;
} ldpc_attempts;

bool ldpc_attempts_init(ldpc_arena *arena, ldpc_attempts *attempts, const ldpc_link *link,
                        const ldpc_decoder_settings *settings);

/* Quantises its LLRs, for all the batches that follow. */
void ldpc_attempts_take_frame(ldpc_attempts *attempts, const ldpc_frame *frame);

/* Begins a batch of attempts, as yet without guesses. */
void ldpc_attempts_start(ldpc_attempts *attempts, uint32_t lanes);

/* Adds this LLR to that of the node, in one lane. */
void ldpc_attempts_guess(ldpc_attempts *attempts, uint32_t lane, uint32_t node, float llr);

/* Decodes the batch, and offers its codewords to the frame. Returns the lanes that found one. */
ldpc_lane_set ldpc_attempts_decode(ldpc_attempts *attempts, ldpc_frame *frame, uint32_t iterations);

/* Makes the choice of the next guess take this node as known, so that it turns to others. */
void ldpc_attempts_mark_known(ldpc_attempts *attempts, uint32_t lane, uint32_t node);

/* Over the iterations of the last batch. */
static inline float ldpc_attempts_mean_belief(const ldpc_attempts *attempts, uint32_t lane, uint32_t node)
{
    return (float)attempts->batch.sums[(size_t)node * LDPC_BATCH_LANES + lane] * attempts->batch.sum_to_llr;
}

#endif
