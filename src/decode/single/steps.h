/* Runs the steps of a program. A check has the arithmetic of the batch kernels, and so their answers. */
#ifndef LDPC_DECODE_SINGLE_STEPS_H
#define LDPC_DECODE_SINGLE_STEPS_H

/* That of the first rows of 5G's base graph 1. */
enum { LARGEST_UNROLLED_DEGREE = 19 };

/* A loop of constant length is unrolled whole, so that its arrays become registers. Any other stays small. */
#define FOR_EACH(j, first, end, stride, statement)                                                           \
    if (__builtin_constant_p(end)) {                                                                         \
        UNROLLED_WHOLE                                                                                       \
        for (size_t j = (first); (j) < (end); (j) += (stride)) {                                             \
            statement;                                                                                       \
        }                                                                                                    \
    } else {                                                                                                 \
        for (size_t j = (first); (j) < (end); (j) += (stride)) {                                             \
            statement;                                                                                       \
        }                                                                                                    \
    }

typedef struct {
    ldpc_check_update update;
    ldpc_precision precision;
    ldpc_schedule schedule;
    bool narrow_beliefs;
} step_mode;

typedef struct {
    char *memory;
    char *previous;
    bool permutes;
    size_t lift_bytes;
    const ldpc_single_step *step;
    const ldpc_step_edge *edges; /* these four are those of that step */
    const ldpc_step_edge *resting_edges;
    const llrv *old_messages;
    llrv *messages;
    size_t message_advance; /* a mask: 0 in the first iteration, when every step reads the same zeros */
    float limit;
    min_sum_constants min_sum;
    amin_constants amin;
    belief_range range;
} cursor;

INLINE llrv read_permuted(const char *memory, ldpc_step_edge edge)
{
    return (llrv)u8_permute(memory + edge.target, *(const u8v *)(memory + edge.source));
}

INLINE llrv less_message(ldpc_precision precision, llrv belief, llrv message)
{
    return precision == LDPC_INT8 ? (llrv)i8_subtract((i8v)belief, (i8v)message)
                                  : (llrv)((f32v)belief - (f32v)message);
}

INLINE void read_inputs(step_mode mode, const cursor *c, size_t degree, llrv *in)
{
    const llrv *old = c->old_messages;
    if (mode.schedule == LDPC_FLOODING) {
        FOR_EACH(j, 0, degree, 1,
                 in[j] = less_message(mode.precision,
                                      load_unaligned(c->previous + c->resting_edges[j].source), old[j]))
    } else if (mode.precision == LDPC_INT8 && c->permutes) {
        FOR_EACH(j, 0, degree, 1,
                 in[j] = less_message(LDPC_INT8, read_permuted(c->memory, c->edges[j]), old[j]))
    } else {
        FOR_EACH(j, 0, degree, 1,
                 in[j] = less_message(mode.precision, load_unaligned(c->memory + c->edges[j].source), old[j]))
    }
}

/* The message is `reply`, negated where `sign` is negative. Returns the new belief. */
INLINE llrv deliver(step_mode mode, const cursor *c, size_t j, llrv in, llrv reply, llrv sign)
{
    llrv belief;
    if (mode.schedule == LDPC_LAYERED && mode.precision == LDPC_INT8) {
        belief = belief_after(mode.narrow_beliefs, &c->range, in, reply, sign);
        c->messages[j] = (llrv)((u8v)belief - (u8v)in);
    } else {
        const llrv out = llr_flip(mode.precision, reply, sign);
        const llrv sum = mode.schedule == LDPC_LAYERED ? in : load_unaligned(c->memory + c->edges[j].source);
        belief = llr_add(mode.precision, sum, out);
        c->messages[j] = out;
    }
    *(llrv *)(c->memory + c->edges[j].target) = belief;
    return belief;
}

/* The limit is 0 outside the mask, and so are the replies. */
INLINE check_replies min_sum_replies(ldpc_precision precision, const cursor *c, llrv mask, const llrv *in,
                                     size_t degree)
{
    min_sum_constants constants = c->min_sum;
    constants.limit &= mask;
    check_minima minima = degree % 2 != 0 ? minima_of_one(precision, &constants, in[0])
                                          : minima_of_two(precision, in[0], in[1]);
    minima.least = magnitude_min(precision, minima.least, constants.limit);
    minima.second = magnitude_min(precision, minima.second, constants.limit);
    FOR_EACH(j, 2 - degree % 2, degree, 2,
             minima = minima_merge(precision, minima, minima_of_two(precision, in[j], in[j + 1])))
    return minima_finish(precision, &minima, &constants);
}

