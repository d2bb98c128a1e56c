/*
 * Each curve less a reference curve, at the same x; on a logarithmic axis, their ratio. Nothing is
 * interpolated, as the error of that is unknown. The interval adds the margins on each side in squares (Zou
 * and Donner's MOVER, 2008), which takes the two measurements to be independent.
 */
#include "results/plot/stages.h"

#include <math.h>
#include <string.h>

ldpc_plot_point ldpc_plot_difference(ldpc_plot_point point, ldpc_plot_point reference, bool as_ratio)
{
    const ldpc_plot_point a = point;
    const ldpc_plot_point b = reference;
    point.untrusted = a.untrusted || b.untrusted;
    if (as_ratio) {
        point.y = a.y / b.y;
        point.low = point.y / exp(hypot(log(a.y / a.low), log(b.high / b.y)));
        point.high = point.y * exp(hypot(log(a.high / a.y), log(b.y / b.low)));
    } else {
        point.y = a.y - b.y;
        point.low = point.y - hypot(a.y - a.low, b.high - b.y);
        point.high = point.y + hypot(a.high - a.y, b.y - b.low);
    }
    if (!isfinite(point.low) || !isfinite(point.high)) {
        point.low = point.high = NAN;
    }
    return point;
}

static bool same_x(double a, double b)
{
    return fabs(a - b) <= 2e-6 * fabs(b);
}

static ldpc_plot_point compare(const ldpc_plot *plot, ldpc_plot_point point, ldpc_plot_point reference)
{
    const bool as_ratio = plot->settings.y.scale == LDPC_SCALE_LOG;
    return plot->settings.gain ? ldpc_plot_difference(reference, point, as_ratio)
                               : ldpc_plot_difference(point, reference, as_ratio);
}

/* Keeps the points that the reference has too. A bound has no difference. */
static void subtract(const ldpc_plot *plot, ldpc_plot_curve *curve, const ldpc_plot_curve *reference)
{
    const ldpc_scale scale = plot->settings.y.scale;
    const ldpc_plot_point *other = reference->points;
    size_t kept = 0;
    for (size_t i = 0; i < curve->count; i++) {
        const ldpc_plot_point point = curve->points[i];
        while (other + 1 < reference->points + reference->count && other->x < point.x &&
               !same_x(point.x, other->x)) {
            other++;
        }
        curve->points[kept] = compare(plot, point, *other);
        if (curve->style.is_theory) {
            const ldpc_plot_point edge = {.x = point.x, .y = point.high};
            curve->points[kept].low = NAN;
            curve->points[kept].high = compare(plot, edge, *other).y;
        }
        kept += same_x(point.x, other->x) && !point.is_bound && !other->is_bound &&
                ldpc_scale_holds(scale, curve->points[kept].y);
    }
    if (kept < curve->count && kept > 0 && !curve->style.is_theory) {
        ldpc_note(plot->ctx,
                  "%.300s: %zu of the %zu points are left out: the reference has none at that %.40s, or one "
                  "of the two is a bound",
                  curve->label, curve->count - kept, curve->count, plot->settings.x.column);
    }
    curve->count = kept;
}

bool ldpc_plot_subtract_reference(ldpc_plot *plot)
{
    const char *label = plot->settings.reference;
    bool found = false;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        found = found || curve->is_reference;
        if (curve->is_reference && curve->unjoined) {
            return LDPC_FAIL(plot->ctx, LDPC_ERROR_DATA,
                             "the reference '%.100s' has several rows for one %.40s", label,
                             plot->settings.x.column);
        }
    }
    if (!found) {
        return LDPC_FAIL(plot->ctx, LDPC_ERROR_ARGUMENT, "the reference '%.100s' is the label of no table",
                         label);
    }
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        if (curve->is_reference) {
            continue;
        }
        const ldpc_plot_curve *reference =
            ldpc_plot_reference_for(plot, curve->source == NULL ? curve->parent : curve);
        if (reference == NULL) {
            return LDPC_FAIL(
                plot->ctx, LDPC_ERROR_DATA,
                "the reference '%.100s' has several curves, but not exactly one at the rate of '%.100s'",
                label, curve->label);
        }
        subtract(plot, curve, reference);
        if (curve->count == 0 && !curve->style.is_theory) {
            return LDPC_FAIL(plot->ctx, LDPC_ERROR_DATA,
                             "'%.100s' has no point at the same %.40s as the reference", curve->label,
                             plot->settings.x.column);
        }
    }
    /* The reference's own margins are in the intervals of the others. */
    const double level = plot->settings.y.scale == LDPC_SCALE_LOG ? 1 : 0;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; curve->is_reference && i < curve->count; i++) {
            curve->points[i] = (ldpc_plot_point){curve->points[i].x, level, NAN, NAN, false, false};
        }
    }
    return true;
}
