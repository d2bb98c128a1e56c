#include "results/plot/theory.h"

#include "results/plot/stages.h"

#include <ldpc/bounds.h>
#include <ldpc/capacity.h>
#include <ldpc/channel.h>
#include <ldpc/matrix.h>
#include <ldpc/outage.h>
#include <ldpc/sequence.h>

#include <math.h>
#include <string.h>

enum { POINTS = 128, COSTLY_POINTS = 48 };

/* A limit on the FER is drawn from about 1 down to this share of the lowest point. */
#define HIGHEST_FER 0.999
#define BELOW_THE_DATA 1e-4

static uint32_t as_length(double value)
{
    return value >= 1 && value <= LDPC_MAX_COLUMNS && value == floor(value) ? (uint32_t)value : 0;
}

bool ldpc_theory_read(const ldpc_plot *plot, const ldpc_plot_curve *curve, ldpc_theory *t)
{
    const ldpc_conditions *conditions = &curve->conditions;
    const char *name = ldpc_condition_text(conditions, "modulation");
    const char *channel = ldpc_condition_text(conditions, "channel");
    const ldpc_choice *modulation =
        ldpc_choice_parse(&(ldpc_context){0}, &ldpc_modulations, name[0] != '\0' ? name : "bpsk");
    *t = (ldpc_theory){.curve = curve,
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

static bool is_outage(const ldpc_theory *t)
{
    return t->kind == LDPC_THEORY_OUTAGE || t->kind == LDPC_THEORY_OUTAGE_THROUGHPUT;
}

static double esn0_of(const ldpc_theory *t, double ebn0_db)
{
    return ldpc_esn0_from_ebn0(ebn0_db, (double)t->k / ldpc_modulation_symbols(t->modulation, t->sent));
}

/* The BER of BPSK or of a square constellation with Gray labels, in closed form (Cho and Yoon 2002). */
static double uncoded_ber(const ldpc_theory *t, double x)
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

static double bound_at(const ldpc_theory *t, ldpc_bound bound, uint32_t sent, double esn0_db)
{
    /* QPSK is BPSK twice, each with half the energy. */
    const ldpc_bound_result result =
        t->by_rate
            ? ldpc_bound_ebn0(bound, sent, t->k, t->fer)
            : ldpc_bound_fer(bound, sent, t->k, esn0_db - 10 * log10(ldpc_modulation_bits(t->modulation)));
    return result.trusted ? result.value : NAN;
}

static ldpc_plot_point theory_at(const ldpc_theory *t, double x)
{
    ldpc_plot_point point = {x, NAN, NAN, NAN, false, false};
    if (t->kind == LDPC_THEORY_CAPACITY) {
        point.y = ldpc_modulation_capacity(t->modulation, x);
    } else if (t->kind == LDPC_THEORY_UNCODED_BER || t->kind == LDPC_THEORY_UNCODED_FER) {
        point.y =
            t->kind == LDPC_THEORY_UNCODED_BER ? uncoded_ber(t, x) : -expm1(t->k * log1p(-uncoded_ber(t, x)));
    } else {
        const uint32_t sent = t->by_rate ? as_length(round(t->k / x)) : t->sent;
        const double esn0_db = t->by_ebn0 ? esn0_of(t, x) : x;
        if (t->kind == LDPC_THEORY_BOUNDS) {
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
static double snr_at(const ldpc_theory *t, ldpc_bound bound, double fer)
{
    const double ebn0_db = t->kind == LDPC_THEORY_BOUNDS
                               ? ldpc_bound_ebn0(bound, t->sent, t->k, fer).value
                               : ldpc_modulation_approximate_ebn0(t->modulation, t->sent, t->k, fer);
    return t->by_ebn0 ? ebn0_db : esn0_of(t, ebn0_db);
}

/* Where to compute the line. A difference is known only where the reference has a point. */
static double *choose_places(ldpc_plot *plot, const ldpc_theory *t, size_t *count)
{
    const bool of_difference = plot->settings.reference != NULL;
    const ldpc_plot_curve *reference = of_difference ? ldpc_plot_reference_for(plot, t->curve) : NULL;
    double first = INFINITY;
    double last = -INFINITY;
    double lowest =
        plot->settings.y.range.has_low && plot->settings.y.range.low > 0 ? plot->settings.y.range.low : 1;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; curve->source != NULL && i < curve->count; i++) {
            first = fmin(first, curve->points[i].x);
            last = fmax(last, curve->points[i].x);
            lowest = fmin(lowest, curve->points[i].y);
        }
    }
    if (t->kind <= LDPC_THEORY_NORMAL && !t->by_rate) {
        const double low_fer = fmax(lowest, 1e-100) * BELOW_THE_DATA;
        const double start = snr_at(t, LDPC_BOUND_CONVERSE, HIGHEST_FER);
        const double end = snr_at(t, LDPC_BOUND_RCU, low_fer);
        first = isnan(start) ? first - 3 : start;
        last = isnan(end) ? fmax(last, snr_at(t, LDPC_BOUND_CONVERSE, low_fer)) : end;
    } else if (t->kind == LDPC_THEORY_UNCODED_BER || t->kind == LDPC_THEORY_UNCODED_FER) {
        /* These cross the whole frame, however far a limit or the legend has widened it. */
        const double beyond = 3 + (last - first) / 2;
        first = plot->settings.x.range.has_low ? plot->settings.x.range.low : first - beyond;
        last = plot->settings.x.range.has_high ? plot->settings.x.range.high : last + beyond;
    } else if (first == last) {
        first -= t->by_rate ? first / 2 : 0.5;
        last += 0.5;
    }
    *count = of_difference                ? (reference != NULL ? reference->count : 0)
             : t->by_rate || is_outage(t) ? COSTLY_POINTS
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

/* The rounds of hybrid ARQ, or else a single one with all the bits. */
static bool read_rounds(ldpc_plot *plot, const ldpc_theory *t, ldpc_harq *harq)
{
    const char *rounds = ldpc_condition_text(&t->curve->conditions, "harq");
    const char *name = ldpc_condition_text(&t->curve->conditions, "combining");
    const ldpc_choice *combining =
        ldpc_choice_parse(&(ldpc_context){0}, &ldpc_combinings, name[0] != '\0' ? name : "incremental");
    *harq = (ldpc_harq){.lengths = &t->sent, .rounds = 1};
    if (!ldpc_table_has(t->curve->source->table, "throughput")) {
        return true;
    }
    ldpc_sequence *list = LDPC_NEW(&plot->arena, ldpc_sequence, 1);
    uint32_t *lengths = LDPC_NEW(&plot->arena, uint32_t, LDPC_MAX_SEQUENCE);
    if (plot->arena.failed) {
        return false;
    }
    if (combining == NULL || strlen(rounds) + 1 >= LDPC_CONDITION_SIZE ||
        !ldpc_sequence_parse(&(ldpc_context){0}, rounds, list)) {
        return LDPC_THEORY_FAIL(
            plot, t,
            "the outage limit needs the lengths of the rounds, as a short list in the setting 'harq'");
    }
    for (uint32_t i = 0; i < list->count; i++) {
        lengths[i] = as_length(list->values[i]);
    }
    *harq = (ldpc_harq){lengths, list->count, (ldpc_combining)combining->value};
    return true;
}

static bool trace_outage(ldpc_plot *plot, const ldpc_theory *t, const double *places, size_t count,
                         ldpc_plot_curve *line)
{
    const char *coherence = ldpc_condition_text(&t->curve->conditions, "coherence");
    ldpc_outage_settings settings = {.modulation = t->modulation, .payload = t->k};
    double *esn0_db = LDPC_NEW(&plot->arena, double, count);
    ldpc_outage *limits = LDPC_NEW(&plot->arena, ldpc_outage, count);
    bool ok = !plot->arena.failed && read_rounds(plot, t, &settings.harq);
    for (size_t i = 0; ok && i < count; i++) {
        esn0_db[i] = t->by_ebn0 ? esn0_of(t, places[i]) : places[i];
    }
    ldpc_context quiet = ldpc_quiet_context(plot->ctx);
    if (ok && !(ldpc_coherence_parse(&quiet, coherence[0] != '\0' ? coherence : "1", &settings.coherence) &&
                ldpc_outage_curve(&quiet, &settings, esn0_db, count, limits))) {
        return quiet.status == LDPC_ERROR_ARGUMENT || quiet.status == LDPC_ERROR_DATA
                   ? LDPC_THEORY_FAIL(plot, t, "the table has no outage limit: %.300s", quiet.message)
                   : LDPC_FAIL(plot->ctx, quiet.status, "%s", quiet.message);
    }
    for (size_t i = 0; ok && i < count; i++) {
        const double y = t->kind == LDPC_THEORY_OUTAGE ? limits[i].probability : limits[i].throughput;
        ok = ldpc_plot_add_point(plot, line, (ldpc_plot_point){places[i], y, NAN, NAN, false, false});
    }
    return ok;
}

bool ldpc_theory_trace(ldpc_plot *plot, const ldpc_theory *t, ldpc_plot_curve *line)
{
    size_t count = 0;
    const double *places = choose_places(plot, t, &count);
    bool ok = places != NULL;
    if (ok && is_outage(t)) {
        return trace_outage(plot, t, places, count, line);
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = ldpc_plot_add_point(plot, line, theory_at(t, places[i]));
    }
    return ok;
}
