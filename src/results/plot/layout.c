/* Draws a figure. The legend stands beside the data and the remarks below, so that they can hide none. */
#include "results/plot/plot.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum {
    LEFT = 66,
    TOP = 34,
    WIDTH = LDPC_PLOT_WIDTH,
    HEIGHT = LDPC_PLOT_HEIGHT,
    BELOW = 48,
    LEGEND_LEFT = LEFT + WIDTH + 16,
    SAMPLE = 34,
    ROW = 19,
    LINE = 15,
    WIDEST_ENTRY = 400,
    NARROWEST_NOTE = 190,
    FAR_OUTSIDE = 1000 /* frames; viewers fail on larger coordinates */
};

static double along(const ldpc_axis *axis, double value)
{
    return fmin(fmax(ldpc_axis_along(axis, value), -FAR_OUTSIDE), FAR_OUTSIDE);
}

static double x_of(const ldpc_plot *plot, double value)
{
    return LEFT + WIDTH * along(&plot->x, value);
}

static double y_of(const ldpc_plot *plot, double value)
{
    return TOP + HEIGHT * (1 - along(&plot->y, value));
}

static void write_axis_title(const ldpc_plot *plot, const ldpc_plot_axis *axis, FILE *stream)
{
    static const char *const titles[][3] = {
        {"ebn0_db", "Eb/N0", " (dB)"},
        {"esn0_db", "Es/N0", " (dB)"},
        {"fer", "Frame error rate", ""},
        {"ber", "Bit error rate", ""},
        {"rate", "Code rate", ""},
        {"sent", "Bits sent", ""},
        {"throughput", "Throughput", " (bits per channel use)"},
        {"probability", "Channel error probability", ""},
        {"iterations", "Mean iterations", ""},
    };
    const char *quantity = axis->column;
    const char *unit = "";
    for (size_t i = 0; i < LDPC_COUNT(titles); i++) {
        if (strcasecmp(axis->column, titles[i][0]) == 0) {
            quantity = titles[i][1];
            unit = titles[i][2];
        }
    }
    ldpc_svg_escape(stream, ldpc_token_of(axis->label != NULL ? axis->label : quantity));
    if (axis->label == NULL && axis == &plot->settings.y && plot->settings.reference != NULL) {
        fputs(axis->scale == LDPC_SCALE_LOG ? " over that of " : " minus that of ", stream);
        ldpc_svg_escape(stream, ldpc_token_of(plot->settings.reference));
    }
    fprintf(stream, "%s</text>\n", axis->label == NULL ? unit : "");
}

static void draw_axes(const ldpc_plot *plot, FILE *stream)
{
    static const char *const greys[] = {"#d4d4d4", "#f0f0f0"};
    ldpc_tick ticks[LDPC_MAX_TICKS];
    for (size_t i = 0, count = ldpc_axis_ticks(&plot->x, ticks); i < count; i++) {
        const double x = x_of(plot, ticks[i].value);
        fprintf(stream, "<path d=\"M%.1f %dv%d\" stroke=\"%s\"/>\n", x, TOP, HEIGHT,
                greys[ticks[i].is_minor]);
        if (ticks[i].label[0] != '\0') {
            fprintf(stream, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n", x,
                    TOP + HEIGHT + 17, ticks[i].label);
        }
    }
    for (size_t i = 0, count = ldpc_axis_ticks(&plot->y, ticks); i < count; i++) {
        const double y = y_of(plot, ticks[i].value);
        fprintf(stream, "<path d=\"M%d %.1fh%d\" stroke=\"%s\"/>\n", LEFT, y, WIDTH,
                greys[ticks[i].is_minor]);
        if (ticks[i].label[0] != '\0') {
            fprintf(stream, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n", LEFT - 7, y + 4,
                    ticks[i].label);
        }
    }
    fprintf(stream, "<path d=\"M%d %dh%dv%dh-%dz\" fill=\"none\" stroke=\"#000000\"/>\n", LEFT, TOP, WIDTH,
            HEIGHT, WIDTH);
    fprintf(stream, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" font-size=\"13\">", LEFT + WIDTH / 2,
            TOP + HEIGHT + 38);
    write_axis_title(plot, &plot->settings.x, stream);
    fprintf(stream,
            "<text x=\"%d\" y=\"19\" text-anchor=\"middle\" font-size=\"13\" transform=\"rotate(-90)\">",
            -TOP - HEIGHT / 2);
    write_axis_title(plot, &plot->settings.y, stream);
}

