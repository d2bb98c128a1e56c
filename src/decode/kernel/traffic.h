/* Frames into the lanes, and decisions out of them. */
#ifndef LDPC_DECODE_KERNEL_TRAFFIC_H
#define LDPC_DECODE_KERNEL_TRAFFIC_H

/* Frames lie far apart, so a tile of them is turned in the first-level cache. */
static void import(ldpc_vectors *vectors, const float *llrs, size_t stride, uint32_t frames)
{
    enum { TILE_COLUMNS = 64 };
    const ldpc_graph *graph = vectors->graph;
    const ldpc_llr_format format = ldpc_input_format(&vectors->arithmetic);
    for (uint32_t first = 0; first < frames; first += FLOAT_LANES) {
        const uint32_t count = frames - first < FLOAT_LANES ? frames - first : FLOAT_LANES;
        char *start = pool_start(format.precision, vectors->pool, graph->nodes + 1, first);
        _Alignas(VECTOR_BYTES) float tile[TILE_COLUMNS][FLOAT_LANES] = {0};
        for (size_t column = 0; column < graph->inputs; column += TILE_COLUMNS) {
            const size_t width =
                graph->inputs - column < TILE_COLUMNS ? graph->inputs - column : TILE_COLUMNS;
            for (size_t lane = 0; lane < count; lane++) {
                const float *row = llrs + (first + lane) * stride + column;
                UNROLLED
                for (size_t i = 0; i < width; i++) {
                    tile[i][lane] = row[i];
                }
            }
            for (size_t i = 0; i < width; i++) {
                const f32v values = *(const f32v *)tile[i];
                const u32v is_number = (u32v)(f32_abs(values) >= 0);
                llr_store(format, start, graph->input_node[column + i], (f32v)((u32v)values & is_number));
            }
        }
    }
}

/* The planes of the pool that are drawn on, the lanes that draw on each, and each lane's place in its own. */
typedef struct {
    uint32_t planes;
    const char *source[VECTOR_BYTES / WINDOW];
    lane_mask takers[VECTOR_BYTES / WINDOW];
    lane_mask all_takers;
    llrv index;
} deal;

INLINE deal plan_deal(ldpc_precision precision, ldpc_vectors *vectors, ldpc_lane_set lanes, uint32_t position)
{
    const uint32_t plane_frames = precision == LDPC_INT8 ? WINDOW : FLOAT_LANES;
    ldpc_lane_set takers[VECTOR_BYTES / WINDOW] = {0};
    uint8_t byte_index[VECTOR_BYTES] = {0};
    uint32_t float_index[FLOAT_LANES] = {0};
    uint32_t place = position % plane_frames;
    const uint32_t first = position - place;
    for (ldpc_lane_set left = lanes; left != 0; left &= left - 1, place++) {
        const uint32_t lane = ldpc_first_lane(left);
        takers[place / plane_frames] |= UINT64_C(1) << lane;
        if (precision == LDPC_INT8) {
            byte_index[lane] = place % WINDOW;
        } else {
            float_index[lane] = place;
        }
    }
    deal plan = {.planes = (place + plane_frames - 1) / plane_frames,
                 .all_takers = mask_of(precision, lanes)};
    UNROLLED
    for (uint32_t i = 0; i < VECTOR_BYTES / WINDOW; i++) {
        plan.takers[i] = mask_of(precision, takers[i]);
        plan.source[i] = pool_start(precision, vectors->pool, vectors->graph->nodes + 1,
                                    first + (i < plan.planes ? i : 0) * plane_frames);
    }
    memcpy(&plan.index, precision == LDPC_INT8 ? (void *)byte_index : (void *)float_index, VECTOR_BYTES);
    return plan;
}

INLINE llrv dealt(ldpc_precision precision, const deal *plan, uint32_t planes, size_t node, llrv llrs)
{
    UNROLLED
    for (uint32_t i = 0; i < planes; i++) {
        const char *window = plan->source[i] + node * window_bytes(precision);
        llrs = blend(precision, plan->takers[i], shuffle_window(precision, window, plan->index), llrs);
    }
    return llrs;
}

