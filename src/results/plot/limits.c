/*
 * Chooses the curves that theory sets beside the measured ones. Over AWGN the limit of a code is the band
 * from the meta-converse to the RCU bound, or the normal approximation where those are not known. That of
 * hybrid ARQ is the capacity. Under block fading it follows from the outage probability.
 */
#include "results/plot/stages.h"
#include "results/plot/theory.h"

#include <ldpc/bounds.h>

#include <string.h>
#include <strings.h>

/* Curves that agree in the listed conditions share the line. */
static const struct {
    const char *label;
    const char *conditions;
    size_t dashes;
} theories[] = {
    [LDPC_THEORY_BOUNDS] = {LDPC_BAND_LABEL, "k,sent,target_fer,modulation", LDPC_SOLID},
    [LDPC_THEORY_NORMAL] = {LDPC_NORMAL_LABEL, "k,sent,target_fer,modulation", LDPC_SOLID},
    [LDPC_THEORY_CAPACITY] = {"capacity", "modulation", LDPC_SOLID},
    [LDPC_THEORY_OUTAGE] = {"outage probability", "k,sent,modulation,coherence,harq,combining", LDPC_SOLID},
    [LDPC_THEORY_OUTAGE_THROUGHPUT] = {"outage limit", "k,modulation,coherence,harq,combining", LDPC_SOLID},
    [LDPC_THEORY_UNCODED_BER] = {"uncoded BER", "channel,modulation", LDPC_DASH_DOTTED},
    [LDPC_THEORY_UNCODED_FER] = {"uncoded FER", "k,channel,modulation", LDPC_DASH_DOTTED},
};

static bool add_theory(ldpc_plot *plot, const ldpc_theory *t)
{
    ldpc_conditions conditions = {0};
    for (size_t i = 0; i < t->curve->conditions.count; i++) {
        const ldpc_condition *condition = &t->curve->conditions.items[i];
        const char *list = theories[t->kind].conditions;
        for (ldpc_token key; ldpc_next_item(&list, &key);) {
            if (ldpc_token_is(key, condition->key) &&
                !ldpc_token_is(key, t->by_rate ? "sent" : "target_fer")) {
                conditions.items[conditions.count++] = *condition;
            }
        }
    }
    for (ldpc_plot_curve *other = plot->curves; other < plot->curves + plot->curve_count; other++) {
        if (other->source == NULL && other->label == theories[t->kind].label &&
            ldpc_conditions_equal(&other->conditions, &conditions)) {
            return true;
        }
    }
    ldpc_plot_curve *line = ldpc_plot_new_curve(plot, theories[t->kind].label, &conditions);
    if (line == NULL) {
        return false;
    }
    line->parent = t->curve;
    line->style = (ldpc_style){
        .variant = theories[t->kind].dashes, .is_theory = true, .is_band = t->kind == LDPC_THEORY_BOUNDS};
    return ldpc_theory_trace(plot, t, line);
}

/* A code so small that even the converse fails at an ordinary FER gets the approximation. */
static bool has_bounds(const ldpc_theory *t)
{
    const uint32_t sent = t->sent > 0 ? t->sent : 2 * t->k;
    return ldpc_modulation_bits(t->modulation) <= 2 &&
           ldpc_bound_ebn0(LDPC_BOUND_CONVERSE, sent, t->k, t->by_rate ? t->fer : 0.1).trusted;
}

