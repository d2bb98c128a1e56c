/*
 * A codec for a radio: it encodes and decodes one frame a call. ldpc(3) has an example. This header needs no
 * other of the library's, and no struct crosses it, so that any language can bind it.
 *
 * Bits are packed, the first in the top of its byte. Bits and LLRs are those that are sent, in the order of
 * ldpc-encode, and an LLR is log(P(0)/P(1)). Only opening allocates memory, and no call takes a lock. A codec
 * serves one thread at a time.
 */
#ifndef LDPC_CODEC_H
#define LDPC_CODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ldpc_codec ldpc_codec;

/*
 * `code` is the text of a code file, of `size` bytes. `settings` has the keys of a "# settings:" line, and
 * length or rate: "length=1000 crc=16 decoder=oms schedule=layered precision=int8 iterations=10". A key that
 * is left out has the default of ldpc-decode. On failure it returns NULL, and says why in `message`.
 */
ldpc_codec *ldpc_codec_open(const char *code, size_t size, const char *settings, char *message,
                            size_t message_size);

/* It accepts NULL. */
void ldpc_codec_close(ldpc_codec *codec);

/* The bits of a message, without those of the CRC. */
size_t ldpc_codec_payload(const ldpc_codec *codec);

/* The bits that are sent. */
size_t ldpc_codec_length(const ldpc_codec *codec);

/*
 * Changes to another member of the family, no longer than the one that was opened. Where there is none, it
 * returns false and changes nothing. It rebuilds the decoder's tables, which takes as long as many frames.
 */
bool ldpc_codec_set_length(ldpc_codec *codec, size_t length);

/* The LLR of one count in ldpc_codec_decode_int8. With precision=int8 it depends on the member. */
double ldpc_codec_step(const ldpc_codec *codec);

/* The unused bits of the last byte are ignored in the payload, and zero in the result. */
void ldpc_codec_encode(ldpc_codec *codec, const uint8_t *payload, uint8_t *bits);

/*
 * Both return the iterations if the frame is accepted, and otherwise a negative number. The best guess is
 * written either way. An LLR of 0 is an erasure, and so is NaN.
 */
int ldpc_codec_decode(ldpc_codec *codec, const float *llrs, uint8_t *payload);
int ldpc_codec_decode_int8(ldpc_codec *codec, const int8_t *llrs, uint8_t *payload);

/*
 * Hybrid ARQ, with the rounds of ldpc-encode --harq. A round leads from the member of `earlier` bits to the
 * codec's own, so set the length first, or keep a codec for each round. `earlier` is 0 for the first round.
 * If it is the codec's length, the round repeats all bits, for Chase combining. Both calls give 0 (false),
 * and change nothing, if `earlier` is no such length.
 *
 * The first writes the bits of the round, and returns their number. `bits` needs room for the whole member.
 */
size_t ldpc_codec_encode_round(ldpc_codec *codec, const uint8_t *payload, size_t earlier, uint8_t *bits);

/* `llrs` holds the `earlier` LLRs of a frame, and afterwards those that ldpc_codec_decode takes. */
bool ldpc_codec_add_round(const ldpc_codec *codec, size_t earlier, const float *round, float *llrs);

/* Of the library that is running, as MAJOR.MINOR.PATCH. */
const char *ldpc_version(void);

#ifdef __cplusplus
}
#endif

#endif
