/* Writes a figure as SVG. Its unit is the point, so that a font size in the file is the size in print. */
#include "results/plot/stages.h"
#include "results/plot/type.h"

#include <math.h>
#include <string.h>

typedef struct {
    const ldpc_plot *plot;
    FILE *stream;
    double font;
    double scale; /* of lines and markers; 1 at a font of 8 points */
} canvas;

/* Any bytes become XML text: markup is escaped, and what is not valid UTF-8 is replaced. */
static void write_escaped(const canvas *c, ldpc_token text, bool subscripts)
{
    for (int at = 0; at < text.length;) {
        const char *character = text.start + at;
        int length = ldpc_character_length(character, text.length - at);
        if (subscripts && ldpc_is_snr_symbol(text, at)) {
            const double drop = 0.22 * c->font;
            const double size = LDPC_SCRIPT_SIZE * c->font;
            fprintf(c->stream,
                    "<tspan font-style=\"italic\">E</tspan><tspan dy=\"%.1f\" font-size=\"%.3g\">%c</tspan>"
                    "<tspan dy=\"%.1f\">/</tspan><tspan font-style=\"italic\">N</tspan>"
                    "<tspan dy=\"%.1f\" font-size=\"%.3g\">0</tspan><tspan dy=\"%.1f\">&#8203;</tspan>",
                    drop, size, character[1], -drop, drop, size, -drop);
            length = LDPC_SNR_SYMBOL_LENGTH;
        } else if (length == 0) {
            fputs("&#xfffd;", c->stream);
        } else if (strchr("<>&\"'", *character) != NULL) {
            fprintf(c->stream, "&#%d;", *character);
        } else {
            fwrite(character, 1, (size_t)length, c->stream);
        }
        at += length > 0 ? length : 1;
    }
}

/* The place is that of the top of the first line, and its width the room for a line. */
static void write_paragraph(const canvas *c, const char *text, ldpc_box place, const char *attributes,
                            bool subscripts)
{
    for (ldpc_token line; ldpc_next_line(&text, place.width / c->font, &line);) {
        fprintf(c->stream, "<text x=\"%.1f\" y=\"%.1f\"%s>", place.x, place.y + 0.95 * c->font, attributes);
        write_escaped(c, line, subscripts);
        fputs("</text>\n", c->stream);
        place.y += LDPC_LINE_HEIGHT * c->font;
    }
}

static void write_box(const canvas *c, const ldpc_box *box, const char *attributes)
{
    fprintf(c->stream, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"%s/>\n", box->x, box->y,
            box->width, box->height, attributes);
}

