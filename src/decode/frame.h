/* One frame, as the post-processing stages see it. They offer codewords, and it keeps the likeliest. */
#ifndef LDPC_DECODE_FRAME_H
#define LDPC_DECODE_FRAME_H

#include "decode/graph.h"

/* The arrays go by the nodes of the graph, and none tells what was sent. */
typedef struct {
    ldpc_context *ctx; /* a stage that may take long returns once ldpc_may_continue fails */
    const ldpc_graph *graph;
    ldpc_crc crc;
    uint32_t payload;
    uint64_t *sliced;         /* room for the CRC */
    const float *llrs;        /* from the channel, but finite; 0 if unsent */
    bool has_only_erasures;   /* the channel was certain of every bit whose LLR is not 0 */
    uint8_t *word;            /* the best answer so far */
    double metric;            /* of the word; INFINITY unless it is a codeword with a right CRC */
    bool is_from_propagation; /* the word is still the codeword that belief propagation accepted */
    bool is_tied;             /* another codeword with the same metric was found */
    ldpc_outcome outcome;     /* a stage adds its work; `converged` is only settled after the last stage */
} ldpc_frame;

/*
 * Takes a word that satisfies every check, if its CRC is right and its metric is the least so far. Returns
 * whether it took the word. A stage that learns in another way that the erased bits allow a second word must
 * set `outcome.undetermined` itself.
 */
bool ldpc_frame_offer(ldpc_frame *frame, const uint8_t *word);

/* Whether fewer than `limit` words of a random code would fit as well as the frame's, by an estimate. */
bool ldpc_frame_has_few_rivals(const ldpc_frame *frame, double limit);

#endif
