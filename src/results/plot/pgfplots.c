/* Writes a figure as LaTeX source for pgfplots, with the data in plain tables, for the user to edit. */
#include "results/plot/stages.h"
#include "results/plot/type.h"

#include <math.h>
#include <string.h>

/* TeX's numbers overflow on a point that lies many frames away. */
#define FAR_OUTSIDE 10.0

/* Any bytes become text: nothing in them is a command, a comment or a ligature. */
static void write_escaped(FILE *stream, const char *string, bool subscripts)
{
    static const char named[] = "\\^~<>|`";
    static const char *const names[] = {"backslash", "asciicircum", "asciitilde", "less",
                                        "greater",   "bar",         "asciigrave"};
    const ldpc_token text = ldpc_token_of(string);
    for (int at = 0; at < text.length;) {
        const char character = string[at];
        int length = ldpc_character_length(string + at, text.length - at);
        if (subscripts && ldpc_is_snr_symbol(text, at)) {
            fprintf(stream, "$E_\\mathrm{%c}/N_0$", string[at + 1]);
            length = LDPC_SNR_SYMBOL_LENGTH;
        } else if (length == 0) {
            fputc('?', stream);
        } else if (strchr(named, character) != NULL) {
            fprintf(stream, "\\text%s{}", names[strchr(named, character) - named]);
        } else if (character == '"') {
            fputs("\\texttt{\\char34}", stream);
        } else {
            fprintf(stream, "%s%.*s%s", strchr("#$%&_{}", character) != NULL ? "\\" : "", length, string + at,
                    strchr("-'", character) != NULL && string[at + 1] == character ? "{}" : "");
        }
        at += length > 0 ? length : 1;
    }
}

/* pdflatex stops at a letter that its fonts lack, which is most of Unicode beyond the accented Latin ones. */
static void write_text(const ldpc_plot *plot, FILE *stream, const char *before, const char *text,
                       bool subscripts, const char *after)
{
    for (const char *at = text; *at != '\0'; at++) {
        if ((unsigned char)*at > 0xc3) {
            ldpc_note(plot->ctx, "'%.100s' has a character for which LaTeX may need another font", text);
            break;
        }
    }
    fputs(before, stream);
    write_escaped(stream, text, subscripts);
    fputs(after, stream);
}

static void write_axis(const ldpc_plot *plot, FILE *stream, char name)
{
    const ldpc_axis *axis = name == 'x' ? &plot->x : &plot->y;
    const ldpc_plot_axis *given = name == 'x' ? &plot->settings.x : &plot->settings.y;
    fprintf(stream, "  %cmode=%s, %cmin=%.8g, %cmax=%.8g, %c", name, axis->logarithmic ? "log" : "normal",
            name, ldpc_axis_value(axis, 0), name, ldpc_axis_value(axis, 1), name);
    write_text(plot, stream, "label={", name == 'x' ? plot->x_title : plot->y_title,
               given->label == NULL || !plot->settings.exact_labels, "},\n");
}

/* It keeps to the nearest corner of its place, since LaTeX's font gives it another size. */
static void write_legend_place(const ldpc_plot *plot, FILE *stream)
{
    const ldpc_layout *layout = &plot->layout;
    const ldpc_box *frame = &layout->frame;
    const double left = (layout->legend.x - frame->x) / frame->width;
    const double right = left + layout->legend.width / frame->width;
    const double top = 1 - (layout->legend.y - frame->y) / frame->height;
    const double bottom = top - layout->legend.height / frame->height;
    fprintf(stream,
            "  legend columns=%zu, legend cell align=left, legend style={inner sep=1pt, row sep=-2pt, ",
            layout->legend_columns);
    if (layout->legend_inside) {
        fprintf(stream, "at={(%.2f,%.2f)}, anchor=%s %s},\n", left + right > 1 ? right : left,
                top + bottom > 1 ? top : bottom, top + bottom > 1 ? "north" : "south",
                left + right > 1 ? "east" : "west");
    } else {
        fprintf(stream, "at={(%.2f,0)}, yshift=-3.5em, anchor=north, draw=none},\n", (left + right) / 2);
    }
}