INLINE check_replies amin_replies(ldpc_precision precision, const cursor *c, llrv mask, const llrv *in,
                                  size_t degree)
{
    if (precision == LDPC_FLOAT) {
        const check_replies replies = amin_in_floats(c->limit, in, (uint32_t)degree);
        return (check_replies){replies.least, replies.to_least & mask, replies.to_others & mask};
    }
    amin_constants constants = c->amin;
    constants.limit &= (u8v)mask;
    amin_inputs inputs = amin_of_two(in[0], in[1]);
    FOR_EACH(j, 2, degree, 1, inputs = amin_add(&constants, inputs, in[j]))
    return amin_finish(&constants, &inputs);
}

/* Like the next, it turns the inputs into the new beliefs. More work space follows them. */
INLINE void update_sum_product(step_mode mode, const cursor *c, llrv mask, size_t degree, llrv *in)
{
    llrv *signs = in + degree;
    f32v *doubts = (f32v *)(signs + degree);
    f32v *ratios = doubts + degree;
    FOR_EACH(j, 0, degree, 1, doubts[j] = doubt_of(in[j], c->limit))
    combine_signs((uint32_t)degree, in, signs);
    combine_doubts((uint32_t)degree, doubts, (odds *)(ratios + degree), ratios);
    FOR_EACH(j, 0, degree, 1,
             in[j] = deliver(mode, c, j, in[j], (llrv)magnitude_of(ratios[j]) & mask, signs[j]))
}

INLINE void update_two_replies(step_mode mode, const cursor *c, llrv mask, size_t degree, llrv *in)
{
    const check_replies replies = mode.update == LDPC_UPDATE_AMIN && degree > 2
                                      ? amin_replies(mode.precision, c, mask, in, degree)
                                      : min_sum_replies(mode.precision, c, mask, in, degree);
    FOR_EACH(j, 0, degree, 1,
             in[j] = deliver(mode, c, j, in[j], reply_to(mode.precision, &replies, in[j]), in[j]))
}

INLINE void update_checks(step_mode mode, const cursor *c, size_t degree, llrv *work)
{
    const llrv mask = load_unaligned(c->memory + c->step->mask);
    read_inputs(mode, c, degree, work);
    if (mode.update == LDPC_UPDATE_SUM_PRODUCT && degree > 2) {
        update_sum_product(mode, c, mask, degree, work);
    } else {
        update_two_replies(mode, c, mask, degree, work);
    }
    if (c->step->wraps) {
        FOR_EACH(j, 0, degree, 1, store_unaligned(c->memory + c->edges[j].target + c->lift_bytes, work[j]))
    }
}

/* Out of line, since these loops would take registers from the layers. */
static __attribute__((noinline)) void copy_nodes(ldpc_precision precision, char *memory,
                                                 const ldpc_address *to, const ldpc_address *from,
                                                 size_t count)
{
    if (precision == LDPC_INT8) {
        UNROLLED
        for (size_t i = 0; i < count; i++) {
            memory[to[i]] = memory[from[i]];
        }
        return;
    }
    UNROLLED
    for (size_t i = 0; i < count; i++) {
        memcpy(memory + to[i], memory + from[i], sizeof(float));
    }
}

/* Both take `count` of the gathered nodes from `first` on. */
INLINE void gather(step_mode mode, const ldpc_single_program *program, size_t first, size_t count)
{
    const ldpc_gathered_nodes *nodes = &program->nodes;
    copy_nodes(mode.precision, program->memory, nodes->slots + first, nodes->beliefs + first, count);
    if (mode.schedule == LDPC_FLOODING) {
        copy_nodes(mode.precision, program->previous, nodes->slots + first, nodes->at_rest + first, count);
    }
}

INLINE void scatter(step_mode mode, const ldpc_single_program *program, size_t first, size_t count)
{
    const ldpc_gathered_nodes *nodes = &program->nodes;
    copy_nodes(mode.precision, program->memory, nodes->beliefs + first, nodes->slots + first, count);
    if (nodes->repeats != NULL) {
        copy_nodes(mode.precision, program->memory, nodes->repeats + first, nodes->slots + first, count);
    }
}

INLINE void advance(cursor *c, size_t degree)
{
    c->step++;
    c->edges += degree;
    c->resting_edges += degree;
    c->messages += degree;
    c->old_messages += degree & c->message_advance;
}

