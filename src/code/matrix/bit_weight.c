#include "code/matrix/bit_weight.h"

/* The first x86-64 processors lack the instruction, so there each loop is compiled twice. */
#ifdef __x86_64__
#define WITH_POPCOUNT __attribute__((target("popcnt")))
#define HAS_POPCOUNT __builtin_cpu_supports("popcnt")
#else
#define WITH_POPCOUNT
#define HAS_POPCOUNT true
#endif

#define INLINED static inline __attribute__((always_inline))

INLINED uint32_t weight(const uint64_t *words, size_t count)
{
    int ones = 0;
    for (size_t i = 0; i < count; i++) {
        ones += __builtin_popcountll(words[i]);
    }
    return (uint32_t)ones;
}

INLINED bool is_within(uint64_t word, uint64_t centre, int radius)
{
    return __builtin_popcountll(word ^ centre) <= radius;
}

INLINED const uint64_t *next_within(const uint64_t *words, const uint64_t *end, uint64_t centre, int radius)
{
    while (end - words >= 4 && !is_within(words[0], centre, radius) && !is_within(words[1], centre, radius) &&
           !is_within(words[2], centre, radius) && !is_within(words[3], centre, radius)) {
        words += 4;
    }
    while (words < end && !is_within(*words, centre, radius)) {
        words++;
    }
    return words;
}

WITH_POPCOUNT static uint32_t fast_weight(const uint64_t *words, size_t count)
{
    return weight(words, count);
}

WITH_POPCOUNT static const uint64_t *fast_next_within(const uint64_t *words, const uint64_t *end,
                                                      uint64_t centre, int radius)
{
    return next_within(words, end, centre, radius);
}

uint32_t ldpc_bit_weight(const uint64_t *words, size_t count)
{
    return HAS_POPCOUNT ? fast_weight(words, count) : weight(words, count);
}

const uint64_t *ldpc_next_within(const uint64_t *words, const uint64_t *end, uint64_t centre, int radius)
{
    return HAS_POPCOUNT ? fast_next_within(words, end, centre, radius)
                        : next_within(words, end, centre, radius);
}
