#include "decode/postprocess.h"

#include "decode/metric.h"
#include "decode/osd/osd.h"
#include "decode/search/search.h"

#include <math.h>

/* A bit with such an LLR is wrong twice in a billion times. */
#define LEAST_CERTAIN_LLR 20

/* Stands for an infinite LLR, and leaves a float room for the sum of any frame. */
#define LARGEST_LLR 1e30F
#define LEAST_HUGE_LLR 1e15F

bool ldpc_postprocessor_init(ldpc_arena *arena, ldpc_postprocessor *post, const ldpc_link *link,
                             const ldpc_graph *graph, const ldpc_decoder_settings *settings)
{
    const double false_accept = ldpc_decoder_false_accept(settings, link->crc);
    *post = (ldpc_postprocessor){
        .frame = {.graph = graph, .crc = link->crc, .payload = ldpc_link_payload(link)},
        .false_accept = false_accept,
        .trusts_propagation = settings->false_accept == 0,
        .trusts_erasures = settings->false_accept == 0 && false_accept == LDPC_DEFAULT_FALSE_ACCEPT,
    };
    return (settings->search == 0 || ldpc_add_search(arena, post, link, settings)) &&
           (!settings->osd || ldpc_add_osd(arena, post, link, settings));
}

bool ldpc_postprocessor_add(ldpc_arena *arena, ldpc_postprocessor *post, ldpc_post_stage stage)
{
    if (post->stages == NULL) {
        const uint32_t nodes = post->frame.graph->nodes;
        post->frame.llrs = post->llrs = LDPC_NEW(arena, float, nodes);
        post->frame.word = LDPC_NEW(arena, uint8_t, nodes);
        post->frame.sliced = LDPC_NEW(arena, uint64_t, nodes);
    }
    ldpc_post_stage **last = &post->stages;
    while (*last != NULL) {
        last = &(*last)->next;
    }
    *last = LDPC_NEW(arena, ldpc_post_stage, 1);
    if (*last == NULL) {
        return false;
    }
    stage.next = NULL;
    **last = stage;
    return !arena->failed;
}

static bool stage_wants(const ldpc_post_stage *stage, const ldpc_outcome *outcome)
{
    return !outcome->converged || outcome->iterations >= stage->least_reviewed_iterations;
}

bool ldpc_postprocessor_wants(const ldpc_postprocessor *post, const ldpc_outcome *outcome)
{
    for (const ldpc_post_stage *stage = post->stages; stage != NULL; stage = stage->next) {
        if (!post->trusts_propagation || stage_wants(stage, outcome)) {
            return true;
        }
    }
    return false;
}

/*
 * Clipping would make the LLRs above LARGEST_LLR all alike. That is right where they mark known bits among
 * ordinary LLRs. But where the whole frame is huge, this gives a power of two that brings any float below the
 * limit. The LLRs then stay far above any that the decoders can tell apart.
 */
static float scale_for(const ldpc_graph *graph, ldpc_channel_llrs llrs)
{
    for (size_t column = 0; column < graph->inputs; column++) {
        const float size = fabsf(llrs.values[column * llrs.stride]);
        if (graph->input_node[column] < graph->nodes && size > 0 && size < LEAST_HUGE_LLR) {
            return 1;
        }
    }
    return 0x1p-32F;
}

static void take_llrs(ldpc_postprocessor *post, ldpc_channel_llrs llrs)
{
    const ldpc_graph *graph = post->frame.graph;
    const float scale = scale_for(graph, llrs);
    for (size_t column = 0; column < graph->inputs; column++) {
        const float llr = scale * llrs.values[column * llrs.stride];
        if (graph->input_node[column] < graph->nodes) {
            post->llrs[graph->input_node[column]] = fabsf(llr) <= LARGEST_LLR ? llr
                                                    : isnan(llr)              ? 0
                                                                              : copysignf(LARGEST_LLR, llr);
        }
    }
}

/* The erasure channel shows in LLRs that are 0 or else have one large magnitude, which no noise would leave.
 */
static bool has_only_erasures(const float *llrs, uint32_t count)
{
    float common_size = 0;
    for (uint32_t i = 0; i < count; i++) {
        const float size = fabsf(llrs[i]);
        if (size != 0 && (size < LEAST_CERTAIN_LLR || (common_size != 0 && size != common_size))) {
            return false;
        }
        common_size = size != 0 ? size : common_size;
    }
    return common_size != 0;
}

/* A stage finds a codeword in anything, and its CRC is right by construction. So it must fit too well for
 * noise. */
static bool is_accepted(const ldpc_postprocessor *post)
{
    const ldpc_frame *frame = &post->frame;
    if (isinf(frame->metric) || frame->is_tied || frame->outcome.undetermined) {
        return false;
    }
    return (post->trusts_propagation && frame->is_from_propagation) ||
           (post->trusts_erasures && frame->has_only_erasures && frame->metric == 0) ||
           ldpc_few_rivals_proved(frame->llrs, frame->graph->nodes, frame->payload, frame->metric,
                                  post->false_accept);
}

ldpc_outcome ldpc_postprocess(ldpc_context *ctx, ldpc_postprocessor *post, ldpc_channel_llrs llrs,
                              ldpc_outcome outcome)
{
    ldpc_frame *frame = &post->frame;
    const uint32_t nodes = frame->graph->nodes;
    take_llrs(post, llrs);
    frame->ctx = ctx;
    frame->has_only_erasures = has_only_erasures(frame->llrs, nodes);
    frame->metric = outcome.converged ? ldpc_metric(frame->llrs, frame->word, nodes) : INFINITY;
    frame->is_from_propagation = outcome.converged;
    frame->is_tied = false;
    frame->outcome = outcome;
    for (const ldpc_post_stage *stage = post->stages; stage != NULL; stage = stage->next) {
        if (stage_wants(stage, &outcome)) {
            stage->revise(stage->state, frame);
        }
    }
    frame->outcome.converged = is_accepted(post);
    return frame->outcome;
}