/* The steps of a layer differ only in their addresses, and so do those of layers of one degree. */
INLINE void run_alike(step_mode mode, cursor *c, size_t degree, llrv *work)
{
    for (uint32_t left = c->step->alike; left > 0; left--) {
        update_checks(mode, c, degree, work);
        advance(c, degree);
    }
}

#define UNROLLED_CASE(degree)                                                                                \
    case degree:                                                                                             \
        run_alike(mode, c, degree, registers);                                                               \
        return

/* Radios decode in layers of bytes, so only there do the common degrees get code of their own. */
INLINE void run_by_degree(step_mode mode, cursor *c, llrv *scratch)
{
    llrv registers[LARGEST_UNROLLED_DEGREE];
    const uint32_t degree = c->step->degree;
    const bool is_unrolled =
        VECTOR_BYTES > WINDOW && mode.precision == LDPC_INT8 && mode.schedule == LDPC_LAYERED;
    switch (is_unrolled ? degree : 0) {
        UNROLLED_CASE(3);
        UNROLLED_CASE(4);
        UNROLLED_CASE(5);
        UNROLLED_CASE(6);
        UNROLLED_CASE(7);
        UNROLLED_CASE(8);
    default:
        break;
    }
    switch (is_unrolled && !mode.narrow_beliefs ? degree : 0) {
        UNROLLED_CASE(9);
        UNROLLED_CASE(10);
        UNROLLED_CASE(LARGEST_UNROLLED_DEGREE);
    default:
        run_alike(mode, c, degree, scratch);
    }
}

INLINE void run_steps(step_mode mode, const ldpc_single_program *program, bool is_first)
{
    cursor c = {
        .memory = program->memory,
        .previous = program->previous,
        .permutes = program->permutes,
        .lift_bytes = program->lift * node_bytes(mode.precision),
        .step = program->steps,
        .edges = program->edges,
        .resting_edges = program->resting_edges,
        .old_messages = is_first ? program->zeros : program->messages,
        .messages = program->messages,
        .message_advance = is_first ? 0 : SIZE_MAX,
        .limit = program->arithmetic.message_limit,
        .min_sum = min_sum_prepare(mode.precision, &program->arithmetic),
        .amin = amin_prepare(&program->arithmetic),
        .range = belief_range_of(&program->arithmetic),
    };
    size_t done = 0;
    for (const ldpc_single_step *end = c.step + program->step_count; c.step < end;) {
        const size_t gathered = c.step->gathered;
        if (__builtin_expect(gathered > 0, 0)) {
            gather(mode, program, done, gathered);
        }
        run_by_degree(mode, &c, program->scratch);
        if (__builtin_expect(gathered > 0, 0)) {
            scatter(mode, program, done, gathered);
            done += gathered;
        }
    }
}

/* The top bit says whether the belief decides for a one. Minus zero does not. */
INLINE llrv decision_of(ldpc_precision precision, llrv belief)
{
    return precision == LDPC_INT8 ? belief : (llrv)((f32v)belief < 0);
}

INLINE bool checks_hold_with(ldpc_precision precision, bool permutes, const ldpc_single_program *program)
{
    char *memory = program->memory;
    const ldpc_step_edge *edge = program->resting_edges;
    size_t gathered = 0;
    for (const ldpc_single_step *step = program->steps, *end = step + program->step_count; step < end;
         step++) {
        if (__builtin_expect(step->gathered > 0, 0)) {
            copy_nodes(precision, memory, program->nodes.slots + gathered, program->nodes.at_rest + gathered,
                       step->gathered);
            gathered += step->gathered;
        }
        llrv parity = {0};
        for (const ldpc_step_edge *next = edge + step->degree; edge < next; edge++) {
            parity ^= permutes ? read_permuted(memory, *edge)
                               : decision_of(precision, load_unaligned(memory + edge->source));
        }
        if (negative_lanes(LDPC_INT8, parity & load_unaligned(memory + step->mask)) != 0) {
            return false;
        }
    }
    return true;
}

static bool checks_hold(const ldpc_single_program *program)
{
    return program->permutes                            ? checks_hold_with(LDPC_INT8, true, program)
           : program->arithmetic.precision == LDPC_INT8 ? checks_hold_with(LDPC_INT8, false, program)
                                                        : checks_hold_with(LDPC_FLOAT, false, program);
}

#endif
