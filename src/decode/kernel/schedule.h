/* One iteration, flooding or layered, around either check rule. */
#ifndef LDPC_DECODE_KERNEL_SCHEDULE_H
#define LDPC_DECODE_KERNEL_SCHEDULE_H

/* Beliefs up to this size stay in a second-level cache while the messages stream through it. */
enum { CACHE_BYTES = 256 * 1024 };

typedef struct {
    ldpc_check_update update;
    ldpc_precision precision;
    ldpc_schedule schedule;
} decoder_mode;

typedef struct {
    const uint32_t *edge_node;
    llrv *messages;
    llrv *beliefs;
    llrv *next_beliefs;
    llrv *scratch;
    bool prefetch;
    float limit;
    lane_mask continuing; /* the lanes whose stored messages belong to their frame */
    min_sum_constants min_sum;
} sweep;

INLINE llrv incoming(decoder_mode mode, const sweep *s, size_t edge)
{
    /* The beliefs of a long code outgrow the cache, and no processor can guess their order. */
    if (s->prefetch) {
        const uint32_t ahead = s->edge_node[edge + LDPC_EDGE_LOOKAHEAD];
        __builtin_prefetch(s->beliefs + ahead);
        if (mode.schedule == LDPC_FLOODING) {
            __builtin_prefetch(s->next_beliefs + ahead);
        }
        __builtin_prefetch(s->messages + edge + LDPC_EDGE_LOOKAHEAD);
    }
    const llrv previous = blend(mode.precision, s->continuing, s->messages[edge], (llrv){0});
    return llr_subtract(mode.precision, s->beliefs[s->edge_node[edge]], previous);
}

INLINE void deliver(decoder_mode mode, const sweep *s, size_t edge, llrv in, llrv out)
{
    const uint32_t node = s->edge_node[edge];
    if (mode.schedule == LDPC_LAYERED) {
        const llrv belief = llr_add(mode.precision, in, out);
        s->beliefs[node] = belief;
        /* Only what a saturated sum took in may be taken out again, or strong beliefs would wear down. */
        out = mode.precision == LDPC_INT8 ? (llrv)((u8v)belief - (u8v)in) : out;
    } else {
        s->next_beliefs[node] = llr_add(mode.precision, s->next_beliefs[node], out);
    }
    s->messages[edge] = out;
}

/*
 * One check's chain of exp, products and log is too long for a processor to overlap with the next check's.
 * Three short passes over a run of checks keep its pipelines full.
 */
INLINE void update_sum_product(decoder_mode mode, const sweep *s, uint32_t degree, uint32_t checks,
                               llrv *work)
{
    const size_t edges = degree * checks;
    llrv *in = s->scratch;
    llrv *signs = in + edges;
    f32v *values = (f32v *)(signs + edges);
    for (size_t edge = 0; edge < edges; edge++) {
        in[edge] = incoming(mode, s, edge);
        values[edge] = doubt_of(in[edge], s->limit);
    }
    for (size_t first = 0; first < edges; first += degree) {
        combine_doubts(degree, values + first, (odds *)work);
        combine_signs(degree, in + first, signs + first);
    }
    for (size_t edge = 0; edge < edges; edge++) {
        deliver(mode, s, edge, in[edge], (llrv)f32_flip(magnitude_of(values[edge]), signs[edge]));
    }
}

INLINE void update_min_sum(decoder_mode mode, const sweep *s, uint32_t degree, uint32_t checks, llrv *in)
{
    for (size_t first = 0; first < degree * checks; first += degree) {
        check_minima minima = minima_start(&s->min_sum);
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            in[j] = incoming(mode, s, first + j);
            minima_add(mode.precision, &minima, in[j]);
        }
        const check_replies replies = minima_finish(mode.precision, &minima, &s->min_sum);
        UNROLLED
        for (size_t j = 0; j < degree; j++) {
            deliver(mode, s, first + j, in[j], reply_to(mode.precision, &replies, in[j]));
        }
    }
}

/* `work` has room for two vectors for each edge of a check. */
INLINE void update_checks(decoder_mode mode, const sweep *s, uint32_t degree, uint32_t checks, llrv *work)
{
    /* On one or two edges plain min-sum is exact. */
    if (mode.update == LDPC_UPDATE_SUM_PRODUCT && degree > 2) {
        update_sum_product(mode, s, degree, checks, work);
    } else {
        update_min_sum(mode, s, degree, checks, work);
    }
}

/* With a constant degree the loops unroll, and the work space becomes registers. */
INLINE void update_run(decoder_mode mode, const sweep *s, ldpc_check_run run)
{
    llrv registers[2 * 8];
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
    sweep s = {
        .edge_node = graph->edge_node,
        .messages = vectors->messages,
        .beliefs = vectors->beliefs,
        .next_beliefs = vectors->next_beliefs,
        .scratch = vectors->scratch,
        .prefetch = graph->nodes * sizeof(llrv) > CACHE_BYTES,
        .limit = vectors->arithmetic.message_limit,
        .continuing = mask_of(mode.precision, ~fresh),
        .min_sum = min_sum_prepare(mode.precision, &vectors->arithmetic),
    };
    for (const ldpc_check_run *run = graph->runs, *end = run + graph->run_count; run < end; run++) {
        const uint32_t edges = run->degree * run->checks;
        update_run(mode, &s, *run);
        s.edge_node += edges;
        s.messages += edges;
    }
}

INLINE void iterate_with(ldpc_check_update update, ldpc_precision precision, ldpc_vectors *vectors,
                         ldpc_lane_set fresh)
{
    if (vectors->schedule == LDPC_LAYERED) {
        update_all_checks((decoder_mode){update, precision, LDPC_LAYERED}, vectors, fresh);
        return;
    }
    void *next = vectors->next_beliefs;
    memcpy(next, vectors->inputs, vectors->graph->nodes * sizeof(llrv));
    update_all_checks((decoder_mode){update, precision, LDPC_FLOODING}, vectors, fresh);
    vectors->next_beliefs = vectors->beliefs;
    vectors->beliefs = next;
}

static void iterate(ldpc_vectors *vectors, ldpc_lane_set fresh)
{
    if (vectors->update == LDPC_UPDATE_SUM_PRODUCT) {
        iterate_with(LDPC_UPDATE_SUM_PRODUCT, LDPC_FLOAT, vectors, fresh);
    } else if (vectors->arithmetic.precision == LDPC_FLOAT) {
        iterate_with(LDPC_UPDATE_MIN_SUM, LDPC_FLOAT, vectors, fresh);
    } else {
        iterate_with(LDPC_UPDATE_MIN_SUM, LDPC_INT8, vectors, fresh);
    }
}

#endif
