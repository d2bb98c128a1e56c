/* Notes what the eye cannot find on the figure: curves under others, and points beyond the axes. */
#include "results/plot/stages.h"

#include <math.h>

/* In font sizes. A line and its markers hide one that is this close, and wholly where they coincide. */
#define CLOSE 0.13
#define COINCIDENT 0.03

/* A curve counts as hidden when this share of its length is close to one other curve. */
#define HIDDEN_SHARE 0.5

enum { MOST_POINTS_TRIED = 50 };

/* The share of `under` in the frame that is within reach of `over`. A point stands for the line around it. */
static double share_covered(const ldpc_plot *plot, const ldpc_plot_curve *under, const ldpc_plot_curve *over,
                            double reach)
{
    const double side = 2 * reach * plot->settings.font_size;
    double length = 0;
    double covered = 0;
    for (size_t i = 0; i < under->count; i += 1 + under->count / MOST_POINTS_TRIED) {
        const ldpc_plot_point *point = &under->points[i];
        const ldpc_plot_point *before = point - (i > 0);
        const ldpc_plot_point *after = point + (i + 1 < under->count);
        if (ldpc_plot_in_frame(plot, point)) {
            const ldpc_box box = {ldpc_plot_x(plot, point->x) - side / 2,
                                  ldpc_plot_y(plot, point->y) - side / 2, side, side};
            const double around = side + hypot(ldpc_plot_x(plot, after->x) - ldpc_plot_x(plot, before->x),
                                               ldpc_plot_y(plot, after->y) - ldpc_plot_y(plot, before->y));
            length += around;
            covered += ldpc_plot_meets(plot, over, &box, false) ? around : 0;
        }
    }
    return length > 0 ? covered / length : 0;
}

/* In the legend a further column goes by the name of the first. */
static const char *full_name(ldpc_plot *plot, const ldpc_plot_curve *curve)
{
    return curve->column == 0 ? curve->name
                              : ldpc_plot_text(plot, "%s: %s", curve->name, plot->columns[curve->column]);
}

/*
 * Later curves are drawn over earlier ones. A curve that is wholly covered, or covered by its own other
 * column, gets larger markers, which show around the others.
 */
static void note_cover(ldpc_plot *plot, ldpc_plot_curve *curve)
{
    const ldpc_plot_curve *cover = NULL;
    bool wholly = false;
    for (const ldpc_plot_curve *over = curve + 1; over < plot->curves + plot->curve_count && !wholly;
         over++) {
        if (!curve->style.is_theory && !over->style.is_theory &&
            share_covered(plot, curve, over, CLOSE) >= HIDDEN_SHARE) {
            cover = over;
            wholly = share_covered(plot, curve, over, COINCIDENT) == 1;
        }
    }
    if (cover != NULL) {
        curve->style.enlarged = wholly || cover->parent == curve ? cover->style.enlarged + 1 : 0;
        ldpc_note(plot->ctx, "'%.300s' hides %s of '%.300s'", full_name(plot, cover), wholly ? "all" : "much",
                  full_name(plot, curve));
    }
}

void ldpc_plot_note_hidden(ldpc_plot *plot)
{
    for (size_t i = plot->curve_count; i-- > 0;) {
        ldpc_plot_curve *curve = &plot->curves[i];
        note_cover(plot, curve);
        size_t outside = 0;
        bool lacks_rcu = false;
        for (size_t j = 0; j < curve->count; j++) {
            const bool inside = ldpc_plot_in_frame(plot, &curve->points[j]);
            outside += !inside;
            lacks_rcu = lacks_rcu || (inside && curve->style.is_band && isnan(curve->points[j].high));
        }
        if (lacks_rcu) {
            ldpc_note(plot->ctx,
                      "where '%.300s' is a single line, that is the converse: the expansion of the RCU bound "
                      "cannot be trusted there",
                      curve->name);
        } else if (outside == curve->count) {
            ldpc_note(plot->ctx, "all of '%.300s' is beyond the axes", full_name(plot, curve));
        } else if (outside > 0 && !curve->style.is_theory) {
            ldpc_note(plot->ctx, "beyond the axes: %zu of the %zu points of '%.300s'", outside, curve->count,
                      full_name(plot, curve));
        }
    }
}
