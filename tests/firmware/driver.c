/*
 * Runs an exported codec, on the host or under an emulator. Each line of frames.txt is "e LENGTH" and the
 * bits of a payload, or "d LENGTH" and counts, all with blanks between. The answers look like those of
 * ldpc-encode and of ldpc-decode --status, without the iterations of a failed frame.
 */
#include "codec.h"

#include <stdio.h>
#include <stdlib.h>

static long next_number(FILE *input)
{
    char word[16];
    if (fscanf(input, "%15s", word) != 1) {
        exit(2);
    }
    return strtol(word, NULL, 10);
}

/* The buffers have no spare room, so that a sanitizer sees any access beyond them. */
static void *exactly(size_t bytes)
{
    void *block = calloc(bytes, 1);
    if (block == NULL) {
        exit(2);
    }
    return block;
}

static void print_bits(const uint8_t *bits, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        putchar('0' + (bits[i / 8] >> (7 - i % 8) & 1));
    }
}

static void encode(FILE *input, size_t length, uint8_t *payload)
{
    uint8_t *bits = exactly((length + 7) / 8);
    for (size_t i = 0; i < CODEC_PAYLOAD_BITS; i++) {
        payload[i / 8] |= (uint8_t)(next_number(input) << (7 - i % 8));
    }
    codec_encode(payload, length, bits);
    print_bits(bits, length);
    putchar('\n');
    free(bits);
}

static void decode(FILE *input, codec_state *state, size_t length, uint8_t *payload)
{
    int8_t *llrs = exactly(length);
    for (size_t i = 0; i < length; i++) {
        llrs[i] = (int8_t)next_number(input);
    }
    const int result = codec_decode(state, llrs, length, payload);
    print_bits(payload, CODEC_PAYLOAD_BITS);
    printf(result > 0 ? "\tok\t%d\n" : "\tfailed\n", result);
    free(llrs);
}

int main(void)
{
    static codec_state state;
    /* With a wrong length the encoder must touch neither buffer. */
    codec_encode(NULL, CODEC_MIN_LENGTH - 1, NULL);
    codec_encode(NULL, CODEC_MAX_LENGTH + 1, NULL);
    if (!codec_self_test(&state) ||
        codec_decode(&state, NULL, CODEC_MIN_LENGTH - 1, NULL) != CODEC_WRONG_LENGTH ||
        codec_decode(&state, NULL, CODEC_MAX_LENGTH + 1, NULL) != CODEC_WRONG_LENGTH) {
        puts("the self-test failed");
        return 1;
    }
    FILE *input = fopen("frames.txt", "r");
    if (input == NULL) {
        return 2;
    }
    for (char job = 0; fscanf(input, " %c", &job) == 1;) {
        const size_t length = (size_t)next_number(input);
        uint8_t *payload = exactly((CODEC_PAYLOAD_BITS + 7) / 8);
        if (job == 'e') {
            encode(input, length, payload);
        } else {
            decode(input, &state, length, payload);
        }
        free(payload);
    }
    return fclose(input);
}
