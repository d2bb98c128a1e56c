/* Says on the figure what the eye cannot find there: curves under others, and points beyond the axes. */
#include "results/plot/plot.h"

#include <math.h>

/* In pixels. A line and its markers hide one that is this close, and wholly where they coincide. */
#define CLOSE 2.5
#define COINCIDENT 0.5

/* A curve counts as hidden when this share of its length is close to one other curve. */
#define HIDDEN_SHARE 0.5

enum { MOST_POINTS_TRIED = 200 };

typedef struct {
    double x;
    double y;
} pixel;

static pixel pixel_of(const ldpc_plot *plot, const ldpc_plot_point *point)
{
    return (pixel){LDPC_PLOT_WIDTH * ldpc_axis_along(&plot->x, point->x),
                   LDPC_PLOT_HEIGHT * ldpc_axis_along(&plot->y, point->y)};
}

bool ldpc_plot_in_frame(const ldpc_plot *plot, const ldpc_plot_point *point)
{
    return ldpc_axis_contains(&plot->x, point->x) && ldpc_axis_contains(&plot->y, point->y);
}

static double distance_to_segment(pixel p, pixel a, pixel b)
{
    const pixel d = {b.x - a.x, b.y - a.y};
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
        least = fmin(least, distance_to_segment(pixel_of(plot, point), pixel_of(plot, &curve->points[i]),
                                                pixel_of(plot, next)));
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
            const pixel before = pixel_of(plot, &under->points[i - (i > 0)]);
            const pixel after = pixel_of(plot, &under->points[i + (i + 1 < under->count)]);
            const double around = 1 + hypot(after.x - before.x, after.y - before.y);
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
static cover find_cover(const ldpc_plot *plot, size_t index, size_t count)
{
    const ldpc_plot_curve *curve = &plot->curves[index];
    cover found = {0};
    for (const ldpc_plot_curve *over = curve + 1; over < plot->curves + count && !found.wholly; over++) {
        if (share_covered(plot, curve, over, CLOSE) >= HIDDEN_SHARE) {
            found = (cover){over, share_covered(plot, curve, over, COINCIDENT) == 1};
        }
    }
    return found;
}

/* A curve that is wholly covered also gets larger markers, which show around the others. */
static void remark_on_covered(ldpc_plot *plot, size_t count)
{
    cover covers[LDPC_PLOT_MAX_CURVES];
    for (size_t i = count; i-- > 0;) {
        covers[i] = find_cover(plot, i, count);
        plot->curves[i].style.enlarged = covers[i].wholly ? covers[i].by->style.enlarged + 1 : 0;
    }
    for (size_t j = 0; j < count; j++) {
        char list[LDPC_PHRASE_SIZE] = "";
        bool wholly = true;
        for (size_t i = 0; i < j; i++) {
            if (covers[i].by == &plot->curves[j]) {
                ldpc_phrase_add(list, ", ", ldpc_plot_text(plot, "\u2018%s\u2019", plot->curves[i].name));
                wholly = wholly && covers[i].wholly;
            }
        }
        if (list[0] != '\0') {
            ldpc_plot_remark(plot, ldpc_plot_text(plot, "\u2018%s\u2019 hides %s of %s.",
                                                  plot->curves[j].name, wholly ? "all" : "much", list));
        }
    }
}

void ldpc_plot_remark_on_hidden(ldpc_plot *plot)
{
    char list[LDPC_PHRASE_SIZE] = "";
    size_t measured = 0;
    for (ldpc_plot_curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        size_t outside = 0;
        for (size_t i = 0; i < curve->count; i++) {
            outside += !ldpc_plot_in_frame(plot, &curve->points[i]);
        }
        if (outside == curve->count) {
            ldpc_phrase_add(list, "; ", ldpc_plot_text(plot, "all of \u2018%s\u2019", curve->name));
        } else if (outside > 0 && curve->limit_of == NULL) {
            ldpc_phrase_add(list, "; ",
                            ldpc_plot_text(plot, "%zu of the %zu points of \u2018%s\u2019", outside,
                                           curve->count, curve->name));
        }
        measured += curve->limit_of == NULL;
    }
    remark_on_covered(plot, measured);
    if (list[0] != '\0') {
        ldpc_plot_remark(plot, ldpc_plot_text(plot, "Beyond the axes: %s.", list));
    }
}