/* The options of a line, without the brackets. */
static void write_style(FILE *stream, ldpc_style style, bool markers)
{
    const ldpc_look look = ldpc_look_of(style);
    fprintf(stream, "color=ldpc%s", look.colour);
    for (size_t i = 0; look.dashes[i] > 0; i++) {
        fprintf(stream, "%s %s %gpt", i == 0 ? ", dash pattern=" : "", i % 2 == 0 ? "on" : "off",
                look.dashes[i]);
    }
    if (markers) {
        fprintf(stream, ", mark=%s, mark size=%.2gpt, every mark/.append style={solid%s%s}", look.pgf_marker,
                1.8 * look.marker_scale, style.hollow ? ", fill=white" : "",
                style.enlarged > 0 ? ", fill opacity=0.2" : "");
    }
    fputs(style.is_band ? ", thin" : ", semithick", stream);
}

static double within_reach(const ldpc_axis *axis, double value)
{
    const double along = ldpc_axis_along(axis, value);
    return fabs(along) < FAR_OUTSIDE ? value
                                     : fmax(ldpc_axis_value(axis, along > 0 ? FAR_OUTSIDE : -FAR_OUTSIDE),
                                            axis->logarithmic ? 1e-300 : -INFINITY);
}

static void write_coordinates(const ldpc_plot *plot, FILE *stream, double x, double y)
{
    fprintf(stream, "  %.8g %.6g", within_reach(&plot->x, x), within_reach(&plot->y, y));
}

/* A computed line runs far beyond the frame, and only the part that shows is worth a row of the table. */
static bool is_needed(const ldpc_plot *plot, const ldpc_plot_curve *curve, const ldpc_plot_point *point)
{
    const ldpc_plot_point *before = point - (point > curve->points);
    const ldpc_plot_point *after = point + (point + 1 < curve->points + curve->count);
    return curve->source != NULL ||
           (ldpc_axis_along(&plot->x, after->x) >= 0 && ldpc_axis_along(&plot->x, before->x) <= 1);
}

static void write_band(const ldpc_plot *plot, const ldpc_plot_curve *curve, FILE *stream)
{
    for (size_t first = 0, end = 0; ldpc_plot_next_shading(curve, &first, &end);) {
        fputs("\\addplot[forget plot, fill, fill opacity=0.3, ", stream);
        write_style(stream, curve->style, false);
        fputs("] table {\n  x y\n", stream);
        for (size_t i = first; i < 2 * end - first; i++) {
            const ldpc_plot_point *point = &curve->points[i < end ? i : 2 * end - 1 - i];
            if (is_needed(plot, curve, point)) {
                write_coordinates(plot, stream, point->x, i < end ? point->y : point->high);
                fputc('\n', stream);
            }
        }
        fputs("} --cycle;\n", stream);
    }
}

typedef enum { MEASURED, UPPER_BOUND, UNTRUSTED } point_kind;

static point_kind kind_of(const ldpc_plot_point *point)
{
    return point->untrusted ? UNTRUSTED : point->is_bound ? UPPER_BOUND : MEASURED;
}

static void write_points(const ldpc_plot *plot, const ldpc_plot_curve *curve, point_kind kind, FILE *stream)
{
    static const char *const marks[][2] = {
        [UPPER_BOUND] = {"$\\downarrow$", "below"}, [UNTRUSTED] = {"?", "left"}};
    bool any = false;
    bool bars = false;
    for (size_t i = 0; i < curve->count; i++) {
        any = any || kind_of(&curve->points[i]) == kind;
        bars = bars || (kind == MEASURED && !isnan(curve->points[i].low));
    }
    if (!any) {
        return;
    }
    fputs("\\addplot[forget plot, ", stream);
    write_style(stream, curve->style, !curve->style.is_theory);
    if (kind != MEASURED) {
        fprintf(stream, ", nodes near coords={%s}, nodes near coords align=%s", marks[kind][0],
                marks[kind][1]);
    }
    fprintf(stream, "%s%s%s\n", kind == UNTRUSTED ? ", opacity=0.55" : "",
            curve->unjoined || kind != MEASURED ? ", only marks" : "",
            bars ? ",\n  error bars/.cd, y dir=both, y explicit, error bar style={solid, thin}]\n"
                   "  table[y error minus=below, y error plus=above] {\n  x y below above"
                 : "] table {\n  x y");
    for (const ldpc_plot_point *point = curve->points; point < curve->points + curve->count; point++) {
        if (kind_of(point) == kind && is_needed(plot, curve, point)) {
            write_coordinates(plot, stream, point->x, point->y);
            if (bars) {
                fprintf(stream, " %.4g %.4g",
                        fmax(point->y - within_reach(&plot->y, fmin(point->low, point->y)), 0),
                        fmax(within_reach(&plot->y, fmax(point->high, point->y)) - point->y, 0));
            }
            fputc('\n', stream);
        } else if (kind == MEASURED && point->untrusted) {
            fputc('\n', stream); /* which breaks the line */
        }
    }
    fputs("};\n", stream);
}

