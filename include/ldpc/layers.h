/* The order in which a layered decoder takes the checks. It matters most where the iterations are few. */
#ifndef LDPC_LAYERS_H
#define LDPC_LAYERS_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>

LDPC_BEGIN_DECLARATIONS

/*
 * Lists every row of the matrix, in the order that LDPC_LAYERS_BEST gives the selected member. The rows of a
 * circulant stay together and in their order. Those that the member does not use come last.
 */
bool ldpc_best_layer_order(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                           uint32_t *rows);

/* The same code, with its rows in that order. The caller clears it; after a failure it is zeroed. */
bool ldpc_code_order_layers(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder,
                            ldpc_code *ordered);

LDPC_END_DECLARATIONS

#endif
