#include "channel/link.h"

#include "base/memory.h"
#include "base/report.h"
#include "channel/noise.h"
#include "code/crc/crc.h"
#include "code/encoder/slice.h"

bool ldpc_link_check_parts(ldpc_context *ctx, const ldpc_link *link)
{
    if (link->code == NULL || link->code->matrix == NULL || link->encoder == NULL) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a link needs a code and its encoder");
    }
    const uint32_t k = ldpc_encoder_dimension(link->encoder);
    return ldpc_encoder_fits(ctx, link->encoder, link->code->matrix) && ldpc_crc_fits(ctx, link->crc, k) &&
           ldpc_modulation_check(ctx, link->modulation, link->interleaver);
}

bool ldpc_link_check(ldpc_context *ctx, const ldpc_link *link)
{
    if (!ldpc_link_check_parts(ctx, link)) {
        return false;
    }
    const ldpc_matrix *matrix = link->code->matrix;
    if (ldpc_link_payload(link) == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the code has K=0, so it carries no message%s",
                         matrix->rows > matrix->columns ? "; if its rows are the bits, transpose it" : "");
    }
    return ldpc_code_sent(link->code) > 0 ||
           LDPC_FAIL(ctx, LDPC_ERROR_DATA, "the pattern leaves no bit to send");
}

uint32_t ldpc_link_payload(const ldpc_link *link)
{
    const uint32_t k = ldpc_encoder_dimension(link->encoder);
    return k > link->crc.bits ? k - link->crc.bits : 0;
}

double ldpc_link_rate(const ldpc_link *link)
{
    return (double)ldpc_link_payload(link) / ldpc_code_sent(link->code);
}

static double payload_per_symbol(const ldpc_link *link)
{
    return (double)ldpc_link_payload(link) /
           ldpc_modulation_symbols(link->modulation, ldpc_code_sent(link->code));
}

double ldpc_link_esn0(const ldpc_link *link, double ebn0_db)
{
    return ldpc_esn0_from_ebn0(ebn0_db, payload_per_symbol(link));
}

double ldpc_link_ebn0(const ldpc_link *link, double esn0_db)
{
    return ldpc_ebn0_from_esn0(esn0_db, payload_per_symbol(link));
}

bool ldpc_link_sent_columns(ldpc_context *ctx, const ldpc_link *link, uint32_t *columns)
{
    bool *sent = ldpc_allocate(ctx, link->code->matrix->columns, sizeof *sent);
    if (sent == NULL) {
        return false;
    }
    ldpc_code_mark_sent(link->code, sent);
    for (uint32_t column = 0; column < link->code->matrix->columns; column++) {
        if (sent[column]) {
            *columns++ = column;
        }
    }
    ldpc_free(sent);
    return true;
}

void ldpc_link_encode_sliced(const ldpc_link *link, uint64_t *words)
{
    ldpc_crc_append(link->crc, words, ldpc_encoder_information_columns(link->encoder),
                    ldpc_link_payload(link));
    ldpc_encode_sliced(link->encoder, words);
}

bool ldpc_link_encode_columns(ldpc_arena *arena, const ldpc_link *link, uint32_t *columns, uint32_t count,
                              size_t frames, const uint8_t *messages, uint8_t *bits)
{
    const uint32_t payload = ldpc_link_payload(link);
    const uint32_t zero_word = (uint32_t)ldpc_encoder_words(link->encoder);
    uint64_t *words = LDPC_NEW(arena, uint64_t, zero_word + 1);
    for (uint32_t i = 0; i < count; i++) {
        columns[i] = columns[i] == LDPC_FILLER_COLUMN ? zero_word : columns[i];
    }
    for (size_t first = 0; words != NULL && first < frames; first += LDPC_BATCH_FRAMES) {
        const size_t batch = frames - first < LDPC_BATCH_FRAMES ? frames - first : LDPC_BATCH_FRAMES;
        ldpc_slice_bits(messages + first * payload, batch, payload,
                        ldpc_encoder_information_columns(link->encoder), words);
        ldpc_link_encode_sliced(link, words);
        ldpc_unslice_bits(words, columns, count, batch, bits + first * count);
    }
    return words != NULL;
}

bool ldpc_link_encode(ldpc_context *ctx, const ldpc_link *link, size_t frames, const uint8_t *messages,
                      uint8_t *bits)
{
    if (!ldpc_link_check(ctx, link)) {
        return false;
    }
    if (link->interleaver != LDPC_INTERLEAVER_NONE && link->modulation != LDPC_BPSK) {
        ldpc_note(ctx, "ldpc_link_encode writes the bits before the link's interleaver, and "
                       "ldpc_link_encode_interleaved those after it");
    }
    const uint32_t sent = ldpc_code_sent(link->code);
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, sent);
    const bool ok = columns != NULL && ldpc_link_sent_columns(ctx, link, columns) &&
                    ldpc_link_encode_columns(&arena, link, columns, sent, frames, messages, bits);
    ldpc_arena_free(&arena);
    return ok;
}

uint32_t ldpc_link_symbol_bits(const ldpc_link *link)
{
    return ldpc_modulation_symbols(link->modulation, ldpc_code_sent(link->code)) *
           ldpc_modulation_bits(link->modulation);
}

bool ldpc_link_symbol_columns(ldpc_context *ctx, const ldpc_link *link, uint64_t seed, uint32_t *columns)
{
    if (!ldpc_link_check(ctx, link)) {
        return false;
    }
    const uint32_t sent = ldpc_code_sent(link->code);
    uint32_t *listed = ldpc_allocate(ctx, sent, sizeof *listed);
    const bool ok = listed != NULL && ldpc_link_sent_columns(ctx, link, listed);
    if (ok) {
        ldpc_interleave(link->modulation, link->interleaver, seed, 0, listed, sent, columns);
    }
    ldpc_free(listed);
    return ok;
}

bool ldpc_link_encode_interleaved(ldpc_context *ctx, const ldpc_link *link, uint64_t seed, size_t frames,
                                  const uint8_t *messages, uint8_t *bits)
{
    if (!ldpc_link_check(ctx, link)) {
        return false;
    }
    const uint32_t count = ldpc_link_symbol_bits(link);
    ldpc_arena arena = {.ctx = ctx};
    uint32_t *columns = LDPC_NEW(&arena, uint32_t, count);
    const bool ok = columns != NULL && ldpc_link_symbol_columns(ctx, link, seed, columns) &&
                    ldpc_link_encode_columns(&arena, link, columns, count, frames, messages, bits);
    ldpc_arena_free(&arena);
    return ok;
}
