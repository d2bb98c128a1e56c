/* A frame's LLRs into the blocks of a program, and its decisions out of them. */
#ifndef LDPC_DECODE_SINGLE_TRAFFIC_H
#define LDPC_DECODE_SINGLE_TRAFFIC_H

INLINE size_t node_bytes(ldpc_precision precision)
{
    return precision == LDPC_INT8 ? 1 : sizeof(float);
}

INLINE void convert_vector(ldpc_llr_format format, const float *llrs, char *units)
{
    const f32v values = (f32v)load_unaligned(llrs);
    const f32v numbers = (f32v)((u32v)values & (u32v)(f32_abs(values) >= 0));
    const f32v limited = f32_clamp(numbers * format.scale, f32_all(format.limit));
    if (format.precision == LDPC_INT8) {
        store_as_bytes(units, limited);
    } else {
        store_unaligned(units, (llrv)limited);
    }
}

static void convert_floats(const ldpc_arithmetic *arithmetic, const float *llrs, size_t count, void *units)
{
    const ldpc_llr_format format = ldpc_input_format(arithmetic);
    const size_t bytes = node_bytes(format.precision);
    if (count < FLOAT_LANES) {
        float few[FLOAT_LANES] = {0};
        memcpy(few, llrs, count * sizeof *llrs);
        convert_vector(format, few, (char *)few);
        memcpy(units, few, count * bytes);
        return;
    }
    const size_t last = count - FLOAT_LANES;
    for (size_t at = 0; at < last; at += FLOAT_LANES) {
        convert_vector(format, llrs + at, (char *)units + at * bytes);
    }
    convert_vector(format, llrs + last, (char *)units + last * bytes);
}

INLINE void limit_vector(i8v limit, const int8_t *llrs, int8_t *units)
{
    store_unaligned(units, (llrv)i8_max(i8_min((i8v)load_unaligned(llrs), limit), -limit));
}

static void limit_counts(const ldpc_arithmetic *arithmetic, const int8_t *llrs, size_t count, int8_t *units)
{
    const i8v limit = (i8v)u8_all((uint8_t)arithmetic->input_limit);
    if (count < VECTOR_BYTES) {
        int8_t few[VECTOR_BYTES] = {0};
        memcpy(few, llrs, count);
        limit_vector(limit, few, few);
        memcpy(units, few, count);
        return;
    }
    const size_t last = count - VECTOR_BYTES;
    for (size_t at = 0; at < last; at += VECTOR_BYTES) {
        limit_vector(limit, llrs + at, units + at);
    }
    limit_vector(limit, llrs + last, units + last);
}

/* `memory` is that of a program. */
INLINE llrv first_bytes(const char *memory, size_t count)
{
    return load_unaligned(memory + VECTOR_BYTES - count);
}

/* A vector from a ring of `size` bytes that has no repeat, from byte `at` on. That may be a turn too far. */
INLINE llrv read_ring(const char *memory, const char *ring, size_t size, size_t at)
{
    const size_t start = at < size ? at : at - size;
    const size_t before_end = size - start < VECTOR_BYTES ? size - start : VECTOR_BYTES;
    return blend_bits(first_bytes(memory, before_end), load_unaligned(ring + start),
                      load_unaligned(ring - before_end));
}

static void load(const ldpc_single_program *program, const void *inputs)
{
    const size_t bytes = node_bytes(program->arithmetic.precision);
    const size_t size = program->lift * bytes;
    const bool repeats = !program->permutes;
    char *memory = program->memory;
    for (const ldpc_resting_block *at = program->blocks, *end = at + program->block_count; at < end; at++) {
        const ldpc_resting_block block = *at;
        const char *ring = (const char *)inputs + block.first * bytes;
        for (size_t done = VECTOR_BYTES; done < size; done += VECTOR_BYTES) {
            *(llrv *)(memory + block.buffer + done) =
                read_ring(memory, ring, size, block.rotation * bytes + done);
        }
        const llrv first = read_ring(memory, ring, size, block.rotation * bytes);
        *(llrv *)(memory + block.buffer) = first;
        if (repeats) {
            store_unaligned(memory + block.buffer + size, first);
        }
    }
}

/* What a block writes beyond its end is overwritten by the next. */
static bool unload(const ldpc_single_program *program, uint32_t nodes, void *beliefs)
{
    const bool in_bytes = program->arithmetic.precision == LDPC_INT8;
    const size_t bytes = node_bytes(program->arithmetic.precision);
    const size_t size = program->lift * bytes;
    const char *memory = program->memory;
    llrv ties = {0};
    for (const ldpc_resting_block *at = program->blocks, *end = at + program->block_count;
         at < end && at->first < nodes; at++) {
        const ldpc_resting_block block = *at;
        const size_t start = block.rotation > 0 ? size - block.rotation * bytes : 0;
        const size_t wanted = (block.size < nodes - block.first ? block.size : nodes - block.first) * bytes;
        for (size_t done = 0; done < wanted; done += VECTOR_BYTES) {
            const llrv vector = read_ring(memory, memory + block.buffer, size, start + done);
            store_unaligned((char *)beliefs + block.first * bytes + done, vector);
            ties |= (in_bytes ? (llrv)((i8v)vector == 0) : (llrv)((f32v)vector == 0)) &
                    first_bytes(memory, wanted - done < VECTOR_BYTES ? wanted - done : VECTOR_BYTES);
        }
    }
    return negative_lanes(LDPC_INT8, ties) != 0;
}

static void pack_decisions(const int8_t *beliefs, uint32_t count, uint8_t *bits)
{
    static const uint8_t eights_reversed[WINDOW] = {7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8};
    u8v order;
    UNROLLED
    for (size_t first = 0; first < VECTOR_BYTES; first += WINDOW) {
        memcpy((char *)&order + first, eights_reversed, WINDOW);
    }
    for (size_t done = 0; done < count; done += VECTOR_BYTES, bits += VECTOR_BYTES / 8) {
        const ldpc_lane_set ones =
            negative_lanes(LDPC_INT8, (llrv)u8_look_up((u8v)load_unaligned(beliefs + done), order));
        UNROLLED
        for (size_t i = 0; i < VECTOR_BYTES / 8; i++) {
            bits[i] = (uint8_t)(ones >> 8 * i);
        }
    }
}

#endif
