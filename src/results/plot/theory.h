/* A line from theory, for the conditions of one measured curve. */
#ifndef LDPC_RESULTS_PLOT_THEORY_H
#define LDPC_RESULTS_PLOT_THEORY_H

#include "results/plot/figure.h"

#include <ldpc/modulation.h>

typedef enum {
    LDPC_THEORY_BOUNDS,
    LDPC_THEORY_NORMAL,
    LDPC_THEORY_CAPACITY,
    LDPC_THEORY_OUTAGE,
    LDPC_THEORY_OUTAGE_THROUGHPUT,
    LDPC_THEORY_UNCODED_BER,
    LDPC_THEORY_UNCODED_FER
} ldpc_theory_kind;

typedef struct {
    ldpc_theory_kind kind;
    const ldpc_plot_curve *curve;
    ldpc_modulation modulation;
    const char *channel;
    uint32_t k; /* these two are 0 where the table does not say */
    uint32_t sent;
    double fer;
    bool by_rate;
    bool by_ebn0;
} ldpc_theory;

#define LDPC_THEORY_FAIL(plot, t, ...)                                                                       \
    LDPC_TABLE_FAIL((plot)->ctx, (t)->curve->source->table, (t)->curve->source->table->header.line_number,   \
                    __VA_ARGS__)

/*
 * Fills in all but the kind, and returns whether the channel is AWGN. A table that names no channel or
 * modulation is of BPSK over AWGN. A modulation that is unknown takes the place of the channel.
 */
bool ldpc_theory_read(const ldpc_plot *plot, const ldpc_plot_curve *curve, ldpc_theory *t);

/* Adds the points to the line, over the range that the measured curves call for. */
bool ldpc_theory_trace(ldpc_plot *plot, const ldpc_theory *t, ldpc_plot_curve *line);

#endif
