/*
 * The channels for symbols of several bits. The exact LLR of a bit is the log of the summed likelihoods of
 * the points that have a 0 there, over that of the others. A square constellation is two independent sets of
 * levels, so 256-QAM needs two sums of 16 likelihoods and not one of 256.
 *
 * Signals are scaled so that a point at distance d has the likelihood 2^-(d^2), and d^2 is its cost.
 */
#ifndef LDPC_CHANNEL_KERNEL_DEMAPPER_H
#define LDPC_CHANNEL_KERNEL_DEMAPPER_H

#include "channel/kernel/gaussian.h"
#include "simd/odds.h"

enum {
    MOST_PART_BITS = 5,
    MOST_POINTS = 1 << MOST_PART_BITS,
    BLOCK_SYMBOLS = BLOCK_COLUMNS / 2,
    PSK_BITS = 3
};

/* Likelihoods end at 2^-LARGEST_COST of the best, so a ratio of sums is exact only up to 2^LARGE_LLR. */
#define LARGEST_COST 120.0F
#define LARGE_LLR 96.0F

/* Of 22.5 degrees. */
#define PSK_COSINE 0.923879533F
#define PSK_SINE 0.382683432F

/*
 * A symbol has parts that are demapped on their own: each axis of a square constellation, which takes every
 * second bit, or the whole of 8-PSK.
 */
INLINE uint32_t parts_of(uint32_t bits)
{
    return bits == PSK_BITS ? 1 : 2;
}

typedef struct {
    generator *random;
    const uint64_t *words;
    uint32_t shift;
    ldpc_llr_format format; /* for LLRs in bits */
    const uint32_t *slot;
    char *start;
} modem;

/* Up to BLOCK_SYMBOLS symbols. Short passes over them keep the pipelines fuller than one long one. */
typedef struct {
    const uint32_t *columns;
    size_t count;
    f32v unit[BLOCK_SYMBOLS];         /* after the fade: the least level of an axis, or the radius of 8-PSK */
    f32v received[2 * BLOCK_SYMBOLS]; /* on each axis; at first the noise alone */
    f32v least_cost[2 * BLOCK_SYMBOLS];
    f32v odds[2 * MOST_PART_BITS * BLOCK_SYMBOLS]; /* of each bit, for 0 against 1 */
} symbol_block;

/* `if_zero` or `if_one`, by the bit that each lane sends. */
INLINE f32v by_sent_bit(const modem *m, uint32_t column, f32v if_zero, f32v if_one)
{
    const ldpc_lane_set ones = __builtin_expect(column != LDPC_FILLER, 1)
                                   ? m->words[column] >> m->shift
                                   : negative_lanes(LDPC_FLOAT, (llrv)to_float(random_bits(m->random)));
    return (f32v)blend(LDPC_FLOAT, mask_of(LDPC_FLOAT, ones), (llrv)if_one, (llrv)if_zero);
}

/* An odd number. Each bit mirrors the levels of the later ones. */
INLINE f32v sent_level(const modem *m, uint32_t bits, const uint32_t *columns)
{
    f32v size = f32_all(1);
    UNROLLED
    for (uint32_t later = 1; later < bits; later++) {
        const float middle = (float)(1U << later);
        size = by_sent_bit(m, columns[2 * (bits - later)], middle - size, middle + size);
    }
    return by_sent_bit(m, columns[0], size, -size);
}

INLINE void add_signals(const modem *m, uint32_t bits, symbol_block *block)
{
    for (size_t i = 0; i < block->count; i++) {
        const uint32_t *columns = block->columns + i * bits;
        f32v real;
        f32v imaginary;
        if (bits == PSK_BITS) {
            real = by_sent_bit(m, columns[2], f32_all(PSK_COSINE), f32_all(PSK_SINE));
            imaginary = (PSK_COSINE + PSK_SINE) - real;
            real = by_sent_bit(m, columns[0], real, -real);
            imaginary = by_sent_bit(m, columns[1], imaginary, -imaginary);
        } else {
            real = sent_level(m, bits / 2, columns);
            imaginary = sent_level(m, bits / 2, columns + 1);
        }
        block->received[2 * i] += real * block->unit[i];
        block->received[2 * i + 1] += imaginary * block->unit[i];
    }
}