/* Backward, because `decide` has left the last beliefs in the first-level cache. */
INLINE void deal_planes(ldpc_precision precision, const deal *plan, uint32_t planes, ldpc_vectors *vectors)
{
    const size_t nodes = vectors->graph->nodes;
    llrv *beliefs = vectors->beliefs;
    llrv *inputs = vectors->inputs;
    if (inputs == NULL) {
        UNROLLED
        for (size_t node = nodes; node-- > 0;) {
            beliefs[node] = dealt(precision, plan, planes, node, beliefs[node]);
        }
        return;
    }
    UNROLLED
    for (size_t node = nodes; node-- > 0;) {
        const llrv input = dealt(precision, plan, planes, node, inputs[node]);
        beliefs[node] = blend(precision, plan->all_takers, input, beliefs[node]);
        inputs[node] = input;
    }
}

INLINE void deal_llrs(ldpc_precision precision, ldpc_vectors *vectors, ldpc_lane_set lanes, uint32_t position)
{
    const deal plan = plan_deal(precision, vectors, lanes, position);
    if (precision == LDPC_FLOAT || plan.planes == 1) {
        deal_planes(precision, &plan, 1, vectors);
    } else if (plan.planes == 2 && VECTOR_BYTES > 2 * WINDOW) {
        deal_planes(precision, &plan, 2, vectors);
    } else {
        deal_planes(precision, &plan, VECTOR_BYTES / WINDOW, vectors);
    }
}

/*
 * Spreads the bits from `position` on of each node's word over the lanes. Each bit moves up by its own
 * distance, in steps of falling powers of two, for a vector of nodes at once (Warren, Hacker's Delight,
 * "expand").
 */
INLINE void deal_sent_bits(ldpc_precision precision, ldpc_vectors *vectors, ldpc_lane_set lanes,
                           uint32_t position)
{
    enum { MOST_STEPS = 6 };
    const uint32_t steps = (uint32_t)__builtin_ctz(lanes_of(precision));
    uint64_t arrivals[MOST_STEPS] = {0};
    uint32_t rank = 0;
    for (ldpc_lane_set left = lanes; left != 0; left &= left - 1, rank++) {
        const uint32_t distance = ldpc_first_lane(left) - rank;
        UNROLLED
        for (uint32_t step = 0; step < steps; step++) {
            arrivals[step] |= (uint64_t)(distance >> step & 1) << (rank + (distance >> step << step));
        }
    }
    const u64v *words = (const u64v *)vectors->pool_words;
    u64v *sent = (u64v *)vectors->sent;
    for (size_t i = 0, count = (vectors->graph->nodes * sizeof(uint64_t) + VECTOR_BYTES - 1) / VECTOR_BYTES;
         i < count; i++) {
        u64v bits = words[i] >> position;
        UNROLLED
        for (uint32_t done = 0; done < steps; done++) {
            const uint32_t step = steps - 1 - done;
            bits = (bits & ~arrivals[step]) | (bits << (1U << step) & arrivals[step]);
        }
        sent[i] = (sent[i] & ~lanes) | (bits & lanes);
    }
}

INLINE void refill_with(ldpc_precision precision, ldpc_vectors *vectors, ldpc_lane_set lanes,
                        uint32_t position, bool known)
{
    deal_llrs(precision, vectors, lanes, position);
    if (known) {
        deal_sent_bits(precision, vectors, lanes, position);
    }
}

static void refill(ldpc_vectors *vectors, ldpc_lane_set lanes, uint32_t position, bool known)
{
    if (vectors->arithmetic.precision == LDPC_INT8) {
        refill_with(LDPC_INT8, vectors, lanes, position, known);
    } else {
        refill_with(LDPC_FLOAT, vectors, lanes, position, known);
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
