/* A run decodes a frame from the start, with guesses added to some of its LLRs. Runs go in batches. */
#ifndef LDPC_DECODE_SEARCH_RUNS_H
#define LDPC_DECODE_SEARCH_RUNS_H

#include "decode/frame.h"
#include "decode/search/batch.h"

typedef struct {
    ldpc_graph graph;
    ldpc_adjacency adjacency;
    const ldpc_batch_kernel *kernel;
    ldpc_batch batch;
    bool is_scale_free; /* the rule decodes any multiple of the LLRs alike, so they may come in any scale */
    int8_t *inputs;     /* the frame's LLRs */
    ldpc_lane_set *ones;
    uint8_t *word;
} ldpc_runs;

bool ldpc_runs_init(ldpc_arena *arena, ldpc_runs *runs, const ldpc_link *link,
                    const ldpc_decoder_settings *settings);

void ldpc_runs_take_frame(ldpc_runs *runs, const ldpc_frame *frame);

/* Begins a batch of runs, as yet without guesses. */
void ldpc_runs_start(ldpc_runs *runs, uint32_t lanes);

void ldpc_runs_guess(ldpc_runs *runs, uint32_t lane, uint32_t node, float llr);

/* Decodes the batch, and offers its codewords to the frame. Returns the lanes that found one. */
ldpc_lane_set ldpc_runs_decode(ldpc_runs *runs, ldpc_frame *frame, uint32_t iterations);

/* Makes a survey take this node as known, so that it turns to others. */
void ldpc_runs_settle(ldpc_runs *runs, uint32_t lane, uint32_t node);

/* Over the iterations of the last batch. */
static inline float ldpc_runs_mean_belief(const ldpc_runs *runs, uint32_t lane, uint32_t node)
{
    return (float)runs->batch.sums[(size_t)node * LDPC_BATCH_LANES + lane] * runs->batch.sum_to_llr;
}

#endif
