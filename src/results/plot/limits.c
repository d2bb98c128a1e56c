/*
 * The curves that theory sets beside the measured ones. Over AWGN the limit of a code is the band from the
 * meta-converse to the RCU bound, or the normal approximation where those are not known. That of hybrid ARQ
 * is the capacity. Under block fading it follows from the outage probability.
 */
#include "results/plot/stages.h"

#include <ldpc/bounds.h>
#include <ldpc/capacity.h>
#include <ldpc/channel.h>
#include <ldpc/matrix.h>

#include <math.h>
#include <string.h>
#include <strings.h>

enum { POINTS = 128, POINTS_BY_RATE = 48 };

/* A limit on the FER is drawn from about 1 down to this share of the lowest point. */
#define HIGHEST_FER 0.999
#define BELOW_THE_DATA 1e-4

typedef enum { BOUNDS, NORMAL, CAPACITY, UNCODED_BER, UNCODED_FER } theory_kind;

/* Curves that agree in the listed conditions share the line. */
static const struct {
    const char *label;
    const char *conditions;
    size_t dashes;
} theories[] = {
    [BOUNDS] = {LDPC_BAND_LABEL, "k,sent,target_fer,modulation", LDPC_SOLID},
    [NORMAL] = {LDPC_NORMAL_LABEL, "k,sent,target_fer,modulation", LDPC_SOLID},
    [CAPACITY] = {"capacity", "modulation", LDPC_SOLID},
    [UNCODED_BER] = {"uncoded BER", "channel,modulation", LDPC_DASH_DOTTED},
    [UNCODED_FER] = {"uncoded FER", "k,channel,modulation", LDPC_DASH_DOTTED},
};

typedef struct {
    theory_kind kind;
    const ldpc_plot_curve *curve;
    ldpc_modulation modulation;
    const char *channel;
    uint32_t k; /* these two are 0 where the table does not say */
    uint32_t sent;
    double fer;
    bool by_rate;
    bool by_ebn0;
} theory;

#define REFUSE(plot, t, ...)                                                                                 \
    LDPC_TABLE_FAIL((plot)->ctx, (t)->curve->source->table, (t)->curve->source->table->header.line_number,   \
                    __VA_ARGS__)

static uint32_t as_length(double value)
{
    return value >= 1 && value <= LDPC_MAX_COLUMNS && value == floor(value) ? (uint32_t)value : 0;
}

/* A table that names no channel or modulation is of BPSK over AWGN. False for a modulation that is unknown.
 */
static bool read_theory(const ldpc_plot *plot, const ldpc_plot_curve *curve, theory *t)
{
    const ldpc_conditions *conditions = &curve->conditions;
    const char *name = ldpc_condition_text(conditions, "modulation");
    const char *channel = ldpc_condition_text(conditions, "channel");
    const ldpc_choice *modulation =
        ldpc_choice_parse(&(ldpc_context){0}, &ldpc_modulations, name[0] != '\0' ? name : "bpsk");
    *t = (theory){.curve = curve,
                  .modulation = modulation != NULL ? (ldpc_modulation)modulation->value : LDPC_BPSK,
                  .channel = modulation == NULL   ? name
                             : channel[0] != '\0' ? channel
                                                  : "awgn",
                  .k = as_length(ldpc_condition_number(conditions, "k")),
                  .sent = as_length(curve->most_sent),
                  .fer = ldpc_condition_number(conditions, "target_fer"),
                  .by_rate = ldpc_plot_shows(plot, "rate", NULL),
                  .by_ebn0 = ldpc_plot_shows(plot, "ebn0_db", NULL)};
    return strcmp(t->channel, "awgn") == 0;
}

static double esn0_of(const theory *t, double ebn0_db)
{
    return ldpc_esn0_from_ebn0(ebn0_db, (double)t->k / ldpc_modulation_symbols(t->modulation, t->sent));
}

