/* The limits that theory sets beside the curves: capacity, and the normal approximation at finite length. */
#include "results/plot/plot.h"

#include <ldpc/capacity.h>
#include <ldpc/channel.h>
#include <ldpc/matrix.h>

#include <math.h>
#include <string.h>

enum { LIMIT_POINTS = 160 };

/* The approximation of the FER is drawn from about 1 down to this share of the lowest point. */
#define HIGHEST_FER 0.999
#define BELOW_THE_DATA 0.01

typedef enum { CAPACITY, EBN0_BY_RATE, FER_BY_EBN0, FER_BY_ESN0 } limit_kind;

/* What a limit does not depend on is 0. */
typedef struct {
    limit_kind kind;
    ldpc_modulation modulation;
    double k;
    double sent;
    double fer;
} limit;

/* NULL for one that the library does not know. A table of BPSK names none. */
static const ldpc_choice *modulation_of(const ldpc_plot_curve *curve)
{
    const char *name = ldpc_condition_text(&curve->conditions, "modulation");
    return ldpc_choice_parse(&(ldpc_context){0}, &ldpc_modulations, name[0] != '\0' ? name : "bpsk");
}

/* The curve's channel or modulation if limit_at does not hold for it, or else NULL. */
static const char *foreign_setting(const ldpc_plot_curve *curve)
{
    const char *channel = ldpc_condition_text(&curve->conditions, "channel");
    if (channel[0] != '\0' && strcmp(channel, "awgn") != 0) {
        return channel;
    }
    return modulation_of(curve) == NULL ? ldpc_condition_text(&curve->conditions, "modulation") : NULL;
}

static double esn0_of(const limit *l, double ebn0_db)
{
    return ldpc_esn0_from_ebn0(ebn0_db, l->k / ldpc_modulation_symbols(l->modulation, (uint32_t)l->sent));
}

static double limit_at(const limit *l, double x)
{
    if (l->kind == CAPACITY) {
        return ldpc_modulation_capacity(l->modulation, x);
    }
    if (l->kind == EBN0_BY_RATE) {
        const double sent = round(l->k / x);
        return sent >= l->k && sent < UINT32_MAX
                   ? ldpc_modulation_approximate_ebn0(l->modulation, (uint32_t)sent, (uint32_t)l->k, l->fer)
                   : NAN;
    }
    return ldpc_modulation_approximate_fer(l->modulation, (uint32_t)l->sent, (uint32_t)l->k,
                                           l->kind == FER_BY_EBN0 ? esn0_of(l, x) : x);
}

static limit limit_for(const ldpc_plot_curve *curve, limit_kind kind)
{
    const ldpc_choice *modulation = modulation_of(curve);
    return (limit){kind, modulation != NULL ? (ldpc_modulation)modulation->value : LDPC_BPSK,
                   kind != CAPACITY ? ldpc_condition_number(&curve->conditions, "k") : 0,
                   kind >= FER_BY_EBN0 ? curve->most_sent : 0,
                   kind == EBN0_BY_RATE ? ldpc_condition_number(&curve->conditions, "target_fer") : 0};
}

static bool is_limit_of(const limit *l, const ldpc_plot_curve *curve)
{
    const limit other = limit_for(curve, l->kind);
    return foreign_setting(curve) == NULL && other.modulation == l->modulation && other.k == l->k &&
           other.sent == l->sent && other.fer == l->fer;
}

static bool is_length(double value)
{
    return value >= 1 && value <= LDPC_MAX_COLUMNS && value == floor(value);
}

static bool check_limit(const ldpc_plot *plot, const ldpc_plot_curve *curve, const limit *l)
{
    const ldpc_table *table = curve->source->table;
    const uint64_t line = table->header.line_number;
    if (foreign_setting(curve) != NULL) {
        return LDPC_TABLE_FAIL(
            plot->ctx, table, line,
            "the limit is known for the modulations of ldpc-sim over AWGN, and does not hold for %s",
            foreign_setting(curve));
    }
    if (l->kind != CAPACITY && !(is_length(l->k) && (l->kind == EBN0_BY_RATE || is_length(l->sent)))) {
        return LDPC_TABLE_FAIL(plot->ctx, table, line,
                               "the limit needs the '# k:' and '# sent:' lines that ldpc-sim writes, and a "
                               "rate that fits them");
    }
    if (l->kind != CAPACITY && ldpc_table_has(table, "throughput")) {
        return LDPC_TABLE_FAIL(plot->ctx, table, line,
                               "the normal approximation does not hold for hybrid ARQ");
    }
    return l->kind != EBN0_BY_RATE || (l->fer > 0 && l->fer < 1) ||
           LDPC_TABLE_FAIL(plot->ctx, table, line, "the limit needs a column 'target_fer' between 0 and 1");
}

