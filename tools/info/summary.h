/* The key and value lines of ldpc-info. */
#ifndef TOOLS_INFO_SUMMARY_H
#define TOOLS_INFO_SUMMARY_H

#include <ldpc/code.h>
#include <ldpc/encoder.h>
#include <ldpc/format.h>

/* Without an encoder, the lines that need the rank are left out. */
bool print_summary(ldpc_context *ctx, const ldpc_code *code, const ldpc_encoder *encoder, uint32_t payload,
                   const ldpc_design_record *design);

#endif
