/*
 * Divides the figure among the title, the frame, the legend and the caption. The legend takes the first place
 * inside the frame that no curve touches. If there is none, an axis whose end the user has left open grows by
 * a few steps, and failing that the legend goes below the frame.
 */
#include "results/plot/stages.h"
#include "results/plot/type.h"

#include <math.h>

/* In font sizes. */
#define LEGEND_PADDING 0.3
#define LEGEND_INSET 0.45
#define CLEARANCE 0.45
#define LEAST_FRAME 6.0

#define FRAME_ASPECT 0.78

enum { MOST_COLUMNS = 4, MOST_GROWTH = 3, PLACES_EACH_WAY = 9 };

static const ldpc_choice places[] = {
    {LDPC_LEGEND_AUTO, "auto", NULL},
    {LDPC_LEGEND_TOP_RIGHT, "top-right", NULL},
    {LDPC_LEGEND_BOTTOM_LEFT, "bottom-left", NULL},
    {LDPC_LEGEND_TOP_LEFT, "top-left", NULL},
    {LDPC_LEGEND_BOTTOM_RIGHT, "bottom-right", NULL},
    {LDPC_LEGEND_BELOW, "below", NULL},
    {LDPC_LEGEND_NONE, "none", NULL},
};

const ldpc_choices ldpc_legend_places = LDPC_CHOICES("place of the legend", places);

/* Sets the entries row by row in that many columns. A text that is wider than `room` takes several lines. */
static void arrange_legend(ldpc_plot *plot, size_t columns, double room)
{
    const double font = plot->settings.font_size;
    const double text_room = room / font - LDPC_SAMPLE_WIDTH - 2 * LEGEND_PADDING;
    double x = LEGEND_PADDING * font;
    for (size_t column = 0; column < columns; column++) {
        double widest = 0;
        for (size_t i = column; i < plot->entry_count; i += columns) {
            const double width = fmin(ldpc_text_width(ldpc_token_of(plot->legend[i].text)), text_room);
            plot->legend[i].box = (ldpc_box){x, 0, (LDPC_SAMPLE_WIDTH + width) * font, 0};
            widest = fmax(widest, plot->legend[i].box.width);
        }
        x += widest + (column + 1 < columns ? 0.8 : LEGEND_PADDING) * font;
    }
    double top = 0;
    double bottom = LEGEND_PADDING * font;
    for (size_t i = 0; i < plot->entry_count; i++) {
        top = i % columns == 0 ? bottom : top;
        plot->legend[i].box.y = top;
        bottom = fmax(bottom, top + ldpc_paragraph_height(plot->legend[i].text, text_room) * font);
    }
    plot->layout.legend = (ldpc_box){0, 0, x, bottom + LEGEND_PADDING * font};
    plot->layout.legend_columns = columns;
}

static double widest_label(const ldpc_axis *axis)
{
    ldpc_tick ticks[LDPC_MAX_TICKS];
    double widest = 0;
    for (size_t i = 0, count = ldpc_axis_ticks(axis, ticks); i < count; i++) {
        widest = fmax(widest, ticks[i].width);
    }
    return widest;
}

/* Leaves that much height for the legend, between the title of the x axis and the caption. */
static void place_frame(ldpc_plot *plot, double legend_height)
{
    const ldpc_plot_settings *s = &plot->settings;
    const double font = s->font_size;
    const double room = s->width / font - 2 * LDPC_FIGURE_MARGIN;
    const double title = ldpc_paragraph_height(plot->title, room);
    const double caption = ldpc_paragraph_height(plot->caption, room);
    ldpc_layout *layout = &plot->layout;
    ldpc_box *frame = &layout->frame;
    frame->y = (title + 1) * font;
    /* A long title of the y axis takes a second line, which narrows the frame, which may call for a third. */
    frame->height = INFINITY;
    for (int round = 0; round < 3; round++) {
        const double y_title = ldpc_paragraph_height(plot->y_title, frame->height / font);
        frame->x = (LDPC_FIGURE_MARGIN + y_title + widest_label(&plot->y) + 0.7) * font;
        frame->width =
            s->width - frame->x - fmax(widest_label(&plot->x) / 2 + 0.1, LDPC_FIGURE_MARGIN) * font;
        const double axis_words =
            (1.5 + ldpc_paragraph_height(plot->x_title, frame->width / font) + LDPC_FIGURE_MARGIN) * font;
        const double below =
            axis_words + legend_height + (caption > 0 ? caption + 2 * LDPC_FIGURE_MARGIN : 0) * font;
        frame->height = s->height > 0 ? s->height - frame->y - below : FRAME_ASPECT * frame->width;
        layout->height = frame->y + frame->height + below;
        layout->caption_top =
            frame->y + frame->height + axis_words + legend_height + LDPC_FIGURE_MARGIN * font;
    }
}

