#include <ldpc/decoder.h>

#include "decode/arithmetic.h"
#include "decode/lanes.h"

struct ldpc_decoder {
    ldpc_arena arena;
    uint32_t columns;
    ldpc_graph graph;
    ldpc_lanes lanes;
};

ldpc_decoder *ldpc_decoder_create(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                                  const ldpc_decoder_settings *settings)
{
    if (!ldpc_decoder_check_settings(ctx, settings) || !ldpc_encoder_fits(ctx, encoder, code->matrix)) {
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_decoder *decoder = LDPC_NEW(&arena, ldpc_decoder, 1);
    if (decoder == NULL || !ldpc_graph_build(&arena, &decoder->graph, code, encoder, settings) ||
        !ldpc_lanes_init(&arena, &decoder->lanes, &decoder->graph, settings)) {
        ldpc_arena_free(&arena);
        return NULL;
    }
    decoder->arena = arena;
    decoder->columns = code->matrix->columns;
    return decoder;
}

void ldpc_decoder_destroy(ldpc_decoder *decoder)
{
    if (decoder != NULL) {
        ldpc_arena_free(&decoder->arena);
    }
}

double ldpc_decoder_llr_limit(const ldpc_decoder *decoder)
{
    return decoder->lanes.vectors.arithmetic.input_limit / decoder->lanes.vectors.arithmetic.scale;
}

/* No sent word is known here, so the bits that differ from it are the decisions themselves. */
static void copy_message(const ldpc_decoder *decoder, uint32_t lane, uint8_t *message)
{
    const ldpc_lane_set *ones = decoder->lanes.vectors.wrong;
    const uint32_t *node = decoder->graph.information_node;
    for (uint32_t i = 0, k = decoder->graph.k; i < k; i++) {
        message[i] = ones[node[i]] >> lane & 1;
    }
}

void ldpc_decode(ldpc_decoder *decoder, size_t frames, const float *llrs, uint8_t *messages,
                 ldpc_outcome *outcomes)
{
    ldpc_lanes *lanes = &decoder->lanes;
    size_t imported = 0;
    while (true) {
        while (ldpc_lanes_load(lanes) && imported < frames) {
            const uint32_t count =
                frames - imported < lanes->width ? (uint32_t)(frames - imported) : lanes->width;
            lanes->kernel->import(&lanes->vectors, llrs + imported * decoder->columns, decoder->columns,
                                  count);
            lanes->pool = (ldpc_pool){.end = count, .first_frame = imported};
            imported += count;
        }
        if (lanes->busy == 0) {
            return;
        }
        const ldpc_step step = ldpc_lanes_step(lanes);
        for (ldpc_lane_set left = step.ended; left != 0; left &= left - 1) {
            const uint32_t lane = ldpc_first_lane(left);
            const uint64_t frame = lanes->frame[lane];
            copy_message(decoder, lane, messages + frame * decoder->graph.k);
            outcomes[frame] = (ldpc_outcome){lanes->iterations[lane], (step.converged >> lane & 1) != 0,
                                             (step.undetermined >> lane & 1) != 0};
        }
    }
}
