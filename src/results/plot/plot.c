/* The stages of a figure, in their order. */
#include "results/plot/stages.h"

#include <math.h>

/* In points. The default figure, shrunk to a column of 3.5 inches, has the font of print. */
#define DEFAULT_WIDTH 378.0
#define DEFAULT_FONT 12.0
#define PRINT_FONT 8.0

/* The x axis widens for a limit only up to this FER. Above it the limit is flat, and would take much room. */
#define LEVEL_WITH_DATA 0.1

static const ldpc_choice formats[] = {{LDPC_PLOT_SVG, "svg", NULL}, {LDPC_PLOT_PGFPLOTS, "pgfplots", NULL}};

const ldpc_choices ldpc_plot_formats = LDPC_CHOICES("format of a plot", formats);

static bool complete_settings(ldpc_context *ctx, ldpc_plot_settings *s)
{
    s->font_size = s->font_size != 0 ? s->font_size : s->width != 0 ? PRINT_FONT : DEFAULT_FONT;
    s->width = s->width != 0 ? s->width : DEFAULT_WIDTH;
    if (!(s->font_size >= 2 && s->font_size <= 200)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "the font size must lie between 2 and 200 points");
    }
    if (!(s->width > 0 && s->width <= 7200 && s->height >= 0 && s->height <= 7200)) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT,
                         "the width and the height must lie between 0 and 100 inches");
    }
    if (s->gain && s->reference == NULL) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a gain needs a reference");
    }
    return ldpc_choice_find(ctx, &ldpc_scales, (int)s->x.scale) != NULL &&
           ldpc_choice_find(ctx, &ldpc_scales, (int)s->y.scale) != NULL &&
           ldpc_choice_find(ctx, &ldpc_legend_places, (int)s->legend) != NULL &&
           ldpc_choice_find(ctx, &ldpc_plot_formats, (int)s->format) != NULL;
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
    const extent data_x = *x;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; curve->style.is_theory && i < curve->count; i++) {
            const ldpc_plot_point *point = &curve->points[i];
            if (!within(&s->x.range, point->x) || !within(&s->y.range, point->y)) {
                continue;
            }
            if (s->reference != NULL ||
                (!ldpc_plot_shows(plot, NULL, "fer") && !ldpc_plot_shows(plot, NULL, "ber"))) {
                include(y, &s->y, point->y);
                include(y, &s->y, point->high);
            } else if (curve->style.variant == LDPC_DASH_DOTTED) {
                /* The uncoded curve lies above the data, not beside it. */
                include(y, &s->y, point->x >= data_x.least && point->x <= data_x.most + 0.1 ? point->y : NAN);
            } else if (point->y >= data.least / 2 &&
                       point->y <= fmin(data.most, fmax(LEVEL_WITH_DATA, data.least))) {
                include(x, &s->x, point->x);
            }
        }
    }
}

/* The axes fit the measurements, or else a table's bounds: its normal approximation may fall far below them.
 */
static int weight_of(const ldpc_plot_curve *curve)
{
    return !curve->style.is_theory ? 3 : curve->source == NULL ? 0 : 1 + curve->style.is_band;
}

static bool fit_axes(ldpc_plot *plot)
{
    const ldpc_plot_settings *s = &plot->settings;
    extent x = {INFINITY, -INFINITY};
    extent y = x;
    int most_weight = 0;
    for (size_t i = 0; i < plot->curve_count; i++) {
        most_weight = weight_of(&plot->curves[i]) > most_weight ? weight_of(&plot->curves[i]) : most_weight;
    }
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (size_t i = 0; weight_of(curve) == most_weight && i < curve->count; i++) {
            const ldpc_plot_point *point = &curve->points[i];
            if (within(&s->x.range, point->x) && within(&s->y.range, point->y)) {
                include(&x, &s->x, point->x);
                include(&y, &s->y, point->y);
                include(&y, &s->y, point->is_bound ? point->y / 2 : point->low);
                include(&y, &s->y, point->high);
                plot->shows_untrusted = plot->shows_untrusted || point->untrusted;
            }
        }
    }
    if (x.least > x.most) {
        return LDPC_FAIL(plot->ctx, LDPC_ERROR_DATA, "no point lies within the ranges of the axes");
    }
    include_limits(plot, &x, &y);
    /* The frame is not laid out yet, so this guesses its size in font sizes. */
    const double width = s->width / s->font_size - 5;
    const double height = s->height > 0 ? s->height / s->font_size - 4 : 0.75 * width;
    plot->x = ldpc_axis_fit(&s->x, x.least, x.most, width / 2.2);
    plot->y = ldpc_axis_fit(&s->y, y.least, y.most, height / 1.5);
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
    if (plot->arena.failed || !ldpc_plot_lay_out(plot)) {
        return false;
    }
    ldpc_plot_note_hidden(plot);
    return !plot->arena.failed && ldpc_may_continue(plot->ctx);
}

bool ldpc_plot_write(ldpc_context *ctx, FILE *stream, const ldpc_plot_source *sources, size_t count,
                     const ldpc_plot_settings *settings)
{
    if (count == 0) {
        return LDPC_FAIL(ctx, LDPC_ERROR_ARGUMENT, "a plot needs a table");
    }
    ldpc_plot *plot = ldpc_allocate(ctx, 1, sizeof *plot);
    if (plot == NULL) {
        return false;
    }
    plot->ctx = plot->arena.ctx = ctx;
    plot->settings = *settings;
    bool ok = complete_settings(ctx, &plot->settings) && compose(plot, sources, count);
    if (ok) {
        (settings->format == LDPC_PLOT_SVG ? ldpc_plot_write_svg : ldpc_plot_write_pgfplots)(plot, stream);
        ok = ldpc_check_written(ctx, stream);
    }
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        ldpc_free(curve->points);
    }
    ldpc_arena_free(&plot->arena);
    ldpc_free(plot);
    return ok;
}
