/* Axes, curves and the legend, which stands beside the data so that it can hide none. */
#include "results/plot/plot.h"

#include "results/plot/canvas.h"

#include <math.h>
#include <string.h>

enum {
    LEFT = 66,
    TOP = 34,
    WIDTH = 440,
    HEIGHT = 340,
    BELOW = 48,
    LEGEND_LEFT = LEFT + WIDTH + 16,
    SAMPLE = 34,
    ROW = 19
};

/* On a logarithmic axis these are powers of ten. */
typedef struct {
    double first;
    double last;
    double step;
    bool logarithmic;
} axis;

typedef struct {
    ldpc_token names[LDPC_PLOT_MAX_CURVES];
    ldpc_style styles[LDPC_PLOT_MAX_CURVES];
    size_t count;
} name_list;

typedef struct {
    FILE *stream;
    axis x;
    axis y;
    name_list methods;
    name_list variants;
    name_list limits;
    ldpc_style styles[LDPC_PLOT_MAX_CURVES];
} picture;

static ldpc_token whole(const char *text)
{
    return (ldpc_token){text, (int)strlen(text)};
}

static axis fit_axis(double least, double most, bool logarithmic)
{
    if (logarithmic) {
        const double first = floor(log10(least));
        const double last = fmax(ceil(log10(most) - 1e-9), first + 1);
        return (axis){first, last, ceil((last - first) / 14), true};
    }
    const double padding = most - least < 1e-6 * fmax(fabs(most), 1e-6) ? fmax(fabs(most) / 10, 0.5) : 0;
    const double rough = (most - least + 2 * padding) / 8;
    const double decade = pow(10, floor(log10(rough)));
    const double step = decade * (rough <= decade         ? 1
                                  : rough <= 2.5 * decade ? 2
                                  : rough <= 6 * decade   ? 5
                                                          : 10);
    return (axis){floor((least - padding) / step + 1e-9) * step, ceil((most + padding) / step - 1e-9) * step,
                  step, false};
}

static void fit_axes(const ldpc_plot *plot, picture *p)
{
    const bool logarithmic = ldpc_plot_is_logarithmic(plot);
    double x[2] = {INFINITY, -INFINITY};
    double y[2] = {INFINITY, -INFINITY};
    for (const ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        /* A limit on the error rate falls without end, and is clipped. */
        for (size_t i = 0; i < curve->count && !(curve->is_limit && logarithmic); i++) {
            const ldpc_plot_point *point = &curve->points[i];
            x[0] = fmin(x[0], curve->is_limit ? NAN : point->x);
            x[1] = fmax(x[1], curve->is_limit ? NAN : point->x);
            y[0] = fmin(y[0], fmin(point->is_bound ? point->y / 2 : point->y, point->low));
            y[1] = fmax(y[1], fmax(point->y, point->high));
        }
    }
    p->x = fit_axis(x[0], x[1], false);
    p->y = fit_axis(y[0], y[1], logarithmic);
}

static double along(const axis *a, double value)
{
    return ((a->logarithmic ? log10(value) : value) - a->first) / (a->last - a->first);
}

static double x_of(const picture *p, double value)
{
    return LEFT + WIDTH * along(&p->x, value);
}

static double y_of(const picture *p, double value)
{
    return TOP + HEIGHT * (1 - along(&p->y, value));
}

static size_t index_in(name_list *list, ldpc_token name)
{
    size_t i = 0;
    while (i < list->count && (list->names[i].length != name.length ||
                               memcmp(list->names[i].start, name.start, (size_t)name.length) != 0)) {
        i++;
    }
    list->names[i] = name;
    list->count += i == list->count;
    return i;
}

