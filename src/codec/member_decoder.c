#include "codec/member_decoder.h"

#include "decode/arithmetic.h"
#include "decode/decoder.h"

#include <limits.h>
#include <string.h>

/* For a decoder in floats. Counts then reach an LLR of 32. */
#define STEP_FOR_FLOATS 0.25

/* Of a single frame's iteration over a batch's. It may be above 1, since a batch also moves its frames. */
#define MOST_COST 1.25

typedef struct {
    ldpc_precision format;
    const void *values;
} sent_llrs;

static void find_runs(ldpc_member_decoder *d)
{
    ldpc_sent_run *last = NULL;
    for (uint32_t column = 0; column < d->graph.inputs; column++) {
        const uint32_t node = d->graph.input_node[column];
        if (node == d->graph.nodes) {
            continue;
        }
        if (last == NULL || last->first_node + last->count != node) {
            last = &d->runs[d->run_count++];
            last->first_node = node;
        }
        last->count++;
    }
}

static bool prepare_single(ldpc_arena *arena, ldpc_member_decoder *d, const ldpc_link *link,
                           const ldpc_decoder_settings *settings)
{
    d->sent_llrs = settings->precision == LDPC_FLOAT ? LDPC_NEW(arena, float, d->length) : NULL;
    d->sent_units = d->run_count > 1 ? LDPC_NEW(arena, float, d->length) : NULL;
    d->information = LDPC_NEW(arena, uint8_t, (d->graph.k + LDPC_MAX_LANES) / 8);
    return ldpc_packed_crc_init(arena, &d->crc, link->crc, d->payload) &&
           ldpc_postprocessor_init(arena, &d->post, link, &d->graph, settings) && !arena->failed;
}

bool ldpc_member_decoder_init(ldpc_arena *arena, ldpc_member_decoder *d, const ldpc_link *link,
                              const ldpc_decoder_settings *settings, bool only_batch)
{
    const ldpc_matrix *matrix = link->code->matrix;
    *d = (ldpc_member_decoder){.payload = ldpc_link_payload(link), .length = ldpc_code_sent(link->code)};
    if (!ldpc_graph_build(arena, &d->graph, link->code, link->encoder, settings) ||
        !ldpc_ties_init(arena, &d->ties, &d->graph) ||
        (!only_batch && !ldpc_single_init(arena, &d->single, matrix, &d->ties, settings, MOST_COST))) {
        return false;
    }
    d->runs = LDPC_NEW(arena, ldpc_sent_run, (d->graph.nodes + 1) / 2);
    d->column_llrs = LDPC_NEW(arena, float, matrix->columns);
    if (arena->failed) {
        return false;
    }
    find_runs(d);
    const ldpc_arithmetic arithmetic =
        ldpc_arithmetic_for(settings, d->graph.rate, d->ties.adjacency.least_degree);
    d->step = settings->precision == LDPC_FLOAT   ? STEP_FOR_FLOATS
              : settings->precision == LDPC_FIXED ? ldpc_decoder_step(settings)
                                                  : 1.0 / arithmetic.scale;
    if (d->single.kernel != NULL) {
        return prepare_single(arena, d, link, settings);
    }
    d->message = LDPC_NEW(arena, uint8_t, d->payload);
    d->batch = ldpc_message_decoder(arena, link, settings);
    return d->batch != NULL;
}

static float llr_at(const ldpc_member_decoder *d, sent_llrs llrs, size_t i)
{
    return llrs.format == LDPC_FLOAT ? ((const float *)llrs.values)[i]
                                     : (float)(((const int8_t *)llrs.values)[i] * d->step);
}

static void spread_over_columns(const ldpc_member_decoder *d, sent_llrs llrs)
{
    size_t sent = 0;
    for (const ldpc_sent_run *run = d->runs; run < d->runs + d->run_count; run++) {
        for (uint32_t node = run->first_node; node < run->first_node + run->count; node++) {
            d->column_llrs[d->graph.node_column[node]] = llr_at(d, llrs, sent++);
        }
    }
}

static void append_bit(uint8_t *bits, uint32_t index, bool bit)
{
    bits[index / 8] = (uint8_t)((index % 8 > 0 ? bits[index / 8] : 0) | bit << (7 - index % 8));
}

