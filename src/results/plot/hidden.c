/* Notes what the eye cannot find on the figure: curves under others, and points beyond the axes. */
#include "results/plot/stages.h"

#include <math.h>

/* In font sizes. A line and its markers hide one that is this close, and wholly where they coincide. */
#define CLOSE 0.17
#define COINCIDENT 0.04

/* A curve counts as hidden when this share of its length is close to one other curve. */
#define HIDDEN_SHARE 0.5

enum { MOST_POINTS_TRIED = 200 };

typedef struct {
    double x;
    double y;
} place;

static place place_of(const ldpc_plot *plot, const ldpc_plot_point *point)
{
    const double font = plot->settings.font_size;
    return (place){ldpc_plot_x(plot, point->x) / font, ldpc_plot_y(plot, point->y) / font};
}

static double distance_to_segment(place p, place a, place b)
{
    const place d = {b.x - a.x, b.y - a.y};
    const double squared = d.x * d.x + d.y * d.y;
    const double t = squared > 0 ? fmin(1, fmax(0, ((p.x - a.x) * d.x + (p.y - a.y) * d.y) / squared)) : 0;
    return hypot(p.x - a.x - t * d.x, p.y - a.y - t * d.y);
}

/* To the part of the curve that passes the point's x. */
static double distance_to_curve(const ldpc_plot *plot, const ldpc_plot_point *point,
                                const ldpc_plot_curve *curve)
{
    size_t after = 0;
    for (size_t end = curve->count - 1; after < end;) {
        const size_t middle = (after + end) / 2;
        after = curve->points[middle].x < point->x ? middle + 1 : after;
        end = curve->points[middle].x < point->x ? end : middle;
    }
    double least = INFINITY;
    for (size_t i = after > 1 ? after - 2 : 0; i <= after; i++) {
        const ldpc_plot_point *next = &curve->points[i + (i + 1 < curve->count && !curve->unjoined)];
        least = fmin(least, distance_to_segment(place_of(plot, point), place_of(plot, &curve->points[i]),
                                                place_of(plot, next)));
    }
    return least;
}

/* The share of `under`, within the frame, that is within reach of `over`. A point stands for the line around
 * it. */
static double share_covered(const ldpc_plot *plot, const ldpc_plot_curve *under, const ldpc_plot_curve *over,
                            double reach)
{
    double length = 0;
    double covered = 0;
    for (size_t i = 0; i < under->count; i += 1 + under->count / MOST_POINTS_TRIED) {
        if (ldpc_plot_in_frame(plot, &under->points[i])) {
            const place before = place_of(plot, &under->points[i - (i > 0)]);
            const place after = place_of(plot, &under->points[i + (i + 1 < under->count)]);
            const double around = 0.1 + hypot(after.x - before.x, after.y - before.y);
            length += around;
            covered += distance_to_curve(plot, &under->points[i], over) <= reach ? around : 0;
        }
    }
    return length > 0 ? covered / length : 0;
}

typedef struct {
    const ldpc_plot_curve *by; /* NULL for a curve that can be seen */
    bool wholly;
} cover;

/* Later curves are drawn over earlier ones. */
static cover find_cover(const ldpc_plot *plot, size_t index)
{
    const ldpc_plot_curve *curve = &plot->curves[index];
    cover found = {0};
    for (const ldpc_plot_curve *over = curve + 1; over < plot->curves + plot->curve_count && !found.wholly;
         over++) {
        if (!curve->style.is_theory && !over->style.is_theory &&
            share_covered(plot, curve, over, CLOSE) >= HIDDEN_SHARE) {
            found = (cover){over, share_covered(plot, curve, over, COINCIDENT) == 1};
        }
    }
    return found;
}

/* In the legend a further column goes by the name of the first. */
static const char *full_name(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    return curve->column == 0 ? curve->name
                              : ldpc_plot_text(plot, "%s: %s", curve->name, plot->columns[curve->column]);
}

/* A curve that is wholly covered, or covered by its own other column, gets larger markers, which show around
 * the others. */
void ldpc_plot_note_hidden(ldpc_plot *plot)
{
    for (size_t i = plot->curve_count; i-- > 0;) {
        ldpc_plot_curve *curve = &plot->curves[i];
        const cover found = find_cover(plot, i);
        if (found.by != NULL) {
            curve->style.enlarged =
                found.wholly || found.by->parent == curve ? found.by->style.enlarged + 1 : 0;
            ldpc_note(plot->ctx, "'%.300s' hides %s of '%.300s'", full_name(plot, found.by),
                      found.wholly ? "all" : "much", full_name(plot, curve));
        }
        size_t outside = 0;
        for (size_t j = 0; j < curve->count; j++) {
            outside += !ldpc_plot_in_frame(plot, &curve->points[j]);
        }
        if (outside == curve->count) {
            ldpc_note(plot->ctx, "all of '%.300s' is beyond the axes", full_name(plot, curve));
        } else if (outside > 0 && !curve->style.is_theory) {
            ldpc_note(plot->ctx, "beyond the axes: %zu of the %zu points of '%.300s'", outside, curve->count,
                      full_name(plot, curve));
        }
    }
}
