#include "results/plot/figure.h"

#include <math.h>
#include <stdarg.h>
#include <strings.h>

/* In frames. Viewers fail on larger coordinates. */
#define FAR_OUTSIDE 1000.0

const char *ldpc_plot_text(ldpc_plot *plot, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = LDPC_NEW(&plot->arena, char, size);
    if (text == NULL) {
        return "";
    }
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

bool ldpc_plot_shows(const ldpc_plot *plot, const char *x, const char *y)
{
    bool has_y = y == NULL;
    for (size_t i = 0; !has_y && i < plot->column_count; i++) {
        has_y = strcasecmp(plot->columns[i], y) == 0;
    }
    return has_y && (x == NULL || strcasecmp(plot->settings.x.column, x) == 0);
}

ldpc_plot_curve *ldpc_plot_new_curve(ldpc_plot *plot, const char *label, const ldpc_conditions *conditions)
{
    if (plot->curve_count == LDPC_PLOT_MAX_CURVES) {
        ldpc_set_error(plot->ctx, LDPC_ERROR_LIMIT, "a plot has at most %d curves", LDPC_PLOT_MAX_CURVES);
        return NULL;
    }
    ldpc_plot_curve *curve = &plot->curves[plot->curve_count++];
    *curve =
        (ldpc_plot_curve){.label = label, .conditions = *conditions, .least_sent = NAN, .most_sent = NAN};
    return curve;
}

bool ldpc_plot_can_show(const ldpc_plot *plot, ldpc_plot_point point)
{
    return ldpc_scale_holds(plot->settings.x.scale, point.x) &&
           ldpc_scale_holds(plot->settings.y.scale, point.y);
}

bool ldpc_plot_add_point(ldpc_plot *plot, ldpc_plot_curve *curve, ldpc_plot_point point)
{
    if (!ldpc_plot_can_show(plot, point)) {
        return true;
    }
    if (point.untrusted || !ldpc_scale_holds(plot->settings.y.scale, point.high)) {
        point.low = point.high = NAN;
    }
    ldpc_plot_point *points =
        ldpc_grow(plot->ctx, curve->points, &curve->capacity, curve->count + 1, sizeof point);
    if (points != NULL) {
        points[curve->count++] = point;
        curve->points = points;
    }
    return points != NULL;
}

bool ldpc_plot_next_shading(const ldpc_plot_curve *curve, size_t *first, size_t *end)
{
    for (*first = *end; curve->style.is_band && *end < curve->count; ++*end) {
        if (isnan(curve->points[*end].high) && *end > *first) {
            break;
        }
        *first += isnan(curve->points[*end].high) != 0;
    }
    return *end > *first;
}

bool ldpc_plot_in_frame(const ldpc_plot *plot, const ldpc_plot_point *point)
{
    return ldpc_axis_contains(&plot->x, point->x) && ldpc_axis_contains(&plot->y, point->y);
}

static double along(const ldpc_axis *axis, double value)
{
    return fmin(fmax(ldpc_axis_along(axis, value), -FAR_OUTSIDE), FAR_OUTSIDE);
}

double ldpc_plot_x(const ldpc_plot *plot, double value)
{
    return plot->layout.frame.x + plot->layout.frame.width * along(&plot->x, value);
}

double ldpc_plot_y(const ldpc_plot *plot, double value)
{
    return plot->layout.frame.y + plot->layout.frame.height * (1 - along(&plot->y, value));
}

/* Whether the segment from (x, y) by (dx, dy) meets the box: Liang and Barsky's clipping. */
static bool meets(const ldpc_box *box, double x, double y, double dx, double dy)
{
    const double moves[] = {-dx, dx, -dy, dy};
    const double rooms[] = {x - box->x, box->x + box->width - x, y - box->y, box->y + box->height - y};
    double enters = 0;
    double leaves = 1;
    for (size_t side = 0; side < LDPC_COUNT(moves); side++) {
        if (moves[side] == 0 && rooms[side] < 0) {
            return false;
        }
        enters = moves[side] < 0 ? fmax(enters, rooms[side] / moves[side]) : enters;
        leaves = moves[side] > 0 ? fmin(leaves, rooms[side] / moves[side]) : leaves;
    }
    return enters <= leaves;
}

bool ldpc_plot_meets(const ldpc_plot *plot, const ldpc_plot_curve *curve, const ldpc_box *box, bool with_bars)
{
    const ldpc_box *frame = &plot->layout.frame;
    const double left = ldpc_axis_value(&plot->x, (box->x - frame->x) / frame->width);
    const double right = ldpc_axis_value(&plot->x, (box->x + box->width - frame->x) / frame->width);
    const ldpc_plot_point *joined = NULL;
    for (const ldpc_plot_point *point = curve->points; point < curve->points + curve->count; point++) {
        const ldpc_plot_point *before = joined != NULL && !point->is_bound ? joined : point;
        joined = point->is_bound || curve->unjoined ? joined : point;
        if (point->x < left || before->x > right) {
            continue;
        }
        const double x = ldpc_plot_x(plot, point->x);
        const double y = ldpc_plot_y(plot, point->y);
        const double top = ldpc_plot_y(plot, fmax(point->high, point->y));
        const double bottom =
            point->is_bound ? y + plot->settings.font_size : ldpc_plot_y(plot, fmin(point->low, point->y));
        if ((with_bars && meets(box, x, top, 0, bottom - top)) ||
            meets(box, x, y, ldpc_plot_x(plot, before->x) - x, ldpc_plot_y(plot, before->y) - y)) {
            return true;
        }
    }
    return false;
}