/* Where the approximation has that FER, or else `otherwise`. */
static double snr_at(const limit *l, double fer, double otherwise)
{
    const double ebn0_db =
        ldpc_modulation_approximate_ebn0(l->modulation, (uint32_t)l->sent, (uint32_t)l->k, fer);
    return isnan(ebn0_db) ? otherwise : l->kind == FER_BY_EBN0 ? ebn0_db : esn0_of(l, ebn0_db);
}

static bool trace_across(ldpc_plot *plot, const limit *l, ldpc_plot_curve *line)
{
    double first = INFINITY;
    double last = -INFINITY;
    double lowest = plot->settings.y.range.has_low ? plot->settings.y.range.low : 1;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; curve->limit_of == NULL && i < curve->count; i++) {
            first = fmin(first, curve->points[i].x);
            last = fmax(last, curve->points[i].x);
            lowest = fmin(lowest, curve->points[i].y);
        }
    }
    if (l->kind >= FER_BY_EBN0) {
        first = snr_at(l, HIGHEST_FER, first - 3);
        last = snr_at(l, fmax(lowest, 1e-100) * BELOW_THE_DATA, last);
    } else if (first == last) {
        first -= l->kind == CAPACITY ? 0.5 : first / 2;
        last += 0.5;
    }
    bool ok = true;
    for (int i = 0; ok && i < LIMIT_POINTS; i++) {
        double x = first + (last - first) * i / (LIMIT_POINTS - 1);
        if (l->kind == EBN0_BY_RATE) {
            /* Lengths between whole symbols would make steps in the line. */
            const double bits = ldpc_modulation_bits(l->modulation);
            x = l->k / (bits * round(l->k / x / bits));
        }
        ok = ldpc_plot_add_point(plot, line, (ldpc_plot_point){x, limit_at(l, x), NAN, NAN, false, false});
    }
    return ok;
}

/* A difference is known only where the reference has a point. */
static bool trace_at_reference(ldpc_plot *plot, const limit *l, ldpc_plot_curve *line)
{
    const ldpc_plot_curve *reference = ldpc_plot_reference_for(plot, line->limit_of);
    bool ok = true;
    for (size_t i = 0; ok && reference != NULL && i < reference->count; i++) {
        const double x = reference->points[i].x;
        ok = ldpc_plot_add_point(plot, line, (ldpc_plot_point){x, limit_at(l, x), NAN, NAN, false, false});
    }
    return ok;
}

static bool add_limit(ldpc_plot *plot, const ldpc_plot_curve *curve, const limit *l)
{
    for (const ldpc_plot_curve *earlier = plot->curves; earlier < curve; earlier++) {
        if (is_limit_of(l, earlier)) {
            return true;
        }
    }
    /* The legend names a limit by these. */
    static const char *const keys[] = {"k", "sent", "target_fer", "modulation"};
    const double values[] = {l->k, l->sent, l->fer, l->modulation != LDPC_BPSK};
    ldpc_conditions conditions = {0};
    for (size_t i = 0; i < LDPC_COUNT(keys); i++) {
        if (values[i] != 0) {
            ldpc_condition_set(&conditions, keys[i],
                               ldpc_token_of(ldpc_condition_text(&curve->conditions, keys[i])));
        }
    }
    if (l->modulation != LDPC_BPSK) {
        conditions.items[conditions.count - 1].is_setting = true;
    }
    ldpc_plot_curve *line =
        ldpc_plot_new_curve(plot, l->kind == CAPACITY ? "capacity" : "normal approximation", &conditions);
    if (line == NULL) {
        return false;
    }
    line->limit_of = curve;
    return plot->settings.reference != NULL ? trace_at_reference(plot, l, line) : trace_across(plot, l, line);
}

bool ldpc_plot_add_limits(ldpc_plot *plot)
{
    static const char *const columns[][2] = {[CAPACITY] = {"esn0_db", "throughput"},
                                             [EBN0_BY_RATE] = {"rate", "ebn0_db"},
                                             [FER_BY_EBN0] = {"ebn0_db", "fer"},
                                             [FER_BY_ESN0] = {"esn0_db", "fer"}};
    size_t kind = 0;
    while (kind < LDPC_COUNT(columns) && !ldpc_plot_shows(plot, columns[kind][0], columns[kind][1])) {
        kind++;
    }
    if (kind == LDPC_COUNT(columns) && plot->settings.limit) {
        return LDPC_FAIL(plot->ctx, LDPC_ERROR_ARGUMENT,
                         "the limit is known for fer against an SNR, and for ebn0_db against rate");
    }
    /* The capacity comes unasked, where every table says that it is of that channel. */
    bool wanted = kind == CAPACITY && plot->settings.reference == NULL;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        wanted = wanted && curve->conditions.has_settings && foreign_setting(curve) == NULL;
    }
    const size_t count = wanted || plot->settings.limit ? plot->curve_count : 0;
    for (size_t i = 0; i < count; i++) {
        const limit l = limit_for(&plot->curves[i], (limit_kind)kind);
        if (!check_limit(plot, &plot->curves[i], &l) || !add_limit(plot, &plot->curves[i], &l)) {
            return false;
        }
    }
    return true;
}
