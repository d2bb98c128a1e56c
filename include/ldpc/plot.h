/* Result tables drawn as SVG, or for LaTeX. ldpc-plot(1) says what the figure shows, and how. */
#ifndef LDPC_PLOT_H
#define LDPC_PLOT_H

#include <ldpc/choice.h>
#include <ldpc/table.h>

LDPC_BEGIN_DECLARATIONS

/* By default only fer and ber are logarithmic. */
typedef enum { LDPC_SCALE_AUTO, LDPC_SCALE_LINEAR, LDPC_SCALE_LOG } ldpc_scale;

extern const ldpc_choices ldpc_scales;

typedef enum { LDPC_PLOT_SVG, LDPC_PLOT_PGFPLOTS } ldpc_plot_format;

extern const ldpc_choices ldpc_plot_formats;

/* By default the legend stands inside the axes where it covers no data, or else below them. */
typedef enum {
    LDPC_LEGEND_AUTO,
    LDPC_LEGEND_TOP_RIGHT,
    LDPC_LEGEND_BOTTOM_LEFT,
    LDPC_LEGEND_TOP_LEFT,
    LDPC_LEGEND_BOTTOM_RIGHT,
    LDPC_LEGEND_BELOW,
    LDPC_LEGEND_NONE
} ldpc_legend_place;

extern const ldpc_choices ldpc_legend_places;

/* An end that is not given fits the data. */
typedef struct {
    bool has_low;
    bool has_high;
    double low;
    double high;
} ldpc_plot_range;

typedef struct {
    const char *column; /* NULL takes what suits the first table; for y it may be a list */
    const char *label;  /* NULL takes the column's name, in words */
    ldpc_scale scale;
    ldpc_plot_range range;
} ldpc_plot_axis;

/* Zero gives the defaults. Lists are separated by commas. */
typedef struct {
    ldpc_plot_axis x;
    ldpc_plot_axis y;
    const char *title;
    const char *note;      /* ends the caption */
    const char *by;        /* a list of columns: each of their values gets its own curve */
    const char *methods;   /* a list of names: a label that starts with the n-th gets the n-th style */
    const char *reference; /* a source's label: draws each curve's difference from it, or ratio to it */
    bool limit;            /* adds what the best code could do */
    bool uncoded;          /* adds the error rate without a code */
    bool gain;             /* draws the reference less each curve, in place of the curve less the reference */
    bool bare;             /* leaves out the title and the caption, which becomes a note */
    bool exact_labels;     /* adds nothing to the labels */
    double width;          /* these three are in points of 1/72 inch */
    double height;
    double font_size;
    ldpc_legend_place legend;
    ldpc_plot_format format;
} ldpc_plot_settings;

typedef struct {
    const char *label; /* NULL names each curve by its member and settings alone */
    const ldpc_table *table;
} ldpc_plot_source;

/* Writes nothing unless the whole figure can be drawn. Whatever it leaves out, it says in a note. */
bool ldpc_plot_write(ldpc_context *ctx, FILE *stream, const ldpc_plot_source *sources, size_t count,
                     const ldpc_plot_settings *settings);

LDPC_END_DECLARATIONS

#endif
