/* The sums of bit_sums.h, written once for vectors of any width. */
#ifndef LDPC_CODEC_ENCODE_BIT_SUMS_BODY_H
#define LDPC_CODEC_ENCODE_BIT_SUMS_BODY_H

#include "codec/encode/bit_sums.h"
#include "simd/vector.h"

/* By n: all but the last n bits of each of eight bytes. */
static const uint64_t upper_bits[9] = {0xffffffffffffffff, 0xfefefefefefefefe, 0xfcfcfcfcfcfcfcfc,
                                       0xf8f8f8f8f8f8f8f8, 0xf0f0f0f0f0f0f0f0, 0xe0e0e0e0e0e0e0e0,
                                       0xc0c0c0c0c0c0c0c0, 0x8080808080808080, 0};

INLINE u64v load_bytes(const uint8_t *bytes)
{
    u64v vector;
    memcpy(&vector, bytes, sizeof vector);
    return vector;
}

/* Each byte takes the end of one byte and the start of the next, so the order of bytes in a word is no
 * matter. */
INLINE u64v load_bits(const uint8_t *buffer, uint32_t position)
{
    const uint8_t *bytes = buffer + position / 8;
    const uint32_t skipped = position % 8;
    const u64v ends = load_bytes(bytes) << skipped;
    const u64v starts = load_bytes(bytes + 1) >> (8 - skipped);
    return starts ^ ((starts ^ ends) & upper_bits[skipped]);
}

INLINE void run_sum(ldpc_bit_sum sum, const uint32_t *terms, uint8_t *buffer)
{
    /* Stores start at a whole byte, so every string is taken to start this many bits earlier. */
    const uint32_t lead = sum.target % 8;
    uint8_t *target = buffer + sum.target / 8;
    u64v kept = (u64v)(u8v){0xff} & upper_bits[8 - lead];
    for (uint32_t done = 0; done < (lead + sum.bits + 7) / 8; done += VECTOR_BYTES) {
        u64v total = {0};
        for (uint32_t i = 0; i < sum.terms; i++) {
            total ^= load_bits(buffer + done, terms[i] - lead);
        }
        total ^= (total ^ (u64v)u8_all(*target)) & kept;
        kept = (u64v){0};
        memcpy(target + done, &total, sizeof total);
    }
}

static void run_sums(const ldpc_bit_sum *sums, size_t count, const uint32_t *terms, uint8_t *buffer)
{
    for (size_t i = 0; i < count; i++) {
        run_sum(sums[i], terms + sums[i].first_term, buffer);
    }
}

#endif