/* All points have the same energy, so only their products with the received value differ. */
INLINE void find_psk_costs(f32v radius, const f32v *received, f32v *costs)
{
    f32v x[2];
    f32v y[2];
    UNROLLED
    for (size_t third = 0; third < 2; third++) {
        x[third] = received[0] * (radius * (2 * (third == 0 ? PSK_COSINE : PSK_SINE)));
        y[third] = received[1] * (radius * (2 * (third == 0 ? PSK_SINE : PSK_COSINE)));
    }
    const f32v best = f32_max(f32_abs(x[0]) + f32_abs(y[0]), f32_abs(x[1]) + f32_abs(y[1]));
    UNROLLED
    for (size_t third = 0; third < 2; third++) {
        costs[4 * third] = best - (x[third] + y[third]);
        costs[4 * third + 1] = best + (x[third] - y[third]);
        costs[4 * third + 2] = best - (x[third] - y[third]);
        costs[4 * third + 3] = best + (x[third] + y[third]);
    }
}

INLINE f32v cost_of_nearest_level(uint32_t bits, f32v unit, f32v received)
{
    const f32v in_units = f32_min(f32_abs(received) / unit, f32_all((float)((1U << bits) - 1)));
    const f32v level = 2 * f32_round(in_units * 0.5F - 0.5F) + 1;
    const f32v distance = f32_multiply_add(unit, -level, f32_abs(received));
    return distance * distance;
}

INLINE void find_axis_costs(uint32_t bits, f32v unit, f32v received, f32v least, f32v *costs)
{
    /* The sizes of the levels, by the bits after the sign. */
    static const float sizes[][MOST_POINTS / 2] = {
        {1},
        {1, 3},
        {3, 5, 1, 7},
        {5, 11, 3, 13, 7, 9, 1, 15},
        {11, 21, 5, 27, 13, 19, 3, 29, 9, 23, 7, 25, 15, 17, 1, 31}};
    UNROLLED
    for (size_t label = 0; label < 1U << (bits - 1); label++) {
        const f32v to_positive = f32_multiply_add(unit, f32_all(-sizes[bits - 1][label]), received);
        const f32v to_negative = f32_multiply_add(unit, f32_all(sizes[bits - 1][label]), received);
        costs[2 * label] = f32_multiply_add(to_positive, to_positive, -least);
        costs[2 * label + 1] = f32_multiply_add(to_negative, to_negative, -least);
    }
}

/* How much more than the nearest each point of a part costs, by their labels, whose bit 0 is the first. */
INLINE void find_costs(uint32_t bits, const symbol_block *block, size_t part, f32v *costs)
{
    if (bits == PSK_BITS) {
        find_psk_costs(block->unit[part], block->received + 2 * part, costs);
    } else {
        find_axis_costs(bits / 2, block->unit[part / 2], block->received[part], block->least_cost[part],
                        costs);
    }
}

/* Those of bit i of the labels go to odds[i * stride]. */
INLINE void find_odds(uint32_t bits, const f32v *costs, f32v *odds, size_t stride)
{
    const uint32_t points = 1U << bits;
    f32v weights[MOST_POINTS];
    UNROLLED
    for (uint32_t label = 0; label < points; label += 2) {
        weights[label] = doubt_of((llrv)costs[label], LARGEST_COST);
        weights[label + 1] = doubt_of((llrv)costs[label + 1], LARGEST_COST);
    }
    /* Once a bit is done, points that differ only in it are merged, which halves the later sums. */
    UNROLLED
    for (uint32_t done = 0; done < bits; done++) {
        const uint32_t bit = bits - 1 - done;
        const uint32_t half = 1U << bit;
        f32v zero = weights[0];
        f32v one = weights[half];
        weights[0] += one;
        UNROLLED
        for (uint32_t label = 1; label < half; label++) {
            zero += weights[label];
            one += weights[half + label];
            weights[label] += weights[half + label];
        }
        odds[bit * stride] = zero / one;
    }
}

/* Mends those lanes of the LLR at this place of the block that are large: each sum gets a scale of its own.
 */
static f32v with_large_llrs(uint32_t bits, const symbol_block *block, size_t place, f32v llr)
{
    const ldpc_lane_set large = negative_lanes(LDPC_FLOAT, (llrv)(LARGE_LLR - f32_abs(llr)));
    if (large == 0) {
        return llr;
    }
    const uint32_t parts = parts_of(bits);
    const uint32_t points = 1U << bits / parts;
    const uint32_t bit = (uint32_t)place % bits / parts;
    f32v costs[MOST_POINTS] = {0};
    find_costs(bits, block, place / bits * parts + place % parts, costs);
    f32v least[2] = {costs[0], costs[1U << bit]};
    f32v sum[2] = {{0}, {0}};
    for (uint32_t label = 0; label < points; label++) {
        least[label >> bit & 1] = f32_min(least[label >> bit & 1], costs[label]);
    }
    for (uint32_t label = 0; label < points; label++) {
        sum[label >> bit & 1] += doubt_of((llrv)(costs[label] - least[label >> bit & 1]), LARGEST_COST);
    }
    const f32v exact = (least[1] - least[0]) + log2_of(sum[0] / sum[1]);
    return (f32v)blend(LDPC_FLOAT, mask_of(LDPC_FLOAT, large), (llrv)exact, (llrv)llr);
}

