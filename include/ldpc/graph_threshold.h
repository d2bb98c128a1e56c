/*
 * The AWGN threshold of a protograph, or of a code, which is its own protograph: that of its lifts, as they
 * grow without bound, under flooding sum-product. Columns may be unsent or have degree 1. The figure comes
 * from the reciprocal channel approximation (Chung 2000), and is an estimate; ldpc-de(1) says how good.
 */
#ifndef LDPC_GRAPH_THRESHOLD_H
#define LDPC_GRAPH_THRESHOLD_H

#include <ldpc/density.h>
#include <ldpc/encoder.h>
#include <ldpc/protograph.h>

LDPC_BEGIN_DECLARATIONS

/* Start from zero. */
typedef struct {
    uint32_t iterations; /* at most; 0 takes as many as help, up to 20,000 */
} ldpc_graph_threshold_settings;

typedef struct {
    ldpc_threshold threshold; /* its stability_sigma is NAN */
    /* The edge fractions of the graph. One that has too many degrees is empty. */
    ldpc_degrees lambda;
    ldpc_degrees rho;
} ldpc_graph_threshold;

/*
 * The least Eb/N0 at which the information bits of the selected member's decoding graph reach a bit error
 * rate of about 5e-6. The rate is K over the bits sent. A note warns where an error floor sets the figure. A
 * member whose information cannot be decoded at any noise is LDPC_ERROR_DATA.
 */
bool ldpc_code_threshold(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                         const ldpc_graph_threshold_settings *settings, ldpc_graph_threshold *result);

/* Likewise, at the design rate, and for all columns but the last of degree 1 in each row. */
bool ldpc_protograph_threshold(ldpc_context *ctx, const ldpc_protograph *graph,
                               const ldpc_graph_threshold_settings *settings, ldpc_graph_threshold *result);

LDPC_END_DECLARATIONS

#endif
