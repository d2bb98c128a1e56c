/* One iteration, flooding or layered, around any check rule. */
#ifndef LDPC_DECODE_KERNEL_SCHEDULE_H
#define LDPC_DECODE_KERNEL_SCHEDULE_H

/* Beliefs up to this size stay in a second-level cache while the messages stream through it. */
enum { CACHE_BYTES = 256 * 1024 };

typedef struct {
    ldpc_check_update update;
    ldpc_precision precision;
    ldpc_schedule schedule;
    bool narrow_beliefs;
} decoder_mode;

typedef struct {
    const uint32_t *edge_node;
    llrv *messages;
    llrv *beliefs;
    llrv *next_beliefs;
    const bool *is_first_edge;
    const llrv *const *sums; /* what a message is added to: the next beliefs, or on a first edge the inputs */
    llrv *scratch;
    bool prefetch;
    float limit;
    lane_mask continuing; /* the lanes whose stored messages belong to their frame */
    min_sum_constants min_sum;
    amin_constants amin;
    belief_range range;
} sweep;

/* The beliefs of a long code outgrow the cache, and no processor can guess their order. */
INLINE void fetch_ahead(decoder_mode mode, const sweep *s, size_t first, uint32_t degree)
{
    if (__builtin_expect(s->prefetch, 0)) {
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            const uint32_t node = s->edge_node[first + j + LDPC_EDGE_LOOKAHEAD];
            __builtin_prefetch(s->beliefs + node);
            if (mode.schedule == LDPC_FLOODING) {
                __builtin_prefetch(s->next_beliefs + node);
                __builtin_prefetch(s->sums[s->is_first_edge[first + j + LDPC_EDGE_LOOKAHEAD]] + node);
            }
            __builtin_prefetch(s->messages + first + j + LDPC_EDGE_LOOKAHEAD);
        }
    }
}

INLINE llrv incoming(decoder_mode mode, const sweep *s, size_t edge)
{
    return subtract_in_lanes(mode.precision, s->continuing, s->beliefs[s->edge_node[edge]],
                             s->messages[edge]);
}

/* The message is `reply`, negated where `sign` is negative. */
INLINE void deliver(decoder_mode mode, const sweep *s, size_t edge, llrv in, llrv reply, llrv sign)
{
    const uint32_t node = s->edge_node[edge];
    if (mode.schedule == LDPC_LAYERED && mode.precision == LDPC_INT8) {
        const u8v belief = (u8v)belief_after(mode.narrow_beliefs, &s->range, in, reply, sign);
        s->beliefs[node] = (llrv)belief;
        s->messages[edge] = (llrv)(belief - (u8v)in);
        return;
    }
    const llrv out = llr_flip(mode.precision, reply, sign);
    if (mode.schedule == LDPC_LAYERED) {
        s->beliefs[node] = llr_add(mode.precision, in, out);
    } else {
        s->next_beliefs[node] = llr_add(mode.precision, s->sums[s->is_first_edge[edge]][node], out);
    }
    s->messages[edge] = out;
}

/*
 * One check's chain of exp, products and log is too long for a processor to overlap with the next check's.
 * Two shorter passes over a run of checks keep its pipelines full.
 */
INLINE void update_sum_product(decoder_mode mode, const sweep *s, uint32_t degree, uint32_t checks,
                               llrv *work)
{
    const size_t edges = degree * checks;
    llrv *signs = s->scratch;
    f32v *ratios = (f32v *)(signs + edges);
    llrv *kept = signs + 2 * edges;
    llrv *in = work;
    f32v *doubts = (f32v *)(work + degree);
    for (size_t first = 0; first < edges; first += degree) {
        fetch_ahead(mode, s, first, degree);
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            in[j] = incoming(mode, s, first + j);
            doubts[j] = doubt_of(in[j], s->limit);
            if (mode.schedule == LDPC_LAYERED) {
                kept[first + j] = in[j];
            }
        }
        combine_signs(degree, in, signs + first);
        combine_doubts(degree, doubts, (odds *)(work + 2 * degree), ratios + first);
    }
    for (size_t first = 0; first < edges; first += degree) {
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            deliver(mode, s, first + j, kept[first + j], (llrv)magnitude_of(ratios[first + j]),
                    signs[first + j]);
        }
    }
}

INLINE check_replies replies_of(decoder_mode mode, const sweep *s, const llrv *in, uint32_t degree)
{
    if (mode.update == LDPC_UPDATE_AMIN && degree > 2) {
        return mode.precision == LDPC_INT8 ? amin_in_bytes(&s->amin, in, degree)
                                           : amin_in_floats(s->limit, in, degree);
    }
    const check_minima minima = minima_of(mode.precision, &s->min_sum, in, degree);
    return minima_finish(mode.precision, &minima, &s->min_sum);
}

/* For the rules in which a check has one reply for its weakest edge, and one for all the others. */
INLINE void update_two_replies(decoder_mode mode, const sweep *s, uint32_t degree, uint32_t checks, llrv *in)
{
    for (size_t first = 0; first < degree * checks; first += degree) {
        fetch_ahead(mode, s, first, degree);
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            in[j] = incoming(mode, s, first + j);
        }
        const check_replies replies = replies_of(mode, s, in, degree);
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            deliver(mode, s, first + j, in[j], reply_to(mode.precision, &replies, in[j]), in[j]);
        }
    }
}