static void write_entry(const ldpc_plot *plot, const ldpc_legend_entry *entry, FILE *stream)
{
    fprintf(stream, "\\addlegendimage{%s",
            entry->untrusted       ? "only marks, opacity=0.55, "
            : entry->style.is_band ? "area legend, fill, fill opacity=0.3, "
                                   : "");
    write_style(stream, entry->style, entry->untrusted || ldpc_style_has_markers(entry->style));
    fputs("}\n\\addlegendentry", stream);
    const double room = entry->box.width - LDPC_SAMPLE_WIDTH * plot->settings.font_size;
    if (ldpc_paragraph_height(entry->text, room / plot->settings.font_size) > LDPC_LINE_HEIGHT) {
        fprintf(stream, "[text width=%.0fpt]", room);
    }
    write_text(plot, stream, "{{", entry->text, false, "}}\n");
}

static void define_colour(FILE *stream, ldpc_style style, char defined[LDPC_PHRASE_SIZE])
{
    const char *colour = ldpc_look_of(style).colour;
    if (strstr(defined, colour) == NULL) {
        fprintf(stream, "\\definecolor{ldpc%s}{HTML}{%s}\n", colour, colour);
        ldpc_phrase_add(defined, " ", colour);
    }
}

void ldpc_plot_write_pgfplots(const ldpc_plot *plot, FILE *stream)
{
    const ldpc_plot_settings *s = &plot->settings;
    const ldpc_box *frame = &plot->layout.frame;
    char defined[LDPC_PHRASE_SIZE] = "";
    fputs("% Use \\input in a document that has \\usepackage{pgfplots}, or run pdflatex on this file alone.\n"
          "\\ifdefined\\pgfplotsset\\else\n"
          "  \\documentclass{article}\\usepackage{pgfplots}\\pagestyle{empty}\n"
          "  \\begin{document}\\def\\ldpcalone{\\end{document}}\n"
          "\\fi\n\\begin{tikzpicture}\n",
          stream);
    fprintf(stream, "\\pgfplotsset{compat=1.14}\\fontsize{%g}{%g}\\selectfont\n", s->font_size,
            1.2 * s->font_size);
    for (size_t i = 0; i < plot->curve_count + plot->entry_count; i++) {
        define_colour(
            stream, i < plot->curve_count ? plot->curves[i].style : plot->legend[i - plot->curve_count].style,
            defined);
    }
    /* LaTeX's tick labels are wider than ours, and the whole must still fit the width. */
    fprintf(
        stream,
        "\\begin{axis}[\n  scale only axis, width=%.2fin, height=%.2fin, grid=major,\n"
        "  scaled ticks=false, ticklabel style={/pgf/number format/.cd, fixed, precision=6, 1000 sep={}},\n",
        (frame->width - s->font_size) / 72, frame->height / 72);
    write_axis(plot, stream, 'x');
    write_axis(plot, stream, 'y');
    if (plot->title[0] != '\0') {
        fprintf(stream, "  title style={text width=%.0fpt, align=center}, ", frame->width - s->font_size);
        write_text(plot, stream, "title={", plot->title, !s->exact_labels, "},\n");
    }
    if (plot->entry_count > 0) {
        write_legend_place(plot, stream);
    }
    fputs("]\n", stream);
    for (const ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        fputs("% ", stream);
        write_escaped(stream, curve->name, false);
        fputs(": ", stream);
        write_escaped(stream, plot->columns[curve->column], false);
        fputc('\n', stream);
        write_band(plot, curve, stream);
        for (point_kind kind = MEASURED; kind <= UNTRUSTED; kind++) {
            write_points(plot, curve, kind, stream);
        }
    }
    for (size_t i = 0; i < plot->entry_count; i++) {
        write_entry(plot, &plot->legend[i], stream);
    }
    fputs("\\end{axis}\n", stream);
    if (plot->caption[0] != '\0') {
        fprintf(stream, "\\node[below, text width=%.0fpt] at (current bounding box.south) ",
                s->width - 2 * s->font_size);
        write_text(plot, stream, "{", plot->caption, false, "};\n");
    }
    fputs("\\end{tikzpicture}%\n\\ifdefined\\ldpcalone\\expandafter\\ldpcalone\\fi\n", stream);
}
