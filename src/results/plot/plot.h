/*
 * A figure is made in stages: rows become curves, limits join them, a reference is subtracted, the axes are
 * fitted, the curves get names and styles, remarks say what cannot be seen, and all is drawn.
 */
#ifndef LDPC_RESULTS_PLOT_PLOT_H
#define LDPC_RESULTS_PLOT_PLOT_H

#include "results/plot/axis.h"
#include "results/plot/canvas.h"
#include "results/plot/conditions.h"

#include <ldpc/plot.h>

enum { LDPC_PLOT_MAX_CURVES = 128, LDPC_PLOT_WIDTH = 440, LDPC_PLOT_HEIGHT = 340 };

typedef struct {
    double x;
    double y;
    double low; /* NAN without an interval */
    double high;
    bool is_bound; /* no errors were seen, and y is the upper bound */
    bool untrusted;
} ldpc_plot_point;

typedef struct ldpc_plot_curve {
    const char *label;
    const ldpc_plot_source *source;
    ldpc_conditions conditions; /* those that hold along the whole curve */
    double least_sent;
    double most_sent;
    const struct ldpc_plot_curve *limit_of; /* for a smooth line from theory */
    bool is_estimate;
    bool is_reference;
    bool unjoined;
    size_t count;
    size_t capacity;
    ldpc_plot_point *points; /* by rising x */
    const char *name;        /* the label, with what sets the curve apart */
    ldpc_style style;
} ldpc_plot_curve;

typedef struct {
    const char *text;
    ldpc_style style;
    bool untrusted;
    bool starts_group;
} ldpc_legend_entry;

typedef struct {
    ldpc_context *ctx;
    ldpc_arena arena;
    ldpc_plot_settings settings; /* with the columns and scales filled in */
    size_t curve_count;
    ldpc_plot_curve curves[LDPC_PLOT_MAX_CURVES];
    double fewest_errors; /* of the frame errors of a simulated point; 0 if unknown */
    ldpc_axis x;
    ldpc_axis y;
    size_t entry_count;
    ldpc_legend_entry legend[2 * LDPC_PLOT_MAX_CURVES + 2];
    /* Paragraphs below the axes. */
    size_t remark_count;
    const char *remarks[2 * LDPC_PLOT_MAX_CURVES];
} ldpc_plot;

/* plot.c. After a failure, which the arena remembers, the text is empty. */
const char *ldpc_plot_text(ldpc_plot *plot, const char *format, ...) LDPC_PRINTF(2);
void ldpc_plot_remark(ldpc_plot *plot, const char *text);

/* Whether those are the columns. NULL stands for any. */
bool ldpc_plot_shows(const ldpc_plot *plot, const char *x, const char *y);

/* curves.c. Adding a point that the axes cannot show does nothing. */
bool ldpc_plot_add_curves(ldpc_plot *plot, const ldpc_plot_source *sources, size_t count);
ldpc_plot_curve *ldpc_plot_new_curve(ldpc_plot *plot, const char *label, const ldpc_conditions *conditions);
bool ldpc_plot_add_point(ldpc_plot *plot, ldpc_plot_curve *curve, ldpc_plot_point point);

/* limits.c */
bool ldpc_plot_add_limits(ldpc_plot *plot);

/* difference.c. Of several curves of the reference, a curve is compared with that of its own member. */
const ldpc_plot_curve *ldpc_plot_reference_for(const ldpc_plot *plot, const ldpc_plot_curve *curve);
bool ldpc_plot_subtract_reference(ldpc_plot *plot);

/* The point less the reference, or over it, with the 95% interval that follows from both of theirs. */
ldpc_plot_point ldpc_plot_difference(ldpc_plot_point point, ldpc_plot_point reference, bool as_ratio);

/* legend.c and caption.c */
void ldpc_plot_make_legend(ldpc_plot *plot);
bool ldpc_plot_belongs_in_caption(const ldpc_plot *plot, const ldpc_condition *condition);
void ldpc_plot_make_caption(ldpc_plot *plot);

/* hidden.c */
void ldpc_plot_remark_on_hidden(ldpc_plot *plot);
bool ldpc_plot_in_frame(const ldpc_plot *plot, const ldpc_plot_point *point);

/* layout.c */
bool ldpc_plot_draw(const ldpc_plot *plot, FILE *stream);

#endif
