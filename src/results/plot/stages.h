/* The stages of a figure, in the order in which plot.c runs them. None calls a later one. */
#ifndef LDPC_RESULTS_PLOT_STAGES_H
#define LDPC_RESULTS_PLOT_STAGES_H

#include "results/plot/figure.h"

/* curves.c */
bool ldpc_plot_add_curves(ldpc_plot *plot, const ldpc_plot_source *sources, size_t count);

/* Of several curves of the reference, a curve is compared with that of its own member. NULL if there is none.
 */
const ldpc_plot_curve *ldpc_plot_reference_for(const ldpc_plot *plot, const ldpc_plot_curve *curve);

/* limits.c */
bool ldpc_plot_add_limits(ldpc_plot *plot);

/* difference.c */
bool ldpc_plot_subtract_reference(ldpc_plot *plot);

/* The point less the reference, or over it, with the 95% interval that follows from both of theirs. */
ldpc_plot_point ldpc_plot_difference(ldpc_plot_point point, ldpc_plot_point reference, bool as_ratio);

/* legend.c */
void ldpc_plot_make_legend(ldpc_plot *plot);
bool ldpc_plot_belongs_in_caption(const ldpc_plot *plot, const ldpc_condition *condition);

/* caption.c */
void ldpc_plot_make_caption(ldpc_plot *plot);

/* layout.c. It may lengthen an axis, to make room for the legend. */
bool ldpc_plot_lay_out(ldpc_plot *plot);

/* hidden.c */
void ldpc_plot_note_hidden(ldpc_plot *plot);

/* svg.c and pgfplots.c */
void ldpc_plot_write_svg(const ldpc_plot *plot, FILE *stream);
void ldpc_plot_write_pgfplots(const ldpc_plot *plot, FILE *stream);

#endif