static void assign_styles(const ldpc_plot *plot, picture *p)
{
    for (size_t i = 0; i < plot->curve_count; i++) {
        const char *label = plot->curves[i].label;
        const char *comma = strstr(label, ", ");
        const ldpc_token method = comma != NULL ? (ldpc_token){label, (int)(comma - label)} : whole(label);
        ldpc_style *style = &p->styles[i];
        style->is_limit = plot->curves[i].is_limit;
        style->hollow = method.length > 0 && label[method.length - 1] == '*';
        name_list *list = style->is_limit ? &p->limits : &p->methods;
        style->method = index_in(list, method);
        list->styles[style->method] = *style;
        if (comma != NULL) {
            style->variant = index_in(&p->variants, whole(comma + 2));
            p->variants.styles[style->variant] = (ldpc_style){.variant = style->variant, .is_limit = true};
        }
    }
}

static const char *axis_title(const char *column)
{
    static const char *const titles[][2] = {
        {"ebn0_db", "Eb/N0 (dB)"},
        {"esn0_db", "Es/N0 (dB)"},
        {"fer", "Frame error rate"},
        {"ber", "Bit error rate"},
        {"rate", "Code rate"},
        {"throughput", "Throughput (bits per channel use)"},
        {"probability", "Channel error probability"},
        {"iterations", "Mean iterations"},
    };
    for (size_t i = 0; i < LDPC_COUNT(titles); i++) {
        if (strcmp(column, titles[i][0]) == 0) {
            return titles[i][1];
        }
    }
    return column;
}

static uint32_t steps_of(const axis *a)
{
    return (uint32_t)floor((a->last - a->first) / a->step + 1e-6);
}

static double tick(const axis *a, uint32_t index)
{
    return a->logarithmic ? a->first + index * a->step : (round(a->first / a->step) + index) * a->step;
}

static void draw_axes(const ldpc_plot *plot, const picture *p)
{
    FILE *stream = p->stream;
    for (uint32_t i = 0; i <= steps_of(&p->x); i++) {
        const double x = x_of(p, tick(&p->x, i));
        fprintf(stream, "<path d=\"M%.1f %dv%d\" stroke=\"#d4d4d4\"/>\n", x, TOP, HEIGHT);
        fprintf(stream, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%g</text>\n", x, TOP + HEIGHT + 17,
                tick(&p->x, i));
    }
    for (uint32_t i = 0; i <= steps_of(&p->y); i++) {
        const double mark = tick(&p->y, i);
        const double value = p->y.logarithmic ? pow(10, mark) : mark;
        for (int times = 2; p->y.logarithmic && p->y.step == 1 && mark < p->y.last && times < 10; times++) {
            fprintf(stream, "<path d=\"M%d %.1fh%d\" stroke=\"#f0f0f0\"/>\n", LEFT, y_of(p, times * value),
                    WIDTH);
        }
        fprintf(stream, "<path d=\"M%d %.1fh%d\" stroke=\"#d4d4d4\"/>\n", LEFT, y_of(p, value), WIDTH);
        fprintf(stream, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">", LEFT - 7, y_of(p, value) + 4);
        fprintf(stream,
                p->y.logarithmic ? "10<tspan dy=\"-5\" font-size=\"9\">%g</tspan></text>\n" : "%g</text>\n",
                mark);
    }
    fprintf(stream, "<path d=\"M%d %dh%dv%dh-%dz\" fill=\"none\" stroke=\"#000000\"/>\n", LEFT, TOP, WIDTH,
            HEIGHT, WIDTH);
    ldpc_svg_text(stream, LEFT + WIDTH / 2.0, TOP + HEIGHT + 38, "text-anchor=\"middle\" font-size=\"13\"",
                  whole(axis_title(plot->x_column)));
    ldpc_svg_text(stream, -TOP - HEIGHT / 2.0, 19,
                  "text-anchor=\"middle\" font-size=\"13\" transform=\"rotate(-90)\"",
                  whole(axis_title(plot->y_column)));
}

