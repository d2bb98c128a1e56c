/* The stages of a figure, in their order. */
#include "results/plot/plot.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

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

void ldpc_plot_remark(ldpc_plot *plot, const char *text)
{
    if (plot->remark_count < LDPC_COUNT(plot->remarks)) {
        plot->remarks[plot->remark_count++] = text;
    }
}

bool ldpc_plot_shows(const ldpc_plot *plot, const char *x, const char *y)
{
    return (x == NULL || strcasecmp(plot->settings.x.column, x) == 0) &&
           (y == NULL || strcasecmp(plot->settings.y.column, y) == 0);
}

static bool check_axis(ldpc_context *ctx, const ldpc_plot_axis *axis, const char *name)
{
    const ldpc_plot_range *range = &axis->range;
    if ((range->has_low && !ldpc_scale_holds(axis->scale, range->low)) ||
        (range->has_high && !ldpc_scale_holds(axis->scale, range->high))) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the range of the %s axis must lie %s", name,
                         axis->scale == LDPC_SCALE_LOG ? "above 0 and below 1e18, as the axis is logarithmic"
                                                       : "within 1e18 of 0");
    }
    return !range->has_low || !range->has_high || range->low < range->high ||
           LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the range of the %s axis must rise", name);
}

static bool within(const ldpc_plot_range *range, double value)
{
    return (!range->has_low || value >= range->low) && (!range->has_high || value <= range->high);
}

typedef struct {
    double least;
    double most;
} extent;

static void include(extent *e, const ldpc_plot_axis *axis, double value)
{
    if (ldpc_scale_holds(axis->scale, value)) {
        *e = (extent){fmin(e->least, value), fmax(e->most, value)};
    }
}

/* A limit on an error rate falls without end. It counts where it is level with the data, so that it shows. */
static void include_limits(ldpc_plot *plot, extent *x, extent *y)
{
    const ldpc_plot_settings *s = &plot->settings;
    const extent data = *y;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; curve->limit_of != NULL && i < curve->count; i++) {
            const ldpc_plot_point *point = &curve->points[i];
            if (!within(&s->x.range, point->x) || !within(&s->y.range, point->y)) {
                continue;
            }
            if (!ldpc_plot_shows(plot, NULL, "fer")) {
                include(y, &s->y, point->y);
            } else if (point->y >= data.least / 2 && point->y <= fmin(data.most, fmax(0.5, data.least))) {
                include(x, &s->x, point->x);
            }
        }
    }
}

static bool fit_axes(ldpc_plot *plot)
{
    const ldpc_plot_settings *s = &plot->settings;
    extent x = {INFINITY, -INFINITY};
    extent y = x;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; curve->limit_of == NULL && i < curve->count; i++) {
            const ldpc_plot_point *point = &curve->points[i];
            if (within(&s->x.range, point->x) && within(&s->y.range, point->y)) {
                include(&x, &s->x, point->x);
                include(&y, &s->y, point->y);
                include(&y, &s->y, point->is_bound ? point->y / 2 : point->untrusted ? NAN : point->low);
                include(&y, &s->y, point->untrusted ? NAN : point->high);
            }
        }
    }
    if (x.least > x.most) {
        return LDPC_FAIL(plot->ctx, LDPC_ERROR_DATA, "no point lies within the ranges of the axes");
    }
    include_limits(plot, &x, &y);
    plot->x = ldpc_axis_fit(&s->x, x.least, x.most);
    plot->y = ldpc_axis_fit(&s->y, y.least, y.most);
    return true;
}

static bool compose(ldpc_plot *plot, const ldpc_plot_source *sources, size_t count)
{
    if (!ldpc_plot_add_curves(plot, sources, count) || !check_axis(plot->ctx, &plot->settings.x, "x") ||
        !check_axis(plot->ctx, &plot->settings.y, "y") || !ldpc_plot_add_limits(plot) ||
        (plot->settings.reference != NULL && !ldpc_plot_subtract_reference(plot)) || !fit_axes(plot)) {
        return false;
    }
    ldpc_plot_make_legend(plot);
    ldpc_plot_make_caption(plot);
    ldpc_plot_remark_on_hidden(plot);
    return !plot->arena.failed && ldpc_may_continue(plot->ctx);
}

bool ldpc_plot_write(ldpc_context *ctx, FILE *stream, const ldpc_plot_source *sources, size_t count,
                     const ldpc_plot_settings *settings)
{
    if (count == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a plot needs a table");
    }
    if (ldpc_choice_find(ctx, &ldpc_scales, (int)settings->x.scale) == NULL ||
        ldpc_choice_find(ctx, &ldpc_scales, (int)settings->y.scale) == NULL) {
        return false;
    }
    ldpc_plot *plot = ldpc_allocate(ctx, 1, sizeof *plot);
    if (plot == NULL) {
        return false;
    }
    plot->ctx = plot->arena.ctx = ctx;
    plot->settings = *settings;
    const bool ok = compose(plot, sources, count) && ldpc_plot_draw(plot, stream);
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        ldpc_free(curve->points);
    }
    ldpc_arena_free(&plot->arena);
    ldpc_free(plot);
    return ok;
}
