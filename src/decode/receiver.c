#include "decode/receiver.h"

#include "base/report.h"
#include "code/crc/crc.h"

#include <math.h>

bool ldpc_receiver_init(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                        const ldpc_graph *graph, const ldpc_decoder_settings *settings)
{
    *receiver = (ldpc_receiver){
        .crc = link->crc, .payload = ldpc_link_payload(link), .columns = link->code->matrix->columns};
    return ldpc_lanes_init(arena, &receiver->lanes, graph, settings) &&
           ldpc_postprocessor_init(arena, &receiver->post, link, graph, settings);
}

static ldpc_lane_set with_lane(ldpc_lane_set lanes, uint32_t lane, bool member)
{
    return (lanes & ~(UINT64_C(1) << lane)) | (ldpc_lane_set)member << lane;
}

static ldpc_channel_llrs llrs_of(const ldpc_receiver *receiver, uint32_t lane)
{
    if (receiver->given_llrs == NULL) {
        return receiver->recall_llrs(receiver->user, lane);
    }
    return (ldpc_channel_llrs){receiver->given_llrs + receiver->lanes.frame[lane] * receiver->columns, 1};
}

static void postprocess_lane(ldpc_context *ctx, ldpc_receiver *receiver, uint32_t lane, ldpc_step *step)
{
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    const uint32_t nodes = vectors->graph->nodes;
    const ldpc_frame *frame = &receiver->post.frame;
    uint8_t *word = frame->word;
    const ldpc_lane_set *sent = vectors->sent;
    ldpc_lane_set *wrong = vectors->wrong;
    for (uint32_t node = 0; node < nodes; node++) {
        word[node] = (wrong[node] ^ sent[node]) >> lane & 1;
    }
    const ldpc_outcome outcome =
        ldpc_postprocess(ctx, &receiver->post, llrs_of(receiver, lane), receiver->outcomes[lane]);
    if (!frame->is_from_propagation) {
        bool any_wrong = false;
        for (uint32_t node = 0; node < nodes; node++) {
            const bool is_wrong = frame->word[node] != (sent[node] >> lane & 1);
            wrong[node] = with_lane(wrong[node], lane, is_wrong);
            any_wrong |= is_wrong;
        }
        step->with_wrong_bits = with_lane(step->with_wrong_bits, lane, any_wrong);
    }
    receiver->outcomes[lane] = outcome;
    receiver->with_codeword = with_lane(receiver->with_codeword, lane, isfinite(frame->metric));
    step->converged = with_lane(step->converged, lane, outcome.converged);
    step->undetermined = with_lane(step->undetermined, lane, outcome.undetermined);
}

ldpc_step ldpc_receiver_step(ldpc_context *ctx, ldpc_receiver *receiver)
{
    ldpc_step step = ldpc_lanes_step(&receiver->lanes);
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    /* Outside a simulation the sent word counts as all zeros, which an affine CRC does not accept. */
    const ldpc_lane_set doubtful = ldpc_crc_is_plain(receiver->crc) ? step.with_wrong_bits : step.converged;
    if (receiver->crc.bits > 0 && (step.converged & doubtful) != 0) {
        step.converged &= ~ldpc_crc_failures_of_sum(receiver->crc, vectors->sent, vectors->wrong,
                                                    vectors->graph->information_node, receiver->payload);
    }
    receiver->with_codeword = step.converged;
    for (ldpc_lane_set left = step.ended; left != 0; left &= left - 1) {
        const uint32_t lane = ldpc_first_lane(left);
        receiver->outcomes[lane] = (ldpc_outcome){
            .iterations = receiver->lanes.iterations[lane],
            .converged = (step.converged >> lane & 1) != 0,
            .undetermined = (step.undetermined >> lane & 1) != 0,
        };
        if (receiver->post.stages != NULL &&
            ldpc_postprocessor_wants(&receiver->post, &receiver->outcomes[lane]) && ldpc_may_continue(ctx)) {
            postprocess_lane(ctx, receiver, lane, &step);
        }
    }
    return step;
}

bool ldpc_receiver_beat_sent_word(const ldpc_receiver *receiver, uint32_t lane)
{
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    const ldpc_graph *graph = vectors->graph;
    if (receiver->post.stages == NULL || (receiver->with_codeword >> lane & 1) == 0) {
        return false;
    }
    const ldpc_channel_llrs llrs = llrs_of(receiver, lane);
    double for_sent = 0;
    for (size_t column = 0; column < graph->inputs; column++) {
        const uint32_t node = graph->input_node[column];
        if (node < graph->nodes && (vectors->wrong[node] >> lane & 1)) {
            const float llr = llrs.values[column * llrs.stride];
            for_sent += vectors->sent[node] >> lane & 1 ? -llr : llr;
        }
    }
    return for_sent < 0;
}
