/* From tables to curves, with the limits that theory sets beside them. */
#include "results/plot/plot.h"

#include <ldpc/capacity.h>
#include <ldpc/channel.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LIMIT_POINTS = 160 };

static bool is(const char *column, const char *name)
{
    return strcmp(column, name) == 0;
}

bool ldpc_plot_is_logarithmic(const ldpc_plot *plot)
{
    return is(plot->y_column, "fer") || is(plot->y_column, "ber");
}

static void choose_axes(ldpc_plot *plot, ldpc_table *table)
{
    const char *x = "ebn0_db";
    const char *y = "fer";
    double probability = NAN;
    if (ldpc_table_has(table, "throughput")) {
        x = "esn0_db";
        y = "throughput";
    } else if (ldpc_table_has(table, "target_fer")) {
        x = "rate";
        y = "ebn0_db";
    } else if (ldpc_table_has(table, "probability") &&
               ldpc_table_real(table, 0, "probability", &probability) && !isnan(probability)) {
        x = "probability";
    }
    plot->x_column = plot->x_column != NULL ? plot->x_column : x;
    plot->y_column = plot->y_column != NULL ? plot->y_column : y;
}

static ldpc_plot_curve *add_curve(ldpc_plot *plot, const char *label, size_t room)
{
    if (plot->curve_count == LDPC_PLOT_MAX_CURVES) {
        ldpc_set_error(plot->arena.ctx, LDPC_ERROR_LIMIT, "a plot has at most %d curves",
                       LDPC_PLOT_MAX_CURVES);
        return NULL;
    }
    ldpc_plot_curve *curve = &plot->curves[plot->curve_count++];
    *curve = (ldpc_plot_curve){.label = label, .points = LDPC_NEW(&plot->arena, ldpc_plot_point, room)};
    return curve->points != NULL ? curve : NULL;
}

static bool is_plottable(double value)
{
    return fabs(value) < 1e18;
}

static bool read_optional(ldpc_table *table, size_t row, const char *stem, const char *suffix, double *value)
{
    char column[80];
    snprintf(column, sizeof column, "%s%s", stem, suffix);
    *value = NAN;
    return !ldpc_table_has(table, column) || ldpc_table_real(table, row, column, value);
}

static bool read_point(const ldpc_plot *plot, ldpc_table *table, size_t row, ldpc_plot_point *point)
{
    /* Bit errors come in bursts, so the BER is about as uncertain as the FER, and never above it. */
    const char *stem = is(plot->y_column, "ber") ? "fer" : plot->y_column;
    double stem_value = NAN;
    if (!ldpc_table_real(table, row, plot->x_column, &point->x) ||
        !ldpc_table_real(table, row, plot->y_column, &point->y) ||
        !read_optional(table, row, stem, "", &stem_value) ||
        !read_optional(table, row, stem, "_low", &point->low) ||
        !read_optional(table, row, stem, "_high", &point->high)) {
        return false;
    }
    const bool logarithmic = ldpc_plot_is_logarithmic(plot);
    point->is_bound = logarithmic && point->y == 0;
    if (point->is_bound) {
        point->y = point->high;
    } else if (logarithmic) {
        point->low *= point->y / stem_value;
        point->high *= point->y / stem_value;
    }
    if (point->is_bound || !is_plottable(point->low) || !is_plottable(point->high) ||
        (logarithmic && fmin(point->low, point->high) < 1e-30)) {
        point->low = point->high = NAN;
    }
    point->y = logarithmic && point->y < 1e-30 ? NAN : point->y;
    return true;
}

static int by_x(const void *left, const void *right)
{
    const ldpc_plot_point *a = left;
    const ldpc_plot_point *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static void add_limit_point(ldpc_plot_curve *limit, double x, double y)
{
    limit->is_limit = true;
    if (is_plottable(y)) {
        limit->points[limit->count++] = (ldpc_plot_point){x, y, NAN, NAN, false};
    }
}

static double across(const ldpc_plot_curve *curve, uint32_t step)
{
    const double first = curve->points[0].x;
    return first + (curve->points[curve->count - 1].x - first) * step / (LIMIT_POINTS - 1);
}

static bool add_capacity(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    ldpc_plot_curve *limit = add_curve(plot, "capacity", LIMIT_POINTS);
    for (uint32_t i = 0; limit != NULL && i < LIMIT_POINTS; i++) {
        add_limit_point(limit, across(curve, i), ldpc_awgn_capacity(across(curve, i)));
    }
    return limit != NULL;
}

static bool add_normal_approximation(ldpc_plot *plot, ldpc_table *table, const ldpc_plot_curve *curve)
{
    const bool by_rate = is(plot->x_column, "rate") && is(plot->y_column, "ebn0_db");
    const bool by_ebn0 = is(plot->x_column, "ebn0_db");
    if (!by_rate && !(is(plot->y_column, "fer") && (by_ebn0 || is(plot->x_column, "esn0_db")))) {
        return LDPC_FAIL(plot->arena.ctx, LDPC_ERROR_ARGUMENT,
                         "the limit is known for fer against an SNR, and for ebn0_db against rate");
    }
    uint32_t k = 0;
    uint32_t sent = 0;
    double fer = 0;
    if (!ldpc_table_number(table, "k", LDPC_MAX_COLUMNS, &k) ||
        !(by_rate ? ldpc_table_real(table, 0, "target_fer", &fer)
                  : ldpc_table_number(table, "sent", LDPC_MAX_COLUMNS, &sent))) {
        return false;
    }
    ldpc_plot_curve *limit = add_curve(plot, "normal approximation", LIMIT_POINTS);
    for (uint32_t i = 0; limit != NULL && i < LIMIT_POINTS; i++) {
        const double x = across(curve, i);
        if (by_rate) {
            const double length = round(k / x);
            add_limit_point(limit, k / length,
                            length >= k && length < UINT32_MAX
                                ? ldpc_normal_approximation_ebn0((uint32_t)length, k, fer)
                                : NAN);
        } else {
            add_limit_point(limit, x,
                            fmax(ldpc_normal_approximation_fer(
                                     sent, k, by_ebn0 ? ldpc_esn0_from_ebn0(x, (double)k / sent) : x),
                                 1e-40));
        }
    }
    return limit != NULL;
}

bool ldpc_plot_add_table(ldpc_plot *plot, ldpc_table *table, const char *label)
{
    if (table->row_count == 0) {
        return LDPC_TEXT_FAIL_AT(&table->text, table->header.line_number, "the table has no rows");
    }
    choose_axes(plot, table);
    ldpc_plot_curve *curve = add_curve(plot, label, table->row_count);
    if (curve == NULL) {
        return false;
    }
    for (size_t row = 0; row < table->row_count; row++) {
        ldpc_plot_point *point = &curve->points[curve->count];
        if (!read_point(plot, table, row, point)) {
            return false;
        }
        curve->count += is_plottable(point->x) && is_plottable(point->y);
    }
    if (curve->count == 0) {
        return LDPC_TEXT_FAIL_AT(&table->text, table->header.line_number,
                                 "no row has both %.40s and %.40s to plot", plot->x_column, plot->y_column);
    }
    qsort(curve->points, curve->count, sizeof *curve->points, by_x);
    if (is(plot->y_column, "throughput") && is(plot->x_column, "esn0_db")) {
        return add_capacity(plot, curve);
    }
    return !plot->with_limit || add_normal_approximation(plot, table, curve);
}
