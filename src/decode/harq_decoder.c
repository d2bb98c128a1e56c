/*
 * The receiver of hybrid ARQ, for many frames at once. Each round is added to what the open frames have
 * heard, and they are decoded anew with the member that has been sent by then. A frame is open until it is
 * accepted.
 */
#include <ldpc/harq.h>

#include "base/memory.h"
#include "decode/combine.h"

#include <string.h>

typedef struct {
    const ldpc_link *link;
    const ldpc_harq *harq;
    const float *llrs;
    const ldpc_decoded *answers;
    ldpc_harq_outcome *ends;
    uint32_t *sent_columns;
    /* The rest is of the open frames, in a row. */
    size_t count;
    size_t *frames;  /* their numbers */
    float *combined; /* what has been heard of each column */
    ldpc_decoded attempt;
} reception;

static void add_round(reception *r, size_t round)
{
    const size_t total = r->harq->lengths[r->harq->rounds - 1];
    const uint32_t end = r->harq->lengths[round];
    const uint32_t start = end - ldpc_harq_round_bits(r->harq, round);
    for (size_t i = 0; i < r->count; i++) {
        const float *llrs = r->llrs + r->frames[i] * total;
        float *combined = r->combined + i * r->link->code->matrix->columns;
        for (uint32_t bit = start; bit < end; bit++) {
            float *sum = &combined[r->sent_columns[bit]];
            *sum = ldpc_combine_llrs(*sum, llrs[bit]);
        }
    }
}

static bool decode_round(ldpc_context *ctx, const reception *r, const ldpc_decoder_settings *settings,
                         size_t round)
{
    ldpc_code member = *r->link->code;
    const ldpc_link link = {.code = &member, .encoder = r->link->encoder, .crc = r->link->crc};
    ldpc_decoder *decoder = ldpc_code_select(ctx, &member, ldpc_harq_member(r->harq, round))
                                ? ldpc_link_decoder(ctx, &link, settings)
                                : NULL;
    const bool ok = decoder != NULL && ldpc_decode_frames(ctx, decoder, r->count, r->combined, &r->attempt);
    ldpc_decoder_destroy(decoder);
    return ok;
}

static void copy_row(void *to, size_t to_row, const void *from, size_t from_row, size_t size)
{
    if (to != NULL) {
        memmove((char *)to + to_row * size, (const char *)from + from_row * size, size);
    }
}

/* Gives the answers of the frames that end in this round, and moves the others to the front. */
static void close_round(reception *r, size_t round)
{
    const size_t columns = r->link->code->matrix->columns;
    size_t left = 0;
    for (size_t i = 0; i < r->count; i++) {
        const size_t frame = r->frames[i];
        ldpc_outcome outcome = r->attempt.outcomes[i];
        ldpc_harq_outcome *end = &r->ends[frame];
        *end = (ldpc_harq_outcome){(uint32_t)round + 1, end->iterations + outcome.iterations,
                                   end->work + outcome.work,
                                   outcome.work > end->most_work ? outcome.work : end->most_work};
        if (!outcome.converged && round + 1 < r->harq->rounds) {
            copy_row(r->combined, left, r->combined, i, columns * sizeof(float));
            r->frames[left++] = frame;
            continue;
        }
        copy_row(r->answers->outcomes, frame, r->attempt.outcomes, i, sizeof outcome);
        copy_row(r->answers->messages, frame, r->attempt.messages, i, ldpc_link_payload(r->link));
        copy_row(r->answers->words, frame, r->attempt.words, i, columns);
        copy_row(r->answers->posteriors, frame, r->attempt.posteriors, i, columns * sizeof(float));
    }
    r->count = left;
}

bool ldpc_harq_decode(ldpc_context *ctx, const ldpc_link *link, const ldpc_harq *harq,
                      const ldpc_decoder_settings *settings, size_t frames, const float *llrs,
                      const ldpc_decoded *decoded, ldpc_harq_outcome *outcomes)
{
    if (!ldpc_harq_check(ctx, link, harq)) {
        return false;
    }
    const size_t cells = frames * link->code->matrix->columns;
    ldpc_arena arena = {.ctx = ctx};
    reception r = {link, harq, llrs, decoded, outcomes, .count = frames};
    r.sent_columns = LDPC_NEW(&arena, uint32_t, harq->lengths[harq->rounds - 1]);
    r.frames = LDPC_NEW(&arena, size_t, frames);
    r.combined = LDPC_NEW(&arena, float, cells);
    r.attempt.messages = LDPC_NEW(&arena, uint8_t, frames * ldpc_link_payload(link));
    r.attempt.outcomes = LDPC_NEW(&arena, ldpc_outcome, frames);
    r.attempt.words = decoded->words != NULL ? LDPC_NEW(&arena, uint8_t, cells) : NULL;
    r.attempt.posteriors = decoded->posteriors != NULL ? LDPC_NEW(&arena, float, cells) : NULL;
    bool ok = !arena.failed && ldpc_harq_columns(ctx, link, harq, r.sent_columns);
    for (size_t frame = 0; ok && frame < frames; frame++) {
        r.frames[frame] = frame;
        outcomes[frame] = (ldpc_harq_outcome){0};
    }
    for (size_t round = 0; ok && r.count > 0; round++) {
        add_round(&r, round);
        ok = decode_round(ctx, &r, settings, round);
        close_round(&r, round);
    }
    ldpc_arena_free(&arena);
    return ok;
}