/* A bar that the frame cuts has no cap at that end. */
static void draw_interval(const ldpc_plot *plot, const ldpc_plot_point *point, FILE *stream)
{
    const double low = y_of(plot, point->low);
    const double high = y_of(plot, point->high);
    fprintf(stream, "<path class=\"interval\" stroke-width=\"0.7\" d=\"M%.1f %.1f%sV%.1f%s\"/>\n",
            x_of(plot, point->x) - 2, fmin(low, TOP + HEIGHT), low < TOP + HEIGHT + 0.1 ? "h4m-2 0" : "m2 0",
            fmax(high, TOP), high > TOP - 0.1 ? "m-2 0h4" : "");
}

static void draw_marker(FILE *stream, ldpc_style style, bool untrusted, double x, double y)
{
    if (untrusted) {
        fputs("<g class=\"untrusted\" opacity=\"0.55\">\n", stream);
    }
    ldpc_svg_marker(stream, style, x, y);
    if (untrusted) {
        fputs("</g>\n", stream);
        ldpc_svg_text(stream, x + 5, y - 2, "stroke=\"none\" fill=\"#000000\" font-size=\"10\"",
                      ldpc_token_of("?"));
    }
}

/* The line passes over a bound, and stops at a point that is not to be trusted. */
static void draw_line(const ldpc_plot *plot, const ldpc_plot_curve *curve, FILE *stream)
{
    fputs("<g clip-path=\"url(#frame)\">\n", stream);
    for (size_t i = 0; i < curve->count && !curve->unjoined; i++) {
        if (curve->points[i].untrusted) {
            continue;
        }
        ldpc_svg_begin_line(stream, curve->style);
        for (; i < curve->count && !curve->points[i].untrusted; i++) {
            if (!curve->points[i].is_bound) {
                fprintf(stream, "%.1f,%.1f ", x_of(plot, curve->points[i].x), y_of(plot, curve->points[i].y));
            }
        }
        fputs("\"/>\n", stream);
    }
    fputs("</g>\n", stream);
}

static void draw_curve(const ldpc_plot *plot, const ldpc_plot_curve *curve, FILE *stream)
{
    ldpc_svg_begin_style(stream, curve->style);
    draw_line(plot, curve, stream);
    for (size_t i = 0; curve->limit_of == NULL && i < curve->count; i++) {
        const ldpc_plot_point *point = &curve->points[i];
        if (!ldpc_plot_in_frame(plot, point)) {
            continue;
        }
        const double x = x_of(plot, point->x);
        const double y = y_of(plot, point->y);
        if (point->is_bound) {
            fprintf(stream, "<path class=\"bound\" fill=\"none\" d=\"M%.1f %.1fv14m-3-4 3 4 3-4\"/>\n", x, y);
        } else if (!isnan(point->low) && !point->untrusted) {
            draw_interval(plot, point, stream);
        }
        draw_marker(stream, curve->style, point->untrusted, x, y);
    }
    fputs("</g>\n", stream);
}

/* A number stays with the word after it. */
static int word_length(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    const size_t start = digits > 0 && text[digits] == ' ' ? digits + 1 : 0;
    return (int)(start + strcspn(text + start, " "));
}