static void write_tick_label(const canvas *c, const ldpc_tick *tick, double x, double y, const char *anchor)
{
    fprintf(c->stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s", x, y, anchor, tick->label);
    if (tick->exponent[0] != '\0') {
        fprintf(c->stream, "<tspan dy=\"%.1f\" font-size=\"%.3g\">%s</tspan>", -0.38 * c->font,
                LDPC_SCRIPT_SIZE * c->font, tick->exponent);
    }
    fputs("</text>\n", c->stream);
}

/* A label that would touch the one before it is left out. */
static void draw_grid(const canvas *c)
{
    static const char *const greys[] = {"#c8c8c8", "#ececec"};
    const ldpc_box *frame = &c->plot->layout.frame;
    ldpc_tick ticks[LDPC_MAX_TICKS];
    double taken = -INFINITY;
    for (size_t i = 0, count = ldpc_axis_ticks(&c->plot->x, ticks); i < count; i++) {
        const double x = ldpc_plot_x(c->plot, ticks[i].value);
        fprintf(c->stream, "<path d=\"M%.1f %.1fv%.1f\" stroke=\"%s\"/>\n", x, frame->y, frame->height,
                greys[ticks[i].is_minor]);
        if (ticks[i].width > 0 && x - ticks[i].width / 2 * c->font > taken) {
            write_tick_label(c, &ticks[i], x, frame->y + frame->height + 1.3 * c->font, "middle");
            taken = x + (ticks[i].width / 2 + 0.3) * c->font;
        }
    }
    taken = INFINITY;
    for (size_t i = 0, count = ldpc_axis_ticks(&c->plot->y, ticks); i < count; i++) {
        const double y = ldpc_plot_y(c->plot, ticks[i].value);
        fprintf(c->stream, "<path d=\"M%.1f %.1fh%.1f\" stroke=\"%s\"/>\n", frame->x, y, frame->width,
                greys[ticks[i].is_minor]);
        if (ticks[i].width > 0 && y < taken) {
            write_tick_label(c, &ticks[i], frame->x - 0.5 * c->font, y + 0.35 * c->font, "end");
            taken = y - LDPC_LINE_HEIGHT * c->font;
        }
    }
    write_box(c, frame, " class=\"frame\" fill=\"none\" stroke=\"#000000\"");
}

static void write_words(const canvas *c)
{
    const ldpc_plot *plot = c->plot;
    const ldpc_plot_settings *s = &plot->settings;
    const ldpc_box *frame = &plot->layout.frame;
    const double margin = LDPC_FIGURE_MARGIN * c->font;
    const double room = s->width - 2 * margin;
    write_paragraph(c, plot->title, (ldpc_box){s->width / 2, margin, room, 0}, " text-anchor=\"middle\"",
                    !s->exact_labels);
    write_paragraph(
        c, plot->x_title,
        (ldpc_box){frame->x + frame->width / 2, frame->y + frame->height + 1.5 * c->font, frame->width, 0},
        " text-anchor=\"middle\"", s->x.label == NULL || !s->exact_labels);
    write_paragraph(c, plot->y_title, (ldpc_box){-frame->y - frame->height / 2, margin / 2, frame->height, 0},
                    " text-anchor=\"middle\" transform=\"rotate(-90)\"",
                    s->y.label == NULL || !s->exact_labels);
    write_paragraph(c, plot->caption, (ldpc_box){margin, plot->layout.caption_top, room, 0}, "", false);
}

/* Opens a group that draws in the style; the caller closes it. */
static void begin_style(const canvas *c, ldpc_style style)
{
    const char *colour = ldpc_look_of(style).colour;
    fprintf(c->stream, "<g stroke=\"#%s\" fill=\"#%s\" stroke-width=\"%.2g\">\n", colour,
            style.hollow ? "ffffff" : colour, (style.is_band ? 0.5 : 0.9) * c->scale);
}

/* Opens a polyline with the style's dashes; the caller writes its points and closes it. */
static void begin_line(const canvas *c, ldpc_style style)
{
    const double *dashes = ldpc_look_of(style).dashes;
    fprintf(c->stream, "<polyline fill=\"none\" stroke-dasharray=\"%s", dashes[0] > 0 ? "" : "none");
    for (size_t i = 0; dashes[i] > 0; i++) {
        fprintf(c->stream, "%s%.3g", i > 0 ? " " : "", dashes[i] * c->scale);
    }
    fputs("\" points=\"", c->stream);
}

static void draw_marker(const canvas *c, ldpc_style style, bool untrusted, double x, double y)
{
    const ldpc_look look = ldpc_look_of(style);
    fprintf(c->stream,
            "<path%s%s transform=\"translate(%.1f %.1f) scale(%.2g)\" stroke-width=\"%.2g\" d=\"M0 0%s\"/>\n",
            untrusted ? " class=\"untrusted\" opacity=\"0.55\"" : "",
            style.enlarged > 0 ? " fill-opacity=\"0.2\"" : "", x, y, 0.6 * c->scale * look.marker_scale,
            1.2 / look.marker_scale, look.svg_marker);
}

/* It stands to the left of an untrusted marker. Markers that lie close together share one. */
static void draw_question_mark(const canvas *c, const ldpc_plot_curve *curve, double x, double y)
{
    for (const ldpc_plot_curve *other = c->plot->curves; curve != NULL && other < curve; other++) {
        for (const ldpc_plot_point *point = other->points; point < other->points + other->count; point++) {
            if (point->untrusted && hypot(ldpc_plot_x(c->plot, point->x) - x,
                                          ldpc_plot_y(c->plot, point->y) - y) < 0.8 * c->font) {
                return;
            }
        }
    }
    fprintf(c->stream,
            "<text x=\"%.1f\" y=\"%.1f\" stroke=\"none\" fill=\"#000000\" font-size=\"%.3g\">?</text>\n",
            x - 7 * c->scale, y + 4 * c->scale, LDPC_SCRIPT_SIZE * c->font);
}

static void write_point(const canvas *c, double x, double y)
{
    fprintf(c->stream, "%.1f,%.1f ", ldpc_plot_x(c->plot, x), ldpc_plot_y(c->plot, y));
}

static void draw_band(const canvas *c, const ldpc_plot_curve *curve)
{
    for (size_t first = 0, end = 0; ldpc_plot_next_shading(curve, &first, &end);) {
        fputs("<polygon class=\"band\" fill-opacity=\"0.3\" points=\"", c->stream);
        for (size_t i = first; i < end; i++) {
            write_point(c, curve->points[i].x, curve->points[i].y);
        }
        for (size_t i = end; i-- > first;) {
            write_point(c, curve->points[i].x, curve->points[i].high);
        }
        fputs("\"/>\n", c->stream);
    }
}

/* The line passes over a bound, and stops at a point that is not to be trusted. */
static void draw_line(const canvas *c, const ldpc_plot_curve *curve)
{
    for (size_t i = 0; i < curve->count && !curve->unjoined; i++) {
        if (curve->points[i].untrusted) {
            continue;
        }
        begin_line(c, curve->style);
        for (; i < curve->count && !curve->points[i].untrusted; i++) {
            if (!curve->points[i].is_bound) {
                write_point(c, curve->points[i].x, curve->points[i].y);
            }
        }
        fputs("\"/>\n", c->stream);
    }
}

static void draw_curve(const canvas *c, const ldpc_plot_curve *curve)
{
    begin_style(c, curve->style);
    fputs("<g clip-path=\"url(#frame)\">\n", c->stream);
    draw_band(c, curve);
    draw_line(c, curve);
    for (const ldpc_plot_point *point = curve->points; point < curve->points + curve->count; point++) {
        if (ldpc_plot_in_frame(c->plot, point) && !isnan(point->low)) {
            const double cap = 1.3 * c->scale;
            fprintf(c->stream,
                    "<path class=\"interval\" stroke-width=\"%.2g\" d=\"M%.1f %.1fh%.2gm%.2g 0V%.1fm%.2g "
                    "0h%.2g\"/>\n",
                    0.45 * c->scale, ldpc_plot_x(c->plot, point->x) - cap, ldpc_plot_y(c->plot, point->low),
                    2 * cap, -cap, ldpc_plot_y(c->plot, point->high), -cap, 2 * cap);
        }
    }
    fputs("</g>\n", c->stream);
    for (const ldpc_plot_point *point = curve->points; point < curve->points + curve->count; point++) {
        if (curve->style.is_theory || !ldpc_plot_in_frame(c->plot, point)) {
            continue;
        }
        const double x = ldpc_plot_x(c->plot, point->x);
        const double y = ldpc_plot_y(c->plot, point->y);
        if (point->is_bound) {
            fprintf(c->stream,
                    "<path class=\"bound\" fill=\"none\" transform=\"translate(%.1f %.1f) scale(%.2g)\" "
                    "stroke-width=\"0.7\" d=\"M0 0v8m-2-2.5 2 2.5 2-2.5\"/>\n",
                    x, y, c->scale);
        }
        draw_marker(c, curve->style, point->untrusted, x, y);
        if (point->untrusted) {
            draw_question_mark(c, curve, x, y);
        }
    }
    fputs("</g>\n", c->stream);
}

static void draw_entry(const canvas *c, const ldpc_legend_entry *entry)
{
    const double x = c->plot->layout.legend.x + entry->box.x;
    const double top = c->plot->layout.legend.y + entry->box.y;
    const double y = top + LDPC_LINE_HEIGHT / 2 * c->font;
    const double room = LDPC_SAMPLE_WIDTH * c->font;
    const double length = room - 0.4 * c->font;
    begin_style(c, entry->style);
    if (entry->style.is_band) {
        write_box(c, &(ldpc_box){x, y - c->font / 4, length, c->font / 2}, " fill-opacity=\"0.3\"");
    } else if (!entry->untrusted) {
        begin_line(c, entry->style);
        fprintf(c->stream, "%.1f,%.1f %.1f,%.1f\"/>\n", x, y, x + length, y);
    }
    if (entry->untrusted || ldpc_style_has_markers(entry->style)) {
        draw_marker(c, entry->style, entry->untrusted, x + length / 2, y);
    }
    if (entry->untrusted) {
        draw_question_mark(c, NULL, x + length / 2, y);
    }
    fputs("</g>\n", c->stream);
    write_paragraph(c, entry->text, (ldpc_box){x + room, top, entry->box.width - room, 0}, "", false);
}

void ldpc_plot_write_svg(const ldpc_plot *plot, FILE *stream)
{
    const canvas c = {plot, stream, plot->settings.font_size, plot->settings.font_size / 8};
    const ldpc_layout *layout = &plot->layout;
    const double width = plot->settings.width;
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.5gin\" height=\"%.5gin\" viewBox=\"0 0 %.5g "
            "%.5g\" "
            "font-family=\"Helvetica, Arial, Liberation Sans, sans-serif\" font-size=\"%g\" "
            "stroke-width=\"%.2g\">\n",
            width / 72, layout->height / 72, width, layout->height, c.font, 0.5 * c.scale);
    write_box(&c, &(ldpc_box){0, 0, width, layout->height}, " fill=\"#ffffff\"");
    fputs("<clipPath id=\"frame\">", stream);
    write_box(&c, &layout->frame, "");
    fputs("</clipPath>\n", stream);
    draw_grid(&c);
    write_words(&c);
    for (int theory = 1; theory >= 0; theory--) {
        for (size_t i = 0; i < plot->curve_count; i++) {
            if (plot->curves[i].style.is_theory == theory) {
                draw_curve(&c, &plot->curves[i]);
            }
        }
    }
    if (plot->entry_count > 0 && layout->legend_inside) {
        write_box(&c, &layout->legend, " class=\"legend\" fill=\"#ffffff\" stroke=\"#999999\"");
    }
    for (size_t i = 0; i < plot->entry_count; i++) {
        draw_entry(&c, &plot->legend[i]);
    }
    fputs("</svg>\n", stream);
}