/* Puts the legend at those shares of the way across and down. Returns whether it fits, and covers nothing. */
static bool put_legend(ldpc_plot *plot, double across, double down)
{
    const ldpc_box *frame = &plot->layout.frame;
    ldpc_box *legend = &plot->layout.legend;
    const double inset = LEGEND_INSET * plot->settings.font_size;
    const double clearance = CLEARANCE * plot->settings.font_size;
    const double spare_width = frame->width - 2 * inset - legend->width;
    const double spare_height = frame->height - 2 * inset - legend->height;
    legend->x = frame->x + inset + across * spare_width;
    legend->y = frame->y + inset + down * spare_height;
    const ldpc_box around = {legend->x - clearance, legend->y - clearance, legend->width + 2 * clearance,
                             legend->height + 2 * clearance};
    bool is_free = spare_width > -1e-6 && spare_height >= 0;
    for (size_t i = 0; is_free && i < plot->curve_count; i++) {
        is_free = !ldpc_plot_meets(plot, &plot->curves[i], &around, true);
    }
    return is_free;
}

static bool put_in_corner(ldpc_plot *plot, ldpc_legend_place corner)
{
    return put_legend(plot, corner == LDPC_LEGEND_TOP_RIGHT || corner == LDPC_LEGEND_BOTTOM_RIGHT,
                      corner == LDPC_LEGEND_BOTTOM_LEFT || corner == LDPC_LEGEND_BOTTOM_RIGHT);
}

static bool find_free_place(ldpc_plot *plot)
{
    place_frame(plot, 0);
    for (size_t columns = 1; columns <= MOST_COLUMNS && columns <= plot->entry_count; columns++) {
        arrange_legend(plot, columns, INFINITY);
        for (ldpc_legend_place corner = LDPC_LEGEND_TOP_RIGHT; corner <= LDPC_LEGEND_BOTTOM_RIGHT; corner++) {
            if (put_in_corner(plot, corner)) {
                return true;
            }
        }
        for (int across = 0; across < PLACES_EACH_WAY; across++) {
            for (int down = 0; down < PLACES_EACH_WAY; down++) {
                if (put_legend(plot, across / (PLACES_EACH_WAY - 1.0), down / (PLACES_EACH_WAY - 1.0))) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool make_room_inside(ldpc_plot *plot)
{
    const ldpc_plot_settings *s = &plot->settings;
    const struct {
        double *end;
        double step;
        bool open;
    } ends[] = {{&plot->x.last, plot->x.step, !s->x.range.has_high},
                {&plot->y.first, -plot->y.step, !s->y.range.has_low && plot->y.first != 0},
                {&plot->y.last, plot->y.step, !s->y.range.has_high && !plot->y.logarithmic},
                {&plot->x.first, -plot->x.step, !s->x.range.has_low && s->limit && plot->y.logarithmic}};
    bool found = find_free_place(plot);
    for (int steps = 1; !found && steps <= MOST_GROWTH; steps++) {
        for (size_t i = 0; !found && i < LDPC_COUNT(ends); i++) {
            const double before = *ends[i].end;
            *ends[i].end += steps * ends[i].step;
            found = ends[i].open && find_free_place(plot);
            *ends[i].end = found ? *ends[i].end : before;
        }
    }
    return found;
}

static void put_below(ldpc_plot *plot)
{
    const double font = plot->settings.font_size;
    const double room = plot->settings.width - 2 * LDPC_FIGURE_MARGIN * font;
    ldpc_box *legend = &plot->layout.legend;
    size_t columns = plot->entry_count < MOST_COLUMNS ? plot->entry_count : MOST_COLUMNS;
    do {
        arrange_legend(plot, columns, room);
    } while (legend->width > room && --columns > 0);
    place_frame(plot, legend->height + LDPC_FIGURE_MARGIN * font);
    legend->x = (plot->settings.width - legend->width) / 2;
    legend->y = plot->layout.caption_top - 2 * LDPC_FIGURE_MARGIN * font - legend->height;
}

bool ldpc_plot_lay_out(ldpc_plot *plot)
{
    const ldpc_plot_settings *s = &plot->settings;
    ldpc_layout *layout = &plot->layout;
    plot->entry_count = s->legend == LDPC_LEGEND_NONE ? 0 : plot->entry_count;
    place_frame(plot, 0);
    if (plot->entry_count > 0 && s->legend != LDPC_LEGEND_AUTO && s->legend != LDPC_LEGEND_BELOW) {
        layout->legend_inside = true;
        arrange_legend(plot, 1, layout->frame.width - 2 * LEGEND_INSET * s->font_size);
        if (!put_in_corner(plot, s->legend)) {
            ldpc_note(plot->ctx, "warning: in that corner the legend covers data, or does not fit");
        }
    } else if (plot->entry_count > 0) {
        layout->legend_inside = s->legend == LDPC_LEGEND_AUTO && make_room_inside(plot);
        if (!layout->legend_inside) {
            put_below(plot);
        }
        if (!layout->legend_inside && s->legend == LDPC_LEGEND_AUTO) {
            ldpc_note(plot->ctx, "the legend stands below the axes, as it would cover data inside them");
        }
    }
    return fmin(layout->frame.width, layout->frame.height) >= LEAST_FRAME * s->font_size ||
           LDPC_FAIL(plot->ctx, LDPC_ERROR_ARGUMENT,
                     "the text leaves no room for the axes: make the figure larger, or its font smaller");
}
