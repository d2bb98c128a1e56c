/* The SVG elements of a plot. */
#ifndef LDPC_RESULTS_PLOT_CANVAS_H
#define LDPC_RESULTS_PLOT_CANVAS_H

#include "format/text.h"

/* Curves differ in marker as well as in colour, so that they can be told apart in grey. */
typedef struct {
    size_t method;   /* sets the colour and the marker */
    size_t variant;  /* sets the dashes */
    size_t enlarged; /* the number of curves that cover this one */
    bool hollow;
    bool grey;
    bool is_estimate;
    bool is_limit;
} ldpc_style;

/* Writes any bytes as XML text: markup is escaped, and what is not valid UTF-8 is replaced. */
void ldpc_svg_escape(FILE *stream, ldpc_token text);

void ldpc_svg_text(FILE *stream, double x, double y, const char *attributes, ldpc_token text);

/* Opens a group that draws in the style; the caller closes it. */
void ldpc_svg_begin_style(FILE *stream, ldpc_style style);

/* Opens a polyline with the style's dashes; the caller writes its points and closes it. */
void ldpc_svg_begin_line(FILE *stream, ldpc_style style);

void ldpc_svg_marker(FILE *stream, ldpc_style style, double x, double y);

/* A generous estimate, in pixels at the size of the legend. */
double ldpc_svg_text_width(ldpc_token text);

#endif