/* The BER of BPSK or of a square constellation with Gray labels, in closed form (Cho and Yoon 2002). */
static double uncoded_ber(const theory *t, double x)
{
    const uint32_t bits = ldpc_modulation_bits(t->modulation);
    const uint32_t axis_bits = (bits + 1) / 2;
    const uint32_t levels = 1U << axis_bits;
    const double ebn0 = pow(10, x / 10) / (t->by_ebn0 ? 1 : bits);
    double sum = 0;
    for (uint32_t weight = 1; weight < levels; weight *= 2) {
        for (uint32_t i = 0; i < levels - levels / (2 * weight); i++) {
            const double snr = (2 * i + 1) * (2 * i + 1) * 3 * axis_bits * ebn0 / (levels * levels - 1);
            const double tails =
                strcmp(t->channel, "awgn") == 0 ? erfc(sqrt(snr)) : 1 - sqrt(snr / (1 + snr));
            sum += (i * weight / levels % 2 == 0 ? tails : -tails) *
                   (weight - floor((double)(i * weight) / levels + 0.5));
        }
    }
    return sum / levels / axis_bits;
}

static double bound_at(const theory *t, ldpc_bound bound, uint32_t sent, double esn0_db)
{
    /* QPSK is BPSK twice, each with half the energy. */
    const ldpc_bound_result result =
        t->by_rate
            ? ldpc_bound_ebn0(bound, sent, t->k, t->fer)
            : ldpc_bound_fer(bound, sent, t->k, esn0_db - 10 * log10(ldpc_modulation_bits(t->modulation)));
    return result.trusted ? result.value : NAN;
}

static ldpc_plot_point theory_at(const theory *t, double x)
{
    ldpc_plot_point point = {x, NAN, NAN, NAN, false, false};
    if (t->kind == CAPACITY) {
        point.y = ldpc_modulation_capacity(t->modulation, x);
    } else if (t->kind == UNCODED_BER || t->kind == UNCODED_FER) {
        point.y = t->kind == UNCODED_BER ? uncoded_ber(t, x) : -expm1(t->k * log1p(-uncoded_ber(t, x)));
    } else {
        const uint32_t sent = t->by_rate ? as_length(round(t->k / x)) : t->sent;
        const double esn0_db = t->by_ebn0 ? esn0_of(t, x) : x;
        if (t->kind == BOUNDS) {
            point.y = bound_at(t, LDPC_BOUND_CONVERSE, sent, esn0_db);
            point.high = bound_at(t, LDPC_BOUND_RCU, sent, esn0_db);
        } else {
            point.y = t->by_rate ? ldpc_modulation_approximate_ebn0(t->modulation, sent, t->k, t->fer)
                                 : ldpc_modulation_approximate_fer(t->modulation, sent, t->k, esn0_db);
        }
    }
    return point;
}

/* The x at which the limit has that FER, or NAN. */
static double snr_at(const theory *t, ldpc_bound bound, double fer)
{
    const double ebn0_db = t->kind == BOUNDS
                               ? ldpc_bound_ebn0(bound, t->sent, t->k, fer).value
                               : ldpc_modulation_approximate_ebn0(t->modulation, t->sent, t->k, fer);
    return t->by_ebn0 ? ebn0_db : esn0_of(t, ebn0_db);
}

