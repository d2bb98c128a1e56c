/*
 * The A-min* rule (Jones, Valles, Smith and Villasenor 2003), which is nearly sum-product and yet has only
 * two magnitudes for a check. The weakest edge gets the exact reply: the box-plus of all the other inputs.
 * Every other edge gets the box-plus of all inputs, its own included, which matters little beside the
 * weakest.
 *
 * In bytes, the box-plus of two magnitudes is min(a, b) + f(a + b) - f(|a - b|), with f(x) = log(1 + exp(-x))
 * from a table. It is rounded each time, so the order of the edges counts. Include min_sum.h first.
 */
#ifndef LDPC_DECODE_KERNEL_AMIN_H
#define LDPC_DECODE_KERNEL_AMIN_H

#include "decode/kernel/sum_product.h"

typedef struct {
    u8v corrections; /* f, in every window of the vector */
    u8v limit;
} amin_constants;

INLINE amin_constants amin_prepare(const ldpc_arithmetic *arithmetic)
{
    amin_constants constants = {.limit = u8_all((uint8_t)fminf(arithmetic->message_limit, INT8_MAX))};
    for (size_t first = 0; first < VECTOR_BYTES; first += WINDOW) {
        memcpy((char *)&constants.corrections + first, arithmetic->corrections, WINDOW);
    }
    return constants;
}

INLINE u8v amin_correction(const amin_constants *constants, u8v x)
{
    return u8_look_up(constants->corrections, u8_min(x, u8_all(LDPC_CORRECTIONS - 1)));
}

/* f falls by at most 1 in 2 steps, so this is never negative. A magnitude of 255 changes no other. */
INLINE u8v amin_box_plus(const amin_constants *constants, u8v a, u8v b)
{
    const u8v least = u8_min(a, b);
    return least + amin_correction(constants, u8_add(a, b)) -
           amin_correction(constants, u8_max(a, b) - least);
}

/* What a check in bytes keeps of its inputs so far. The product of the signs is in the top bit. */
typedef struct {
    u8v least;
    u8v rest; /* the box-plus of the other magnitudes */
    llrv parity;
} amin_inputs;

INLINE amin_inputs amin_of_two(llrv first, llrv second)
{
    const check_minima minima = minima_of_two(LDPC_INT8, first, second);
    return (amin_inputs){(u8v)minima.least, (u8v)minima.second, minima.parity};
}

INLINE amin_inputs amin_add(const amin_constants *constants, amin_inputs inputs, llrv in)
{
    const u8v magnitude = i8_abs((i8v)in);
    return (amin_inputs){u8_min(inputs.least, magnitude),
                         amin_box_plus(constants, inputs.rest, u8_max(inputs.least, magnitude)),
                         inputs.parity ^ in};
}

INLINE check_replies amin_finish(const amin_constants *constants, const amin_inputs *inputs)
{
    const u8v all = amin_box_plus(constants, inputs->rest, inputs->least);
    return (check_replies){
        .least = (llrv)inputs->least,
        .to_least = llr_flip(LDPC_INT8, (llrv)u8_min(inputs->rest, constants->limit), inputs->parity),
        .to_others = llr_flip(LDPC_INT8, (llrv)u8_min(all, constants->limit), inputs->parity),
    };
}

/* For a degree of 3 or more, like the next. */
INLINE check_replies amin_in_bytes(const amin_constants *constants, const llrv *in, uint32_t degree)
{
    amin_inputs inputs = amin_of_two(in[0], in[1]);
    UNROLLED
    for (size_t j = 2; j < degree; j++) {
        inputs = amin_add(constants, inputs, in[j]);
    }
    return amin_finish(constants, &inputs);
}

/* On LLRs in bits, with the odds of sum_product.h. */
INLINE check_replies amin_in_floats(float limit, const llrv *in, uint32_t degree)
{
    const check_minima first = minima_of_two(LDPC_FLOAT, in[0], in[1]);
    f32v least = (f32v)first.least;
    odds rest = {f32_all(1), doubt_of(first.second, limit)};
    llrv parity = first.parity;
    UNROLLED
    for (size_t j = 2; j < degree; j++) {
        const f32v magnitude = f32_abs((f32v)in[j]);
        rest = with_bit(rest, doubt_of((llrv)f32_max(least, magnitude), limit),
                        degree > LARGEST_UNSCALED_DEGREE);
        least = f32_min(least, magnitude);
        parity ^= in[j];
    }
    const odds all = with_bit(rest, doubt_of((llrv)least, limit), false);
    return (check_replies){
        .least = (llrv)least,
        .to_least = (llrv)f32_flip(magnitude_of(ratio_of(rest)), parity),
        .to_others = (llrv)f32_flip(magnitude_of(ratio_of(all)), parity),
    };
}

#endif
