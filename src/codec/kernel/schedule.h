/* One iteration, flooding or layered, around either check rule. */
#ifndef LDPC_CODEC_SCHEDULE_H
#define LDPC_CODEC_SCHEDULE_H

typedef struct {
    bool sum_product;
    ldpc_precision precision;
    ldpc_schedule schedule;
} decoder_mode;

typedef struct {
    const uint32_t *edge_node;
    llrv *messages;
    llrv *beliefs;
    llrv *next_beliefs;
    float limit;
    lane_mask continuing; /* the lanes whose stored messages belong to their frame */
    min_sum_constants min_sum;
} sweep;

/* `work` has LDPC_SCRATCH_VECTORS_PER_EDGE vectors for each edge. */
INLINE void update_check(decoder_mode mode, sweep *s, uint32_t degree, llrv *work)
{
    const ldpc_precision precision = mode.precision;
    llrv *in = work;
    llrv *out = work + degree;
    UNROLLED
    for (uint32_t j = 0; j < degree; j++) {
        const llrv previous = blend(precision, s->continuing, s->messages[j], (llrv){0});
        in[j] = llr_subtract(precision, s->beliefs[s->edge_node[j]], previous);
    }
    /* On one or two edges plain min-sum is exact. */
    if (mode.sum_product && degree > 2) {
        sum_product_rule(degree, in, out, (f32v *)(out + degree), s->limit);
    } else {
        min_sum_rule(precision, degree, in, out, &s->min_sum);
    }
    UNROLLED
    for (uint32_t j = 0; j < degree; j++) {
        const uint32_t node = s->edge_node[j];
        if (mode.schedule == LDPC_LAYERED) {
            s->beliefs[node] = llr_add(precision, in[j], out[j]);
        } else {
            s->next_beliefs[node] = llr_add(precision, s->next_beliefs[node], out[j]);
        }
        s->messages[j] = out[j];
    }
    s->edge_node += degree;
    s->messages += degree;
}

/* With a constant degree the loops unroll, and the work space becomes registers. */
INLINE void update_small_checks(decoder_mode mode, sweep *s, uint32_t degree, uint32_t checks)
{
    for (uint32_t i = 0; i < checks; i++) {
        llrv work[LDPC_SCRATCH_VECTORS_PER_EDGE * 8];
        update_check(mode, s, degree, work);
    }
}

INLINE void update_run(decoder_mode mode, sweep *s, ldpc_check_run run, llrv *scratch)
{
    if (run.degree == 4) {
        update_small_checks(mode, s, 4, run.checks);
    } else if (run.degree == 5) {
        update_small_checks(mode, s, 5, run.checks);
    } else if (run.degree == 6) {
        update_small_checks(mode, s, 6, run.checks);
    } else if (run.degree == 7) {
        update_small_checks(mode, s, 7, run.checks);
    } else if (run.degree == 8) {
        update_small_checks(mode, s, 8, run.checks);
    } else {
        for (uint32_t i = 0; i < run.checks; i++) {
            update_check(mode, s, run.degree, scratch);
        }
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
        .limit = vectors->arithmetic.message_limit,
        .continuing = mask_of(mode.precision, ~fresh),
        .min_sum = min_sum_prepare(mode.precision, &vectors->arithmetic),
    };
    for (uint32_t run = 0; run < graph->run_count; run++) {
        update_run(mode, &s, graph->runs[run], vectors->scratch);
    }
}

INLINE void iterate_with(bool sum_product, ldpc_precision precision, ldpc_vectors *vectors,
                         ldpc_lane_set fresh)
{
    if (vectors->schedule == LDPC_LAYERED) {
        update_all_checks((decoder_mode){sum_product, precision, LDPC_LAYERED}, vectors, fresh);
        return;
    }
    void *next = vectors->next_beliefs;
    memcpy(next, vectors->inputs, vectors->graph->nodes * sizeof(llrv));
    update_all_checks((decoder_mode){sum_product, precision, LDPC_FLOODING}, vectors, fresh);
    vectors->next_beliefs = vectors->beliefs;
    vectors->beliefs = next;
}

static void iterate(ldpc_vectors *vectors, ldpc_lane_set fresh)
{
    if (vectors->sum_product) {
        iterate_with(true, LDPC_FLOAT, vectors, fresh);
    } else if (vectors->arithmetic.precision == LDPC_FLOAT) {
        iterate_with(false, LDPC_FLOAT, vectors, fresh);
    } else {
        iterate_with(false, LDPC_INT8, vectors, fresh);
    }
}

#endif
