#include "codec/member_decoder.h"

#include "decode/decoder.h"

#include <limits.h>
#include <string.h>

/* For a decoder in floats. Counts then reach an LLR of 32. */
#define STEP_FOR_FLOATS 0.25

bool ldpc_member_decoder_init(ldpc_arena *arena, ldpc_member_decoder *decoder, const ldpc_link *link,
                              const ldpc_decoder_settings *settings)
{
    const uint32_t columns = link->code->matrix->columns;
    *decoder = (ldpc_member_decoder){
        .batch = ldpc_message_decoder(arena, link, settings),
        .payload = ldpc_link_payload(link),
        .sent_column = LDPC_NEW(arena, uint32_t, ldpc_code_sent(link->code)),
        .column_llrs = LDPC_NEW(arena, float, columns),
        .message = LDPC_NEW(arena, uint8_t, ldpc_link_payload(link)),
    };
    if (decoder->batch == NULL || arena->failed) {
        return false;
    }
    const ldpc_vectors *vectors = &ldpc_decoder_receiver(decoder->batch)->lanes.vectors;
    for (uint32_t column = 0; column < columns; column++) {
        if (vectors->graph->input_node[column] < vectors->graph->nodes) {
            decoder->sent_column[decoder->length++] = column;
        }
    }
    decoder->step = settings->precision == LDPC_FLOAT ? STEP_FOR_FLOATS : 1.0 / vectors->arithmetic.scale;
    return true;
}

int ldpc_member_decode(ldpc_member_decoder *decoder, ldpc_precision format, const void *llrs,
                       uint8_t *payload)
{
    for (uint32_t i = 0; i < decoder->length; i++) {
        decoder->column_llrs[decoder->sent_column[i]] =
            format == LDPC_FLOAT ? ((const float *)llrs)[i]
                                 : (float)(((const int8_t *)llrs)[i] * decoder->step);
    }
    ldpc_outcome outcome;
    ldpc_decode(decoder->batch, 1, decoder->column_llrs, decoder->message, &outcome);
    memset(payload, 0, (decoder->payload + 7) / 8);
    for (uint32_t i = 0; i < decoder->payload; i++) {
        payload[i / 8] |= (uint8_t)(decoder->message[i] << (7 - i % 8));
    }
    return !outcome.converged ? -1 : outcome.iterations < INT_MAX ? (int)outcome.iterations : INT_MAX;
}
