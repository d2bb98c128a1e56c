/* How a curve looks, in either format. Curves differ in marker as well as in colour, for print in grey. */
#ifndef LDPC_RESULTS_PLOT_STYLE_H
#define LDPC_RESULTS_PLOT_STYLE_H

#include <stdbool.h>
#include <stddef.h>

/* The first values of `variant`. */
enum { LDPC_SOLID, LDPC_DASHED, LDPC_DOTTED, LDPC_DASH_DOTTED };

typedef struct {
    size_t method;   /* sets the colour and the marker */
    size_t variant;  /* sets the dashes */
    size_t enlarged; /* the number of curves that cover this one */
    bool hollow;
    bool grey;
    bool is_estimate;
    bool is_theory; /* a line without markers */
    bool is_band;   /* theory too, shaded up to a second line */
} ldpc_style;

typedef struct {
    const char *colour; /* six hexadecimal digits */
    const char *svg_marker;
    const char *pgf_marker;
    const double *dashes; /* lengths on and off, in points at a font of 8 points, up to a 0 */
    double marker_scale;
} ldpc_look;

ldpc_look ldpc_look_of(ldpc_style style);

/* The grey entries of the legend explain only dashes. */
static inline bool ldpc_style_has_markers(ldpc_style style)
{
    return !style.is_theory && !style.grey;
}

#endif
