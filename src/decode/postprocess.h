/*
 * Post-processing: the decoders that take a frame after belief propagation, called stages, and the decision
 * whether to accept their answer. It works on one frame at a time, and allocates nothing once it is set up.
 */
#ifndef LDPC_DECODE_POSTPROCESS_H
#define LDPC_DECODE_POSTPROCESS_H

#include "decode/frame.h"

typedef struct ldpc_post_stage {
    /* Offers the frame better codewords. They may depend only on the frame, or threads would change the
     * counts. */
    void (*revise)(void *state, ldpc_frame *frame);
    void *state;
    /* It also gets a frame that belief propagation has accepted, if that took this many iterations or more.
     */
    uint32_t least_reviewed_iterations;
    struct ldpc_post_stage *next;
} ldpc_post_stage;

typedef struct {
    ldpc_post_stage *stages; /* NULL without post-processing */
    ldpc_frame frame;
    double false_accept;
    bool trusts_propagation; /* the codeword of belief propagation need not pass the false-accept test */
    bool trusts_erasures;    /* nor need the only codeword that agrees with an erasure channel */
    float *llrs;
} ldpc_postprocessor;

/* It has the stages that the settings ask for, lives in the arena, and keeps a reference only to the graph.
 */
bool ldpc_postprocessor_init(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                             const ldpc_graph *graph, const ldpc_decoder_settings *settings);

/* Stages run in the order in which they were added. */
bool ldpc_postprocessor_add(ldpc_arena *arena, ldpc_postprocessor *post, ldpc_post_stage stage);

/* False where post-processing would leave a frame with this outcome as it is, so that it need not be called.
 */
bool ldpc_postprocessor_wants(const ldpc_postprocessor *post, const ldpc_outcome *outcome);

/* A frame's LLRs as they came from the channel: that of column c is values[c * stride]. */
typedef struct {
    const float *values;
    size_t stride;
} ldpc_channel_llrs;

/*
 * The caller puts the decisions of belief propagation into `post->frame.word`, by node, and passes their
 * outcome, with the CRC checked. The final word is left in the same place, and its outcome is returned.
 */
ldpc_outcome ldpc_postprocess(ldpc_context *ctx, ldpc_postprocessor *post, ldpc_channel_llrs llrs,
                              ldpc_outcome outcome);

#endif
