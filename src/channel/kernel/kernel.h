/* The channel's vector code. One source, noise.h, is compiled for each instruction set. */
#ifndef LDPC_CHANNEL_KERNEL_KERNEL_H
#define LDPC_CHANNEL_KERNEL_KERNEL_H

#include "channel/symbols.h"
#include "simd/lane_set.h"

#include <ldpc/channel.h>

/* Frames to send through a channel, one for each lane. */
typedef struct {
    ldpc_channel_kind kind;
    float mean_llr;     /* AWGN and Rayleigh: 4 Es/N0. BSC and BEC: the size of a bit's LLR */
    uint32_t threshold; /* BSC and BEC: the probability, times 2^32 */
    uint32_t generator[4][LDPC_MAX_LANES];
    const uint64_t *words; /* bit `shift + lane` of words[c] is the lane's bit in column c */
    uint32_t shift;
    ldpc_symbols symbols;
} ldpc_transmission;

typedef struct {
    uint32_t vector_bytes;
    void (*transmit)(const ldpc_transmission *frames, const ldpc_llr_target *target);
} ldpc_noise_kernel;

extern const ldpc_noise_kernel ldpc_noise_portable;
extern const ldpc_noise_kernel ldpc_noise_avx2;
extern const ldpc_noise_kernel ldpc_noise_avx512;

#endif
