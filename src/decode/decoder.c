#include "decode/decoder.h"

#include "base/report.h"
#include "channel/link.h"
#include "decode/completion.h"

#include <float.h>
#include <math.h>

struct ldpc_decoder {
    ldpc_arena arena;
    uint32_t columns;
    ldpc_graph graph;
    ldpc_receiver receiver;
    ldpc_completion completion; /* zero, like the rest, in a decoder that keeps no references */
    float *beliefs;             /* of one frame, by node */
    uint8_t *spare_word;        /* by column, for a caller who wants only one of these two */
    float *spare_posteriors;
};

static bool prepare_words(ldpc_arena *arena, ldpc_decoder *decoder, const ldpc_link *link)
{
    decoder->beliefs = LDPC_NEW(arena, float, decoder->graph.nodes);
    decoder->spare_word = LDPC_NEW(arena, uint8_t, link->code->matrix->columns);
    decoder->spare_posteriors = LDPC_NEW(arena, float, link->code->matrix->columns);
    return ldpc_completion_init(arena, &decoder->completion, link, &decoder->graph);
}

ldpc_decoder *ldpc_message_decoder(ldpc_arena *arena, const ldpc_link *link,
                                   const ldpc_decoder_settings *settings)
{
    ldpc_decoder *decoder = LDPC_NEW(arena, ldpc_decoder, 1);
    if (decoder == NULL || !ldpc_graph_build(arena, &decoder->graph, link->code, link->encoder, settings) ||
        !ldpc_receiver_init(arena, &decoder->receiver, link, &decoder->graph, settings)) {
        return NULL;
    }
    decoder->columns = link->code->matrix->columns;
    return decoder;
}

ldpc_receiver *ldpc_decoder_receiver(ldpc_decoder *decoder)
{
    return &decoder->receiver;
}

static ldpc_decoder *create(ldpc_context *ctx, const ldpc_link *link, const ldpc_decoder_settings *settings,
                            bool gives_words)
{
    if (!ldpc_decoder_check_settings(ctx, settings) || !ldpc_link_check_parts(ctx, link)) {
        return NULL;
    }
    ldpc_arena arena = {.ctx = ctx};
    ldpc_decoder *decoder = ldpc_message_decoder(&arena, link, settings);
    if (decoder == NULL ||
        !ldpc_lanes_add_single(&arena, &decoder->receiver.lanes, link->code->matrix, settings) ||
        (gives_words && !prepare_words(&arena, decoder, link))) {
        ldpc_arena_free(&arena);
        return NULL;
    }
    decoder->arena = arena;
    return decoder;
}

ldpc_decoder *ldpc_link_decoder(ldpc_context *ctx, const ldpc_link *link,
                                const ldpc_decoder_settings *settings)
{
    return create(ctx, link, settings, true);
}

ldpc_decoder *ldpc_decoder_create(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                                  const ldpc_decoder_settings *settings)
{
    return create(ctx, &(ldpc_link){.code = code, .encoder = encoder}, settings, false);
}

void ldpc_decoder_destroy(ldpc_decoder *decoder)
{
    if (decoder != NULL) {
        ldpc_arena_free(&decoder->arena);
    }
}

double ldpc_decoder_llr_limit(const ldpc_decoder *decoder)
{
    const ldpc_arithmetic *arithmetic = &decoder->receiver.lanes.vectors.arithmetic;
    return arithmetic->input_limit / arithmetic->scale;
}

/* No sent word is known here, so the bits that differ from it are the decisions themselves. */
static const ldpc_lane_set *decided_ones(const ldpc_decoder *decoder)
{
    return decoder->receiver.lanes.vectors.wrong;
}

static void copy_message(const ldpc_decoder *decoder, uint32_t lane, uint8_t *message)
{
    const ldpc_lane_set *ones = decided_ones(decoder);
    const uint32_t *node = decoder->graph.information_node;
    for (uint32_t i = 0, payload = decoder->receiver.payload; i < payload; i++) {
        message[i] = ones[node[i]] >> lane & 1;
    }
}

/* The signs follow the word, which post-processing may have changed. */
static void copy_word(const ldpc_decoder *decoder, uint32_t lane, uint8_t *word, float *posteriors)
{
    const ldpc_lanes *lanes = &decoder->receiver.lanes;
    ldpc_lanes_read(lanes, lanes->vectors.beliefs, lane, decoder->beliefs);
    for (uint32_t node = 0; node < decoder->graph.nodes; node++) {
        const uint32_t column = decoder->graph.node_column[node];
        word[column] = decided_ones(decoder)[node] >> lane & 1;
        posteriors[column] = copysignf(decoder->beliefs[node], word[column] != 0 ? -1.0F : 1.0F);
    }
    ldpc_complete(&decoder->completion, word, posteriors);
    /* Post-processing decides bits whose belief is 0. A 1 among them would be -0, which reads as a 0. */
    for (uint32_t column = 0; decoder->receiver.outcomes[lane].converged && column < decoder->columns;
         column++) {
        if (posteriors[column] == 0 && signbit(posteriors[column])) {
            posteriors[column] = -FLT_MIN;
        }
    }
}

static void copy_answers(const ldpc_decoder *decoder, uint32_t lane, const ldpc_decoded *decoded)
{
    const size_t frame = (size_t)decoder->receiver.lanes.frame[lane];
    if (decoded->messages != NULL) {
        copy_message(decoder, lane, decoded->messages + frame * decoder->receiver.payload);
    }
    if (decoded->outcomes != NULL) {
        decoded->outcomes[frame] = decoder->receiver.outcomes[lane];
    }
    if (decoded->words != NULL || decoded->posteriors != NULL) {
        const size_t start = frame * decoder->columns;
        copy_word(decoder, lane, decoded->words != NULL ? decoded->words + start : decoder->spare_word,
                  decoded->posteriors != NULL ? decoded->posteriors + start : decoder->spare_posteriors);
    }
}

bool ldpc_decode_frames(ldpc_context *ctx, ldpc_decoder *decoder, size_t frames, const float *llrs,
                        const ldpc_decoded *decoded)
{
    if ((decoded->words != NULL || decoded->posteriors != NULL) && decoder->beliefs == NULL) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "only a decoder from ldpc_link_decoder gives words and posteriors");
    }
    ldpc_lanes *lanes = &decoder->receiver.lanes;
    decoder->receiver.given_llrs = llrs;
    /* A cancelled call leaves frames behind. */
    lanes->busy = 0;
    lanes->pool = (ldpc_pool){0};
    for (size_t imported = 0; ldpc_may_continue(ctx);) {
        while (ldpc_lanes_load(lanes) && imported < frames) {
            const uint32_t count =
                frames - imported < lanes->width ? (uint32_t)(frames - imported) : lanes->width;
            lanes->kernel->import(&lanes->vectors, llrs + imported * decoder->columns, decoder->columns,
                                  count);
            lanes->pool = (ldpc_pool){.end = count, .first_frame = imported};
            imported += count;
        }
        if (lanes->busy == 0) {
            return true;
        }
        for (ldpc_lane_set left = ldpc_receiver_step(ctx, &decoder->receiver).ended; left != 0;
             left &= left - 1) {
            copy_answers(decoder, ldpc_first_lane(left), decoded);
        }
    }
    return false;
}

void ldpc_decode(ldpc_decoder *decoder, size_t frames, const float *llrs, uint8_t *messages,
                 ldpc_outcome *outcomes)
{
    ldpc_decode_frames(&(ldpc_context){0}, decoder, frames, llrs,
                       &(ldpc_decoded){.messages = messages, .outcomes = outcomes});
}
