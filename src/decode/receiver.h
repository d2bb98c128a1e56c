/*
 * All that happens to a frame between its LLRs and the verdict, for ldpc_decode and the simulator alike:
 * belief propagation in the lanes, then the CRC, then any later stages, which get one frame at a time.
 */
#ifndef LDPC_DECODE_RECEIVER_H
#define LDPC_DECODE_RECEIVER_H

#include "decode/frame.h"
#include "decode/lanes.h"

typedef struct ldpc_stage {
    /* The result may depend only on the frame, or threads would change the counts. */
    void (*revise)(void *state, ldpc_frame *frame);
    void *state;
    bool reviews_accepted; /* it also gets the frames that have been accepted, to look for a better word */
    uint32_t least_reviewed_iterations; /* but not those that took fewer */
    struct ldpc_stage *next;
} ldpc_stage;

typedef struct {
    ldpc_lanes lanes;
    ldpc_crc crc;
    uint32_t payload;
    double false_accept;
    ldpc_stage *stages;
    /* A caller's LLRs before the lanes limit them, by frame and column. NULL in a simulation. */
    const float *given_llrs;
    uint32_t columns;
    float *llrs; /* these four hold the frame that is handed on */
    float *posteriors;
    uint8_t *word;
    uint64_t *sliced;
    ldpc_outcome outcomes[LDPC_MAX_LANES]; /* of the lanes that the last step ended */
    ldpc_lane_set with_codeword;           /* those of them whose answer satisfies the checks and the CRC */
} ldpc_receiver;

/*
 * The link and the settings have been checked. It has the stages that the settings ask for, lives in the
 * arena, and keeps a reference only to the graph.
 */
bool ldpc_receiver_init(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                        const ldpc_graph *graph, const ldpc_decoder_settings *settings);

/* Stages run in the order in which they were added. Add them before the first frame is loaded. */
bool ldpc_receiver_add_stage(ldpc_arena *arena, ldpc_receiver *receiver, ldpc_stage stage);

/*
 * ldpc_lanes_step, after which the step, the outcomes and the lanes' `wrong` bits are the final answers,
 * unless the context has been cancelled.
 */
ldpc_step ldpc_receiver_step(ldpc_context *ctx, ldpc_receiver *receiver);

/*
 * For a simulation with a later stage, of a lane that has just ended: whether its answer is a codeword that
 * is likelier than the one sent.
 */
bool ldpc_receiver_beat_sent_word(ldpc_receiver *receiver, uint32_t lane);

#endif
