/* An axis: its ends, its ticks, and where a value lies along it. */
#ifndef LDPC_RESULTS_PLOT_AXIS_H
#define LDPC_RESULTS_PLOT_AXIS_H

#include <ldpc/plot.h>

enum { LDPC_MAX_TICKS = 200 };

/* On a logarithmic axis these are exponents of ten. */
typedef struct {
    double first;
    double last;
    double step;
    bool logarithmic;
} ldpc_axis;

typedef struct {
    double value;
    bool is_minor;
    char label[32]; /* empty for most minor ticks */
    char exponent[16];
    double width; /* of both, in font sizes */
} ldpc_tick;

/* Whether the scale has a place for the value. */
bool ldpc_scale_holds(ldpc_scale scale, double value);

/* Takes the ends that are given, and round ones beyond the data for the others. */
ldpc_axis ldpc_axis_fit(const ldpc_plot_axis *settings, double least, double most, double most_labels);

/* From 0 at the first end to 1 at the last. */
double ldpc_axis_along(const ldpc_axis *axis, double value);
double ldpc_axis_value(const ldpc_axis *axis, double along);
bool ldpc_axis_contains(const ldpc_axis *axis, double value);

size_t ldpc_axis_ticks(const ldpc_axis *axis, ldpc_tick ticks[LDPC_MAX_TICKS]);

#endif