static ldpc_outcome decode_in_batch(const ldpc_member_decoder *d, sent_llrs llrs, uint8_t *payload)
{
    spread_over_columns(d, llrs);
    ldpc_outcome outcome;
    ldpc_decode(d->batch, 1, d->column_llrs, d->message, &outcome);
    for (uint32_t i = 0; i < d->payload; i++) {
        append_bit(payload, i, d->message[i]);
    }
    return outcome;
}

/* The inputs of the nodes that are not sent stay 0. */
static void take_inputs(const ldpc_member_decoder *d, sent_llrs llrs)
{
    const ldpc_single *single = &d->single;
    const ldpc_arithmetic *arithmetic = &single->program.arithmetic;
    const size_t bytes = arithmetic->precision == LDPC_INT8 ? 1 : sizeof(float);
    char *inputs = single->inputs;
    char *units = d->run_count > 1 ? d->sent_units : inputs + d->runs[0].first_node * bytes;
    if (llrs.format == LDPC_FLOAT) {
        single->kernel->convert_floats(arithmetic, llrs.values, d->length, units);
    } else if (arithmetic->precision == LDPC_INT8) {
        single->kernel->limit_counts(arithmetic, llrs.values, d->length, (int8_t *)units);
    } else {
        for (uint32_t i = 0; i < d->length; i++) {
            d->sent_llrs[i] = llr_at(d, llrs, i);
        }
        single->kernel->convert_floats(arithmetic, d->sent_llrs, d->length, units);
    }
    for (const ldpc_sent_run *run = d->runs; d->run_count > 1 && run < d->runs + d->run_count; run++) {
        memcpy(inputs + run->first_node * bytes, units, run->count * bytes);
        units += run->count * bytes;
    }
}

static void pack_information(const ldpc_member_decoder *d)
{
    const ldpc_single *single = &d->single;
    if (single->program.arithmetic.precision == LDPC_INT8 && single->message_nodes == d->graph.k) {
        single->kernel->pack_decisions(single->beliefs, d->graph.k, d->information);
        return;
    }
    for (uint32_t i = 0; i < d->graph.k; i++) {
        append_bit(d->information, i, ldpc_single_belief(single, d->graph.information_node[i]) < 0);
    }
}

static ldpc_outcome postprocess(ldpc_member_decoder *d, sent_llrs llrs, ldpc_outcome outcome)
{
    uint8_t *word = d->post.frame.word;
    outcome.undetermined = !outcome.converged && ldpc_single_is_undetermined(&d->single);
    ldpc_single_unload(&d->single);
    for (uint32_t node = 0; node < d->graph.nodes; node++) {
        word[node] = ldpc_single_belief(&d->single, node) < 0;
    }
    spread_over_columns(d, llrs);
    outcome = ldpc_postprocess(&(ldpc_context){0}, &d->post, (ldpc_channel_llrs){d->column_llrs, 1}, outcome);
    for (uint32_t i = 0; i < d->payload; i++) {
        append_bit(d->information, i, word[d->graph.information_node[i]]);
    }
    return outcome;
}

static ldpc_outcome decode_single(ldpc_member_decoder *d, sent_llrs llrs, uint8_t *payload)
{
    take_inputs(d, llrs);
    ldpc_outcome outcome = ldpc_single_decode(&d->single);
    pack_information(d);
    outcome.converged = outcome.converged && ldpc_packed_crc_holds(&d->crc, d->information);
    if (d->post.stages != NULL && ldpc_postprocessor_wants(&d->post, &outcome)) {
        outcome = postprocess(d, llrs, outcome);
    }
    const uint32_t last = (d->payload - 1) / 8;
    memcpy(payload, d->information, last);
    payload[last] = (uint8_t)(d->information[last] & 0xff << (8 * (last + 1) - d->payload));
    return outcome;
}

int ldpc_member_decode(ldpc_member_decoder *decoder, ldpc_precision format, const void *llrs,
                       uint8_t *payload)
{
    const sent_llrs sent = {format, llrs};
    const ldpc_outcome outcome = decoder->batch != NULL ? decode_in_batch(decoder, sent, payload)
                                                        : decode_single(decoder, sent, payload);
    return !outcome.converged ? -1 : outcome.iterations < INT_MAX ? (int)outcome.iterations : INT_MAX;
}