static void draw_curve(const picture *p, const ldpc_plot_curve *curve, ldpc_style style)
{
    FILE *stream = p->stream;
    fputs(curve->is_limit ? "<g clip-path=\"url(#frame)\">\n" : "<g>\n", stream);
    ldpc_svg_begin_style(stream, style);
    ldpc_svg_begin_line(stream, style);
    for (const ldpc_plot_point *point = curve->points; point < curve->points + curve->count; point++) {
        if (!point->is_bound) {
            fprintf(stream, "%.1f,%.1f ", x_of(p, point->x), y_of(p, point->y));
        }
    }
    fputs("\"/>\n", stream);
    for (const ldpc_plot_point *point = curve->points;
         !curve->is_limit && point < curve->points + curve->count; point++) {
        const double x = x_of(p, point->x);
        if (point->is_bound) {
            fprintf(stream, "<path class=\"bound\" fill=\"none\" d=\"M%.1f %.1fv14m-3-4 3 4 3-4\"/>\n", x,
                    y_of(p, point->y));
        } else if (!isnan(point->low)) {
            fprintf(stream,
                    "<path class=\"interval\" stroke-width=\"0.7\" d=\"M%.1f %.1fh4m-2 0V%.1fm-2 0h4\"/>\n",
                    x - 2, y_of(p, point->low), y_of(p, point->high));
        }
        ldpc_svg_marker(stream, style, x, y_of(p, point->y));
    }
    fputs("</g></g>\n", stream);
}

/* Draws the list from *y downward, unless the stream is NULL. Returns the width of its longest name. */
static double draw_names(FILE *stream, const name_list *list, double *y)
{
    double widest = 0;
    for (size_t i = 0; i < list->count; i++, *y += ROW) {
        widest = fmax(widest, SAMPLE + 6 + ldpc_svg_text_width(list->names[i]));
        if (stream != NULL) {
            ldpc_svg_begin_style(stream, list->styles[i]);
            ldpc_svg_begin_line(stream, list->styles[i]);
            fprintf(stream, "%d,%.1f %d,%.1f\"/>\n", LEGEND_LEFT, *y, LEGEND_LEFT + SAMPLE, *y);
            if (!list->styles[i].is_limit) {
                ldpc_svg_marker(stream, list->styles[i], LEGEND_LEFT + SAMPLE / 2.0, *y);
            }
            fputs("</g>\n", stream);
            ldpc_svg_text(stream, LEGEND_LEFT + SAMPLE + 6, *y + 4, "", list->names[i]);
        }
    }
    *y += list->count > 0 ? ROW / 2.0 : 0;
    return widest;
}

static double draw_legend(FILE *stream, const picture *p, const char *note, double *y)
{
    *y = TOP + ROW / 2.0;
    double width = draw_names(stream, &p->methods, y);
    width = fmax(width, draw_names(stream, &p->variants, y));
    width = fmax(width, draw_names(stream, &p->limits, y));
    if (note != NULL && stream != NULL) {
        ldpc_svg_text(stream, LEGEND_LEFT, *y + 4, "font-style=\"italic\"", whole(note));
    }
    return note != NULL ? fmax(width, ldpc_svg_text_width(whole(note))) : width;
}

bool ldpc_plot_write_svg(const ldpc_plot *plot, FILE *stream)
{
    picture p = {.stream = stream};
    fit_axes(plot, &p);
    assign_styles(plot, &p);
    const ldpc_token title = whole(plot->title != NULL ? plot->title : "");
    double legend_end = 0;
    const double width = ceil(fmax(LEGEND_LEFT + draw_legend(NULL, &p, plot->note, &legend_end),
                                   LEFT + 1.15 * ldpc_svg_text_width(title)) +
                              8);
    const double height = ceil(fmax(TOP + HEIGHT + BELOW, legend_end + ROW));
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f "
            "%.0f\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#ffffff\"/>\n<clipPath id=\"frame\"><rect "
            "x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/></clipPath>\n",
            width, height, width, height, LEFT, TOP, WIDTH, HEIGHT);
    ldpc_svg_text(stream, LEFT, TOP - 12, "font-size=\"14\"", title);
    draw_axes(plot, &p);
    for (size_t i = 0; i < plot->curve_count; i++) {
        draw_curve(&p, &plot->curves[i], p.styles[i]);
    }
    draw_legend(stream, &p, plot->note, &legend_end);
    fputs("</svg>\n", stream);
    return ldpc_check_written(plot->arena.ctx, stream);
}
