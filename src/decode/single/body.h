/* The one source of the kernels for a single frame. Include it after a header of simd/. */
#ifndef LDPC_DECODE_SINGLE_BODY_H
#define LDPC_DECODE_SINGLE_BODY_H

#include "decode/single/program.h"

#include <math.h>

#include "simd/llr.h"
#include "simd/rotation.h"

#include "decode/kernel/min_sum.h"
#include "decode/kernel/sum_product.h"

#include "decode/kernel/amin.h"
#include "decode/kernel/belief.h"

#include "decode/single/traffic.h"

#include "decode/single/steps.h"

/* Each is a function of its own, so that it takes no registers from the others. */
#define LAYERS_IN_BYTES(name, update, narrow)                                                                \
    static __attribute__((noinline)) void name(const ldpc_single_program *program, bool is_first)            \
    {                                                                                                        \
        run_steps((step_mode){update, LDPC_INT8, LDPC_LAYERED, narrow}, program, is_first);                  \
    }

LAYERS_IN_BYTES(min_sum_layers, LDPC_UPDATE_MIN_SUM, false)
LAYERS_IN_BYTES(narrow_min_sum_layers, LDPC_UPDATE_MIN_SUM, true)
LAYERS_IN_BYTES(amin_layers, LDPC_UPDATE_AMIN, false)
LAYERS_IN_BYTES(narrow_amin_layers, LDPC_UPDATE_AMIN, true)

/* Floats spend their time on arithmetic, so one copy of the code serves all their rules. */
static __attribute__((noinline)) void iterate_in_floats(const ldpc_single_program *program, bool is_first)
{
    run_steps((step_mode){program->update, LDPC_FLOAT, program->schedule, false}, program, is_first);
}

static __attribute__((noinline)) void flood_in_bytes(const ldpc_single_program *program, bool is_first)
{
    const ldpc_check_update update =
        program->update == LDPC_UPDATE_AMIN ? LDPC_UPDATE_AMIN : LDPC_UPDATE_MIN_SUM;
    run_steps((step_mode){update, LDPC_INT8, LDPC_FLOODING, false}, program, is_first);
    if (ldpc_has_narrow_beliefs(&program->arithmetic)) {
        const belief_range range = belief_range_of(&program->arithmetic);
        i8v *end = (i8v *)(program->memory + program->resting_size);
        for (i8v *beliefs = (i8v *)(program->memory + program->blocks[0].buffer); beliefs < end; beliefs++) {
            *beliefs = belief_clamp(&range, *beliefs);
        }
    }
}

/* In flooding the steps read a copy of the beliefs, and sum the new ones up from the inputs. */
static void iterate(const ldpc_single_program *program, const void *inputs, bool is_first)
{
    const bool narrow = ldpc_has_narrow_beliefs(&program->arithmetic);
    if (program->schedule == LDPC_FLOODING) {
        memcpy(program->previous, program->memory, program->resting_size);
        load(program, inputs);
    }
    if (program->arithmetic.precision == LDPC_FLOAT) {
        iterate_in_floats(program, is_first);
    } else if (program->schedule == LDPC_FLOODING) {
        flood_in_bytes(program, is_first);
    } else if (program->update == LDPC_UPDATE_AMIN) {
        (narrow ? narrow_amin_layers : amin_layers)(program, is_first);
    } else {
        (narrow ? narrow_min_sum_layers : min_sum_layers)(program, is_first);
    }
}

#define SINGLE_KERNEL                                                                                        \
    {                                                                                                        \
        VECTOR_BYTES, permutation_lanes, convert_floats, limit_counts, load, iterate, checks_hold, unload,   \
            pack_decisions                                                                                   \
    }

#endif
