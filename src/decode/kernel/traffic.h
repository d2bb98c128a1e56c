/* Frames into the lanes, and decisions out of them. */
#ifndef LDPC_DECODE_KERNEL_TRAFFIC_H
#define LDPC_DECODE_KERNEL_TRAFFIC_H

static void import(ldpc_vectors *vectors, const float *llrs, size_t stride, uint32_t frames)
{
    const ldpc_graph *graph = vectors->graph;
    for (uint32_t first = 0; first < frames; first += FLOAT_LANES) {
        const uint32_t count = frames - first < FLOAT_LANES ? frames - first : FLOAT_LANES;
        for (uint32_t column = 0; column < graph->inputs; column++) {
            f32v values = {0};
            for (uint32_t lane = 0; lane < count; lane++) {
                const float llr = llrs[(first + lane) * stride + column];
                values[lane] = isnan(llr) ? 0 : llr;
            }
            llr_store(ldpc_input_format(&vectors->arithmetic),
                      (llrv *)vectors->pool + graph->input_node[column], first, values);
        }
    }
}

/* Which lanes draw on each window of the pool, and the place in its window that each lane takes. */
typedef struct {
    uint32_t windows;
    lane_mask takers[VECTOR_BYTES / WINDOW];
    llrv index;
} deal;

INLINE deal plan_deal(ldpc_precision precision, ldpc_lane_set lanes)
{
    ldpc_lane_set takers[VECTOR_BYTES / WINDOW] = {0};
    uint8_t byte_index[VECTOR_BYTES] = {0};
    uint32_t float_index[FLOAT_LANES] = {0};
    uint32_t count = 0;
    for (; lanes != 0; lanes &= lanes - 1, count++) {
        const uint32_t lane = ldpc_first_lane(lanes);
        takers[count / WINDOW] |= UINT64_C(1) << lane;
        if (precision == LDPC_INT8) {
            byte_index[lane] = count % WINDOW;
        } else {
            float_index[lane] = count;
        }
    }
    deal plan = {.windows = precision == LDPC_INT8 ? (count + WINDOW - 1) / WINDOW : 1};
    for (uint32_t window = 0; window < VECTOR_BYTES / WINDOW; window++) {
        plan.takers[window] = mask_of(precision, takers[window]);
    }
    memcpy(&plan.index, precision == LDPC_INT8 ? (void *)byte_index : (void *)float_index, VECTOR_BYTES);
    return plan;
}

INLINE llrv dealt(ldpc_precision precision, const deal *plan, const char *source, llrv target)
{
    UNROLLED
    for (uint32_t window = 0; window < VECTOR_BYTES / WINDOW; window++) {
        if (window < plan->windows) {
            const llrv arrivals = shuffle_window(precision, source + window * WINDOW, plan->index);
            target = blend(precision, plan->takers[window], arrivals, target);
        }
    }
    return target;
}

INLINE void refill_with(ldpc_precision precision, ldpc_vectors *vectors, ldpc_lane_set lanes,
                        uint32_t position, const uint64_t *words, uint32_t shift)
{
    const deal plan = plan_deal(precision, lanes);
    const char *source = (const char *)vectors->pool + position * (VECTOR_BYTES / lanes_of(precision));
    const uint32_t *node_column = vectors->graph->node_column;
    const size_t nodes = vectors->graph->nodes;
    llrv *beliefs = vectors->beliefs;
    llrv *inputs = vectors->inputs;
    ldpc_lane_set *sent = vectors->sent;
    for (size_t node = 0; node < nodes; node++, source += VECTOR_BYTES) {
        beliefs[node] = dealt(precision, &plan, source, beliefs[node]);
        if (inputs != NULL) {
            inputs[node] = dealt(precision, &plan, source, inputs[node]);
        }
        if (words != NULL) {
            sent[node] = (sent[node] & ~lanes) | deposit_bits(words[node_column[node]] >> shift, lanes);
        }
    }
}

static void refill(ldpc_vectors *vectors, ldpc_lane_set lanes, uint32_t position, const uint64_t *words,
                   uint32_t shift)
{
    if (vectors->arithmetic.precision == LDPC_INT8) {
        refill_with(LDPC_INT8, vectors, lanes, position, words, shift);
    } else {
        refill_with(LDPC_FLOAT, vectors, lanes, position, words, shift);
    }
}

/* All bits are set in the lanes where the LLR is 0, and none elsewhere. */
INLINE llrv mark_ties(ldpc_precision precision, llrv x)
{
    return precision == LDPC_INT8 ? (llrv)((i8v)x == 0) : (llrv)((f32v)x == 0);
}

INLINE ldpc_lane_set marked_lanes(ldpc_precision precision, llrv marks)
{
    return negative_lanes(precision, precision == LDPC_INT8 ? marks : (llrv)f32_flip(f32_all(1), marks));
}

INLINE ldpc_lane_set decide_with(ldpc_precision precision, ldpc_vectors *vectors)
{
    const size_t nodes = vectors->graph->nodes;
    const llrv *beliefs = vectors->beliefs;
    const ldpc_lane_set *sent = vectors->sent;
    ldpc_lane_set *wrong = vectors->wrong;
    ldpc_lane_set any = 0;
    llrv once = {0};
    llrv twice = {0};
    for (size_t node = 0; node < nodes; node++) {
        const llrv belief = beliefs[node];
        wrong[node] = negative_lanes(precision, belief) ^ sent[node];
        any |= wrong[node];
        const llrv mark = mark_ties(precision, belief);
        twice |= once & mark;
        once |= mark;
    }
    vectors->tied_twice = marked_lanes(precision, twice);
    return any;
}

static ldpc_lane_set decide(ldpc_vectors *vectors)
{
    return vectors->arithmetic.precision == LDPC_INT8 ? decide_with(LDPC_INT8, vectors)
                                                      : decide_with(LDPC_FLOAT, vectors);
}

static void find_ties(const ldpc_vectors *vectors, ldpc_lane_set lanes, ldpc_lane_set *tied)
{
    const ldpc_precision precision = vectors->arithmetic.precision;
    const llrv *beliefs = vectors->beliefs;
    for (size_t node = 0, nodes = vectors->graph->nodes; node < nodes; node++) {
        tied[node] = marked_lanes(precision, mark_ties(precision, beliefs[node])) & lanes;
    }
}

#endif