INLINE void store_bit(const modem *m, uint32_t column, f32v llr)
{
    if (__builtin_expect(column != LDPC_FILLER, 1)) {
        llr_store(m->format, m->start, m->slot[column], llr);
    }
}

INLINE void store_llrs(const modem *m, uint32_t bits, const symbol_block *block)
{
    const uint32_t *columns = block->columns;
    const size_t places = block->count * bits;
    /* Bytes get a loop of their own, since their decoder is quick enough for this to matter. */
    if (m->format.precision == LDPC_INT8) {
        UNROLLED
        for (size_t i = 0; i < places; i++) {
            store_bit(m, columns[i], log2_of(block->odds[i]));
        }
        return;
    }
    const bool keeps_large = m->format.limit > LARGE_LLR * m->format.scale;
    for (size_t i = 0; i < places; i++) {
        const f32v llr = log2_of(block->odds[i]);
        store_bit(m, columns[i], keeps_large ? with_large_llrs(bits, block, i, llr) : llr);
    }
}

INLINE void send_block(const modem *m, uint32_t bits, symbol_block *block)
{
    add_signals(m, bits, block);
    const uint32_t parts = parts_of(bits);
    const size_t count = block->count * parts;
    if (bits == 2) {
        for (size_t part = 0; part < count; part++) {
            store_bit(m, block->columns[part], 4 * block->unit[part / 2] * block->received[part]);
        }
        return;
    }
    for (size_t part = 0; bits != PSK_BITS && part < count; part++) {
        block->least_cost[part] =
            cost_of_nearest_level(bits / 2, block->unit[part / 2], block->received[part]);
    }
    for (size_t part = 0; part < count; part++) {
        f32v costs[MOST_POINTS];
        find_costs(bits, block, part, costs);
        find_odds(bits / parts, costs, block->odds + part / parts * bits + part % parts, parts);
    }
    store_llrs(m, bits, block);
}

static void transmit_symbols(const ldpc_transmission *frames, const ldpc_llr_target *target)
{
    const uint32_t bits = ldpc_modulation_bits(frames->symbols.modulation);
    const float energy = bits == PSK_BITS ? 1 : (float)(2 * ((1U << bits) - 1)) / 3;
    const float unit = sqrtf(frames->mean_llr / 4 * (float)M_LOG2E / energy);
    const ldpc_llr_format format = {target->format.precision, target->format.scale * (float)M_LN2,
                                    target->format.limit};
    for (uint32_t lane = 0; lane < lanes_of(format.precision); lane += FLOAT_LANES) {
        generator random = generator_of(frames, lane);
        block_fading fading = {.seed = random};
        const modem m = {
            .random = &random,
            .words = frames->words,
            .shift = frames->shift + lane,
            .format = format,
            .slot = target->slot,
            .start = pool_start(format.precision, target->pool, target->slots, lane),
        };
        for (uint32_t first = 0; first < frames->symbols.count; first += BLOCK_SYMBOLS) {
            const uint32_t left = frames->symbols.count - first;
            symbol_block block;
            block.columns = frames->symbols.columns + (size_t)first * bits;
            block.count = left < BLOCK_SYMBOLS ? left : BLOCK_SYMBOLS;
            draw_gaussian(&random, (float)M_LOG2E / 2, block.received);
            for (size_t i = 0; i < BLOCK_SYMBOLS; i++) {
                block.unit[i] = f32_all(unit);
                if (frames->symbols.fades != NULL && i < block.count) {
                    block.unit[i] *= f32_sqrt(block_fade(&fading, frames->symbols.fades[first + i]));
                } else if (frames->kind == LDPC_RAYLEIGH) {
                    block.unit[i] *= f32_sqrt(draw_fading(&random));
                }
            }
            /* With a constant number of bits the loops unroll. */
            if (bits == 2) {
                send_block(&m, 2, &block);
            } else if (bits == 3) {
                send_block(&m, 3, &block);
            } else if (bits == 4) {
                send_block(&m, 4, &block);
            } else if (bits == 6) {
                send_block(&m, 6, &block);
            } else if (bits == 8) {
                send_block(&m, 8, &block);
            } else {
                send_block(&m, 10, &block);
            }
        }
    }
}

#endif