/* `work` has room for four vectors for each edge of a check. */
INLINE void update_checks(decoder_mode mode, const sweep *s, uint32_t degree, uint32_t checks, llrv *work)
{
    /* On one or two edges plain min-sum is exact. */
    if (mode.update == LDPC_UPDATE_SUM_PRODUCT && degree > 2) {
        update_sum_product(mode, s, degree, checks, work);
    } else {
        update_two_replies(mode, s, degree, checks, work);
    }
}

/* With a constant degree the loops unroll, and the work space becomes registers. */
INLINE void update_run(decoder_mode mode, const sweep *s, ldpc_check_run run)
{
    llrv registers[4 * 8];
    if (run.degree == 4) {
        update_checks(mode, s, 4, run.checks, registers);
    } else if (run.degree == 5) {
        update_checks(mode, s, 5, run.checks, registers);
    } else if (run.degree == 6) {
        update_checks(mode, s, 6, run.checks, registers);
    } else if (run.degree == 7) {
        update_checks(mode, s, 7, run.checks, registers);
    } else if (run.degree == 8) {
        update_checks(mode, s, 8, run.checks, registers);
    } else {
        update_checks(mode, s, run.degree, run.checks, s->scratch + 3 * run.degree * run.checks);
    }
}

INLINE void update_all_checks(decoder_mode mode, ldpc_vectors *vectors, ldpc_lane_set fresh)
{
    const ldpc_graph *graph = vectors->graph;
    const llrv *const sums[] = {vectors->next_beliefs, vectors->inputs};
    sweep s = {
        .edge_node = graph->edge_node,
        .messages = vectors->messages,
        .beliefs = vectors->beliefs,
        .next_beliefs = vectors->next_beliefs,
        .is_first_edge = vectors->is_first_edge,
        .sums = sums,
        .scratch = vectors->scratch,
        .prefetch = graph->nodes * sizeof(llrv) > CACHE_BYTES,
        .limit = vectors->arithmetic.message_limit,
        .continuing = mask_of(mode.precision, ~fresh),
        .min_sum = min_sum_prepare(mode.precision, &vectors->arithmetic),
        .amin = amin_prepare(&vectors->arithmetic),
        .range = belief_range_of(&vectors->arithmetic),
    };
    for (const ldpc_check_run *run = graph->runs, *end = run + graph->run_count; run < end; run++) {
        const uint32_t edges = run->degree * run->checks;
        update_run(mode, &s, *run);
        s.edge_node += edges;
        s.messages += edges;
        if (mode.schedule == LDPC_FLOODING) {
            s.is_first_edge += edges;
        }
    }
}

INLINE void clamp_beliefs(ldpc_vectors *vectors)
{
    const belief_range range = belief_range_of(&vectors->arithmetic);
    i8v *beliefs = vectors->beliefs;
    for (size_t node = 0, nodes = vectors->graph->nodes; node < nodes; node++) {
        beliefs[node] = belief_clamp(&range, beliefs[node]);
    }
}

INLINE void iterate_with(ldpc_check_update update, ldpc_precision precision, ldpc_vectors *vectors,
                         ldpc_lane_set fresh)
{
    const bool narrow = precision == LDPC_INT8 && ldpc_has_narrow_beliefs(&vectors->arithmetic);
    if (vectors->schedule == LDPC_LAYERED) {
        if (narrow) {
            update_all_checks((decoder_mode){update, precision, LDPC_LAYERED, true}, vectors, fresh);
        } else {
            update_all_checks((decoder_mode){update, precision, LDPC_LAYERED, false}, vectors, fresh);
        }
        return;
    }
    llrv *next = vectors->next_beliefs;
    for (uint32_t i = 0; i < vectors->unchecked_count; i++) {
        next[vectors->unchecked[i]] = ((const llrv *)vectors->inputs)[vectors->unchecked[i]];
    }
    update_all_checks((decoder_mode){update, precision, LDPC_FLOODING, false}, vectors, fresh);
    vectors->next_beliefs = vectors->beliefs;
    vectors->beliefs = next;
    if (narrow) {
        clamp_beliefs(vectors);
    }
}

/* A function of its own, so that it takes no registers from the other rules. */
static __attribute__((noinline)) void iterate_amin(ldpc_vectors *vectors, ldpc_lane_set fresh)
{
    if (vectors->arithmetic.precision == LDPC_FLOAT) {
        iterate_with(LDPC_UPDATE_AMIN, LDPC_FLOAT, vectors, fresh);
    } else {
        iterate_with(LDPC_UPDATE_AMIN, LDPC_INT8, vectors, fresh);
    }
}

static void iterate(ldpc_vectors *vectors, ldpc_lane_set fresh)
{
    if (vectors->update == LDPC_UPDATE_AMIN) {
        iterate_amin(vectors, fresh);
    } else if (vectors->update == LDPC_UPDATE_SUM_PRODUCT) {
        iterate_with(LDPC_UPDATE_SUM_PRODUCT, LDPC_FLOAT, vectors, fresh);
    } else if (vectors->arithmetic.precision == LDPC_FLOAT) {
        iterate_with(LDPC_UPDATE_MIN_SUM, LDPC_FLOAT, vectors, fresh);
    } else {
        iterate_with(LDPC_UPDATE_MIN_SUM, LDPC_INT8, vectors, fresh);
    }
}

#endif
