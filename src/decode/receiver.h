/*
 * All that happens to a frame between its LLRs and the verdict, for ldpc_decode and the simulator alike:
 * belief propagation in the lanes, then the CRC, then any later stages, which get one frame at a time.
 */
#ifndef LDPC_DECODE_RECEIVER_H
#define LDPC_DECODE_RECEIVER_H

#include "decode/lanes.h"

/* A frame as a later stage sees it. The arrays go by the nodes of the graph, and none tells what was sent. */
typedef struct {
    const float *llrs; /* from the channel, limited and rounded as the decoder holds them; 0 if unsent */
    const float *posteriors; /* from the last iteration */
    uint8_t *word;           /* the best answer so far, which a stage may replace */
    ldpc_outcome outcome;    /* a stage gives its own verdict, with the CRC heeded, and adds its work */
} ldpc_frame;

typedef struct ldpc_stage {
    /* The result may depend only on the frame, or threads would change the counts. */
    void (*revise)(void *state, ldpc_frame *frame);
    void *state;
    bool reviews_accepted; /* it also gets the frames that have been accepted, to judge their metric */
    struct ldpc_stage *next;
} ldpc_stage;

typedef struct {
    ldpc_lanes lanes;
    ldpc_crc crc;
    uint32_t payload;
    ldpc_stage *stages;
    float *llrs; /* these three hold the frame that is handed on */
    float *posteriors;
    uint8_t *word;
    ldpc_outcome outcomes[LDPC_MAX_LANES]; /* of the lanes that the last step ended */
} ldpc_receiver;

/* The link and the settings have been checked. It lives in the arena, and keeps a reference only to the
 * graph. */
bool ldpc_receiver_init(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                        const ldpc_graph *graph, const ldpc_decoder_settings *settings);

/* Stages run in the order in which they were added. Add them before the first frame is loaded. */
bool ldpc_receiver_add_stage(ldpc_arena *arena, ldpc_receiver *receiver, ldpc_stage stage);

/* ldpc_lanes_step, after which the step, the outcomes and the lanes' `wrong` bits are the final answers. */
ldpc_step ldpc_receiver_step(ldpc_receiver *receiver);

#endif
