/*
 * print_frames CHANNEL POINT CRC COUNT [COHERENCE COMBINING LENGTH...] < CODE prints the frames that ldpc-sim
 * decodes with its default seed: on each line the payload, and for each round a tab and the LLRs of its bits.
 */
#include <ldpc/ldpc.h>

#include "base/memory.h"

#include <stdlib.h>

enum { PLAIN_ARGUMENTS = 5, FIRST_LENGTH = 7, MOST_ROUNDS = 8 };

static bool print_frames(ldpc_arena *arena, const ldpc_link *link, const ldpc_harq *harq,
                         const ldpc_channel *channel, size_t frames)
{
    const uint32_t payload = ldpc_link_payload(link);
    uint8_t *message = LDPC_NEW(arena, uint8_t, payload);
    float *llrs = LDPC_NEW(arena, float, harq->lengths[harq->rounds - 1]);
    bool ok = !arena->failed;
    for (size_t frame = 0; ok && frame < frames; frame++) {
        ok = ldpc_harq_transmit(arena->ctx, link, harq, channel, frame, 1, message, llrs);
        for (uint32_t i = 0; i < payload; i++) {
            putchar('0' + message[i]);
        }
        const float *llr = llrs;
        for (size_t round = 0; round < harq->rounds; round++) {
            for (uint32_t i = 0; i < ldpc_harq_round_bits(harq, round); i++) {
                printf("%c%.9g", i == 0 ? '\t' : ' ', *llr++);
            }
        }
        putchar('\n');
    }
    return ok;
}

static bool read_rounds(ldpc_context *ctx, int argc, char **argv, ldpc_channel *channel, uint32_t *lengths,
                        ldpc_harq *harq)
{
    const ldpc_choice *combining = argc > FIRST_LENGTH && argc <= FIRST_LENGTH + MOST_ROUNDS
                                       ? ldpc_choice_parse(ctx, &ldpc_combinings, argv[6])
                                       : NULL;
    if (combining == NULL) {
        return false;
    }
    *harq = (ldpc_harq){lengths, (size_t)(argc - FIRST_LENGTH), (ldpc_combining)combining->value};
    for (size_t round = 0; round < harq->rounds; round++) {
        lengths[round] = (uint32_t)strtoul(argv[FIRST_LENGTH + round], NULL, 10);
    }
    return ldpc_coherence_parse(ctx, argv[5], &channel->coherence);
}

int main(int argc, char **argv)
{
    ldpc_context ctx = {
        .message = "usage: print_frames CHANNEL POINT CRC COUNT [COHERENCE COMBINING LENGTH...] < CODE"};
    ldpc_arena arena = {.ctx = &ctx};
    ldpc_code code = {0};
    const ldpc_choice *kind =
        argc >= PLAIN_ARGUMENTS ? ldpc_choice_parse(&ctx, &ldpc_channels, argv[1]) : NULL;
    const bool read = kind != NULL && ldpc_read_code(&ctx, stdin, "code", &(ldpc_read_settings){0}, &code);
    ldpc_encoder *encoder = read ? ldpc_encoder_create(&ctx, code.matrix) : NULL;
    ldpc_link link = {.code = &code, .encoder = encoder};
    bool ok = encoder != NULL && ldpc_crc_parse(&ctx, argv[3], &link.crc);
    if (ok) {
        ldpc_channel channel = ldpc_channel_at((ldpc_channel_kind)kind->value, strtod(argv[2], NULL), 1);
        uint32_t lengths[MOST_ROUNDS] = {ldpc_code_sent(&code)};
        ldpc_harq harq = {lengths, .rounds = 1};
        ok = (argc == PLAIN_ARGUMENTS || read_rounds(&ctx, argc, argv, &channel, lengths, &harq)) &&
             print_frames(&arena, &link, &harq, &channel, strtoul(argv[4], NULL, 10));
    }
    if (!ok) {
        fprintf(stderr, "%s\n", ctx.message);
    }
    ldpc_arena_free(&arena);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return !ok;
}