/* Breaks the text at spaces, from *y downward. Returns the width. Without a stream it only measures. */
static double draw_paragraph(FILE *stream, const char *text, const char *attributes, double x, double *y,
                             double room)
{
    double widest = 0;
    do {
        ldpc_token line = {text, word_length(text)};
        while (text[line.length] != '\0') {
            const ldpc_token longer = {text, line.length + 1 + word_length(text + line.length + 1)};
            if (ldpc_svg_text_width(longer) > room) {
                break;
            }
            line = longer;
        }
        if (stream != NULL) {
            ldpc_svg_text(stream, x, *y + 4, attributes, line);
        }
        widest = fmax(widest, ldpc_svg_text_width(line));
        text += line.length + (text[line.length] != '\0');
        *y += LINE;
    } while (*text != '\0');
    return widest;
}

static void draw_sample(FILE *stream, const ldpc_legend_entry *entry, double y)
{
    ldpc_style style = entry->style;
    style.enlarged = 0;
    ldpc_svg_begin_style(stream, style);
    if (!entry->untrusted) {
        ldpc_svg_begin_line(stream, style);
        fprintf(stream, "%d,%.1f %d,%.1f\"/>\n", LEGEND_LEFT, y, LEGEND_LEFT + SAMPLE, y);
    }
    if (entry->untrusted || !(style.is_limit || style.grey)) {
        draw_marker(stream, style, entry->untrusted, LEGEND_LEFT + SAMPLE / 2.0, y);
    }
    fputs("</g>\n", stream);
}

typedef struct {
    double width;
    double height;
} page;

/* The legend, the note and the remarks. Returns the size of the figure. Without a stream it only measures. */
static page draw_words(const ldpc_plot *plot, FILE *stream)
{
    double y = TOP;
    double widest = 0;
    for (const ldpc_legend_entry *entry = plot->legend; entry < plot->legend + plot->entry_count; entry++) {
        y += entry->starts_group ? ROW / 2.0 : 0;
        if (stream != NULL) {
            draw_sample(stream, entry, y);
        }
        widest = fmax(
            widest,
            SAMPLE + 6 + draw_paragraph(stream, entry->text, "", LEGEND_LEFT + SAMPLE + 6, &y, WIDEST_ENTRY));
        y += ROW - LINE;
    }
    if (plot->settings.note != NULL) {
        y += ROW / 2.0;
        widest = fmax(widest, draw_paragraph(stream, plot->settings.note, "font-style=\"italic\"",
                                             LEGEND_LEFT, &y, fmax(widest, NARROWEST_NOTE)));
    }
    /* The remarks are in smaller type, and keep clear of a long legend. */
    const double room = y > TOP + HEIGHT + BELOW ? WIDTH : LEGEND_LEFT + widest - LEFT;
    page size = {LEGEND_LEFT + widest, y};
    y = TOP + HEIGHT + BELOW + (plot->remark_count > 0 ? ROW / 2.0 : 0);
    for (size_t i = 0; i < plot->remark_count; i++) {
        const double width =
            draw_paragraph(stream, plot->remarks[i], "font-size=\"11\"", LEFT, &y, room * 12 / 11);
        size.width = fmax(size.width, LEFT + width * 11 / 12);
    }
    size.height = fmax(size.height, y);
    return size;
}

bool ldpc_plot_draw(const ldpc_plot *plot, FILE *stream)
{
    const ldpc_token title = ldpc_token_of(plot->settings.title != NULL ? plot->settings.title : "");
    const page words = draw_words(plot, NULL);
    const double width = ceil(fmax(words.width, LEFT + 1.15 * ldpc_svg_text_width(title)) + 8);
    const double height = ceil(words.height);
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f "
            "%.0f\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#ffffff\"/>\n<clipPath id=\"frame\"><rect "
            "x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/></clipPath>\n",
            width, height, width, height, LEFT, TOP, WIDTH, HEIGHT);
    ldpc_svg_text(stream, LEFT, TOP - 12, "font-size=\"14\"", title);
    draw_axes(plot, stream);
    for (int limits = 1; limits >= 0; limits--) {
        for (size_t i = 0; i < plot->curve_count; i++) {
            if ((plot->curves[i].limit_of != NULL) == limits) {
                draw_curve(plot, &plot->curves[i], stream);
            }
        }
    }
    draw_words(plot, stream);
    fputs("</svg>\n", stream);
    return ldpc_check_written(plot->ctx, stream);
}
