#include <stdint.h>

/* One number is both the source of the test's noise and the hash of all that the test has seen. */
static void test_mix(uint32_t *hash, int value)
{
    *hash = (*hash + (uint32_t)value) * UINT32_C(1664525) + UINT32_C(1013904223);
}

static uint8_t test_byte(uint32_t *hash)
{
    test_mix(hash, 0);
    return (uint8_t)(*hash >> 24);
}

/* Most LLRs are right. One in 32 is wrong, and weaker. */
static int8_t test_llr(uint32_t *hash, unsigned bit, int limit)
{
    test_mix(hash, (int)bit);
    const int size = 1 + test_byte(hash) * limit / 256;
    const int llr = test_byte(hash) < 8 ? -size / 2 : size;
    return (int8_t)(bit != 0 ? -llr : llr);
}
