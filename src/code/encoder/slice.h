/* Between a byte for each bit and the words of ldpc_encode_sliced, in tiles of eight bits of eight frames. */
#ifndef LDPC_CODE_ENCODER_SLICE_H
#define LDPC_CODE_ENCODER_SLICE_H

#include <stddef.h>
#include <stdint.h>

/* For up to 64 frames of `length` bytes: bit f of words[place[i]] becomes bit i of frame f. */
void ldpc_slice_bits(const uint8_t *bits, size_t frames, uint32_t length, const uint32_t *place,
                     uint64_t *words);

/* The way back. */
void ldpc_unslice_bits(const uint64_t *words, const uint32_t *place, uint32_t length, size_t frames,
                       uint8_t *bits);

#endif
