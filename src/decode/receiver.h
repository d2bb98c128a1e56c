/*
 * All that happens to a frame between its LLRs and the verdict, for ldpc_decode and the simulator alike:
 * belief propagation in the lanes, then the CRC, then any post-processing.
 */
#ifndef LDPC_DECODE_RECEIVER_H
#define LDPC_DECODE_RECEIVER_H

#include "decode/lanes.h"
#include "decode/postprocess.h"

typedef struct {
    ldpc_lanes lanes;
    ldpc_crc crc;
    uint32_t payload;
    ldpc_postprocessor post;
    /*
     * The lanes limit and round the LLRs, so post-processing needs them as they came. The caller sets either
     * `given_llrs`, by frame and column, or a function that makes those of a lane's frame again.
     */
    const float *given_llrs;
    uint32_t columns;
    ldpc_channel_llrs (*recall_llrs)(void *user, uint32_t lane);
    void *user;
    ldpc_outcome outcomes[LDPC_MAX_LANES]; /* of the lanes that the last step ended */
    ldpc_lane_set with_codeword;           /* those of them whose answer satisfies the checks and the CRC */
} ldpc_receiver;

/* The link and the settings have been checked. It lives in the arena, and keeps a reference only to the
 * graph. */
bool ldpc_receiver_init(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                        const ldpc_graph *graph, const ldpc_decoder_settings *settings);

/*
 * ldpc_lanes_step, after which the step, the outcomes and the lanes' `wrong` bits are the final answers,
 * unless the context has been cancelled.
 */
ldpc_step ldpc_receiver_step(ldpc_context *ctx, ldpc_receiver *receiver);

/*
 * For a simulation with post-processing, of a lane that has just ended: whether its answer is a codeword that
 * is likelier than the one sent.
 */
bool ldpc_receiver_beat_sent_word(const ldpc_receiver *receiver, uint32_t lane);

#endif
