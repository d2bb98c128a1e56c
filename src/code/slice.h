/* From a byte for each bit to the words of ldpc_encode_sliced. */
#ifndef LDPC_CODE_SLICE_H
#define LDPC_CODE_SLICE_H

#include <stddef.h>
#include <stdint.h>

/* For up to 64 frames of `length` bytes: bit f of words[place[i]] becomes bit i of frame f. */
static inline void ldpc_slice_bits(const uint8_t *bits, size_t frames, uint32_t length, const uint32_t *place,
                                   uint64_t *words)
{
    for (uint32_t i = 0; i < length; i++) {
        words[place[i]] = 0;
    }
    for (size_t frame = 0; frame < frames; frame++) {
        for (uint32_t i = 0; i < length; i++) {
            words[place[i]] |= (uint64_t)(*bits++ & 1) << frame;
        }
    }
}

#endif
