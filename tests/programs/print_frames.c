/*
 * print_frames CHANNEL POINT CRC COUNT < CODE prints the frames that ldpc-sim decodes with its default seed:
 * on each line the payload, a tab, and the LLRs of the sent bits.
 */
#include <ldpc/ldpc.h>

#include "base/memory.h"

#include <stdlib.h>

static bool print_frames(ldpc_arena *arena, const ldpc_link *link, const ldpc_channel *channel, size_t frames)
{
    const uint32_t payload = ldpc_link_payload(link);
    const uint32_t sent = ldpc_code_sent(link->code);
    uint8_t *message = LDPC_NEW(arena, uint8_t, payload);
    uint32_t *columns = LDPC_NEW(arena, uint32_t, sent);
    float *llrs = LDPC_NEW(arena, float, link->code->matrix->columns);
    bool ok = !arena->failed && ldpc_link_sent_columns(arena->ctx, link, columns);
    for (size_t frame = 0; ok && frame < frames; frame++) {
        ok = ldpc_link_transmit(arena->ctx, link, channel, frame, 1, message, llrs);
        for (uint32_t i = 0; i < payload; i++) {
            putchar('0' + message[i]);
        }
        for (uint32_t i = 0; i < sent; i++) {
            printf("%c%.9g", i == 0 ? '\t' : ' ', llrs[columns[i]]);
        }
        putchar('\n');
    }
    return ok;
}

int main(int argc, char **argv)
{
    ldpc_context ctx = {.message = "usage: print_frames CHANNEL POINT CRC COUNT < CODE"};
    ldpc_arena arena = {.ctx = &ctx};
    ldpc_code code = {0};
    const ldpc_choice *kind = argc == 5 ? ldpc_choice_parse(&ctx, &ldpc_channels, argv[1]) : NULL;
    const bool read = kind != NULL && ldpc_read_code(&ctx, stdin, "code", &(ldpc_read_settings){0}, &code);
    ldpc_encoder *encoder = read ? ldpc_encoder_create(&ctx, code.matrix) : NULL;
    ldpc_link link = {.code = &code, .encoder = encoder};
    bool ok = encoder != NULL && ldpc_crc_parse(&ctx, argv[3], &link.crc);
    if (ok) {
        const ldpc_channel channel =
            ldpc_channel_at((ldpc_channel_kind)kind->value, strtod(argv[2], NULL), 1);
        ok = print_frames(&arena, &link, &channel, strtoul(argv[4], NULL, 10));
    }
    if (!ok) {
        fprintf(stderr, "%s\n", ctx.message);
    }
    ldpc_arena_free(&arena);
    ldpc_encoder_destroy(encoder);
    ldpc_code_clear(&code);
    return !ok;
}
