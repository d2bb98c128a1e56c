/* A figure while it is being made, and what all the stages of plot.c do with it. */
#ifndef LDPC_RESULTS_PLOT_FIGURE_H
#define LDPC_RESULTS_PLOT_FIGURE_H

#include "results/plot/axis.h"
#include "results/plot/conditions.h"
#include "results/plot/style.h"

#include <ldpc/plot.h>

enum { LDPC_PLOT_MAX_CURVES = 128, LDPC_PLOT_MAX_COLUMNS = 4 };

#define LDPC_BAND_LABEL "converse to RCU bound"
#define LDPC_NORMAL_LABEL "normal approximation"

typedef struct {
    double x;
    double y;
    double low;    /* NAN without an interval, and for a point that is not trusted */
    double high;   /* a band has no `low`, and reaches from y to here */
    bool is_bound; /* no errors were seen, and y is the upper bound */
    bool untrusted;
} ldpc_plot_point;

typedef struct ldpc_plot_curve {
    const char *label;
    const ldpc_plot_source *source; /* NULL for a curve that the plot has computed */
    size_t column;                  /* which of the y columns */
    ldpc_conditions conditions;     /* those that hold along the whole curve */
    double least_sent;
    double most_sent;
    const struct ldpc_plot_curve *parent; /* the curve whose limit this is, or whose other column */
    bool is_estimate;
    bool is_reference;
    bool unjoined;
    size_t count;
    size_t capacity;
    ldpc_plot_point *points; /* by rising x */
    const char *name;        /* the label, with what sets the curve apart */
    ldpc_style style;
} ldpc_plot_curve;

/* In points of 1/72 inch, from the top left corner of the figure. */
typedef struct {
    double x;
    double y;
    double width;
    double height;
} ldpc_box;

typedef struct {
    const char *text;
    ldpc_style style;
    bool untrusted;
    ldpc_box box; /* within the legend */
} ldpc_legend_entry;

typedef struct {
    double height;
    ldpc_box frame;
    ldpc_box legend;
    size_t legend_columns;
    bool legend_inside;
    double caption_top;
} ldpc_layout;

typedef struct {
    ldpc_context *ctx;
    ldpc_arena arena;
    ldpc_plot_settings settings; /* with the defaults filled in; y.column is the first of the columns */
    size_t column_count;
    const char *columns[LDPC_PLOT_MAX_COLUMNS];
    size_t curve_count;
    ldpc_plot_curve curves[LDPC_PLOT_MAX_CURVES];
    double fewest_errors; /* of the frame errors of a simulated point; 0 if unknown */
    bool shows_untrusted;
    ldpc_axis x;
    ldpc_axis y;
    size_t entry_count;
    ldpc_legend_entry legend[2 * LDPC_PLOT_MAX_CURVES + LDPC_PLOT_MAX_COLUMNS + 3];
    /* These may be empty. */
    const char *title;
    const char *x_title;
    const char *y_title;
    const char *caption;
    ldpc_layout layout;
} ldpc_plot;

/* After a failure, which the arena remembers, the text is empty. */
const char *ldpc_plot_text(ldpc_plot *plot, const char *format, ...) LDPC_PRINTF(2);

/* Whether x is the horizontal column, and y one of the vertical ones. NULL stands for any. */
bool ldpc_plot_shows(const ldpc_plot *plot, const char *x, const char *y);

ldpc_plot_curve *ldpc_plot_new_curve(ldpc_plot *plot, const char *label, const ldpc_conditions *conditions);

/* Whether the scales have a place for the point. Adding one that has none does nothing. */
bool ldpc_plot_can_show(const ldpc_plot *plot, ldpc_plot_point point);
bool ldpc_plot_add_point(ldpc_plot *plot, ldpc_plot_curve *curve, ldpc_plot_point point);

/* Moves on to the next run of points at which a band has both its edges. Start with `end` at 0. */
bool ldpc_plot_next_shading(const ldpc_plot_curve *curve, size_t *first, size_t *end);

/* These need the axes and the frame. */
bool ldpc_plot_in_frame(const ldpc_plot *plot, const ldpc_plot_point *point);
double ldpc_plot_x(const ldpc_plot *plot, double value);
double ldpc_plot_y(const ldpc_plot *plot, double value);

/* Whether the curve passes through the box. Its arrows and its shading count as bars. */
bool ldpc_plot_meets(const ldpc_plot *plot, const ldpc_plot_curve *curve, const ldpc_box *box,
                     bool with_bars);

#endif