/* Where to compute the line. A difference is known only where the reference has a point. */
static double *choose_places(ldpc_plot *plot, const theory *t, size_t *count)
{
    const bool of_difference = plot->settings.reference != NULL;
    const ldpc_plot_curve *reference = of_difference ? ldpc_plot_reference_for(plot, t->curve) : NULL;
    double first = INFINITY;
    double last = -INFINITY;
    double lowest =
        plot->settings.y.range.has_low && plot->settings.y.range.low > 0 ? plot->settings.y.range.low : 1;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; !curve->style.is_theory && i < curve->count; i++) {
            first = fmin(first, curve->points[i].x);
            last = fmax(last, curve->points[i].x);
            lowest = fmin(lowest, curve->points[i].y);
        }
    }
    if (t->kind <= NORMAL && !t->by_rate) {
        const double low_fer = fmax(lowest, 1e-100) * BELOW_THE_DATA;
        const double start = snr_at(t, LDPC_BOUND_CONVERSE, HIGHEST_FER);
        const double end = snr_at(t, LDPC_BOUND_RCU, low_fer);
        first = isnan(start) ? first - 3 : start;
        last = isnan(end) ? fmax(last, snr_at(t, LDPC_BOUND_CONVERSE, low_fer)) : end;
    } else if (t->kind == UNCODED_BER || t->kind == UNCODED_FER) {
        /* These cross the whole frame, however far a limit or the legend has widened it. */
        const double beyond = 3 + (last - first) / 2;
        first = plot->settings.x.range.has_low ? plot->settings.x.range.low : first - beyond;
        last = plot->settings.x.range.has_high ? plot->settings.x.range.high : last + beyond;
    } else if (first == last) {
        first -= t->by_rate ? first / 2 : 0.5;
        last += 0.5;
    }
    *count = of_difference ? (reference != NULL ? reference->count : 0)
             : t->by_rate  ? POINTS_BY_RATE
                           : POINTS;
    double *places = LDPC_NEW(&plot->arena, double, *count);
    for (size_t i = 0; places != NULL && i < *count; i++) {
        places[i] = reference != NULL ? reference->points[i].x
                                      : first + (last - first) * (double)i / (double)(*count - 1);
        if (t->by_rate && !of_difference) {
            /* Lengths between whole symbols would make steps in the line. */
            const double bits = ldpc_modulation_bits(t->modulation);
            places[i] = t->k / (bits * round(t->k / places[i] / bits));
        }
    }
    return places;
}

static bool trace(ldpc_plot *plot, const theory *t, ldpc_plot_curve *line)
{
    size_t count = 0;
    const double *places = choose_places(plot, t, &count);
    bool ok = places != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = ldpc_plot_add_point(plot, line, theory_at(t, places[i]));
    }
    return ok;
}

static bool add_theory(ldpc_plot *plot, const theory *t)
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
    line->style =
        (ldpc_style){.variant = theories[t->kind].dashes, .is_theory = true, .is_band = t->kind == BOUNDS};
    return trace(plot, t, line);
}

/* A code so small that even the converse fails at an ordinary FER gets the approximation. */
static bool has_bounds(const theory *t)
{
    const uint32_t sent = t->sent > 0 ? t->sent : 2 * t->k;
    return ldpc_modulation_bits(t->modulation) <= 2 &&
           ldpc_bound_ebn0(LDPC_BOUND_CONVERSE, sent, t->k, t->by_rate ? t->fer : 0.1).trusted;
}

static bool add_limit(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    theory t;
    if (!read_theory(plot, curve, &t)) {
        return REFUSE(
            plot, &t,
            "the limit is known for the modulations of ldpc-sim over AWGN, and does not hold for %s",
            t.channel);
    }
    if (ldpc_plot_shows(plot, NULL, "throughput")) {
        t.kind = CAPACITY;
        return add_theory(plot, &t);
    }
    if (t.k == 0 || (!t.by_rate && t.sent < t.k)) {
        return REFUSE(
            plot, &t,
            "the limit needs the '# k:' and '# sent:' lines that ldpc-sim writes, and a rate that fits them");
    }
    if (ldpc_table_has(curve->source->table, "throughput")) {
        return REFUSE(plot, &t, "the limit of a single code does not hold for hybrid ARQ");
    }
    if (t.by_rate && !(t.fer > 0 && t.fer < 1)) {
        return REFUSE(plot, &t, "the limit needs a column 'target_fer' between 0 and 1");
    }
    t.kind = has_bounds(&t) ? BOUNDS : NORMAL;
    return add_theory(plot, &t);
}

static bool add_uncoded(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    theory t;
    const bool is_awgn = read_theory(plot, curve, &t);
    const uint32_t bits = ldpc_modulation_bits(t.modulation);
    t.kind = ldpc_plot_shows(plot, NULL, "ber") ? UNCODED_BER : UNCODED_FER;
    if ((!is_awgn && strcmp(t.channel, "rayleigh") != 0) || bits == 3) {
        return REFUSE(plot, &t,
                      "the uncoded curve is known for BPSK, QPSK and QAM, over AWGN or Rayleigh fading");
    }
    if (t.kind == UNCODED_FER && (!is_awgn || bits > 2 || t.k == 0)) {
        return REFUSE(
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
        unasked = unasked && curve->conditions.has_settings && read_theory(plot, curve, &(theory){0});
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
