/* The primitives that move LLRs between lanes. Include it after an instruction set. */
#ifndef LDPC_SIMD_ROTATION_H
#define LDPC_SIMD_ROTATION_H

/* For loops of up to 20 turns. As in vector.h, a sanitizer gets none. */
#ifdef __SANITIZE_ADDRESS__
#define UNROLLED_WHOLE
#else
#define UNROLLED_WHOLE _Pragma("GCC unroll 20")
#endif

INLINE llrv load_unaligned(const void *source)
{
    llrv vector;
    memcpy(&vector, source, sizeof vector);
    return vector;
}

INLINE void store_unaligned(void *target, llrv vector)
{
    memcpy(target, &vector, sizeof vector);
}

/* How many lanes u8_permute serves quickly on this processor. Where it is 0, that must not be called. */
static uint32_t permutation_lanes(void)
{
#if VECTOR_BYTES == 64
    return __builtin_cpu_supports("avx512vbmi") ? VECTOR_BYTES : 0;
#elif VECTOR_BYTES == 32 || defined(__aarch64__)
    return VECTOR_BYTES;
#else
    return 0;
#endif
}

/* Lane i gets byte index[i] of an aligned vector. */
INLINE u8v u8_permute(const void *vector, u8v index)
{
#if VECTOR_BYTES == 64
    /* The intrinsic would need VBMI for the whole file. Being volatile, this stays behind its test. */
    u8v result;
    __asm__ volatile("vpermb %2, %1, %0" : "=v"(result) : "v"(index), "m"(*(const u8v *)vector));
    return result;
#elif VECTOR_BYTES == 32
    const llrv low = shuffle_window(LDPC_INT8, vector, (llrv)index);
    const llrv high = shuffle_window(LDPC_INT8, (const char *)vector + WINDOW, (llrv)index);
    return (u8v)_mm256_blendv_epi8((__m256i)low, (__m256i)high, (__m256i)((u16v)index << 3));
#else
    return u8_look_up(*(const u8v *)vector, index);
#endif
}

#endif
