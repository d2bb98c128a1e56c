#ifndef CODEC_H
#define CODEC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "sizes.h"

#define CODEC_NO_CODEWORD (-1)  /* the iterations ran out */
#define CODEC_WRONG_CRC (-2)    /* a codeword was found, but its CRC is wrong */
#define CODEC_WRONG_LENGTH (-3) /* no member sends this many bits */

/* The decoder's working memory. It needs no setting up, and keeps nothing from one frame for the next. */
typedef struct {
    int8_t beliefs[CODEC_COLUMNS];
    int8_t messages[CODEC_MESSAGES];
} codec_state;

/*
 * Turns a payload into the `length` bits to send. Both are packed, with the first bit at the top of the first
 * byte, so `bits` takes (length + 7) / 8 bytes. The caller must keep the length within CODEC_MIN_LENGTH to
 * CODEC_MAX_LENGTH; for any other, nothing is written.
 */
void codec_encode(const uint8_t *payload, size_t length, uint8_t *bits);

/*
 * Takes an LLR for each of the `length` bits sent, in counts of the step: positive for a likely 0, negative
 * for a likely 1. Any value is allowed; large ones are clipped. Returns the iterations that the frame took if
 * it is accepted, and otherwise one of the negative numbers above. The best guess at the payload is written
 * either way, unless the length is wrong. It takes (CODEC_PAYLOAD_BITS + 7) / 8 bytes.
 */
int codec_decode(codec_state *state, const int8_t *llrs, size_t length, uint8_t *payload);

/* Returns 1 if this build encodes and decodes two noisy frames exactly as the simulator did, and 0 if not. */
int codec_self_test(codec_state *state);

#ifdef __cplusplus
}
#endif

#endif
