/* One frame, as the stages after belief propagation see it. They offer codewords, and it keeps the best. */
#ifndef LDPC_DECODE_FRAME_H
#define LDPC_DECODE_FRAME_H

#include "decode/graph.h"

/* A maximum-likelihood decoder that hears only noise finds a word that is this good in one frame of 100. */
#define LDPC_MOST_CHANCE_WORDS 0.01

/* The arrays go by the nodes of the graph, and none tells what was sent. */
typedef struct {
    ldpc_context *ctx; /* a stage that may take long returns once ldpc_may_continue fails */
    const ldpc_graph *graph;
    ldpc_crc crc;
    uint32_t payload;
    double false_accept;
    uint64_t *sliced;       /* room for the CRC */
    const float *llrs;      /* from the channel, limited and rounded as the decoder holds them; 0 if unsent */
    bool has_only_erasures; /* the channel was certain of every bit whose LLR is not 0 */
    const float *posteriors; /* from the last iteration */
    uint8_t *word;           /* the best answer so far */
    double metric;           /* of the word; INFINITY unless it is a codeword with a right CRC */
    ldpc_outcome outcome;    /* a stage adds its work */
} ldpc_frame;

/*
 * Takes a word that satisfies every check, if its CRC is right and its metric is the least so far, and gives
 * the verdict on it. Another word with the same metric withdraws the verdict. Returns whether it took the
 * word. A stage must also withdraw the verdict if the erased bits leave the word undetermined.
 */
bool ldpc_frame_offer(ldpc_frame *frame, const uint8_t *word);

#endif