static bool add_limit(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    ldpc_theory t;
    const bool is_awgn = ldpc_theory_read(plot, curve, &t);
    const bool is_fading = strcmp(t.channel, "rayleigh") == 0;
    const bool is_harq = ldpc_table_has(curve->source->table, "throughput");
    const bool of_throughput = ldpc_plot_shows(plot, NULL, "throughput");
    const bool has_outage =
        is_fading && !t.by_rate &&
        (is_harq ? !t.by_ebn0 : ldpc_condition_text(&curve->conditions, "coherence")[0] != '\0');
    if (!is_awgn && !has_outage) {
        return LDPC_THEORY_FAIL(
            plot, &t,
            "the limit is known for the modulations of ldpc-sim over AWGN, and does not hold for %s%s",
            t.channel,
            is_fading ? "; only block fading or hybrid ARQ has an outage limit, against an SNR" : "");
    }
    if (is_awgn && of_throughput) {
        t.kind = LDPC_THEORY_CAPACITY;
        return add_theory(plot, &t);
    }
    if (t.k == 0 || (!t.by_rate && t.sent < t.k)) {
        return LDPC_THEORY_FAIL(
            plot, &t,
            "the limit needs the '# k:' and '# sent:' lines that ldpc-sim writes, and a rate that fits them");
    }
    if (has_outage) {
        t.kind = of_throughput ? LDPC_THEORY_OUTAGE_THROUGHPUT : LDPC_THEORY_OUTAGE;
        return add_theory(plot, &t);
    }
    if (is_harq) {
        return LDPC_THEORY_FAIL(plot, &t, "the limit of a single code does not hold for hybrid ARQ");
    }
    if (t.by_rate && !(t.fer > 0 && t.fer < 1)) {
        return LDPC_THEORY_FAIL(plot, &t, "the limit needs a column 'target_fer' between 0 and 1");
    }
    t.kind = has_bounds(&t) ? LDPC_THEORY_BOUNDS : LDPC_THEORY_NORMAL;
    return add_theory(plot, &t);
}

static bool add_uncoded(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    ldpc_theory t;
    const bool is_awgn = ldpc_theory_read(plot, curve, &t);
    const uint32_t bits = ldpc_modulation_bits(t.modulation);
    t.kind = ldpc_plot_shows(plot, NULL, "ber") ? LDPC_THEORY_UNCODED_BER : LDPC_THEORY_UNCODED_FER;
    if ((!is_awgn && strcmp(t.channel, "rayleigh") != 0) || bits == 3) {
        return LDPC_THEORY_FAIL(
            plot, &t, "the uncoded curve is known for BPSK, QPSK and QAM, over AWGN or Rayleigh fading");
    }
    if (t.kind == LDPC_THEORY_UNCODED_FER && (!is_awgn || bits > 2 || t.k == 0)) {
        return LDPC_THEORY_FAIL(
            plot, &t,
            "the uncoded FER needs BPSK or QPSK over AWGN, and a '# k:' line: plot the BER instead");
    }
    return add_theory(plot, &t);
}

bool ldpc_plot_add_limits(ldpc_plot *plot)
{
    const ldpc_plot_settings *s = &plot->settings;
    const bool by_snr = ldpc_plot_shows(plot, "ebn0_db", NULL) || ldpc_plot_shows(plot, "esn0_db", NULL);
    const bool of_throughput = ldpc_plot_shows(plot, "esn0_db", "throughput");
    const char *limited = of_throughput ? "throughput" : by_snr ? "fer" : "ebn0_db";
    if (s->limit && !ldpc_plot_shows(plot, by_snr ? NULL : "rate", limited)) {
        return LDPC_FAIL(plot->ctx, LDPC_ERROR_ARGUMENT,
                         "the limit is known for fer against an SNR, for throughput against esn0_db, and for "
                         "ebn0_db against rate");
    }
    if (s->uncoded && (!by_snr || s->reference != NULL ||
                       !(ldpc_plot_shows(plot, NULL, "fer") || ldpc_plot_shows(plot, NULL, "ber")))) {
        return LDPC_FAIL(plot->ctx, LDPC_ERROR_ARGUMENT,
                         "the uncoded curve is known for fer or ber against an SNR, without a reference");
    }
    /* The capacity comes unasked, where every table says that it is of that channel. */
    bool unasked = of_throughput && s->reference == NULL;
    const ldpc_plot_curve *end = plot->curves + plot->curve_count;
    for (const ldpc_plot_curve *curve = plot->curves; curve < end; curve++) {
        unasked =
            unasked && curve->conditions.has_settings && ldpc_theory_read(plot, curve, &(ldpc_theory){0});
    }
    bool ok = true;
    for (const ldpc_plot_curve *curve = plot->curves; ok && curve < end; curve++) {
        const bool wanted = (s->limit || unasked) && strcasecmp(plot->columns[curve->column], limited) == 0;
        ok = curve->style.is_theory || ((!wanted || add_limit(plot, curve)) && ldpc_may_continue(plot->ctx));
    }
    for (const ldpc_plot_curve *curve = plot->curves; ok && s->uncoded && curve < end; curve++) {
        ok = add_uncoded(plot, curve);
    }
    return ok;
}
