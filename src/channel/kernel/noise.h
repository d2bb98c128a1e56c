/* The channels for BPSK, and the way in to all of them. Include it after an instruction set. */
#ifndef LDPC_CHANNEL_KERNEL_NOISE_H
#define LDPC_CHANNEL_KERNEL_NOISE_H

#include "channel/kernel/demapper.h"

INLINE f32v faded(f32v power, f32v signal, f32v noise)
{
    return power * signal + f32_sqrt(power) * noise;
}

/* The received LLR of a bit whose noiseless LLR is `signal`. Only the Gaussian channels use `noise`. */
INLINE f32v receive(ldpc_channel_kind kind, generator *g, f32v signal, const f32v *noise, uint32_t threshold)
{
    if (kind == LDPC_AWGN) {
        return signal + *noise;
    }
    if (kind == LDPC_RAYLEIGH) {
        return faded(draw_fading(g), signal, *noise);
    }
    /* The largest threshold stands for certainty. */
    const u32v hit = (u32v)(random_bits(g) < threshold) | (threshold == UINT32_MAX ? UINT32_MAX : 0);
    return kind == LDPC_BSC ? f32_flip(signal, hit) : (f32v)((u32v)signal & ~hit);
}

INLINE f32v modulate(ldpc_lane_set ones, float mean_llr)
{
    return (f32v)blend(LDPC_FLOAT, mask_of(LDPC_FLOAT, ones), (llrv)f32_all(-mean_llr),
                       (llrv)f32_all(mean_llr));
}

INLINE void transmit_over(ldpc_channel_kind kind, ldpc_precision precision, const ldpc_transmission *frames,
                          const ldpc_llr_target *target)
{
    const ldpc_llr_format format = {precision, target->format.scale, target->format.limit};
    const uint32_t *slot = target->slot;
    const uint32_t inputs = target->columns;
    const float mean_llr = frames->mean_llr;
    const uint32_t threshold = frames->threshold;
    const uint64_t *words = frames->words;
    const uint32_t *fades = kind == LDPC_RAYLEIGH ? frames->symbols.fades : NULL;
    for (uint32_t lane = 0; lane < lanes_of(format.precision); lane += FLOAT_LANES) {
        generator g = generator_of(frames, lane);
        block_fading fading = {.seed = g};
        const uint32_t shift = frames->shift + lane;
        char *start = pool_start(format.precision, target->pool, target->slots, lane);
        for (size_t first = 0; first < inputs; first += BLOCK_COLUMNS) {
            /* Always a whole block, so that a column's draws do not depend on how many columns follow. */
            f32v noise[BLOCK_COLUMNS];
            if (kind == LDPC_AWGN || kind == LDPC_RAYLEIGH) {
                draw_gaussian(&g, 2 * mean_llr, noise);
            }
            const size_t count = inputs - first < BLOCK_COLUMNS ? inputs - first : BLOCK_COLUMNS;
            UNROLLED
            for (size_t i = 0; i < count; i++) {
                const f32v signal = modulate(words[first + i] >> shift, mean_llr);
                llr_store(format, start, slot[first + i],
                          fades != NULL ? faded(block_fade(&fading, fades[first + i]), signal, noise[i])
                                        : receive(kind, &g, signal, &noise[i], threshold));
            }
        }
    }
}

static void transmit(const ldpc_transmission *frames, const ldpc_llr_target *target)
{
    /* The usual channel gets loops of its own, without the tests for the others. */
    if (frames->symbols.modulation != LDPC_BPSK) {
        transmit_symbols(frames, target);
    } else if (frames->kind == LDPC_AWGN && target->format.precision == LDPC_INT8) {
        transmit_over(LDPC_AWGN, LDPC_INT8, frames, target);
    } else if (frames->kind == LDPC_AWGN) {
        transmit_over(LDPC_AWGN, LDPC_FLOAT, frames, target);
    } else {
        transmit_over(frames->kind, target->format.precision, frames, target);
    }
}

#endif
