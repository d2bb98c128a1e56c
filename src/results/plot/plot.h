/* Result tables as a picture: first as curves in the units of the data, then as SVG. */
#ifndef LDPC_RESULTS_PLOT_PLOT_H
#define LDPC_RESULTS_PLOT_PLOT_H

#include "results/table.h"

enum { LDPC_PLOT_MAX_CURVES = 128 };

typedef struct {
    double x;
    double y;
    double low; /* NAN without an interval */
    double high;
    bool is_bound; /* no errors were seen, and y is the upper bound */
} ldpc_plot_point;

/*
 * A label "method, variant" takes its colour and marker from the method, and its dashes from the variant. A
 * method that ends in * has hollow markers.
 */
typedef struct {
    const char *label;
    bool is_limit; /* a smooth line from theory */
    size_t count;
    ldpc_plot_point *points;
} ldpc_plot_curve;

/* Start from {.arena = {.ctx = ctx}} and any options; free the arena at the end. The texts must last as long.
 */
typedef struct {
    ldpc_arena arena;
    const char *x_column; /* NULL takes what suits the first table */
    const char *y_column;
    const char *title;
    const char *note;
    bool with_limit;
    size_t curve_count;
    ldpc_plot_curve curves[LDPC_PLOT_MAX_CURVES];
} ldpc_plot;

bool ldpc_plot_add_table(ldpc_plot *plot, ldpc_table *table, const char *label);

/* Error rates get a logarithmic axis. */
bool ldpc_plot_is_logarithmic(const ldpc_plot *plot);

bool ldpc_plot_write_svg(const ldpc_plot *plot, FILE *stream);

#endif
