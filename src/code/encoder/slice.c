#include "code/encoder/slice.h"

#include <string.h>

enum { TILE = 8 };

#define LOW_BITS UINT64_C(0x0101010101010101)

void ldpc_slice_bits(const uint8_t *bits, size_t frames, uint32_t length, const uint32_t *place,
                     uint64_t *words)
{
    for (uint32_t i = 0; i < length; i++) {
        words[place[i]] = 0;
    }
    const size_t tiled = length - length % TILE;
    for (size_t first = 0; first < frames; first += TILE) {
        const size_t count = frames - first < TILE ? frames - first : TILE;
        for (size_t i = 0; i < tiled; i += TILE) {
            uint64_t tile = 0;
            for (size_t frame = 0; frame < count; frame++) {
                uint64_t row;
                memcpy(&row, bits + (first + frame) * length + i, TILE);
                tile |= (row & LOW_BITS) << frame;
            }
            uint8_t columns[TILE];
            memcpy(columns, &tile, TILE);
            for (size_t j = 0; j < TILE; j++) {
                words[place[i + j]] |= (uint64_t)columns[j] << first;
            }
        }
    }
    for (size_t frame = 0; frame < frames; frame++) {
        for (size_t i = tiled; i < length; i++) {
            words[place[i]] |= (uint64_t)(bits[frame * length + i] & 1) << frame;
        }
    }
}

void ldpc_unslice_bits(const uint64_t *words, const uint32_t *place, uint32_t length, size_t frames,
                       uint8_t *bits)
{
    const size_t tiled = length - length % TILE;
    for (size_t first = 0; first < frames; first += TILE) {
        const size_t count = frames - first < TILE ? frames - first : TILE;
        for (size_t i = 0; i < tiled; i += TILE) {
            uint8_t columns[TILE];
            for (size_t j = 0; j < TILE; j++) {
                columns[j] = (uint8_t)(words[place[i + j]] >> first);
            }
            uint64_t tile;
            memcpy(&tile, columns, TILE);
            for (size_t frame = 0; frame < count; frame++) {
                const uint64_t row = tile >> frame & LOW_BITS;
                memcpy(bits + (first + frame) * length + i, &row, TILE);
            }
        }
    }
    for (size_t frame = 0; frame < frames; frame++) {
        for (size_t i = tiled; i < length; i++) {
            bits[frame * length + i] = words[place[i]] >> frame & 1;
        }
    }
}
