#include "decode/receiver.h"

#include "code/crc.h"
#include "decode/metric.h"
#include "decode/osd/osd.h"
#include "decode/search/search.h"

#include <math.h>

/* A bit with such an LLR is wrong twice in a billion times. */
#define LEAST_CERTAIN_LLR 20

bool ldpc_receiver_init(ldpc_arena *arena, ldpc_receiver *receiver, const ldpc_link *link,
                        const ldpc_graph *graph, const ldpc_decoder_settings *settings)
{
    *receiver = (ldpc_receiver){.crc = link->crc,
                                .payload = ldpc_link_payload(link),
                                .columns = link->code->matrix->columns,
                                .false_accept = ldpc_decoder_false_accept(settings, link->crc)};
    return ldpc_lanes_init(arena, &receiver->lanes, graph, settings) &&
           (settings->search == 0 || ldpc_add_search(arena, receiver, link, settings)) &&
           (!settings->osd || ldpc_add_osd(arena, receiver, link, settings));
}

bool ldpc_receiver_add_stage(ldpc_arena *arena, ldpc_receiver *receiver, ldpc_stage stage)
{
    ldpc_vectors *vectors = &receiver->lanes.vectors;
    const uint32_t nodes = vectors->graph->nodes;
    if (vectors->inputs == NULL) {
        vectors->inputs = ldpc_arena_take(arena, nodes, receiver->lanes.kernel->vector_bytes);
    }
    if (receiver->stages == NULL) {
        receiver->llrs = LDPC_NEW(arena, float, nodes);
        receiver->posteriors = LDPC_NEW(arena, float, nodes);
        receiver->word = LDPC_NEW(arena, uint8_t, nodes);
        receiver->sliced = LDPC_NEW(arena, uint64_t, nodes);
    }
    ldpc_stage **last = &receiver->stages;
    while (*last != NULL) {
        last = &(*last)->next;
    }
    *last = LDPC_NEW(arena, ldpc_stage, 1);
    if (*last == NULL) {
        return false;
    }
    stage.next = NULL;
    **last = stage;
    return true;
}

/* The first stage from this one on that wants a frame with this outcome. */
static const ldpc_stage *next_taker(const ldpc_stage *stage, const ldpc_outcome *outcome)
{
    while (stage != NULL && outcome->converged &&
           (!stage->reviews_accepted || outcome->iterations < stage->least_reviewed_iterations)) {
        stage = stage->next;
    }
    return stage;
}

static ldpc_lane_set with_lane(ldpc_lane_set lanes, uint32_t lane, bool member)
{
    return (lanes & ~(UINT64_C(1) << lane)) | (ldpc_lane_set)member << lane;
}

/* The erasure channel shows in LLRs that are 0 or else have one large size, which no noise would leave. */
static bool has_only_erasures(const ldpc_receiver *receiver, uint32_t lane)
{
    if (receiver->given_llrs == NULL) {
        return receiver->lanes.ties_are_erasures;
    }
    const ldpc_graph *graph = receiver->lanes.vectors.graph;
    const float *llrs = receiver->given_llrs + receiver->lanes.frame[lane] * receiver->columns;
    float common_size = 0;
    for (uint32_t column = 0; column < graph->inputs; column++) {
        const float size = fabsf(llrs[column]);
        if (graph->input_node[column] == graph->nodes || size == 0) {
            continue;
        }
        if (size < LEAST_CERTAIN_LLR || (common_size != 0 && size != common_size)) {
            return false;
        }
        common_size = size;
    }
    return common_size != 0;
}

static void hand_on(ldpc_context *ctx, ldpc_receiver *receiver, uint32_t lane, ldpc_step *step)
{
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    const uint32_t nodes = vectors->graph->nodes;
    ldpc_lanes_read(&receiver->lanes, vectors->inputs, lane, receiver->llrs);
    ldpc_lanes_read(&receiver->lanes, vectors->beliefs, lane, receiver->posteriors);
    for (uint32_t node = 0; node < nodes; node++) {
        receiver->word[node] = receiver->posteriors[node] < 0;
    }
    ldpc_frame frame = {
        .ctx = ctx,
        .graph = vectors->graph,
        .crc = receiver->crc,
        .payload = receiver->payload,
        .false_accept = receiver->false_accept,
        .sliced = receiver->sliced,
        .llrs = receiver->llrs,
        .has_only_erasures = has_only_erasures(receiver, lane),
        .posteriors = receiver->posteriors,
        .word = receiver->word,
        .metric = receiver->outcomes[lane].converged ? ldpc_metric(receiver->llrs, receiver->word, nodes)
                                                     : INFINITY,
        .outcome = receiver->outcomes[lane],
    };
    for (const ldpc_stage *stage = next_taker(receiver->stages, &frame.outcome); stage != NULL;
         stage = next_taker(stage->next, &frame.outcome)) {
        stage->revise(stage->state, &frame);
    }
    bool any_wrong = false;
    for (uint32_t node = 0; node < nodes; node++) {
        const bool wrong = frame.word[node] != (vectors->sent[node] >> lane & 1);
        vectors->wrong[node] = with_lane(vectors->wrong[node], lane, wrong);
        any_wrong |= wrong;
    }
    receiver->outcomes[lane] = frame.outcome;
    receiver->with_codeword = with_lane(receiver->with_codeword, lane, isfinite(frame.metric));
    step->with_wrong_bits = with_lane(step->with_wrong_bits, lane, any_wrong);
    step->converged = with_lane(step->converged, lane, frame.outcome.converged);
    step->undetermined = with_lane(step->undetermined, lane, frame.outcome.undetermined);
}

ldpc_step ldpc_receiver_step(ldpc_context *ctx, ldpc_receiver *receiver)
{
    ldpc_step step = ldpc_lanes_step(&receiver->lanes);
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    if (receiver->crc.bits > 0 && (step.converged & step.with_wrong_bits) != 0) {
        step.converged &= ~ldpc_crc_failures(receiver->crc, vectors->wrong, vectors->graph->information_node,
                                             receiver->payload);
    }
    receiver->with_codeword = step.converged;
    for (ldpc_lane_set left = step.ended; left != 0; left &= left - 1) {
        const uint32_t lane = ldpc_first_lane(left);
        receiver->outcomes[lane] = (ldpc_outcome){
            .iterations = receiver->lanes.iterations[lane],
            .converged = (step.converged >> lane & 1) != 0,
            .undetermined = (step.undetermined >> lane & 1) != 0,
        };
        if (next_taker(receiver->stages, &receiver->outcomes[lane]) != NULL) {
            hand_on(ctx, receiver, lane, &step);
        }
    }
    return step;
}

bool ldpc_receiver_beat_sent_word(ldpc_receiver *receiver, uint32_t lane)
{
    const ldpc_vectors *vectors = &receiver->lanes.vectors;
    if (receiver->stages == NULL || (receiver->with_codeword >> lane & 1) == 0) {
        return false;
    }
    ldpc_lanes_read(&receiver->lanes, vectors->inputs, lane, receiver->llrs);
    double for_sent = 0;
    for (uint32_t node = 0; node < vectors->graph->nodes; node++) {
        if (vectors->wrong[node] >> lane & 1) {
            for_sent += vectors->sent[node] >> lane & 1 ? -receiver->llrs[node] : receiver->llrs[node];
        }
    }
    return for_sent < 0;
}
