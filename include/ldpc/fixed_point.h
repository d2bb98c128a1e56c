/* The bit widths of a decoder in fixed point. ldpc-arithmetic(7) defines what is computed with them. */
#ifndef LDPC_FIXED_POINT_H
#define LDPC_FIXED_POINT_H

#include <ldpc/context.h>

LDPC_BEGIN_DECLARATIONS

/* Each is from 2 to 8 bits, sign included. A belief is at least as wide as the other two. */
typedef struct {
    uint32_t channel;
    uint32_t message;
    uint32_t belief;
} ldpc_widths;

/* From text such as "5,5,7". */
bool ldpc_widths_parse(ldpc_context *ctx, const char *text, ldpc_widths *widths);

/* The LLR of one count, from text such as "0.5" or "2/3". */
bool ldpc_step_parse(ldpc_context *ctx, const char *text, double *step);

/* Fails with LDPC_ERROR_ARGUMENT unless both are in range. A step of 0 stands for the default. */
bool ldpc_check_fixed_point(ldpc_context *ctx, ldpc_widths widths, double step);

LDPC_END_DECLARATIONS

#endif
